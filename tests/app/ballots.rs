//! Real elections, which are other people's data and not in the repository.

use std::path::PathBuf;
use std::{env, fs};

use serde_json::Value;

use crate::folder::{Folder, column};

#[test]
#[ignore = "needs LADDER_BALLOTS, a folder of ballot files with an expected.json"]
fn real_elections_give_their_expected_shares_directly_and_once_imported() {
    let data = fs::canonicalize(PathBuf::from(env::var_os("LADDER_BALLOTS").unwrap())).unwrap();
    let elections: Vec<Value> =
        serde_json::from_slice(&fs::read(data.join("expected.json")).unwrap()).unwrap();
    assert!(!elections.is_empty());
    for election in &elections {
        let folder = Folder::new();
        let name = election["file"].as_str().unwrap();
        let flags =
            || election["flags"].as_array().unwrap().iter().map(|flag| flag.as_str().unwrap());
        folder
            .command("import --output vote.toml")
            .arg(data.join(name))
            .args(flags())
            .assert()
            .success();
        let direct = folder
            .command("compare --format json")
            .arg(data.join(name))
            .args(flags())
            .output()
            .unwrap();
        for tallies in
            [serde_json::from_slice(&direct.stdout).unwrap(), folder.json("compare vote.toml")]
        {
            assert_eq!(tallies.as_array().unwrap().len(), 7);
            for tally in tallies.as_array().unwrap() {
                let mechanism = tally["mechanism"].as_str().unwrap();
                let projects = tally["projects"].as_array().unwrap();
                let expected = election["shares"][mechanism].as_array().unwrap();
                assert_eq!(
                    (&tally["voters"], projects.len()),
                    (&election["voters"], expected.len()),
                    "{name}"
                );
                for (project, share) in projects.iter().zip(expected) {
                    assert!(
                        (project["share"].as_f64().unwrap() - share.as_f64().unwrap()).abs()
                            < 1e-12,
                        "{name} under {mechanism}"
                    );
                }
            }
        }
    }
    let is_ranking = |path: &PathBuf| {
        fs::read_to_string(path).is_ok_and(|text| text.contains("vote_type;ordinal"))
    };
    for ranking in
        fs::read_dir(&data).unwrap().map(|entry| entry.unwrap().path()).filter(is_ranking)
    {
        let output = Folder::new().command("tally").arg(ranking).output().unwrap();
        assert!(
            output.status.code() == Some(1)
                && String::from_utf8_lossy(&output.stderr).contains("rankings")
        );
    }
}

#[test]
#[ignore = "needs LADDER_BALLOTS, a folder with warszawa-2019-anin.toml"]
fn real_elections_of_all_or_nothing_projects_give_the_published_winners() {
    let data = fs::canonicalize(PathBuf::from(env::var_os("LADDER_BALLOTS").unwrap())).unwrap();
    let session = fs::read_to_string(data.join("warszawa-2019-anin.toml")).unwrap();
    let tally = Folder::with("vote.toml", &session).json("tally vote.toml");
    let funded = (1..).zip(column(&tally, "amount")).filter(|(_, amount)| *amount != "0");
    let funded: Vec<u32> = funded.map(|(project, _)| project).collect();
    assert_eq!(funded, [1, 2, 3, 4, 5, 6, 7, 9, 10, 12, 14]);
}
