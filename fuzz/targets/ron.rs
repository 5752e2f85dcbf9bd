#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| scanband_fuzz::check_read(bytes));
