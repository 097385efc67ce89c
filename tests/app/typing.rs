//! The ballot that is cast is the one that was meant.

use crate::folder::{Folder, column};
use crate::pty::Pty;

/// Returns the only ballot that was cast, which is also the result.
fn cast_ballot(folder: &Folder) -> String {
    column(&folder.json("tally vote.toml"), "amount").join(" ")
}

#[test]
fn money_is_read_as_people_write_it() {
    let folder = Folder::new();
    let mut app = Pty::meeting(&folder, "--budget £62,500");
    app.press("50 000").sees("Reads as 50,000 GBP").press("\r12k").sees("Reads as 12,000 GBP");
    app.press("\r7:30\r").sees("looks like a time").press("10 hours\r").sees("\"10 hours\" looks");
    app.press("v$500\r").sees("is not an amount in GBP").sees("0 of 3 voted");
    app.press("£٥٠٠v").sees("1 of 3 voted saved");
    assert_eq!(cast_ballot(&folder), "50000 12000 500");
}

#[test]
fn hours_are_read_as_people_write_them() {
    let folder = Folder::new();
    let mut app = Pty::meeting(&folder, "--budget 30 --unit hours --step 0.25");
    app.press("12.5h\r7:30").sees("Reads as 7.50 hours").press("\r10 hours\r");
    app.sees("Press v to cast it").cast_draft().sees("1 of 3 voted saved");
    assert_eq!(cast_ballot(&folder), "12.50 7.50 10.00");
}

#[test]
fn forms_and_pastes_read_amounts_the_same_way() {
    let folder = Folder::new();
    let mut app = Pty::ladder(&folder, "");
    app.sees("New meeting")
        .new_meeting("Fund", "£48,500")
        .skip_to_projects()
        .type_text("Roof, Pond")
        .skip_to_voters()
        .type_text("Ana")
        .finish_setup()
        .sees("48,500 GBP");
    app.change_budget("60k")
        .sees("60,000 GBP")
        .open_lists()
        .edit_row()
        .next_field()
        .type_text("£55 000")
        .submit()
        .sees("55,000 GBP requested");
    app.escape().sees("left to give").paste("50 000").sees("left to give: 10,000 GBP");
}

#[test]
fn correcting_one_amount_changes_no_other_until_the_voter_agrees() {
    let folder = Folder::new();
    let mut app = Pty::meeting(&folder, "--budget 20000");
    app.enter_amounts(&[1400, 6000, 5000]).up(2).enter_amounts(&[14000]).sees("OVER by 5,000");
    app.sees("6,000 30.0%").sees("5,000 25.0%").press("vs").sees("Scale it down like this?");
    app.sees("Roof 14,000 11,200 Pond 6,000 4,800 Fete 5,000 4,000").sees("0 of 3 voted");
    app.submit().cast_draft().sees("1 of 3 voted saved");
    assert_eq!(cast_ballot(&folder), "11200 4800 4000");
}

#[test]
fn the_rest_never_goes_to_a_typed_zero() {
    let folder = Folder::new();
    let mut app = Pty::meeting(&folder, "--budget 100 --max Roof=50 --max Pond=30");
    app.cast(&[50, 30, 0]).sees("20 has nowhere to go").submit().sees("20 is left to give");
    folder.fails("tally vote.toml", 1, "no ballots");
}

#[test]
fn what_an_arrow_took_is_shown_and_a_typed_amount_is_not_taken_from() {
    let folder = Folder::new();
    let mut app = Pty::meeting(&folder, "--budget 90");
    app.press("=30\rL").sees("was 30 → 21").cast_draft().sees("1 of 3 voted saved");
    assert_eq!(cast_ballot(&folder), "30 39 21");
}

#[test]
fn an_amount_that_changed_out_of_sight_is_shown_before_the_cast() {
    let folder = Folder::new();
    let more: Vec<String> = (4..=24).map(|number| format!("--project P{number}")).collect();
    let mut app = Pty::meeting(&folder, &format!("--budget 2400 {}", more.join(" ")));
    app.press("=Lv").sees("Other amounts changed").sees("Pond 100 89");
    folder.fails("tally vote.toml", 1, "no ballots");
}

#[test]
fn one_undo_too_many_asks_first_and_names_the_voter() {
    let folder = Folder::new();
    let mut app = Pty::meeting(&folder, "--budget 100");
    app.cast(&[100])
        .enter_amounts(&[5])
        .undo()
        .undo()
        .sees("Take back Ana's vote?")
        .undo()
        .undo()
        .decline()
        .sees("Ben (editing)");
    assert_eq!(cast_ballot(&folder), "100 0 0");
    app.undo().confirm().sees("0 of 3 voted saved");
}

#[test]
fn caps_lock_marks_nobody_absent_and_an_absentee_who_votes_is_present_again() {
    let folder = Folder::new();
    let mut app = Pty::meeting(&folder, "--budget 100");
    app.press("V").sees("Is Caps Lock on?").press("A").sees("Mark Ana absent?");
    app.press("Y").sees("Y does nothing here");
    assert!(!folder.read("vote.toml").contains("absent"));
    app.confirm().previous_voter().cast(&[100]).sees("1 of 3 voted saved");
    let minutes = folder.minutes("");
    assert!(
        minutes.split_once("Ana was marked absent").unwrap().1.contains("Ana was marked present")
    );
}

#[test]
fn the_screen_turns_to_a_latecomer() {
    let folder = Folder::new();
    let mut app = Pty::meeting(&folder, "--budget 100");
    app.open_lists().switch_list().add_row("Zoe").sees("> 4 Zoe").escape().sees("Zoe's ballot");
}

#[test]
fn alt_keys_edit_a_form_and_do_not_cancel_it() {
    let folder = Folder::new();
    let mut app = Pty::meeting(&folder, "--budget 100");
    app.press("Tpay in June\x1b\x7fMay\x1b[1;3D\x1bbonly \r").sees("The note is in the minutes");
    assert!(folder.minutes("").contains("Note: pay only in May"));
}
