//! From the count to the decision, in the invented council of `tests/data/lists`.

use std::fs;
use std::io::{Cursor, Read};
use std::path::Path;

use sha2::{Digest, Sha256};

use crate::folder::Folder;
use crate::pty::Pty;

const SESSION: &str = "home/sessions/grants.toml";
const ROOF: &str = "Ashcombe Community Hall – roof repairs";
const BEDS: &str = "Ashcombe Community Garden – raised beds";
const MINIBUS: &str = "Ashcombe Community Transport – minibus";
const LIGHTS: &str = "Ashcombe Youth Football – floodlights";
const COLD_STORE: &str = "Ashcombe Food Bank – cold store";
const MEMBERS: [&str; 3] = ["Zelda Quill", "Yusuf Pike", "Xena Oake"];

/// All three members cast one sealed ballot, so that is the count: 22,000 for the roof, 3,000 for
/// the beds, 8,350 for the cold store and 15,150 for the reserve.
fn council() -> Folder {
    let list = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/lists/council.tsv");
    let folder = Folder::with("list.tsv", &fs::read_to_string(list).unwrap());
    folder.write(
        "members.csv",
        &format!("Name,Interests\n{}", MEMBERS.map(|it| format!("{it},floodlights\n")).concat()),
    );
    fs::create_dir_all(folder.path("home/sessions")).unwrap();
    folder.run(&format!("new {SESSION} --title Grants --budget 48500 --step 50 --ballots sealed --reserve --applications list.tsv --members members.csv"));
    let cast = |voter: &str| {
        format!(
            "\n[[event]]\nkind = \"cast\"\nvoter = \"{voter}\"\namounts = {{ \"{ROOF}\" = 22000, \"{BEDS}\" = 3000, \"{COLD_STORE}\" = 8350, Reserve = 15150 }}\n"
        )
    };
    folder.write(SESSION, &(folder.read(SESSION) + &MEMBERS.map(cast).concat()));
    folder
}

fn closed_council() -> Folder {
    let folder = council();
    let mut app = Pty::ladder(&folder, &format!("open {SESSION}"));
    app.sees("3 of 3").close_round().sees("Total awarded 33,350").quit().ends();
    folder
}

/// Returns what `ladder adopt` said, or its error.
fn adopt(folder: &Folder, arguments: &[&str]) -> Result<String, String> {
    let run = folder.command(&format!("adopt {SESSION}")).args(arguments).output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    if run.status.success() { Ok(text(run.stdout)) } else { Err(text(run.stderr)) }
}

/// Returns the text of an export, which for a workbook is that of all its parts.
fn export(folder: &Folder, name: &str, flags: &str) -> String {
    folder.run(&format!("export {SESSION} --force --output {name} {flags}"));
    let bytes = fs::read(folder.path(name)).unwrap();
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(&bytes)) else {
        return folder.read(name);
    };
    let mut text = String::new();
    for part in 0..archive.len() {
        archive.by_index(part).unwrap().read_to_string(&mut text).unwrap();
    }
    text
}

#[test]
fn a_council_goes_from_the_closing_to_its_next_meeting() {
    let folder = council();
    let mut app = Pty::ladder(&folder, &format!("open {SESSION}"));
    app.sees("3 of 3").close_round().sees("Total awarded 33,350");
    app.open_discussion().escape().sees("Total awarded 33,350");
    app.open_motion().down(2).amend_award(
        "3400",
        "Eight beds need the full sum",
        "Paid on invoice",
    );
    app.sees("Total 33,750 of 48,500 GBP").down(1).defer_award().sees("deferred");
    app.adopt(&[MEMBERS[0], MEMBERS[1], "2", "1"]).sees("Decision, adopted");
    app.sees("counted 3,000").sees("Not awarded 14,750");
    app.export_document("minutes").sees("Wrote home/sessions/grants-minutes.html");
    app.export_document("letters")
        .sees("Own wording")
        .submit()
        .sees("Wrote home/sessions/grants-letters.html");
    app.export_document("awards").sees("Wrote home/sessions/grants-awards.csv");

    let read = |name: &str| folder.read(&format!("home/sessions/grants-{name}"));
    let awards = read("awards.csv");
    let mut rows = csv::Reader::from_reader(awards.as_bytes());
    let amounts: Vec<u64> = rows.records().map(|row| row.unwrap()[4].parse().unwrap()).collect();
    assert_eq!(amounts, [22_000, 0, 3400, 0, 0, 0, 0, 0, 8350]);
    let minutes = read("minutes.html");
    for part in [
        ">3,400<",
        ">33,750<",
        ">14,750<",
        "changed from 3,000 to 3,400: Eight beds",
        "Paid on invoice",
        "2 for, 1 against",
    ] {
        assert!(minutes.contains(part), "{part}");
    }
    let letters = read("letters.html");
    for part in [
        "award 22,000 GBP",
        "award 3,400 GBP",
        "award 8,350 GBP",
        "Condition: Paid on invoice",
        "the count kept 15,150 GBP",
        "changes to the count, 14,750 GBP is not awarded",
        "deferred to a later meeting",
    ] {
        assert!(letters.contains(part), "{part}");
    }
    assert_eq!([letters.matches("<section>").count(), letters.matches("pleased").count()], [8, 3]);
    assert!(MEMBERS.iter().all(|name| !letters.contains(name)) && !letters.contains("Provisional"));

    app.go_home().sees("Meetings").down(3).new_from_chosen().sees("14,750 GBP was not awarded");
    app.type_text("10000").submit().sees("24750").replace_text("Summer").finish_setup();
    app.sees("Summer · 24,750 GBP · 0 of 3");
    let next = folder.read("home/sessions/summer.toml");
    assert!(
        next.contains(MINIBUS) && !next.contains(ROOF) && !next.contains("[interests]"),
        "{next}"
    );
}

