//! Meetings that start from the invented lists in `tests/data/lists`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

#[cfg(unix)]
use rust_xlsxwriter::Workbook;
use serde::Deserialize;
use toml::{Table, Value};

use crate::folder::Folder;
#[cfg(unix)]
use crate::pty::Pty;

#[derive(Deserialize)]
struct Expected {
    #[serde(default)]
    projects: Vec<String>,
    #[serde(default)]
    requested: Vec<i64>,
    #[serde(default)]
    needs: Vec<i64>,
    #[serde(default)]
    voters: Vec<String>,
}

fn data(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/lists").join(name)
}

fn expected() -> BTreeMap<String, Expected> {
    serde_json::from_slice(&fs::read(data("expected.json")).unwrap()).unwrap()
}

fn saved(path: &Path) -> Table {
    fs::read_to_string(path).unwrap().parse().unwrap()
}

fn texts(array: &Value) -> Vec<&str> {
    array.as_array().unwrap().iter().map(|it| it.as_str().unwrap()).collect()
}

fn assert_holds(session: &Table, expected: &Expected) {
    let amounts = |key: &str| -> Vec<i64> {
        let amount = |name: &String| session.get(key)?.get(name)?.as_integer();
        expected.projects.iter().map(|name| amount(name).unwrap_or(0)).collect()
    };
    assert_eq!(
        texts(&session["projects"]),
        [&expected.projects[..], &["Reserve".to_owned()]].concat()
    );
    assert_eq!(amounts("maximums"), expected.requested);
    let mut needs = expected.needs.clone();
    needs.resize(expected.projects.len(), 0);
    assert_eq!(amounts("needs"), needs);
    assert!(!session.contains_key("minimums"));
    assert_eq!(session["shortfall"].as_str(), Some("whole"));
}

