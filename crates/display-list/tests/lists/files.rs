use display_list::{DisplayList, Encoding};

#[test]
fn a_saved_list_loads() {
    let folder = tempfile::tempdir().unwrap();
    let (list, path) = (super::read("Frame").unwrap(), folder.path().join("list.ron"));
    for encoding in [Encoding::Ron, Encoding::Binary] {
        list.save(&path, encoding).unwrap();
        let loaded = DisplayList::load(&path).unwrap();
        assert_eq!((&loaded, loaded.encoding()), (&list, Some(encoding)));
    }
}
#[test]
fn a_file_over_the_limit_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((2 << 30) + 1).unwrap();
    let message = DisplayList::load(file.path()).unwrap_err().to_string();
    assert!(message.ends_with(": the list is over the limit of 2 GiB"), "{message}");
}
