#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| sentential_fuzz::checks::regex(bytes));
