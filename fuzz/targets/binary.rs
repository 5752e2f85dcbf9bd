#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let rest = bytes.get(8..).unwrap_or_default();
    scanband_fuzz::check_read(&[b"\x89SBL\r\n\x1a\n", rest].concat());
});