#[test]
fn each_list_gives_its_projects_or_voters_with_any_separator() {
    for (name, expected) in expected() {
        let tabs = fs::read_to_string(data(&name)).unwrap();
        let quoted = |line: &str| format!("\"{}\"\n", line.replace('\t', "\",\""));
        for text in [tabs.replace('\t', ";"), tabs.lines().map(quoted).collect(), tabs] {
            let folder = Folder::with("list.csv", &text);
            if expected.voters.is_empty() {
                folder.run(
                    "new vote.toml --budget 48500 --reserve --voter Ana --applications list.csv",
                );
                assert_holds(&saved(&folder.path("vote.toml")), &expected);
            } else {
                folder.run("new vote.toml --budget 100 --project Pond --members list.csv");
                assert_eq!(
                    texts(&saved(&folder.path("vote.toml"))["voters"]),
                    expected.voters,
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn a_whole_heading_beats_a_word_inside_another() {
    let folder = Folder::with(
        "list.csv",
        "Name,Project type,Cost,Funding secured\nPond,Capital,5000,200\nHall,Revenue,8000,300",
    );
    folder.write(
        "members.csv",
        "Councillor,Group name,Number of votes\nAna,Red,2\nBen,Green,1\nTotal votes,,3",
    );
    folder.run("new vote.toml --budget 9000 --applications list.csv --members members.csv");
    let session = saved(&folder.path("vote.toml"));
    assert_eq!(session["maximums"]["Pond"].as_integer(), Some(5000));
    assert_eq!(texts(&session["voters"]), ["Ana", "Ben"]);
    assert_eq!(session["weights"]["Ana"].as_integer(), Some(2));

    folder.write("names.csv", "Ana\nMax\nBen\nWard\nCara");
    folder.run("new names.toml --budget 9 --project A --members names.csv");
    assert_eq!(texts(&saved(&folder.path("names.toml"))["voters"]).len(), 5);
}

#[test]
fn no_column_is_guaranteed_money_unless_a_flag_says_so() {
    let new = "new vote.toml --budget 9000 --voter Ana --applications list.csv";
    for heading in ["Minimum", "Guaranteed", "Min (£)"] {
        let folder = Folder::with(
            "list.csv",
            &format!("Project,Requested,{heading}\nPond,6000,500\nStage,4500,250"),
        );
        folder.fails(new, 1, "--application-column C=need");
        let run =
            folder.command(&format!("{new} --application-column C=guaranteed")).output().unwrap();
        let said = String::from_utf8_lossy(&run.stderr);
        assert!(
            said.contains("set aside 750 of the 9,000") && said.contains("leave 8,250"),
            "{said}"
        );
    }
}

#[test]
fn a_list_that_cannot_be_read_names_the_place() {
    let long = "x".repeat(2001);
    for (list, problem) in [
        ("Project,Requested\nPond,6000\nStage,45OO\nKiln,1", "cell B3"),
        ("Project,Summary,Requested\nPond,\"Two\nlines\",1\nKiln,,TBC\nShed,,2", "cell C3"),
        (
            "Project,Amount,Volunteer hours requested\nPond,5000,20\nHall,8000,30",
            "--application-column",
        ),
        (
            "Project,Requested,No partial funding\nPond,5000,Yes\nHall,8000,No",
            "--application-column",
        ),
        ("Project,How much do you need?\nPond,5000\nHall,8000", "--application-column"),
        ("Project,Requested\nPond,TBC\nHall,TBC\nBus,4000", "cell B2"),
        (
            "Project,Requested\nPond,5000\nHall,8000\nTotal,13000\nBudget,20000",
            "row 5 stands below",
        ),
        ("Project,Requested\nPond,6,000\nStage,4500", "row 2 has more than"),
        ("Project;Requested\nPond;6.000\nStage;4.500", "cell B2"),
        ("Project,Requested\nPond,€6000\nStage,£4500", "cell B3"),
        ("Project,Requested\nPond,6000\npond,4500", "rows 2 and 3"),
        ("Project,Requested,Request\n", "no applications"),
        ("Project,Requested,Part funding OK?\nPond,6000,no\nStage,4500,maybe", "cell C3"),
        (
            "Project,Requested 2025,Requested 2026\nPond,6000,1\nStage,4500,2",
            "--application-column",
        ),
        (&format!("Project,Description\nPond,{long}"), "2,000 characters"),
    ] {
        Folder::with("list.csv", list).fails(
            "new vote.toml --budget 9000 --voter Ana --applications list.csv",
            1,
            problem,
        );
    }
}

#[test]
fn pounds_and_pence_from_a_windows_file_are_read() {
    let folder = Folder::new();
    fs::write(folder.path("list.csv"), b"Project,Requested\nCaf\xe9,\xa32750.50\nKiln,\xa3900")
        .unwrap();
    folder.run("new vote.toml --budget 3000 --voter Ana --applications list.csv");
    let text = folder.read("vote.toml");
    assert!(text.contains("unit = \"GBP\"") && text.contains("\"Café\" = 2750.50"), "{text}");
}

#[test]
fn a_list_of_applications_is_not_counted_as_ballots() {
    for name in
        ["council.tsv", "cost-first.tsv", "minimum-viable.tsv", "number-first.tsv", "total-row.tsv"]
    {
        Folder::with("list.tsv", &fs::read_to_string(data(name)).unwrap()).fails(
            "tally list.tsv",
            1,
            "--applications",
        );
    }
}

#[test]
fn details_stay_text_on_paper_and_in_the_next_meeting() {
    let folder = Folder::with(
        "list.tsv",
        "Ref\tProject\tApplicant\tSummary\n=1\tPond\t<b>Frogs\t\"Dig \"\"it\"\"\nsoon\u{1b}\"\n2\tKiln\t\t",
    );
    folder.run("new vote.toml --budget 100 --voter Ana --applications list.tsv");
    folder.run("new next.toml --from vote.toml");
    assert_eq!(
        saved(&folder.path("next.toml"))["descriptions"]["Pond"].as_str(),
        Some("Dig \"it\" soon")
    );
    assert!(folder.run("template next.toml --format html").contains("=1 · &#60;b&#62;Frogs · Dig"));
}

#[test]
fn flags_override_an_earlier_meeting_and_the_rest_is_kept() {
    let folder = Folder::new();
    folder.run("new old.toml --budget 100 --project A --project B --voter Ana --voter Ben --reserve --max Reserve=30 --interest Ana=A --interest Ben=A");
    folder.run("new vote.toml --from old.toml --interest Ana=B");
    let session = saved(&folder.path("vote.toml"));
    assert_eq!(
        [texts(&session["interests"]["Ana"]), texts(&session["interests"]["Ben"])],
        [["B"], ["A"]]
    );
    assert_eq!(session["maximums"]["Reserve"].as_integer(), Some(30));
    folder.fails(
        "new comma.toml --budget 100.000,00 --project Lib --project B --voter Ana --max Lib=50.00",
        1,
        "50.00",
    );
}

#[test]
#[cfg(unix)]
fn a_chair_gets_from_two_files_to_the_first_ballot_in_a_few_keys() {
    let member = |it: char| format!("{it}na,{it}berg,{it}@example.org");
    let members = ('A'..='K').map(member).collect::<Vec<_>>().join("\n");
    let folder = Folder::with("members.csv", &format!("First name,Last name,Email\n{members}"));
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    for (line, row) in fs::read_to_string(data("council.tsv")).unwrap().lines().zip(0..) {
        for (cell, column) in line.split('\t').zip(0..) {
            match cell.strip_prefix('£') {
                Some(amount) => {
                    sheet.write(row, column, amount.replace(',', "").parse::<u32>().unwrap())
                }
                None => sheet.write(row, column, cell),
            }
            .unwrap();
        }
    }
    workbook.save(folder.path("council.xlsx")).unwrap();

    // Each step has the keys that are counted, the text that is typed, and what the screen must
    // show.
    let steps = [
        ("l", "council.xlsx", "Choose the list of applications"),
        ("\r", "", "Nothing is guaranteed"),
        ("\r", "Grants", "New meeting"),
        ("\t", "48500", "48,500 GBP"),
        ("\x0f", "members.csv", "Choose the list of members"),
        ("\r", "", "11 members"),
        ("\r", "", "Kna Kberg"),
        ("\x13", "", "Ana Aberg's ballot"),
        ("b", "", "Quote from Harris & Sons"),
        ("\rfjjjfjjjjjj", "", "DRAFT"),
        ("11500v", "", "1 of 11"),
    ];
    let mut app = Pty::ladder(&folder, "");
    for (keys, typed, shown) in steps {
        app.press(keys).press(typed).sees(shown);
    }
    assert!(steps.iter().map(|step| step.0.len()).sum::<usize>() < 40);
    let session = saved(&folder.path("home/sessions/grants.toml"));
    assert_holds(&session, &expected()["council.tsv"]);
    assert_eq!(session["event"][0]["amounts"]["Reserve"].as_integer(), Some(11_500));
}

#[test]
fn amounts_under_a_heading_in_thousands_or_lakhs_are_not_taken_at_face_value() {
    let new = "new vote.toml --budget 2500000 --reserve --voter Ana --applications list.csv --application-column B=requested";
    let list = |heading: &str| {
        Folder::with("list.csv", &format!("Title,\"{heading}\"\nRoof,8.5\nPond,20\n"))
    };
    for heading in [
        "Amount requested (Rs lakh)",
        "Requested £k",
        "Year 1 (£'000)",
        "Request in thousands",
        "Requested (EUR m)",
        "Requested (£1,000s)",
        "Requested (in 1000 EUR)",
        "Requested in £1,000",
        "Requested (x1000)",
        "Requested [k]",
        "Requested T€",
        "Requested (kCHF)",
        "Requested (Mio. EUR)",
        "Requested k€",
        "Requested EUR k",
        "Requested 000s",
        "Requested 2025, lakhs",
        "Requested 2025 TEUR",
        "Requested: thousands",
        "Requested (unit: million)",
        "Requested in Tausend Euro",
        "Requested (1.000 €)",
        "Requested (1000 EUR)",
        "Requested Rs '000",
        "Requested Rs. Cr",
    ] {
        list(heading).fails(new, 1, "are in thousands, lakhs or the like");
    }
    for heading in [
        "Requested (max £5,000)",
        "Requested, up to 5 lakh",
        "Amount I'm requesting",
        "Requested (max 5k)",
        "Requested (at least £1,000)",
        "Requested (h:m)",
        "Requested (£1,000 at least)",
        "Requested (max 2,000,000)",
    ] {
        let folder = list(heading);
        folder.run(new);
        assert!(folder.read("vote.toml").contains("Pond = 20"), "{heading}");
    }

    let in_thousands = format!("{new} --unit kEUR");
    list("Requested (EUR m)").fails(&in_thousands, 1, "are in thousands, lakhs or the like");
    let folder = list("Requested (kEUR)");
    folder.run(&in_thousands);
    assert!(folder.read("vote.toml").contains("Pond = 20"));
}

#[test]
fn requests_that_are_a_trifle_beside_the_budget_bring_a_warning() {
    for (budget, is_warned) in [(2_500_000, true), (2_500, false)] {
        let folder = Folder::with("list.csv", "Title,Requested\nRoof,8\nPond,20\n");
        let new =
            format!("new v.toml --budget {budget} --reserve --voter Ana --applications list.csv");
        let said = String::from_utf8(folder.command(&new).output().unwrap().stderr).unwrap();
        assert_eq!(said.contains("the requests come to only 28 of"), is_warned, "{said}");
    }
}
