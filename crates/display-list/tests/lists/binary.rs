use display_list::{DisplayList, Encoding};

pub(crate) fn encode(list: &DisplayList) -> Vec<u8> {
    let mut bytes = Vec::new();
    list.write(&mut bytes, Encoding::Binary).unwrap();
    bytes
}

fn sample() -> Vec<u8> {
    let commands = "Color(\"red\"), Text(at: (1, 2), text: \"µ\"), Polygon([(1, 2), (3, 4)]), \
                    CellArray(from: (0, 0), to: (1, 1), cells: Indices([[1, 300]]))";
    encode(&super::read(commands).unwrap())
}

fn error_of(bytes: &[u8]) -> String {
    DisplayList::from_bytes(bytes).unwrap_err().to_string()
}

#[test]
fn the_bytes_are_as_documented() {
    let expected =
        [b"\x89SBL\r\n\x1a\n", &[1, 0, 0, 0, 9, 9, 255, 255, 255, 255, 1, 0, 1, 2, 3, 4, 0][..]]
            .concat();
    assert_eq!(encode(&super::read("Color(\"#01020304\")").unwrap()), expected);
}

#[test]
fn a_list_cut_anywhere_says_so() {
    let bytes = sample();
    for end in 4..bytes.len() {
        assert!(error_of(&bytes[..end]).contains("cut short"), "{}", error_of(&bytes[..end]));
    }
    assert!(error_of(&[&bytes[..], &[0]].concat()).contains("more bytes after the end"));
}

#[test]
fn a_newer_version_is_refused_by_name() {
    assert!(error_of(b"\x89SBL\r\n\x1a\n\x07\0\0\0").contains("format version 7"));
}

#[test]
fn a_bad_value_is_named() {
    let mut bytes = encode(&super::read("Disc(center: (1, 2), radius: 3)").unwrap());
    let sign = bytes.len() - 2;
    bytes[sign] |= 0x80;
    assert_eq!(
        error_of(&bytes),
        "at byte 18: Disc: -3.0 is negative, which a length cannot be; it is in the field `radius`"
    );
}

#[test]
fn a_length_is_not_taken_at_its_word() {
    let mut bytes = encode(&super::read("Polyline([])").unwrap());
    bytes.truncate(bytes.len() - 2);
    bytes.extend([0xff; 8].into_iter().chain([0x7f]));
    assert!(error_of(&bytes).contains("cut short"));
}

#[test]
fn any_changed_byte_is_an_error_or_another_list() {
    let (bytes, list) = (sample(), DisplayList::from_bytes(&sample()).unwrap());
    for (at, flip) in (0..bytes.len()).flat_map(|at| [1, 0x10, 0x7f].map(|flip| (at, flip))) {
        let mut damaged = bytes.clone();
        damaged[at] ^= flip;
        assert!(DisplayList::from_bytes(&damaged).ok().is_none_or(|read| read != list), "{at}");
    }
}
