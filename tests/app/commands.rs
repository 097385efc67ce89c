//! The commands that print and exit.

use insta::assert_snapshot;
use serde_json::json;

use crate::folder::{Folder, NEW_PAPER, PAPER_CSV, column};

const FROZEN: &str = include_str!("../data/format-1.toml");

#[test]
fn tally_prints_the_documented_json() {
    let tally = Folder::with("votes.csv", PAPER_CSV).json("tally votes.csv");
    for (field, value) in [
        ("mechanism", json!("ladder")),
        ("voters", json!(4)),
        ("budget", json!("100.00")),
        ("unit", json!("%")),
        ("t", json!("11/12")),
        ("unspent", json!("0.00")),
    ] {
        assert_eq!(tally[field], value);
    }
    let library = json!({"name": "Library", "amount": "41.67", "share": 5.0 / 12.0, "exact": "5/12", "mean": 0.3875, "deviation": 7.0 / 240.0, "short": false, "dropped": false, "settled_first": false, "passed_over": false});
    assert_eq!(tally["projects"][0], library);
    assert_eq!(column(&tally, "amount"), ["41.67", "41.67", "16.66"]);
    assert_eq!(tally["tie"], json!({"won": ["Library", "Garden"], "lost": ["Theatre"]}));
}

#[test]
fn budgets_steps_and_mechanisms() {
    let folder = Folder::with("votes.csv", PAPER_CSV);
    let amounts =
        |flags: &str| column(&folder.json(&format!("tally votes.csv {flags}")), "amount").join(" ");
    assert_eq!(amounts("--budget 12000"), "5000 5000 2000");
    assert_eq!(amounts("--budget 120.6"), "50.25 50.25 20.10");
    assert_eq!(amounts("--budget 3 --step 0.25"), "1.25 1.25 0.50");
    assert_eq!(amounts("--budget 800 --mechanism mean"), "310 330 160");
    let all = folder.json("compare votes.csv");
    assert_eq!(
        (column(&all[3], "exact"), &all[6]["t"]),
        (vec!["11/20", "9/20", "0"], &json!(null))
    );
}

#[test]
fn tables_csv_and_help_read_well() {
    let folder = Folder::with("votes.csv", PAPER_CSV);
    assert_snapshot!("tally", folder.run("tally votes.csv"));
    assert_snapshot!("tally_csv", folder.run("tally votes.csv --format csv"));
    assert_snapshot!("compare", folder.run("compare votes.csv --budget 12000 --unit EUR"));
    assert_snapshot!("help", folder.run("--help"));
    assert!(folder.run("completions bash").contains("--skip-column"));
    assert!(folder.run("man").contains("LADDER TALLY"));
}

#[test]
fn standard_input_takes_ballots_or_a_session() {
    let folder = Folder::new();
    for input in [PAPER_CSV, include_str!("../../sessions/paper.toml")] {
        let output = folder.command("tally - --format json").write_stdin(input).output().unwrap();
        assert_eq!(
            column(&serde_json::from_slice(&output.stdout).unwrap(), "exact"),
            ["5/12", "5/12", "1/6"]
        );
    }
}

#[test]
fn an_import_tallies_like_its_file_and_nothing_is_overwritten() {
    let folder = Folder::with(
        "votes.csv",
        "voter,weight,A,B,C\nAna,2,1,1,1\nBen,1,0.7,0,0.003\nChloe,1,,,\n",
    );
    folder.run("import votes.csv --budget 7 --output vote.toml");
    assert_eq!(folder.json("compare vote.toml")[1], folder.json("compare votes.csv --budget 7")[1]);
    let saved = folder.read("vote.toml");
    folder.fails("import votes.csv --output vote.toml", 1, "already exists");
    folder.fails(NEW_PAPER, 1, "already exists");
    assert_eq!(folder.read("vote.toml"), saved);
}

#[test]
fn a_template_is_read_back() {
    let folder = Folder::new();
    folder.run("new vote.toml --budget 10 --project =SUM(A1) --project Café;bar --voter @ana --voter Ben --weight Ben=3");
    let sheet = folder.run("template vote.toml");
    assert_eq!(sheet, "\u{feff}voter,weight,'=SUM(A1),\"Café;bar\"\n'@ana,1,,\nBen,3,,\n");
    folder.write("empty.csv", &sheet);
    folder.run("import empty.csv --output empty.toml");
    folder.write("sheet.csv", &sheet.replace("1,,", "1,5,").replace("3,,", "3,,5"));
    let tally = folder.json("tally sheet.csv");
    assert_eq!(
        (column(&tally, "name"), column(&tally, "exact")),
        (vec!["=SUM(A1)", "Café;bar"], vec!["1/4", "3/4"])
    );
}

