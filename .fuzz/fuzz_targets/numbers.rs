#![no_main]

use ladder_vote::internals::check_number;

libfuzzer_sys::fuzz_target!(|text: &str| check_number(text));
