//! These tests read small invented files that have the quirks of real ones.

mod disguises;
mod evidence;
mod pabulib;
mod tables;
mod workbooks;

use std::path::Path;

use super::{BallotFile, Options, read};

fn try_read(bytes: impl AsRef<[u8]>, options: &Options) -> Result<BallotFile, String> {
    read(Path::new("votes"), bytes.as_ref(), options).map_err(|error| {
        let readings = error.readings.iter().flat_map(|it| it.options.flags_beyond(options));
        let flags = readings.map(|(flag, value)| format!("{flag} {}", value.unwrap_or_default()));
        [error.to_string()].into_iter().chain(flags).collect::<Vec<_>>().join("\n")
    })
}

/// Reads a file and describes it, as in `Library Garden; Ana 1/4 3/4; Ben x2 1 0; Chloe abstains`.
fn understood_with(bytes: impl AsRef<[u8]>, options: &Options) -> String {
    let file = try_read(bytes, options).unwrap_or_else(|error| panic!("{error}"));
    let mut parts =
        vec![file.projects.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")];
    for row in &file.rows {
        let weight =
            if row.weight.get() == 1 { String::new() } else { format!(" x{}", row.weight.get()) };
        let shares = row.ballot.as_ref().map(|ballot| {
            ballot
                .shares(file.projects.len())
                .iter()
                .map(ToString::to_string)
                .collect::<Vec<_>>()
                .join(" ")
        });
        parts.push(format!("{}{weight} {}", row.voter, shares.as_deref().unwrap_or("abstains")));
    }
    parts.join("; ")
}

fn understood(bytes: impl AsRef<[u8]>) -> String {
    understood_with(bytes, &Options::default())
}

fn notices(text: &str) -> String {
    let notices = try_read(text, &Options::default()).unwrap().notices;
    notices.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, parts: &[&str]) {
    let error = try_read(bytes, &Options::default()).unwrap_err();
    assert!(
        error.starts_with("votes: ") && parts.iter().all(|part| error.contains(part)),
        "{error}"
    );
}
