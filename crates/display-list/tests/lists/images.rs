//! Cells from PNG and JPEG files.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use display_list::{Cells, Color, Command, DisplayList, decode_image};

use crate::binary::encode;
use crate::version_3::read;

/// A red pixel, and a blue one.
const PNG: &str = "iVBORw0KGgoAAAANSUhEUgAAAAIAAAABCAIAAAB7QOjdAAAAD0lEQVR42mP4z8DAwPAfAAcAAf/Hcw2XAAAAAElFTkSuQmCC";
/// Those as squares of eight pixels, with EXIF data that turns the picture clockwise.
#[cfg(feature = "jpeg")]
const JPEG: &str = "/9j/4AAQSkZJRgABAQAAAQABAAD/4QAiRXhpZgAATU0AKgAAAAgAAQESAAMAAAABAAYAAAAAAAD/2wBDAAMCAgMCAgMDAwME\
    AwMEBQgFBQQEBQoHBwYIDAoMDAsKCwsNDhIQDQ4RDgsLEBYQERMUFRUVDA8XGBYUGBIUFRT/2wBDAQMEBAUEBQkFBQkUDQsN\
    FBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBQUFBT/wAARCAAIABADAREAAhEBAxEB/8QA\
    FQABAQAAAAAAAAAAAAAAAAAABwj/xAAUEAEAAAAAAAAAAAAAAAAAAAAA/8QAFQEBAQAAAAAAAAAAAAAAAAAACQf/xAAUEQEA\
    AAAAAAAAAAAAAAAAAAAA/9oADAMBAAIRAxEAPwCdEMKmAjjB0f/Z";

fn cell_array(cells: &str) -> String {
    format!("CellArray(from: (0, 0), to: (9, 9), cells: {cells})")
}

fn cells_of(list: &DisplayList) -> Cells {
    let Some(Command::CellArray { cells, .. }) = list.commands().next() else { panic!() };
    cells
}

#[test]
fn a_list_keeps_the_file_of_its_image() {
    let list = read(&cell_array(&format!("Encoded({PNG:?})"))).unwrap();
    assert_eq!(cells_of(&list).colors().unwrap(), [Color::rgb(255, 0, 0), Color::rgb(0, 0, 255)]);
    let text = DisplayList::from_bytes(&encode(&list)).unwrap().to_ron();
    assert!(text.contains(&format!("Encoded({PNG:?})")) && text.contains("version: 3"), "{text}");
    assert_eq!(
        read(&cell_array(&format!(r#"Encoded("data:image/png;base64,{PNG}")"#))).unwrap(),
        list
    );
}

#[test]
#[cfg(feature = "jpeg")]
fn a_jpeg_is_turned_upright() {
    let bytes = STANDARD.decode(JPEG).unwrap();
    let cells = decode_image(&bytes).unwrap();
    let [top, bottom] = [0, 127].map(|it| cells.colors().unwrap()[it].to_rgba());
    assert_eq!((cells.width(), cells.height()), (8, 16));
    assert!(top[0] > 250 && top[2] < 5 && bottom[0] < 5 && bottom[2] > 250, "{top:?} {bottom:?}");
    for end in 2..bytes.len() - 20 {
        assert!(
            decode_image(&bytes[..end])
                .unwrap_err()
                .to_string()
                .starts_with("it is no whole JPEG: "),
            "{end}"
        );
    }
}

#[test]
fn a_damaged_image_names_the_cause_in_either_encoding() {
    let good = STANDARD.decode(PNG).unwrap();
    for (bytes, expected) in [
        (&good[..40], "it is no whole PNG"),
        (b"GIF89a", "it is no whole GIF"),
        (b"", "it is empty"),
    ] {
        let error =
            read(&cell_array(&format!("Encoded({:?})", STANDARD.encode(bytes)))).unwrap_err();
        assert!(
            error.starts_with("the image cannot be read: ") && error.contains(expected),
            "{error}"
        );
    }
    let mut bytes = encode(&read(&cell_array(&format!("Encoded({PNG:?})"))).unwrap());
    let width = bytes.len() - 1 - good.len() + 19;
    bytes[width] ^= 1;
    assert!(
        DisplayList::from_bytes(&bytes).unwrap_err().to_string().contains("it is no whole PNG")
    );
    assert_eq!(decode_image(&good).unwrap().width(), 2);
}

#[test]
#[cfg(unix)]
fn a_file_is_read_only_from_the_folders_given() {
    use std::fs;

    let root = tempfile::tempdir().unwrap();
    let [own, other] = ["own", "other"].map(|it| root.path().join(it));
    for folder in [&own.join("art"), &other] {
        fs::create_dir_all(folder).unwrap();
        fs::write(folder.join("a.png"), STANDARD.decode(PNG).unwrap()).unwrap();
    }
    for (target, link) in
        [("../other/a.png", "out.png"), ("../other", "away"), ("art/a.png", "in.png")]
    {
        std::os::unix::fs::symlink(target, own.join(link)).unwrap();
    }
    let text = |name: &str| {
        format!(
            "(version: 3, size: (9, 9), commands: [{}])",
            cell_array(&format!("File({name:?})"))
        )
    };
    let load = |name: &str| {
        fs::write(own.join("list.ron"), text(name)).unwrap();
        DisplayList::load(own.join("list.ron")).map_err(|it| it.message())
    };
    for name in ["art/a.png", "./in.png"] {
        assert!(load(name).unwrap().to_ron().contains(&format!("Encoded({PNG:?})")));
    }
    for (name, expected) in [
        ("../other/a.png", "must stay in its folder"),
        (other.join("a.png").to_str().unwrap(), "must stay in its folder"),
        ("out.png", "a link takes it out"),
        ("away/a.png", "a link takes it out"),
        ("art", "not a plain file"),
        ("a.png", "there is no such file in"),
        ("list.ron", "no PNG, JPEG, GIF or WebP"),
    ] {
        assert!(load(name).unwrap_err().contains(expected), "{name}: {:?}", load(name));
    }
    assert!(
        display_list::ReadOptions::new()
            .resources(&own)
            .resources(&other)
            .read(text("a.png").as_bytes())
            .is_ok()
    );
    assert!(
        DisplayList::from_ron(&text("a.png"))
            .unwrap_err()
            .message()
            .ends_with("give the image as `Encoded`")
    );
}
