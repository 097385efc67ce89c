//! No keys, in any number of windows, show a hidden ballot unless the record shows the closing.

use std::fs;

use crate::folder::{Folder, column};
use crate::pty::Pty;

/// Opens a meeting in which Ana has cast 737 and 263.
fn with_one_ballot(folder: &Folder, flags: &str) -> Pty {
    let mut app = Pty::meeting(folder, &format!("--budget 1000 {flags}"));
    app.start_ballot().cast(&[737, 263]).sees("1 of 3 voted saved");
    app
}

#[test]
fn saving_elsewhere_moves_the_meeting_so_that_its_one_file_shows_the_closing() {
    for kind in ["sealed", "secret"] {
        let folder = Folder::new();
        let mut app = with_one_ballot(&folder, &format!("--ballots {kind}"));
        app.save_as("copy").sees("Saved as copy.toml").close_round().sees("737");
        let copy = folder.read("copy.toml");
        assert!(copy.contains("moved to another file") && copy.contains("kind = \"close\""));
        assert!(!folder.path("vote.toml").exists());
    }
}

#[test]
fn a_second_window_can_neither_copy_nor_close() {
    for kind in ["sealed", "secret"] {
        let folder = Folder::new();
        let _first = with_one_ballot(&folder, &format!("--ballots {kind}"));
        let mut second = Pty::ladder(&folder, "open vote.toml");
        second
            .sees("read-only")
            .save_as("copy")
            .close_round()
            .drain(std::time::Duration::from_millis(300));
        assert!(!second.words().contains("737") && !folder.path("copy.toml").exists());
    }
}

#[test]
fn a_closing_that_cannot_be_saved_shows_nothing_and_has_a_way_out() {
    let folder = Folder::new();
    let mut app = with_one_ballot(&folder, "--ballots sealed");
    folder.write("vote.toml", &(folder.read("vote.toml") + "# edited"));
    app.close_round().sees("The round stays open").sees("NOT SAVED");
    assert!(!app.words().contains("737"));
    app.replace_text("kept").submit().sees("Delete the old file").close_round().sees("737");
    assert!(folder.read("kept.toml").contains("An earlier copy may remain"));
    assert_eq!(column(&folder.json("tally kept.toml"), "amount"), ["737", "263", "0"]);
}

#[test]
fn a_maximum_cannot_be_raised_or_lifted_between_secret_ballots() {
    for maximum in ["900", ""] {
        let folder = Folder::new();
        let mut app = with_one_ballot(&folder, "--ballots secret --max Roof=800");
        app.open_lists()
            .edit_row()
            .next_field()
            .replace_text(maximum)
            .submit()
            .sees("would tell them from the later ones");
    }
}

#[test]
fn replacing_a_sealed_ballot_is_asked_shown_and_minuted_and_never_replayed() {
    let folder = Folder::new();
    let mut app = with_one_ballot(&folder, "--ballots sealed");
    app.previous_voter().start_ballot().sees("Replace Ana's ballot?");
    app.confirm()
        .cast(&[1000])
        .sees("Ballots that were replaced: Ana")
        .close_round()
        .sees("Round 1 closed");
    assert!(folder.minutes("").contains("The sealed ballot of Ana was replaced"));
    app.open_replay().step_forward().sees("event 1 of 3").sees("are hidden");
    assert!(!app.words().contains("737"));
}

#[test]
fn nothing_over_a_sealed_draft_looks_safe_to_hand_on() {
    let folder = Folder::new();
    let mut app = Pty::meeting(&folder, "--budget 1000 --ballots sealed");
    app.start_ballot()
        .enter_amounts(&[737])
        .open_replay()
        .sees("That waits until this ballot is cast")
        .sees("Ana's ballot DRAFT");
    app.open_help().sees("Ana's ballot is still open");
}

#[test]
fn the_preview_is_the_same_whether_or_not_a_row_adds_up() {
    let [exact, short] = ["64,936,0", "64,359,0"].map(|row| {
        let folder = Folder::with("sheet.csv", &format!("voter,Roof,Pond,Fete\nBen,{row}\n"));
        let mut app = Pty::meeting(&folder, "--budget 1000 --ballots sealed");
        app.add_sheet("sheet.csv")
            .sees("Add 1 vote")
            .sees("h header t turn Esc back ? help q quit")
            .words()
    });
    assert_eq!(exact, short);
    assert!(!short.contains("359") && !short.contains("423"), "{short}");
}

#[test]
fn a_sheets_errors_hold_no_amounts() {
    let folder = Folder::with("sheet.csv", "voter,Roof,Pond,Fete\nBen,-641,359x,0\n");
    let mut app = with_one_ballot(&folder, "--ballots sealed");
    let screen = app.add_sheet("sheet.csv").sees("cell B2").sees("cell C2").words();
    assert!(!screen.contains("641") && !screen.contains("359"), "{screen}");
}

#[test]
fn secret_ballots_stay_out_of_the_minutes_unless_asked_for() {
    let folder = Folder::new();
    let mut app = Pty::meeting(&folder, "--budget 1000");
    app.cast(&[600, 400]).close_round().new_secret_round().sees("can be recognised");
    app.start_ballot()
        .cast(&[737, 263])
        .start_ballot()
        .cast(&[0, 0, 1000])
        .close_round()
        .sees("Round 2 closed");
    app.export_minutes_with_ballots().sees("Export the secret ballots too?");
    assert_eq!(fs::read_dir(folder.root()).unwrap().count(), 2, "the session and its lock");

    for (output, flag, holds) in [
        ("a.html", "", false),
        ("b.md", "", false),
        ("c.html", "--with-ballots", true),
        ("d.md", "--with-ballots", true),
        ("e.csv", "", true),
        ("f.json", "", true),
    ] {
        let run = folder.command(&format!("export vote.toml --output {output} {flag}")).output();
        let said = String::from_utf8(run.unwrap().stderr).unwrap();
        let text = folder.read(output);
        let has_ballots = text.contains("Ballot 1") || text.contains("\"voter\": null");
        let warns = [said, text].map(|text| text.contains("hold the secret ballots"));
        assert_eq!((has_ballots, warns), (holds, [holds; 2]), "{output}");
    }
}
