//! What a voter does: filling in a ballot, casting it and taking it back.

use std::fs;

use super::Laptop;
use crate::count::Mechanism;
use crate::session::Privacy;
use crate::session::tests::{Flags, amounts, paper, setup, start, texts};
use crate::tui::toolkit::{Input, MouseClickOrDrag};

#[test]
fn the_papers_ballots_give_the_papers_result() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    laptop.cast_the_papers_ballots().shows(&[
        "4 of 4 voted saved",
        "Phantoms",
        "5/12",
        "1/6",
        "+2.9",
        "-3.3",
        "limit -33.3/+25",
    ]);
    assert_eq!(amounts(&laptop.saved()), [42, 42, 16]);
    laptop.press("mmm").shows(&["Ladder (binding) viewing Utilitarian", "55 +13", "0 -16"]);
    laptop.press("MMMM").shows(&["Ladder (binding) viewing Mean"]);
    assert_eq!(laptop.saved().settings().mechanism, Mechanism::Ladder);
}

#[test]
fn a_draft_is_previewed_kept_and_asked_about_but_not_saved() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    laptop.press("LLl").shows(&["DRAFT, not cast", "PREVIEW", "left to give: 79 EUR"]);
    laptop.next_voter().shows(&["Ana (draft)", "No ballots yet"]);
    laptop.quit().shows(&["Quit anyway?", "Ana"]).decline().previous_voter().shows(&["21 EUR"]);
    assert_eq!((laptop.saved().event_count(), laptop.runner.has_quit), (0, false));
    laptop.press("<C-c><C-c>");
    assert!(laptop.runner.has_quit);
}

#[test]
fn casting_offers_to_spread_what_is_left_and_refuses_nothing_at_all() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    laptop.cast_draft().shows(&["An empty ballot cannot be cast"]);
    laptop
        .cast(&[30, 10])
        .shows(&["60 EUR is still left", "Library 30 EUR 75 EUR Garden 10 EUR 25 EUR"])
        .press("<Enter>");
    assert_eq!(amounts(&laptop.saved()), [75, 25, 0]);
}

#[test]
fn an_amount_that_cannot_be_read_stops_the_cast() {
    let mut laptop = Laptop::with(&start(&Flags {
        budget: "12000".into(),
        step: "100".into(),
        ..setup(Privacy::Open)
    }));
    laptop.press("50%<Enter>1250v").shows(&["the nearest are 1,200 and 1,300", "0 of 4 voted"]);
    laptop.press("6,000v");
    assert_eq!(amounts(&laptop.saved()), [60, 60, 0]);
}

#[test]
fn a_ballot_over_the_budget_is_not_cast() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    laptop.cast(&[60, 60]).shows(&["Over the budget by 20 EUR", "0 of 4 voted"]);
}

#[test]
fn voting_again_replaces_and_undo_goes_back_through_moves_and_casts() {
    let mut laptop = Laptop::with(&paper(Privacy::Open));
    laptop.clear_ballot().cast(&[100]);
    assert_eq!(amounts(&laptop.saved())[2], 0);
    laptop
        .press("HHu")
        .shows(&["90 EUR", "DRAFT"])
        .undo()
        .undo()
        .shows(&["Undid the last entry for Ana", "DRAFT"]);
    assert_eq!(amounts(&laptop.saved()), [42, 42, 16]);
}

#[test]
fn the_mouse_sets_a_slider_and_a_paste_fills_the_ballot() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    let garden = laptop.text().lines().position(|line| line.contains("Garden")).unwrap();
    laptop.feed(Input::Pointer(MouseClickOrDrag {
        x: 20,
        y: garden.try_into().unwrap(),
        dragging: false,
    }));
    laptop.feed(Input::Pointer(MouseClickOrDrag { x: 79, y: 0, dragging: true }));
    laptop
        .redraw()
        .shows(&["● 100 EUR 100.0%"])
        .undo()
        .shows(&["left to give: 100 EUR"])
        .press("<Home>");
    laptop.feed(Input::Paste("50\t\t50".into()));
    laptop.redraw().shows(&["Theatre would get 50 EUR"]).press("<Home>");
    laptop.feed(Input::Paste("50\r\n30\r\n20\r\n".into()));
    laptop.cast_draft();
    assert_eq!(amounts(&laptop.saved()), [50, 30, 20]);
}

#[test]
fn one_project_gets_everything() {
    let mut laptop =
        Laptop::with(&start(&Flags { projects: texts(&["Roof"]), ..setup(Privacy::Open) }));
    laptop
        .press("=v")
        .shows(&["Roof gets 100 EUR"])
        .open_explanation()
        .go_to_end()
        .shows(&["[1]"])
        .back()
        .open_what_if()
        .find_best_lie()
        .shows(&["No lie helps"]);
}

#[test]
fn a_surprise_is_flagged() {
    Laptop::fresh(Privacy::Open)
        .cast(&[80, 20])
        .enter_amounts(&[80])
        .submit()
        .cast(&[20])
        .back()
        .shows(&["! Library gets less than every voter gave"]);
}

#[test]
fn a_file_that_changed_or_vanished_is_never_overwritten_and_nothing_is_lost() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    let path = laptop.path("meeting.toml");
    fs::remove_file(&path).unwrap();
    laptop
        .cast(&[100])
        .shows(&["NOT SAVED", "moved or deleted"])
        .next_field()
        .next_choice()
        .submit()
        .shows(&["1 of 4 voted saved"]);

    fs::write(&path, "somebody's notes").unwrap();
    laptop
        .down(1)
        .cast(&[100])
        .shows(&["NOT SAVED", "another program changed it"])
        .back()
        .quit()
        .shows(&["NOT SAVED, and will be lost"]);
    laptop.decline().save_as_proposed().shows(&["2 of 4 voted saved"]);
    assert_eq!(fs::read_to_string(&path).unwrap(), "somebody's notes");
    assert_eq!(amounts(&laptop.saved()), [50, 50, 0]);
}

#[test]
fn an_all_or_nothing_project_is_one_choice_and_less_than_a_need_is_called_nothing() {
    let mut laptop = Laptop::example("fund");
    laptop.down(2).shows(&["[ ] fund it 0 GBP"]);
    laptop.press("<Right>").shows(&["[x] fund it 12,000 GBP"]);
    laptop.press("<Left>").shows(&["[ ] fund it 0 GBP"]);
    laptop.press("500").shows(&["below the 12,000 it needs, so it counts as nothing"]);
    laptop.press("<Enter>").shows(&["needs 12,000, so less counts as nothing", "500 GBP"]);
}

#[test]
fn a_project_that_is_passed_over_shows_its_backing_and_its_turn() {
    // Five of the ten ballots give the minibus its 12,000.
    let mut laptop = Laptop::example("fund");
    laptop.resize(120, 36).toggle_panels().shows(&["5 of 10 gave its need"]).hides(&["t ="]);
    laptop
        .open_explanation()
        .go_to_end()
        .shows(&["5 of 10 12,000 10,900 passed over", "leaves 10,900"]);
    laptop.submit().go_to_end().shows(&["48,500 of 48,500"]).hides(&["minibus", "0 backers"]);
}