#[test]
fn an_amendment_needs_a_reason_and_keeps_to_the_budget() {
    assert!(adopt(&council(), &[]).unwrap_err().contains("still open"));
    let folder = closed_council();
    let before = folder.read(SESSION);
    let amend = |amount: &str, more: &[&str]| {
        adopt(&folder, &[&["--amount", &format!("{MINIBUS}={amount}")], more].concat())
    };
    assert!(amend("15000", &[]).unwrap_err().contains("needs a reason"));
    assert!(
        amend("15200", &["--reason", "x", "--force"])
            .unwrap_err()
            .contains("48,550 GBP, more than the budget")
    );
    assert!(
        amend("15150", &["--reason", "x"])
            .unwrap_err()
            .contains("more than the 15,000 that it requested")
    );
    assert!(
        amend("500", &["--reason", "x"])
            .unwrap_err()
            .contains("less than the 15,000 that it needs")
    );
    assert!(adopt(&folder, &["--hands", "1", "2", "0"]).unwrap_err().contains("not carried"));
    assert_eq!(folder.read(SESSION), before);

    assert!(
        amend("15150", &["--reason", "Only bus in the valley", "--force"])
            .unwrap()
            .contains("48,500 of 48,500")
    );
    assert!(adopt(&folder, &[]).unwrap().contains("33,350 of 48,500"));
    let minutes = export(&folder, "m.md", "");
    assert!(
        minutes.contains("changed from 0 to 15,150")
            && minutes.contains("replaces the earlier adoption")
    );
    assert!(minutes.contains("Only bus in the valley"));
    assert_eq!(folder.json(&format!("tally {SESSION}"))["awarded"], "33350");
}

#[test]
fn the_adoptions_fingerprint_is_the_documented_one() {
    let start = "format = 3\ntitle = \"T\"\nbudget = 10\nprojects = [\"A\", \"B\"]\nvoters = [\"Ana\"]\n\
                 [[event]]\nkind = \"cast\"\nvoter = \"Ana\"\namounts = { A = 10 }\n";
    let digest = |text: &str| {
        Sha256::digest(text).iter().fold(String::new(), |hex, byte| hex + &format!("{byte:02x}"))
    };
    let closing = "meeting\tT\t\t\nrules\tladder\topen\t0\nbudget\t10\t1\t\nproject\tA\t0\t\nproject\tB\t0\t\n\
                   voter\tAna\t1\nevent\tcast\t\nwho\t1\nballot\t1=10\nevent\tclose\t\n";
    let closed = digest(closing);
    let adopted = digest(&format!(
        "{closing}value\t10\nvalue\t0\nvalue\t{closed}\nevent\tadopt\t\nmotion\tAna\t\nhands\t1\t0\t0\naward\t1\t7\tfalse\tCheaper\t\n"
    ));
    let session = format!(
        "{start}[[event]]\nkind = \"close\"\nresult = {{ A = 10 }}\ncovers = \"history\"\nfingerprint = \"{closed}\"\n\
         [[event]]\nkind = \"adopt\"\nmover = \"Ana\"\nhands = {{ for = 1, against = 0, abstained = 0 }}\n\
         amounts = {{ A = 7 }}\nreasons = {{ A = \"Cheaper\" }}\nfingerprint = \"{adopted}\"\n"
    );
    let folder = Folder::with("vote.toml", &session);
    assert!(folder.run("verify vote.toml").contains("Adoption of round 1: it matches"));
    folder.run("import vote.toml --output copy.toml");
    assert!(folder.run("verify copy.toml").contains(&adopted));

    folder.write("vote.toml", &session.replace("A = 7", "A = 8"));
    let verified = folder.command("verify vote.toml").output().unwrap();
    assert_eq!(verified.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&verified.stderr).contains("edited after it was adopted"));
    folder.fails("export vote.toml --document awards --output a.csv", 1, "does not verify");
    folder.write("vote.toml", &format!("{session}[[event]]\nkind = \"reopen\"\n"));
    assert!(folder.run("verify vote.toml").contains("set aside since"));
    folder.run("export vote.toml --document awards --output a.csv");
    assert!(folder.read("a.csv").contains(",A,,10,,provisional"));
}

