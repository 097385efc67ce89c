//! Whole meetings, typed into the running app.

use std::time::Duration;

use crate::folder::{Folder, NEW_PAPER, PAPER_CSV, column};
use crate::pty::{Pty, shell};
use crate::reference;

#[test]
fn the_papers_ballots_show_in_three_panels_and_survive_a_kill() {
    let folder = Folder::new();
    folder.run(NEW_PAPER);
    let mut app = Pty::ladder(&folder, "open vote.toml");
    app.sees("Ana (editing)").cast_the_papers_ballots().sees("4 of 4 voted saved");
    app.sees("Allocation").sees("Phantoms").sees("5/12").sees("1/6").sees("-3.3");
    app.next_mechanism().sees("Ladder (binding) viewing Piecewise Uniform").sees("2/5");
    app.signal("KILL").ends();
    let tally = folder.json("tally vote.toml");
    assert_eq!(
        (column(&tally, "exact"), tally["t"].as_str()),
        (vec!["5/12", "5/12", "1/6"], Some("11/12"))
    );
}

#[test]
fn a_straw_poll_and_a_secret_final_round_from_the_home_screen() {
    let straw = [[300, 500, 200], [0, 900, 100], [250, 50, 700], [100, 100, 800]];
    let last = [[300, 410, 290], [300, 690, 10], [170, 0, 830]];
    let folder = Folder::new();
    let mut app = Pty::ladder(&folder, "");
    app.sees("New meeting")
        .submit()
        .fill_fields(&["Village fund", "1000", "EUR", "10"])
        .paste("Roof\t300\nPond\nFete")
        .accept_fields(2)
        .fill_fields(&["Ana", "Ben", "Chloe", "Dev", ""]);
    app.accept_fields(2).fill_fields(&["4"]).accept_fields(2).sees("0 of 4 voted, quorum 4 saved");

    app.enter_amounts(&[400]).sees("Roof stops at its maximum of 300 EUR").press("k");
    for ballot in &straw {
        app.cast(ballot);
    }
    app.sees("4 of 4 voted, quorum met saved");
    app.close_round().sees("Round 1 closed").new_secret_round().sees("Round 2 · secret ballots");

    app.sees("Pass the laptop to Ana").start_ballot().cast(&last[0]).sees("Pass the laptop to Ben");
    app.start_ballot()
        .abstain()
        .sees("Pass the laptop to Chloe")
        .open_compare()
        .sees("stay hidden");
    folder.fails("tally home/sessions/village-fund.toml", 1, "secret and still open");
    app.start_ballot().cast(&last[1]).start_ballot().cast(&last[2]).sees("Everyone has voted");
    app.close_round().sees("Round 2 closed · fingerprint");
    let shown = app
        .sees("Note down the fingerprint")
        .sees("is proof")
        .words()
        .split("fingerprint, ")
        .nth(1)
        .unwrap()[..19]
        .to_owned();
    app.export_minutes("html").sees("Wrote").open_rounds().sees("What moved between rounds").quit();
    assert!(app.ends().success());

    assert!(
        folder
            .run("verify home/sessions/village-fund.toml")
            .contains(&format!("Round 2: the recount matches. Fingerprint {shown}"))
    );
    let page = folder.read("home/sessions/village-fund-minutes.html");
    assert!(page.contains(&shown) && page.contains("3 ballots and 1 abstention"));
    for (round, ballots) in [(1, &straw[..]), (2, &last[..])] {
        let shares = reference::count(
            "ladder",
            &ballots.iter().map(|ballot| ballot.to_vec()).collect::<Vec<_>>(),
        )
        .0;
        let expected: Vec<String> =
            reference::round(&shares, 100).iter().map(|steps| (10 * steps).to_string()).collect();
        assert_eq!(
            column(
                &folder.json(&format!("tally home/sessions/village-fund.toml --round {round}")),
                "amount"
            ),
            expected
        );
    }
}

#[test]
fn a_second_copy_is_read_only() {
    let folder = Folder::new();
    folder.run(NEW_PAPER);
    let mut first = Pty::ladder(&folder, "open vote.toml");
    first.sees("Ana (editing)").cast(&[100]).sees("1 of 4 voted saved");
    let saved = folder.read("vote.toml");
    Pty::ladder(&folder, "open vote.toml")
        .sees("1 of 4 voted read-only")
        .cast(&[100])
        .close_round()
        .quit()
        .ends();
    assert_eq!(folder.read("vote.toml"), saved);
    first.cast(&[100]).sees("2 of 4 voted saved");
}

#[test]
fn a_damaged_file_is_named_with_its_line_and_left_alone() {
    let folder = Folder::with("vote.toml", "format = 1\ntitle = \"cut o");
    let mut app = Pty::ladder(&folder, "open vote.toml");
    assert_eq!(app.sees("vote.toml: line 2").ends().exit_code(), 1);
    assert_eq!(folder.read("vote.toml"), "format = 1\ntitle = \"cut o");
}

#[test]
fn the_demo_takes_the_mouse_resizes_idles_in_silence_and_leaves_nothing() {
    let folder = Folder::new();
    let mut app = Pty::ladder(&folder, "demo");
    app.sees("Elif (editing)")
        .press("\x1b[<0;40;5M\x1b[<32;80;5M\x1b[<0;80;5m")
        .sees("12,000 EUR 100.0%");
    app.resize(30, 10).sees("too small").resize(160, 45).sees("Against the mean").sees("? help");
    app.drain(Duration::from_millis(700));
    assert_eq!(app.press("\x1b[<35;10;10M").drain(Duration::from_millis(1200)), 0);
    assert!(app.quit().confirm().ends().success());
    assert_eq!(std::fs::read_dir(folder.root()).unwrap().count(), 0);
}

#[test]
fn a_long_burst_of_keys_is_taken_whole() {
    let folder = Folder::new();
    folder.run(NEW_PAPER);
    Pty::ladder(&folder, "open vote.toml")
        .sees("Ana (editing)")
        .press(&("lh".repeat(1500) + "100v"))
        .sees("1 of 4 voted saved");
}

#[test]
fn slow_work_shows_progress() {
    let folder = Folder::with("votes.csv", PAPER_CSV);
    // The ballots come down a pipe that stays open until the test has seen the progress line.
    let mut app = Pty::start(shell(&folder, "{ read go; cat votes.csv; } | \"$0\" tally -"));
    app.sees("Reading").press("\r").sees("5/12");
}

#[test]
fn a_replay_runs_to_the_end() {
    let folder = Folder::with("vote.toml", include_str!("../../sessions/paper.toml"));
    Pty::ladder(&folder, "replay vote.toml")
        .sees("event 0 of 4")
        .press("+++ ")
        .sees("event 4 of 4")
        .sees("5/12");
}

#[test]
fn no_color_leaves_no_colour_and_keeps_the_markers() {
    let folder = Folder::new();
    let mut app = Pty::start(shell(&folder, "NO_COLOR=1 exec \"$0\" demo"));
    let screen = app.sees("> Library books").sees("? help").screen.screen();
    let cells =
        || (0..24).flat_map(|row| (0..80).filter_map(move |column| screen.cell(row, column)));
    assert!(
        cells().all(|cell| (cell.fgcolor(), cell.bgcolor())
            == (vt100::Color::Default, vt100::Color::Default))
    );
    assert!(cells().any(vt100::Cell::bold));
}
