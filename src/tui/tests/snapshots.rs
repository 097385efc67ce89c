//! How each screen looks. After a deliberate change: `INSTA_UPDATE=always cargo test`.

use insta::assert_snapshot;

use super::{Desk, crowded};
use crate::session::Privacy;

#[test]
fn the_papers_example() {
    let mut desk = Desk::example("paper");
    assert_snapshot!("voting", desk.text());
    assert_snapshot!("compare", desk.press("c").text());
    assert_snapshot!("explain", desk.press("<Esc>e<End><Down><Down>").text());
    assert_snapshot!("introduction", desk.press("i").text());
    assert_snapshot!("what_if", desk.press("<Esc><Esc>wb").text());
    assert_snapshot!("replay", desk.press("<Esc>r<Right><Right>").text());
    assert_snapshot!("help", desk.press("<Esc>?").text());
    assert_snapshot!("menu", desk.press("<Esc>g").text());
    assert_snapshot!("projector", desk.press("<Esc>m").resize(160, 45).text());
    assert_snapshot!("projector_compare", desk.press("c").text());
    assert_snapshot!("too_small", desk.resize(40, 8).text());
}

#[test]
fn thirty_long_names() {
    let mut desk = Desk::with(&crowded());
    assert_snapshot!("crowded_voting", desk.press("<PageDown><Down>LLm").text());
    assert_snapshot!("crowded_projector", desk.resize(160, 45).text());
    assert_snapshot!("crowded_compare", desk.resize(80, 24).press("Mc").text());
    assert_snapshot!("crowded_explain", desk.press("<Esc>e<End>").text());
    assert_snapshot!("crowded_what_if", desk.press("<Esc>wb").text());
    assert_snapshot!("crowded_replay", desk.press("<Esc>rLLLL").text());
}

#[test]
fn a_real_meeting() {
    assert_snapshot!("home", Desk::home().text());
    assert_snapshot!(
        "setup",
        Desk::home().press("nFair<Tab>900<Tab><Tab><Tab>Stalls<Enter>Band").text()
    );
    assert_snapshot!("no_ballots", Desk::fresh(Privacy::Open).text());
    let mut secret = Desk::fresh(Privacy::Secret);
    assert_snapshot!("booth", secret.press("<Enter>60<Enter>2").text());
    assert_snapshot!("handover", secret.press("0v<Enter>").text());
    let mut hours = Desk::example("hours");
    assert_snapshot!("closed", hours.text());
    assert_snapshot!("rounds", hours.press("R").text());
    assert_snapshot!("lists", hours.press("<Esc>O<Enter>p").text());
}
