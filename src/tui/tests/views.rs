//! The views that explain a result: the ladder, the comparison, "what if" and the replay.

use super::Laptop;
use crate::session::Privacy;
use crate::session::tests::{Flags, paper, setup, start, texts};
use crate::tui::toolkit::Input;

#[test]
fn the_ladder_is_pulled_up_to_the_result_and_can_go_past_it() {
    let mut laptop = Laptop::example("paper");
    laptop.open_explanation().shows(&["0 of 12,000, too little"]);
    while laptop.runner.app.pace().is_some() {
        laptop.feed(Input::Tick);
    }
    laptop.redraw().shows(&["12,000 of 12,000, the result", "[5/12]", "[1/6]"]);
    // The paper's figure 2: at t = 7/8 the medians are 3/8, 3/8 and 1/8.
    laptop.press("hhhh--").shows(&["[3/8]", "[1/8]", "10,500 of 12,000, too little"]);
    // At t = 1 they are 1/2, 9/20 and 1/4.
    laptop.press("LL").shows(&["14,400 of 12,000, too much"]);
    laptop.press("mmm").shows(&["viewing Utilitarian", "[11/20]", "the result"]);
}

#[test]
fn exaggeration_pays_under_the_mean_and_not_under_ladder() {
    // Ana's 0, 0, 100 moves the mean 5% from Garden to Theatre: twice 600 EUR closer.
    Laptop::example("paper")
        .open_what_if()
        .find_best_lie()
        .shows(&["Mean: the lie PAYS: 1,200 EUR closer", "Ladder: the lie gains nothing"]);
}

#[test]
fn a_replay_plays_from_before_the_first_ballot_to_the_last() {
    let mut laptop = Laptop::example("paper");
    laptop.open_replay().shows(&["event 0 of 4", "paused", "No ballots yet"]);
    laptop.step_forward().shows(&["Ana voted. Theatre +9,600 and Garden +2,400."]).press(" ");
    while laptop.runner.app.pace().is_some() {
        laptop.feed(Input::Tick);
    }
    laptop
        .redraw()
        .shows(&["event 4 of 4", "Dev voted", "5/12"])
        .previous_mechanism()
        .shows(&["viewing Mean", "4,650"]);
}

#[test]
fn no_view_changes_the_session() {
    let mut laptop = Laptop::with(&paper(Privacy::Open));
    let before = std::fs::read(laptop.path("meeting.toml")).unwrap();
    // Each view is sent keys that would edit, cast or undo a ballot on the voting screen.
    laptop.open_compare().shows(&["Compare the"]).press("mmv").back();
    laptop.open_explanation().shows(&["Shared out"]).press("mLv").back();
    laptop.open_what_if().shows(&["What if"]).press("bLLv<Tab>50<Enter>vx").back();
    laptop.open_replay().shows(&["REPLAY"]).press("<End>mvu").back().hides(&["DRAFT"]);
    assert_eq!(std::fs::read(laptop.path("meeting.toml")).unwrap(), before);
}

#[test]
fn a_mechanism_that_breaks_a_maximum_is_flagged() {
    let mut laptop =
        Laptop::with(&start(&Flags { maximums: texts(&["Theatre=20"]), ..setup(Privacy::Open) }));
    laptop
        .cast(&[100])
        .open_compare()
        .shows(&["!Split"])
        .press("<Left><Left>")
        .shows(&["more than its maximum of 20 EUR, so it cannot be binding"]);
}
