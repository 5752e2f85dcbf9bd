//! Any bytes as an image's file: it is refused in a few words, or gives cells. A PNG's have the size in its header.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match scanband::decode_image(bytes) {
    Ok(cells) if bytes.starts_with(b"\x89PNG") => {
        let size = [cells.width(), cells.height()].map(u32::to_be_bytes).concat();
        assert_eq!(size, bytes[16..24]);
    }
    Ok(cells) => assert_eq!(cells.colors().unwrap().len() as u32, cells.width() * cells.height()),
    Err(error) => assert!((1..2000).contains(&error.to_string().len())),
});
