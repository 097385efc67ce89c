//! Two meetings under seal that differ only in their ballots must look exactly alike, whatever is
//! pressed. That holds for any screen and any key, also one that is added later.

use std::fs;

use fastrand::Rng;

use super::Desk;
use crate::session::Privacy;
use crate::session::tests::{setup, start};
use crate::tui::keymap::{Action, Key, all_bindings, bindings};
use crate::tui::stack::Input;

/// Three voters have had the laptop in each. One abstained.
fn twins(privacy: Privacy, first: &str) -> [Desk; 2] {
    [
        "<Enter>73<Enter>27v<Enter><Down>100v<Enter>L<Down>Lay",
        "<Enter>ay<Enter>11<Enter>12<Enter>77v<Enter>100v",
    ]
    .map(|keys| {
        let mut desk = Desk::with(&start(&setup(privacy)));
        desk.press(first).press(keys).shows(&["3 of 4 have voted"]);
        desk
    })
}

/// Every key of every screen but the one that closes the round.
fn keys() -> Vec<Key> {
    let keymaps = [
        bindings::VOTING,
        bindings::HANDOVER,
        bindings::REPLAY,
        bindings::LISTS,
        bindings::CONFIRM,
        bindings::WHAT_IF,
    ];
    let bound = keymaps.into_iter().flat_map(all_bindings).flat_map(|binding| binding.keys);
    // Saving elsewhere and the home screen would show the two folders' names.
    let is_left_out = |action: Action| {
        matches!(action, Action::CloseRound | Action::SaveAs | Action::Home | Action::Menu)
    };
    bound
        .filter(|(_, action)| !is_left_out(*action))
        .map(|&(key, _)| if key == Key::Digit { Key::Char('5') } else { key })
        .collect()
}

#[test]
fn no_key_on_any_screen_tells_two_sealed_meetings_apart() {
    let keys = keys();
    for (privacy, first) in
        [(Privacy::Sealed, ""), (Privacy::Secret, ""), (Privacy::Open, "100vCyN<Left><Enter>")]
    {
        let mut random = Rng::with_seed(4);
        for &opening in &keys {
            let [mut one, mut other] = twins(privacy, first);
            for key in
                [opening].into_iter().chain((0..25).map(|_| keys[random.usize(..keys.len())]))
            {
                for desk in [&mut one, &mut other] {
                    desk.feed(Input::Key(key));
                    desk.count_and_draw();
                }
                assert!(
                    one.frame == other.frame,
                    "after {key:?}:\n{}\n{}",
                    one.text(),
                    other.text()
                );
            }
        }
    }
}

#[test]
fn the_menu_the_lists_and_the_replay_show_only_turnout() {
    for privacy in [Privacy::Sealed, Privacy::Secret] {
        let [mut one, mut other] = twins(privacy, "");
        for keys in [
            "g",
            "<Esc>p<Tab>",
            "d",
            "<Esc><Esc>r<Right>",
            "<Right>",
            "<Right>m",
            "<End>",
            "<Esc>C",
        ] {
            assert_eq!(one.press(keys).text(), other.press(keys).text());
        }
        assert_ne!(one.press("y").text(), other.press("y").text());
    }
}

#[test]
fn voting_again_under_seal_starts_from_blank_and_a_draft_is_wiped() {
    let mut desk = Desk::fresh(Privacy::Sealed);
    desk.press("<Enter>73<Enter>27v<BackTab><Enter>")
        .shows(&["Ana's ballot blank"])
        .press("u")
        .hides(&["73"]);
    desk.press("41<Enter><Esc>")
        .shows(&["Leave without voting?"])
        .press("y<Enter>u")
        .hides(&["41"]);
    desk.press("<Esc>Cy").shows(&["73 EUR"]);
}

#[test]
fn a_closed_secret_round_ties_no_name_to_a_ballot() {
    let [mut desk, _] = twins(Privacy::Secret, "");
    desk.press("Cy")
        .hides(&["'s ballot", "abstains"])
        .press("w")
        .shows(&["What if Ballot 1 voted"])
        .hides(&["Ana", "Ben"]);
    desk.press("<Esc>r<Right><Right>").shows(&["2 of 4 have voted"]).hides(&[
        "Ana",
        "Ben",
        "Allocation",
    ]);
}

#[test]
fn saving_a_secret_vote_elsewhere_leaves_no_earlier_state_behind() {
    let [mut desk, _] = twins(Privacy::Secret, "");
    desk.press("S")
        .shows(&["old file will be deleted"])
        .press("<Enter><Enter>100v")
        .shows(&["4 of 4 voted saved"]);
    assert_eq!(fs::read_dir(desk.folder.path()).unwrap().count(), 1);
    assert_eq!(desk.saved().round().turnout().took_part, 4);
}
