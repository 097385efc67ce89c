//! These tests read invented rows in the layouts of real tools, and tables that only their numbers
//! explain.

use super::{assert_refused, notices, understood};

const THREE: &str = "Ana 3/5 3/10 1/10; Ben 1/5 1/2 3/10; Cy 1/10 1/10 4/5";

/// Builds a sheet of three ballots. `lead` makes the cells before a voter's amounts from their
/// number and name.
fn sheet(header: &str, lead: impl Fn(usize, &str) -> String, tail: &str) -> String {
    let ballots = [("Ana", "60,30,10"), ("Ben", "20,50,30"), ("Cy", "10,10,80")];
    let rows = ballots
        .iter()
        .zip(1..)
        .map(|((name, amounts), number)| format!("{},{amounts}{tail}", lead(number, name)));
    [header.to_owned()].into_iter().chain(rows).collect::<Vec<_>>().join("\n")
}

#[test]
fn exporters_layouts_are_read() {
    for text in [
        sheet(
            "Respondent ID,Collector ID,Start Date,End Date,IP Address,Email Address,First Name,Last Name,Custom Data 1,Split it,,\n,,,,,,,,,A,B,C",
            |n, name| {
                format!(
                    "1180{n}7,4312,03/1{n}/2026 09:10:00 AM,03/1{n}/2026 09:12:00 AM,192.0.2.{n},,{name},,"
                )
            },
            "",
        ),
        sheet(
            "Submission ID,User ID,User display name,Timestamp,A,B,C\nsubmission_id,user_id,user_display_name,timestamp,question-id-1,question-id-2,question-id-3",
            |n, name| format!("{n},u{n},{name},2026-03-1{n}T09:10:00+01:00"),
            "",
        ),
        sheet(
            "ID,Startzeit,Fertigstellungszeit,E-Mail,Name,Zeitpunkt der letzten Änderung,A,B,C",
            |n, name| format!("{n},1{n}.3.26 9:10:00,1{n}.3.26 9:12:00,anonymous,{name},"),
            "",
        ),
        sheet(
            "address,A,B,C,voting_power,timestamp,author_ipfs_hash,reason",
            |_, name| name.to_owned(),
            ",1,1773479400,bafkrei,",
        ),
        sheet(
            "Tijd,Naam,Leeftijd,A,B,C,Samen",
            |n, name| format!("1{n} maart 2026 9:10,{name},{}", 31 + n * n),
            ",100",
        ),
    ] {
        assert_eq!(understood(&text), format!("A B C; {THREE}"), "{text}");
    }
}

#[test]
fn rows_that_are_no_ballots_are_left_out_by_their_numbers_and_named() {
    let plain = sheet("Namn,A,B,C", |_, name| name.to_owned(), "");
    let text = format!(
        "Årsmöte\n\n{plain}\nAlla,90,90,120\nSnitt,30,30,40\n\nRad,Belopp\nA,90\nB,90\nC,120"
    );
    assert_eq!(understood(&text), format!("A B C; {THREE}"));
    for part in
        ["(row 1) as a title", "(row 7) as a total", "(row 8) as an average", "row 10 to row 13"]
    {
        assert!(notices(&text).contains(part), "{}", notices(&text));
    }
    assert_refused(
        plain.replace("C\n", "C\nSökt,5000,1200,800\n"),
        &["\"Sökt\" (row 2)", "--skip-row 2", "--keep-row 2"],
    );
    assert!(understood(plain.replace("Ana,60", "Ana,600")).contains("Ana 15/16"));
}

#[test]
fn a_ballot_is_dropped_only_on_proof() {
    let twice = |column: &str, one: &str, other: &str| {
        format!(
            "Time,{column},A,B\n2026-03-01 09:00,{one},100,0\n2026-03-01 10:00,Ben,50,50\n2026-03-02 09:00,{other},0,100"
        )
    };
    assert_refused(
        twice("First name", "Ana", "Ana"),
        &["one person", "--repeats each", "--repeats latest"],
    );
    assert_eq!(
        understood(twice("Name", "Anonyme", "Anonyme")),
        "A B; Answer 1 1 0; Ben 1/2 1/2; Answer 3 0 1"
    );
    let proven = twice("Name", "Ana Holt", "ana holt");
    assert_eq!(understood(&proven), "A B; Ben 1/2 1/2; ana holt 0 1");
    assert!(notices(&proven).contains("\"Ana Holt\" (row 2), replaced by row 4"));
    assert_refused("voter,project,amount\nAnonymous,A,5\nAnonymous,B,5", &["several people"]);
}

#[test]
fn a_long_table_is_found_in_any_language_and_asked_about_if_its_totals_differ() {
    let long = "Vad,Vem,Kronor\nA,Ana,60\nB,Ana,40\nA,Ben,25\nB,Ben,75\nB,Cy,100";
    assert_eq!(understood(long), "A B; Ana 3/5 2/5; Ben 1/4 3/4; Cy 0 1");
    assert_refused(
        long.replace("60", "7").replace("25", "9"),
        &["--voter-column Vem", "--voter-column Vad"],
    );
}

#[test]
fn the_template_reads_back_whatever_its_projects_are_called() {
    for names in ["Project,Amount,Weight", "Total,Name,ID", "Amount,Voter,Email"] {
        let filled = sheet(&format!("voter,{names}"), |_, name| name.to_owned(), "");
        assert_eq!(understood(filled), format!("{}; {THREE}", names.replace(',', " ")));
    }
    assert_eq!(
        understood("voter,Project,Amount\nAna,,\nBen,1,3"),
        "Project Amount; Ana abstains; Ben 1/4 3/4"
    );
}

#[test]
fn two_tables_of_ballots_are_a_question() {
    let table = sheet("Namn,A,B,C", |_, name| name.to_owned(), "");
    assert_refused(
        format!("{table}\n\n{}", table.replace("A,B,C", "D,E,F")),
        &["--header-row 1", "--header-row 6"],
    );
}
