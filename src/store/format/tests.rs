use std::path::Path;

use super::{parse, render};
use crate::session::tests::Flags;
use crate::session::tests::{NOW, PAPER, amounts, cast, paper, setup, start, texts};
use crate::session::{Change, Privacy, Session, VoterId};
use crate::store::EXAMPLES;

fn text(session: &Session) -> String {
    render(Path::new("test.toml"), session).unwrap()
}

fn read(text: &str) -> Result<Session, String> {
    parse(Path::new("test.toml"), text.as_bytes()).map_err(|error| error.problem.to_string())
}

#[test]
fn the_frozen_file_is_written_back_as_it_was() {
    let frozen = include_str!("../../../tests/data/format-1.toml");
    assert_eq!(text(&read(frozen).unwrap()), frozen.replace("format = 1", "format = 3"));
}

#[test]
fn the_examples_open_and_verify() {
    for example in EXAMPLES {
        assert!(example.session().unwrap().audits().iter().all(|audit| audit.fault().is_none()));
    }
}

#[test]
fn awkward_names_survive() {
    let names = texts(&["a \"b\" '''c''' \\", "x = 1, y.z | #", "図書館 \"\"\""]);
    let mut session =
        start(&Flags { projects: names.clone(), voters: names, ..setup(Privacy::Open) });
    cast(&mut session, 0, &[10, 20, 70]).unwrap();
    for voter in [0, 1, 2] {
        session
            .record(Change::Import(VoterId(voter), crate::Ballot::new([1, 2, 7]).ok()), NOW)
            .unwrap();
    }
    let reread = read(&text(&session)).unwrap();
    assert_eq!(reread.settings(), session.settings());
    assert_eq!(amounts(&reread), [10, 20, 70]);
}

#[test]
fn a_secret_file_is_the_same_whoever_cast_what_and_when() {
    let file = |order: [(usize, Option<usize>); 4]| {
        let mut session = start(&setup(Privacy::Secret));
        for (voter, ballot) in order {
            match ballot {
                Some(ballot) => cast(&mut session, voter, &PAPER[ballot]).unwrap(),
                None => session.record(Change::Abstain(VoterId(voter)), NOW).unwrap(),
            }
        }
        let open = text(&session);
        session.close(NOW).unwrap();
        (open, text(&session))
    };
    let one = file([(0, Some(0)), (1, Some(1)), (2, None), (3, Some(3))]);
    assert_eq!(one, file([(3, None), (1, Some(3)), (0, Some(1)), (2, Some(0))]));
    assert!(!one.0.contains("\nat ="));
    assert_eq!(text(&read(&one.0).unwrap()), one.0);
}

#[test]
fn a_file_cut_short_anywhere_never_opens_with_fewer_ballots() {
    for privacy in [Privacy::Open, Privacy::Secret] {
        let whole = text(&paper(privacy));
        for end in 0..whole.trim_end().len() {
            assert!(read(&whole[..end]).is_err(), "{}", &whole[..end]);
        }
    }
}

#[test]
fn mistakes_are_errors_with_their_line() {
    let whole = text(&paper(Privacy::Open));
    for (right, wrong, cure) in [
        ("format = 3", "format = 4\nshiny = true", "newer Ladder"),
        ("unit =", "uint =", "did you mean \"unit\""),
        ("budget = 100", "budget = \"lots\"", "must be a number"),
        ("budget = 100", "budget = -100", "is negative"),
        ("\"ladder\"", "\"lader\"", "did you mean \"ladder\""),
        ("kind = \"cast\"", "knid = \"cast\"", "did you mean \"kind\""),
        ("voter = \"Ben\"", "voter = \"Bem\"", "did you mean \"Ben\""),
        ("Library = 55", "Libary = 55", "did you mean \"Library\""),
        ("Library = 55", "Library = 56", "gives out 101 EUR"),
        ("Library = 55", "Library = 54.5", "whole number of steps"),
        ("Library = 55", "Library = 5, library = 50", "given twice"),
        ("Library = 55", "Library 55", "not valid TOML"),
    ] {
        let line = whole.lines().position(|line| line.contains(right)).unwrap() + 1;
        let error = read(&whole.replacen(right, wrong, 1)).unwrap_err();
        assert!(error.starts_with(&format!("line {line}: ")) && error.contains(cure), "{error}");
    }
}

#[test]
fn notepads_forms_of_a_session_open() {
    let crlf = text(&paper(Privacy::Open)).replace('\n', "\r\n");
    let utf16: Vec<u8> =
        format!("\u{feff}{crlf}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [format!("\u{feff}{crlf}").into_bytes(), utf16] {
        assert!(super::looks_like_session(Path::new("-"), &bytes));
        assert_eq!(amounts(&parse(Path::new("-"), &bytes).unwrap()), [42, 42, 16]);
    }
}

#[test]
fn a_document_that_would_exhaust_the_memory_is_refused() {
    assert!(
        read(&format!("a = [{}]", "{},".repeat(600_000))).unwrap_err().contains("more entries")
    );
}
