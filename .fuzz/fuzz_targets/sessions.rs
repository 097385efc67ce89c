#![no_main]

use ladder_vote::internals::check_session;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| check_session(bytes));
