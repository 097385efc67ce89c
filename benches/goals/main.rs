//! Every figure in `docs/performance.md`, as ratios within one run:
//! `LADDER_BALLOTS=FOLDER cargo bench --features internals`.
#![allow(clippy::unwrap_used, clippy::print_stdout)]

mod baseline;
mod counting;
mod lock;
mod measure;
mod needs;
mod phones;
mod processes;
mod screen;
mod waits;

use std::env;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use fastrand::Rng;

/// Ballots in millionths, so that nearly all of a project's votes differ: the hardest case.
fn dense(voters: usize, projects: usize) -> Vec<Vec<u64>> {
    dense_in(1_000_000, voters, projects)
}

/// Random splits of `steps` that give every project something.
fn dense_in(steps: u64, voters: usize, projects: usize) -> Vec<Vec<u64>> {
    let (mut random, free) = (Rng::with_seed(1), steps - projects as u64);
    let mut ballot = || {
        let mut cuts: Vec<u64> =
            (1..projects).map(|_| random.u64(..free)).chain([0, free]).collect();
        cuts.sort_unstable();
        cuts.windows(2).map(|pair| pair[1] - pair[0] + 1).collect()
    };
    (0..voters).map(|_| ballot()).collect()
}

/// The same ballots, each with a total of its own.
fn with_different_totals(mut ballots: Vec<Vec<u64>>) -> Vec<Vec<u64>> {
    for (extra, ballot) in (0..).zip(&mut ballots) {
        ballot[0] += extra;
    }
    ballots
}

fn write_csv(path: &Path, ballots: &[Vec<u64>]) {
    let mut csv = csv::Writer::from_path(path).unwrap();
    csv.write_record(
        ["voter".to_owned()]
            .into_iter()
            .chain((0..ballots[0].len()).map(|project| format!("Project {project}"))),
    )
    .unwrap();
    for (voter, ballot) in ballots.iter().enumerate() {
        csv.write_record(
            [format!("Voter {voter}")].into_iter().chain(ballot.iter().map(u64::to_string)),
        )
        .unwrap();
    }
}

fn main() -> ExitCode {
    if let Some(status) = processes::play_child() {
        return status;
    }
    let lodz: Option<PathBuf> =
        env::var_os("LADDER_BALLOTS").map(|folder| Path::new(&folder).join("lodz-2023.pb"));
    if lodz.is_none() {
        println!(
            "LADDER_BALLOTS does not name a folder with lodz-2023.pb, so its rows are left out.\n"
        );
    }
    let folder = tempfile::tempdir().unwrap();
    println!("| Work | Measured | Reference | Ratio | Goal |\n| --- | ---: | ---: | ---: | --- |");
    // `cargo bench -- screen` runs one group.
    let only = env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let wanted = |group: &str| only.as_ref().is_none_or(|only| only == group);
    if wanted("counting") {
        counting::run(lodz.as_deref());
    }
    if wanted("screen") {
        screen::run(folder.path(), lodz.as_deref());
    }
    if wanted("needs") {
        needs::run(folder.path());
    }
    if wanted("phones") {
        phones::run(folder.path());
    }
    if wanted("lock") {
        lock::run(folder.path());
    }
    if wanted("waits") {
        waits::run(folder.path());
    }
    if wanted("processes") {
        processes::run(folder.path(), lodz.as_deref());
    }
    ExitCode::SUCCESS
}
