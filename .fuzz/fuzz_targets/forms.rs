#![no_main]

use ladder_vote::internals::check_form;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| check_form(bytes));
