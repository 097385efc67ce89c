//! The exported minutes, in every format.

use calamine::{Data, Reader, Xlsx, open_workbook};
use serde_json::{Value, json};

use crate::folder::{Folder, PAPER_CSV, column};

const HOSTILE: &str = "voter,=1+1,<script>x</script>,[a](b) | *c*\n@Ana\u{1b}[2J\u{202e},0,20,80\nBen,100,0,0\nChloe,0,100,0\nDev,55,45,0\n";

fn exported(folder: &Folder, ending: &str) -> String {
    folder.run(&format!("export vote.toml --output minutes.{ending}"));
    String::from_utf8_lossy(&std::fs::read(folder.path(&format!("minutes.{ending}"))).unwrap())
        .into_owned()
}

fn imported(ballots: &str) -> Folder {
    let folder = Folder::with("votes.csv", ballots);
    folder.run("import votes.csv --budget 100 --unit EUR --output vote.toml");
    folder
}

#[test]
fn the_documents_carry_the_whole_meeting() {
    let folder = Folder::with("vote.toml", include_str!("../data/format-1.toml"));
    let fingerprint = folder.read("vote.toml").rsplit('"').nth(1).unwrap().to_owned();
    for ending in ["html", "md", "csv"] {
        let document = exported(&folder, ending);
        for part in [
            "2026-03-04",
            "Ana, Ben and Dev",
            "2 ballots and 1 abstention",
            "Round 1 was reopened",
            "The budget was changed from 120.0 hours to 100.0 hours",
            "members gave it",
            "minimum of 10.0",
            "copy kept elsewhere",
            &fingerprint,
        ] {
            assert!(document.contains(part), "{part:?} is not in the {ending}");
        }
        assert!(!document.contains("rovisional"));
    }
    let minutes: Value = serde_json::from_str(&exported(&folder, "json")).unwrap();
    assert_eq!(column(&minutes["rounds"][0]["result"], "exact"), ["5/12", "5/12", "1/6"]);
    assert_eq!(
        (
            &minutes["rounds"][0]["ballots"][0]["voter"],
            &minutes["rounds"][2]["ballots"][0]["voter"]
        ),
        (&json!("Ana"), &json!(null))
    );
}

#[test]
fn an_open_round_is_provisional_and_a_tie_is_named() {
    let page = exported(&imported(PAPER_CSV), "html");
    assert!(
        page.contains("Provisional")
            && page.contains("Rounding tie: Library and Garden")
            && page.contains("<svg")
    );
    assert!(!page.contains("src=") && !page.contains("href="));
}

#[test]
fn names_stay_text_in_every_format() {
    let folder = imported(HOSTILE);
    let [page, markdown, csv, json] =
        ["html", "md", "csv", "json"].map(|ending| exported(&folder, ending));
    assert!(page.contains("&#60;script&#62;") && !page.contains("<script"));
    assert!(markdown.contains(r"\[a\](b) \| \*c\*") && !markdown.contains("<script"));
    for sheet in [
        &csv,
        &folder.run("tally vote.toml --format csv"),
        &folder.run("compare vote.toml --format csv"),
    ] {
        let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(sheet.as_bytes());
        let is_formula =
            |cell: &str| cell.starts_with(['=', '+', '-', '@']) && cell.parse::<f64>().is_err();
        assert!(
            !reader.records().any(|row| row.unwrap().iter().any(is_formula))
                && sheet.contains("'=1+1")
        );
    }
    assert!(
        [page, markdown, csv, json]
            .iter()
            .all(|document| !document.contains(['\u{1b}', '\u{202e}']))
    );
}

#[test]
fn a_workbook_has_real_numbers_and_no_formulas() {
    let folder = imported(HOSTILE);
    exported(&folder, "xlsx");
    let mut workbook: Xlsx<_> = open_workbook(folder.path("minutes.xlsx")).unwrap();
    let cells = workbook.worksheet_range("Decision").unwrap();
    let row = cells.rows().find(|row| row[0] == Data::String("=1+1".into())).unwrap();
    assert_eq!(row[1..3], [Data::Float(42.0), Data::Float(0.42)]);
    assert_eq!(workbook.sheet_names(), ["Decision", "Reasons", "Ballots in round 1"]);
    assert!(workbook.worksheet_formula("Decision").unwrap().is_empty());
}

#[test]
fn an_export_overwrites_only_when_told_to_and_never_a_session() {
    let folder = imported(PAPER_CSV);
    folder.write("minutes.md", "mine");
    folder.fails("export vote.toml --output minutes.md", 1, "--force");
    assert_eq!(folder.read("minutes.md"), "mine");
    folder.run("export vote.toml --output minutes.md --force");
    assert!(folder.read("minutes.md").starts_with("# votes"));
    folder.write("vote.md", &folder.read("vote.toml"));
    folder.fails("export vote.md --output vote.md --force", 1, "is a session");
    folder.fails("export vote.toml --output minutes.pdf", 1, ".html");
}
