//! Closing a locked secret round with receipts.

use std::path::Path;
use std::process::Command;

use ladder_vote::Ballot;
use ladder_vote::internals::LockedBench;

use crate::dense_in;
use crate::measure::{Goal, median, report_time, seconds};

const MEMBERS: usize = 500;
const PROJECTS: usize = 24;
const STEPS: u64 = 100_000;
const ROUNDS: usize = 7;

pub fn run(folder: &Path) {
    let path = folder.join("locked.toml");
    let ballots: Vec<Ballot> =
        dense_in(STEPS, MEMBERS, PROJECTS).into_iter().map(|it| Ballot::new(it).unwrap()).collect();
    let mut closing = Vec::new();
    let mut checking = Vec::new();
    for _ in 0..ROUNDS {
        std::fs::remove_file(&path).ok();
        let mut new = Command::new(env!("CARGO_BIN_EXE_ladder"));
        new.arg("new").arg(&path).args([
            "--budget",
            &STEPS.to_string(),
            "--ballots",
            "secret",
            "--receipts",
        ]);
        new.args((0..PROJECTS).map(|it| format!("--project=Project {it}")));
        new.args((0..MEMBERS).map(|it| format!("--voter=Member {it}"))).output().unwrap();
        let mut meeting = LockedBench::cast(&path, &ballots).unwrap();
        checking.push(seconds(&mut || assert!(meeting.check_passphrase())));
        closing.push(seconds(&mut || meeting.close().unwrap()));
    }
    report_time(
        "Closing 500 locked ballots, against the passphrase's check",
        (median(closing), median(checking)),
        Goal::AtMost(2.0),
    );
}
