//! Any bytes as a PNG file: it is refused in a few words, or gives cells of the size in its header.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match scanband::decode_png(bytes) {
    Ok(cells) => {
        let size = [cells.width(), cells.height()].map(u32::to_be_bytes).concat();
        assert_eq!(size, bytes[16..24]);
    }
    Err(error) => assert!((1..2000).contains(&error.to_string().len())),
});
