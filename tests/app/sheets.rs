//! The invented sheets in `tests/data/sheets`, each of which shows one kind of fault.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde::Deserialize;

use crate::folder::{Folder, column};
use crate::reference;

#[derive(Deserialize)]
struct Expected {
    projects: Vec<String>,
    ballots: Vec<Vec<f64>>,
    may_ask: bool,
}

/// No flag can make ballots of these, so the error only has to say why.
const REFUSED: [(&str, &str); 2] =
    [("ranks.csv", "look like rankings"), ("named-pairs.csv", "seems to name a project")];

/// Splits a command into words, of which some may be in double quotes.
fn words(command: &str) -> Vec<&str> {
    let parts = command.split('"').enumerate();
    parts
        .flat_map(
            |(place, part)| {
                if place % 2 == 1 { vec![part] } else { part.split_whitespace().collect() }
            },
        )
        .collect()
}

#[test]
fn each_is_read_rightly_or_by_the_first_command_that_it_offers() {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/sheets");
    let all: BTreeMap<String, Expected> =
        serde_json::from_slice(&fs::read(data.join("expected.json")).unwrap()).unwrap();
    assert_eq!(all.len() + 1, fs::read_dir(&data).unwrap().count());
    for (name, expected) in all {
        let folder = Folder::new();
        fs::copy(data.join(&name), folder.path(&name)).unwrap();
        let mut output = folder.command(&format!("compare {name} --format json")).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr).into_owned();
        if let Some((_, cause)) = REFUSED.iter().find(|it| it.0 == name) {
            assert!(output.status.code() == Some(1) && said.contains(cause), "{name}: {said}");
            continue;
        } else if expected.may_ask && output.status.code() == Some(1) {
            let offered =
                said.lines().find_map(|line| line.trim().strip_prefix("ladder ")).expect(&said);
            output = folder.command("").args(words(offered)).output().unwrap();
        }
        assert!(output.status.success(), "{name}: {said}");
        let tallies: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(column(&tallies[0], "name"), expected.projects, "{name}: {said}");
        assert_eq!(tallies[0]["voters"], expected.ballots.len(), "{name}: {said}");
        let in_tenths = |ballot: &Vec<f64>| {
            ballot.iter().map(|it| (it * 10.0).to_string().parse().unwrap()).collect()
        };
        let ballots: Vec<Vec<u64>> = expected.ballots.iter().map(in_tenths).collect();
        for (tally, mechanism) in [(&tallies[0], "ladder"), (&tallies[6], "mean")] {
            let shares = reference::count(mechanism, &ballots).0;
            assert_eq!(
                column(tally, "exact"),
                shares.iter().map(ToString::to_string).collect::<Vec<_>>(),
                "{name}"
            );
        }
    }
}

/// `tests/data/workbooks/README.md` says how they were made.
#[test]
fn a_workbook_that_libreoffice_wrote_means_the_same_as_its_csv() {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/workbooks");
    for name in ["seen.csv", "seen.xlsx", "seen.ods"] {
        let folder = Folder::new();
        fs::copy(data.join(name), folder.path(name)).unwrap();
        let tally = folder.json(&format!("tally {name} --mechanism mean"));
        assert_eq!(column(&tally, "name"), ["2026-03-04", "TRUE", "Kiln"], "{name}");
        // (50, 30, 20), (60, 0, 40) and (10, 0, 90).
        assert_eq!(column(&tally, "exact"), ["2/5", "1/10", "1/2"], "{name}");
    }
}
