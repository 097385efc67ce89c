//! A meeting reads and writes numbers in one style, wherever they come from and go to.

use crate::folder::{Folder, column};
use crate::pty::Pty;

#[test]
fn a_meeting_keeps_the_number_style_of_its_budget() {
    let folder = Folder::new();
    let mut app = Pty::meeting(&folder, "--budget 1.250.000,00 --step 0,50 --max Pond=900.000");
    app.press("50.000\r")
        .sees("left to give: 1.200.000,00")
        .press("0,5\r1.199.999,5v")
        .sees("1 of 3 voted saved");
    assert!(folder.minutes("").contains("| 50.000,00 | 4,0% |"));
    assert!(folder.read("vote.toml").contains("Roof = 50000.00"));
    assert!(folder.run("tally vote.toml --format csv").contains("Fete,1199999.50,"));
}

/// Returns the numbers with a point before one or two last digits, or after a lone zero.
fn decimal_points(text: &str) -> Vec<&str> {
    let numbers = text.split(|c: char| !c.is_ascii_digit() && c != '.');
    let is_decimal = |number: &&str| {
        let parts = number.trim_end_matches('.').rsplit_once('.');
        parts.is_some_and(|(whole, rest)| whole == "0" || (!whole.is_empty() && rest.len() != 3))
    };
    numbers.filter(is_decimal).collect()
}

#[test]
fn no_screen_or_table_of_a_comma_meeting_has_a_decimal_point() {
    let folder = Folder::new();
    let mut app = Pty::meeting(&folder, "--budget 100.000,00");
    app.press("12.345\r40.001\r47.654v").sees("1 of 3 voted saved");
    app.press("77.777\r2.223\r20.000v").sees("2 of 3 voted saved");
    app.resize(160, 45).sees("Against the mean");
    for (key, title) in
        [("c", "Proven for"), ("e", "Shared out"), ("w", "What if"), ("r\x1b[F", "event 2 of 2")]
    {
        assert_eq!(decimal_points(&app.words()), [""; 0]);
        assert_eq!(decimal_points(&app.press(key).sees(title).words()), [""; 0], "{key}");
        app.escape().sees("v cast");
    }
    for text in [folder.run("tally vote.toml"), folder.run("compare vote.toml")] {
        assert_eq!(decimal_points(&text), [""; 0]);
    }
}

#[test]
fn thousands_with_a_zero_missing_are_refused_where_they_could_be_meant() {
    for (budget, slip) in [("100.000,00", "50.00"), ("100,000", "50,00")] {
        let folder = Folder::new();
        let mut app = Pty::meeting(&folder, &format!("--budget {budget}"));
        app.press(slip).submit().sees("could mean thousands or decimals");
    }
    let folder = Folder::new();
    Pty::meeting(&folder, "--budget 100").press("50,00\r").sees("left to give: 50");
}

#[test]
fn a_sheet_is_read_in_the_meetings_style_and_one_slip_stops_it() {
    for (budget, row) in
        [("100.000,00", "Ana;50.000;49.500;500"), ("100,000", "Ana;50,000;49,500;500")]
    {
        let sheet = format!("voter;Roof;Pond;Fete\n{row}");
        let flags = format!("--budget {budget} --ballots sealed");
        let folder = Folder::with("slip.csv", &sheet.replace("500;", "50;"));
        let mut app = Pty::meeting(&folder, &flags);
        app.add_sheet("slip.csv").sees("cell C2").sees("does not fit this meeting's way");
        assert!(!app.words().contains("49"));

        let folder = Folder::with("good.csv", &sheet);
        let mut app = Pty::meeting(&folder, &flags);
        app.add_sheet("good.csv").sees("Add 1 vote").submit().sees("Added 1 vote");
        assert!(folder.read("vote.toml").contains("Roof = 50000, Pond = 49500, Fete = 500"));
    }
}

#[test]
fn the_config_gives_a_ballots_file_its_style_and_a_faulty_one_stops_no_count() {
    let folder = Folder::with("votes.csv", "voter;Roof;Pond\nAna;99.500;500");
    std::fs::create_dir(folder.path("home")).unwrap();
    folder.write("home/config.toml", "numbers = '1.234,56'");
    let tally = folder.json("tally votes.csv --budget 100.000");
    assert_eq!(column(&tally, "amount"), ["99500", "500"]);
    assert!(folder.run("tally votes.csv").contains("99,50"));

    folder.write("home/config.toml", "numbers = ");
    let tally = folder.json("tally votes.csv --budget 100.000,00");
    assert_eq!(column(&tally, "amount"), ["99500", "500"]);
}

#[test]
fn a_budget_in_lakhs_leaves_a_ballots_file_its_own_decimal_comma() {
    let folder = Folder::with("votes.csv", "Name;Roof;Pond\nAna;0,125;0,875\n");
    assert_eq!(
        column(&folder.json("tally votes.csv --budget 10,00,000"), "amount"),
        ["125000", "875000"]
    );
}

#[test]
fn counts_and_editable_tables_follow_the_style_too() {
    for (budget, request, shown, count) in [
        ("2.500.000,00", "1250000", "1.250.000", "1.200"),
        ("25,00,000", "1250000", "12,50,000", "1,200"),
    ] {
        let names: Vec<String> = (0..1200).map(|it| format!("Member {it}")).collect();
        let folder = Folder::with("members.csv", &format!("Name\n{}", names.join("\n")));
        folder.run(&format!("new vote.toml --budget {budget} --project Roof --project Pond --max Roof={request} --members members.csv"));
        let mut app = Pty::ladder(&folder, "open vote.toml");
        app.sees(&format!("0 of {count} voted"))
            .cast(&[1_250_000, 1_250_000])
            .sees(&format!("1 of {count} voted saved"));
        app.open_lists().sees(&format!("1 Roof {shown}")).sees(&format!(" of {count} ↓"));
        let minutes = folder.minutes("");
        assert!(
            minutes.contains(&format!("1 of {count} took part"))
                && minutes.contains(&format!("| {shown}")),
            "{minutes}"
        );
    }
}
