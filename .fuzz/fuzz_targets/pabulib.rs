#![no_main]

use ladder_vote::internals::check_ballots;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| check_ballots(&[b"META\n", bytes].concat(), false));
