//! How each screen looks. After a deliberate change: `INSTA_UPDATE=always cargo test`.

use insta::assert_snapshot;

use super::{Laptop, crowded};
use crate::session::Privacy;

#[test]
fn the_papers_example() {
    let mut laptop = Laptop::example("paper");
    assert_snapshot!("voting", laptop.text());
    assert_snapshot!("compare", laptop.press("c").text());
    assert_snapshot!("explain", laptop.press("<Esc>e<End><Down><Down>").text());
    assert_snapshot!("introduction", laptop.press("i").text());
    assert_snapshot!("what_if", laptop.press("<Esc><Esc>wb").text());
    assert_snapshot!("replay", laptop.press("<Esc>r<Right><Right>").text());
    assert_snapshot!("help", laptop.press("<Esc>?").text());
    assert_snapshot!("menu", laptop.press("<Esc>g").text());
    assert_snapshot!("projector", laptop.press("<Esc>m").resize(160, 45).text());
    assert_snapshot!("projector_compare", laptop.press("c").text());
    assert_snapshot!("too_small", laptop.resize(40, 8).text());
}

#[test]
fn thirty_long_names() {
    let mut laptop = Laptop::with(&crowded());
    assert_snapshot!("crowded_voting", laptop.press("<PageDown><Down>LLm").text());
    assert_snapshot!("crowded_projector", laptop.resize(160, 45).text());
    assert_snapshot!("crowded_compare", laptop.resize(80, 24).press("Mc").text());
    assert_snapshot!("crowded_explain", laptop.press("<Esc>e<End>").text());
    assert_snapshot!("crowded_what_if", laptop.press("<Esc>wb").text());
    assert_snapshot!("crowded_replay", laptop.press("<Esc>rLLLL").text());
}

#[test]
fn a_real_meeting() {
    assert_snapshot!("home", Laptop::home().text());
    assert_snapshot!(
        "setup",
        Laptop::home().press("nFair<Tab>900<Tab><Tab><Tab>Stalls<Enter>Band").text()
    );
    assert_snapshot!("no_ballots", Laptop::fresh(Privacy::Open).text());
    let mut secret = Laptop::fresh(Privacy::Secret);
    assert_snapshot!("booth", secret.press("<Enter>60<Enter>2").text());
    assert_snapshot!("handover", secret.press("0v<Enter>").text());
    let mut hours = Laptop::example("hours");
    assert_snapshot!("closed", hours.text());
    assert_snapshot!("rounds", hours.press("R").text());
    assert_snapshot!("lists", hours.press("<Esc>O<Enter>p").text());
}

#[test]
fn a_grant_round() {
    let mut laptop = Laptop::example("fund");
    assert_snapshot!("fund_voting", laptop.press("n<Down>3000<Down>f").text());
    assert_snapshot!("fund_projector", laptop.resize(160, 45).text());
    assert_snapshot!("fund_panels", laptop.resize(80, 24).press("z").text());
    assert_snapshot!("fund_lists", laptop.press("zp<Enter><Tab><Tab>0").text());
    assert_snapshot!("fund_decision", laptop.press("<Esc><Esc>vyCy<Down><Down>").text());
    assert_snapshot!("fund_queue", laptop.press("e").text());
    assert_snapshot!("fund_ladder", laptop.press("<Enter><End>").text());
    assert_snapshot!("fund_closed_panels", laptop.press("<Esc>z").resize(120, 36).text());
    laptop.press("z");
    assert_snapshot!("fund_decision_projector", laptop.resize(160, 45).text());
    let keys = "<End><Up><Up>f<Tab><Tab><Tab><Tab><Down><Tab>x<Down>";
    assert_snapshot!("fund_setup", Laptop::home().press(keys).text());
}