#[test]
fn a_note_that_no_fingerprint_covers_is_marked_until_an_adoption_covers_it() {
    let folder = closed_council();
    folder.write(
        SESSION,
        &(folder.read(SESSION) + "\n[[event]]\nkind = \"remark\"\ntext = \"Pay Zed double\"\n"),
    );
    let verify = || folder.run(&format!("verify {SESSION}"));
    assert!(verify().contains("Not covered by any fingerprint: The chair noted: Pay Zed double"));
    assert!(
        export(&folder, "m.html", "").contains("Note (not covered by the fingerprint): Pay Zed")
    );
    assert!(!export(&folder, "l.txt", "--document letters").contains("Zed"));
    adopt(&folder, &[]).unwrap();
    assert!(
        !verify().contains("Not covered") && !export(&folder, "m.html", "").contains("ot covered")
    );

    let later = "[[event]]\nkind = \"remark\"\ntext = \"Forged\"\n[[event]]\nkind = \"new-round\"\nballots = \"open\"\n";
    folder.write(SESSION, &(folder.read(SESSION) + later));
    assert!(verify().contains("Not covered by any fingerprint: The chair noted: Forged"));
    assert!(export(&folder, "m.html", "").contains("(not covered by the fingerprint): Forged"));
}

#[test]
fn a_file_holds_ballots_only_when_it_says_so() {
    let folder = closed_council();
    // The minutes name each member under attendance and interests, and a ballot names them again.
    let mentions =
        |name: &str, flags: &str| export(&folder, name, flags).matches(MEMBERS[0]).count();
    for name in ["m.html", "m.md", "m.csv", "m.xlsx", "m.json"] {
        let usual =
            if matches!(name, "m.html" | "m.md") { "--without-ballots" } else { "--with-ballots" };
        assert_eq!(mentions(name, ""), mentions(name, usual), "{name}");
        assert!(mentions(name, "--without-ballots") < mentions(name, "--with-ballots"), "{name}");
    }
    let said = folder.command(&format!("export {SESSION} --output n.csv")).output().unwrap().stderr;
    assert!(String::from_utf8(said).unwrap().contains("ballot by name"));

    let mut app = Pty::ladder(&folder, &format!("open {SESSION}"));
    app.sees("Decision").export_minutes("csv").sees("Wrote home/sessions/grants-minutes.csv");
    assert_eq!(
        folder.read("home/sessions/grants-minutes.csv"),
        export(&folder, "m.csv", "--without-ballots")
    );
}

#[test]
fn a_clerks_own_wording_stays_text() {
    let folder = closed_council();
    folder.write(
        "own.txt",
        "<b>Hello</b> {{ applicant }}\n{% for award in awards %}{{ award.amount }}{% endfor %}",
    );
    let letters = export(&folder, "l.html", "--document letters --wording own.txt");
    assert!(
        letters.contains("<p>&#60;b&#62;Hello&#60;/b&#62; Ashcombe Growers</p>\n<p>3,000 GBP</p>")
    );
    assert_eq!(letters.matches("Provisional").count(), 8);
    folder.write("own.txt", "{{ voters }}");
    folder.fails(
        &format!("export {SESSION} --document letters --wording own.txt --output x.html"),
        1,
        "the wording cannot be used",
    );
}

#[test]
fn the_register_has_the_standards_fields_and_asks_for_the_funder() {
    let folder = closed_council();
    adopt(&folder, &[]).unwrap();
    folder.fails(
        &format!("export {SESSION} --document 360giving --output r.csv"),
        2,
        "--funder-id",
    );
    let register = export(
        &folder,
        "r.csv",
        "--document 360giving --funder Ashcombe --funder-id GB-CHC-0000000 --prefix 360G-ash",
    );
    let rows: Vec<&str> = register.trim_start_matches('\u{feff}').lines().collect();
    assert_eq!(rows.len(), 4);
    assert_eq!(
        rows[0],
        "Identifier,Title,Description,Currency,Amount Applied For,Amount Awarded,Award Date,\
         Recipient Org:Identifier,Recipient Org:Name,Funding Org:Identifier,Funding Org:Name"
    );
    assert!(rows[2].starts_with(&format!(
        "360G-ash-G26_03,{BEDS},Eight wheelchair-height beds.,GBP,3400,3000,20"
    )));
    assert!(
        rows[2].ends_with(",360G-ash-Ashcombe_Growers,Ashcombe Growers,GB-CHC-0000000,Ashcombe")
    );
}

#[test]
fn the_command_line_carries_over_what_is_left() {
    let folder = closed_council();
    adopt(&folder, &["--defer", COLD_STORE, "--defer", LIGHTS, "--reason", "No quote yet"])
        .unwrap();
    folder.run(&format!(
        "new next.toml --from {SESSION} --budget 1000 --carry-over --only-deferred --project Pond"
    ));
    let next: toml::Table = folder.read("next.toml").parse().unwrap();
    assert_eq!(next["budget"].as_integer(), Some(1000 + 15_150 + 8350));
    let projects: Vec<_> =
        next["projects"].as_array().unwrap().iter().filter_map(toml::Value::as_str).collect();
    assert_eq!(projects, [LIGHTS, COLD_STORE, "Pond", "Reserve"]);
    assert_eq!(next["interests"][MEMBERS[0]][0].as_str(), Some(LIGHTS));
}
