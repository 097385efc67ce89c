//! Snapshots of each screen. `INSTA_UPDATE=always cargo test` accepts a deliberate change.

use insta::assert_snapshot;

use super::{Laptop, crowded};
use crate::session::Privacy;

#[test]
fn the_papers_example() {
    let mut laptop = Laptop::example("paper");
    assert_snapshot!("voting", laptop.text());
    assert_snapshot!("compare", laptop.open_compare().text());
    assert_snapshot!("explain", laptop.back().open_explanation().go_to_end().down(2).text());
    assert_snapshot!("introduction", laptop.open_introduction().text());
    assert_snapshot!("what_if", laptop.back().back().open_what_if().find_best_lie().text());
    assert_snapshot!("replay", laptop.back().open_replay().step_forward().step_forward().text());
    assert_snapshot!("help", laptop.back().open_help().text());
    assert_snapshot!("menu", laptop.back().open_menu().text());
    assert_snapshot!("projector", laptop.back().next_mechanism().resize(160, 45).text());
    assert_snapshot!("projector_compare", laptop.open_compare().text());
    assert_snapshot!("too_small", laptop.resize(40, 8).text());
}

#[test]
fn thirty_long_names() {
    let mut laptop = Laptop::with(&crowded());
    assert_snapshot!("crowded_voting", laptop.press("<PageDown><Down>LLm").text());
    assert_snapshot!("crowded_projector", laptop.resize(160, 45).text());
    assert_snapshot!(
        "crowded_compare",
        laptop.resize(80, 24).previous_mechanism().open_compare().text()
    );
    assert_snapshot!("crowded_explain", laptop.back().open_explanation().go_to_end().text());
    assert_snapshot!("crowded_what_if", laptop.back().open_what_if().find_best_lie().text());
    assert_snapshot!("crowded_replay", laptop.press("<Esc>rLLLL").text());
}

#[test]
fn a_real_meeting() {
    assert_snapshot!("home", Laptop::home().text());
    assert_snapshot!(
        "setup",
        Laptop::home()
            .new_meeting("Fair", "900")
            .skip_to_projects()
            .type_text("Stalls")
            .submit()
            .type_text("Band")
            .text()
    );
    assert_snapshot!("no_ballots", Laptop::fresh(Privacy::Open).text());
    let mut secret = Laptop::fresh(Privacy::Secret);
    assert_snapshot!("booth", secret.start_ballot().enter_amounts(&[60]).type_text("2").text());
    assert_snapshot!("handover", secret.type_text("0").cast_draft().submit().text());
    let mut hours = Laptop::example("hours");
    assert_snapshot!("closed", hours.text());
    assert_snapshot!("rounds", hours.open_rounds().text());
    assert_snapshot!("lists", hours.back().reopen_round().open_lists().text());
}

#[test]
fn a_grant_round() {
    let mut laptop = Laptop::example("fund");
    assert_snapshot!(
        "fund_voting",
        laptop.give_need().down(1).type_text("3000").down(1).give_request().text()
    );
    assert_snapshot!("fund_projector", laptop.resize(160, 45).text());
    assert_snapshot!("fund_panels", laptop.resize(80, 24).toggle_panels().text());
    assert_snapshot!(
        "fund_lists",
        laptop
            .toggle_panels()
            .open_lists()
            .edit_row()
            .next_field()
            .next_field()
            .type_text("0")
            .text()
    );
    assert_snapshot!(
        "fund_decision",
        laptop.back().back().cast_draft().confirm().close_round().down(2).text()
    );
    assert_snapshot!("fund_queue", laptop.open_explanation().text());
    assert_snapshot!("fund_ladder", laptop.submit().go_to_end().text());
    assert_snapshot!("fund_closed_panels", laptop.back().toggle_panels().resize(120, 36).text());
    laptop.toggle_panels();
    assert_snapshot!("fund_decision_projector", laptop.resize(160, 45).text());
    let mut home = Laptop::home();
    home.go_to_end().up(2).new_from_chosen().next_field().skip_to_projects();
    assert_snapshot!("fund_setup", home.down(1).next_field().type_text("x").down(1).text());
}