#[test]
fn errors_have_their_exit_status_and_a_cure() {
    let folder = Folder::with("votes.csv", PAPER_CSV);
    folder.run(NEW_PAPER);
    folder.write("escape.csv", "voter,A\nBen,1\nAna,\u{1b}[31m\u{202e}x");
    folder.fails("tally nowhere.csv", 1, "nowhere.csv: there is no such file");
    folder.fails("tally escape.csv", 1, "\"[31mx\" is not a number");
    folder.fails("tally vote.toml", 1, "no ballots");
    folder.fails("tally vote.toml --round 2", 1, "from 1 to 1");
    folder.fails("tally votes.csv --budget 10 --step 3", 1, "the nearest are 9 and 12");
    folder.fails("verify votes.csv", 1, "ladder import");
    folder.fails(
        "new x.toml --budget 9 --project A --voter B --max A=5",
        1,
        "cannot take the whole budget",
    );
    folder.fails("tally votes.csv --mechanism borda", 2, "piecewise-uniform");
    folder.fails("tally vote.toml --budget 5", 2, "its own budget");
    folder.fails("new x.toml --budget 9", 2, "--project");
    for screen in ["", "demo", "open vote.toml", "replay vote.toml"] {
        folder.fails(screen, 1, "ladder tally");
    }
}

#[test]
fn a_file_over_the_limit_is_refused() {
    let folder = Folder::new();
    std::fs::File::create(folder.path("huge.csv")).unwrap().set_len((64 << 20) + 1).unwrap();
    folder.fails("tally huge.csv", 1, "64 MiB");
}

#[test]
fn the_frozen_format_1_file_opens_whole() {
    let folder = Folder::with("vote.toml", FROZEN);
    assert_eq!(folder.run("verify vote.toml").matches("the recount matches").count(), 4);
    // Round 1 is the paper's example over the 90 hours left after a minimum of 10.
    assert_eq!(
        column(&folder.json("tally vote.toml --round 1"), "amount"),
        ["37.5", "37.5", "25.0"]
    );
    assert_eq!(column(&folder.json("tally vote.toml"), "amount"), ["45.0", "45.0", "10.0"]);
}

#[test]
fn verify_fails_on_an_edited_ballot_setting_or_result() {
    for (original, edited, fault) in [
        (
            "Library = 49.5, Garden = 40.5",
            "Library = 50.0, Garden = 40.0",
            "do not match the recorded fingerprint",
        ),
        ("quorum = 3", "quorum = 1", "do not match the recorded fingerprint"),
        (
            "Library = 45.0, Garden = 45.0",
            "Library = 46.0, Garden = 44.0",
            "round 3 was edited after it closed: the recorded result",
        ),
    ] {
        assert!(FROZEN.contains(original));
        let output = Folder::with("vote.toml", &FROZEN.replace(original, edited))
            .command("verify vote.toml")
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&output.stderr).contains(fault));
    }
}

#[test]
fn no_command_shows_a_round_under_seal() {
    let head =
        "format = 1\ntitle = 'T'\nbudget = 1000\nprojects = ['A', 'B']\nvoters = ['Ana', 'Ben']\n";
    for rest in [
        "ballots = 'sealed'\n[[event]]\nkind = 'cast'\nvoter = 'Ana'\namounts = { A = 737, B = 263 }",
        "ballots = 'secret'\n[[event]]\nkind = 'ballot-box'\nvoted = ['Ana']\nballots = [{ A = 737, B = 263 }]",
    ] {
        let folder = Folder::with("vote.toml", &format!("{head}{rest}"));
        let exports = ["html", "md", "csv", "xlsx", "json"]
            .map(|ending| format!("export vote.toml --output minutes.{ending}"));
        let counts = [
            "tally vote.toml",
            "tally vote.toml --round 1 --mechanism mean --format csv",
            "compare vote.toml --format json",
            "import vote.toml --output copy.toml",
        ];
        for command in exports.iter().map(String::as_str).chain(counts) {
            folder.fails(command, 1, "until the chair closes it");
        }
        assert_eq!(std::fs::read_dir(folder.root()).unwrap().count(), 1);
        for command in ["verify vote.toml", "template vote.toml"] {
            assert!(!format!("{:?}", folder.command(command).output().unwrap()).contains("737"));
        }
    }
}

#[test]
fn the_config_file_gives_the_default_unit() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("home")).unwrap();
    folder.write("home/config.toml", "unit = 'CHF'");
    folder.run("new vote.toml --budget 10 --project A --voter B");
    assert!(folder.read("vote.toml").contains("unit = \"CHF\""));
}

/// An example is a fenced block that follows a comment with its file name and its shares.
#[test]
fn the_examples_in_the_docs_give_what_the_docs_say() {
    let pages =
        [include_str!("../../docs/importing.md"), include_str!("../../docs/session-format.md")];
    let mut checked = 0;
    for example in pages.iter().flat_map(|page| page.split("<!-- example: ").skip(1)) {
        let (arguments, rest) = example.split_once(" -->\n```").unwrap();
        let (arguments, shares) = arguments.split_once(" gives ").unwrap();
        let text = rest.split_once('\n').unwrap().1.split_once("```").unwrap().0;
        let folder = Folder::with(arguments.split(' ').next().unwrap(), text);
        assert_eq!(
            column(&folder.json(&format!("tally {arguments}")), "exact").join(" "),
            shares,
            "{arguments}"
        );
        checked += 1;
    }
    assert_eq!(checked, 6);
}
