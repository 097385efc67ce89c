//! Two meetings under seal that differ only in their ballots must look exactly alike, whatever is
//! pressed. That holds for any screen and any key, also one that is added later.

use std::fs;

use fastrand::Rng;

use super::Laptop;
use crate::session::Privacy;
use crate::session::tests::{setup, start};
use crate::tui::shared::bindings;
use crate::tui::toolkit::Input;
use crate::tui::toolkit::{Action, Key, all_bindings, keys};

/// Three voters have had the laptop in each. One abstained.
fn twins(privacy: Privacy, first: &str) -> [Laptop; 2] {
    [
        "<Enter>73<Enter>27v<Enter><Down>100v<Enter>L<Down>Lay",
        "<Enter>ay<Enter>11<Enter>12<Enter>77v<Enter>100v",
    ]
    .map(|keys| {
        let mut laptop = Laptop::with(&start(&setup(privacy)));
        laptop.press(first).press(keys).shows(&["3 of 4 have voted"]);
        laptop
    })
}

/// Every key of every screen but the one that closes the round.
fn keys() -> Vec<Key> {
    let keymaps = [
        bindings::VOTING,
        bindings::HANDOVER,
        bindings::REPLAY,
        bindings::LISTS,
        keys::CONFIRM,
        bindings::WHAT_IF,
    ];
    let bound = keymaps.into_iter().flat_map(all_bindings).flat_map(|binding| binding.keys);
    // Saving elsewhere and the home screen would show the two folders' names.
    let is_left_out = |action: Action| {
        matches!(
            action,
            Action::CloseRound | Action::SaveAs | Action::Home | Action::Menu | Action::Phones
        )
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
                for laptop in [&mut one, &mut other] {
                    laptop.feed(Input::Key(key));
                    laptop.count_and_draw();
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
fn no_change_of_rules_tells_them_apart() {
    let changes = [
        "B<C-u>200<Enter>",
        "B<C-u>50<Enter>",
        "B<Tab><Left><Enter>",
        "B<Tab><Left><Left><Enter>",
        "B<Tab><Tab><Right><Enter>",
        "B<Tab><Tab><Tab><C-u>4<Enter>",
        "p<Enter><Tab><Tab>72<Enter>",
        "p<Enter><Tab><Tab>100<Enter>",
        "p<Enter><Tab>5<Enter>",
        "p<Enter>2<Enter>",
        "paPond<Enter>",
        "pd",
        "p<Tab>d",
        "p<Tab>aZoe<Enter>",
        "p<Tab><Enter><Tab><C-u>3<Enter>",
    ];
    for privacy in [Privacy::Sealed, Privacy::Secret] {
        for change in changes {
            let [mut one, mut other] = twins(privacy, "");
            for keys in [change, "y", "<Esc><Esc>r<End>", "<Left>", "<Left>"] {
                assert_eq!(one.press(keys).text(), other.press(keys).text(), "{change}");
            }
        }
    }
}

#[test]
fn no_copy_and_no_second_window_tells_them_apart() {
    let keys = keys();
    for privacy in [Privacy::Sealed, Privacy::Secret] {
        let mut random = Rng::with_seed(5);
        let mut firsts = twins(privacy, "");
        let [mut one, mut other] = firsts.each_ref().map(Laptop::second_window);
        for attempt in ["S<Enter>", "Cy", "gS<Enter>", "Cy", "X<Enter>"] {
            assert_eq!(one.press(attempt).text(), other.press(attempt).text());
            for _ in 0..100 {
                let key = keys[random.usize(..keys.len())];
                one.feed(Input::Key(key));
                other.feed(Input::Key(key));
                assert_eq!(one.press("").text(), other.press("").text());
            }
            for laptop in [&mut one, &mut other] {
                laptop.press("<Esc><Esc><Esc>");
            }
        }
        let [one, other] = firsts.each_mut().map(|laptop| laptop.press("S<Enter>r<End>").text());
        assert_eq!(one, other);
        assert!(firsts.iter().all(|laptop| !laptop.path("meeting.toml").exists()));
    }
}

#[test]
fn no_sheet_shows_its_amounts_however_it_is_read() {
    let sheets = ["Dev,61,39,0", "Dev,-61,39,0", "Dev,61x,39,0", "Dev,61%,3,0", "Dev,61,39,0,8"];
    // As it stands, then turned, then with a ballot for the header, then with amounts for names.
    let readings = ["", "<Tab><Tab><Tab><Right>", "<Up><Up><Up>2", "<Up><Up><Up><Up><Up><Up>B"];
    for (sheet, reading) in sheets.into_iter().flat_map(|it| readings.map(|how| (it, how))) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("sheet.csv");
        let screens = twins(Privacy::Sealed, "").into_iter().zip(["Chloe,1,2,97", "Chloe,5,6,89"]);
        let screens =
            screens.zip([sheet.to_owned(), sheet.replace("61", "52").replace("39", "48")]);
        let screens: Vec<String> = screens
            .map(|((mut laptop, more), row)| {
                fs::write(&path, format!("voter,Library,Garden,Theatre\n{row}\n{more}")).unwrap();
                laptop.press(&format!("I{}{reading}<Enter>", path.display())).text()
            })
            .collect();
        assert_eq!(screens[0], screens[1], "{sheet} read with {reading}");
    }
}

#[test]
fn a_replay_never_shows_a_sealed_ballot_that_was_replaced_or_removed() {
    for then in ["<BackTab><Enter>y50<Enter>50v", "p<Tab>dy<Esc>"] {
        let [mut one, mut other] = ["<Enter>73<Enter>27v", "<Enter>ay"].map(|first| {
            let mut laptop = Laptop::fresh(Privacy::Sealed);
            laptop.press(first).press(then).press("<Enter>100vCyr");
            laptop
        });
        // The fingerprint is meant to differ.
        let body = |laptop: &mut Laptop| {
            laptop.press("<Right>").text().lines().skip(2).collect::<String>()
        };
        (0..5).for_each(|_| assert_eq!(body(&mut one), body(&mut other)));
        one.shows(&["Round 1 was closed", "Allocation"]);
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
    let mut laptop = Laptop::fresh(Privacy::Sealed);
    laptop
        .press("<Enter>73<Enter>27v<BackTab><Enter>y")
        .shows(&["Ana's ballot blank"])
        .press("u")
        .hides(&["73"]);
    laptop
        .press("41<Enter><Esc>")
        .shows(&["Leave without voting?"])
        .press("y<Enter>u")
        .hides(&["41"]);
    laptop.press("<Esc>Cy").shows(&["73 EUR"]);
}

#[test]
fn a_closed_secret_round_ties_no_name_to_a_ballot() {
    let [mut laptop, _] = twins(Privacy::Secret, "");
    laptop
        .press("Cy")
        .hides(&["'s ballot", "abstains"])
        .press("w")
        .shows(&["What if Ballot 1 voted"])
        .hides(&["Ana", "Ben"]);
    laptop.press("<Esc>r<Right><Right>").shows(&["2 of 4 have voted"]).hides(&[
        "Ana",
        "Ben",
        "Allocation",
    ]);
}

#[test]
fn saving_a_secret_vote_elsewhere_leaves_no_earlier_state_behind() {
    let [mut laptop, _] = twins(Privacy::Secret, "");
    laptop
        .press("S")
        .shows(&["old file will be deleted"])
        .press("<Enter><Enter>100v")
        .shows(&["4 of 4 voted saved"]);
    assert_eq!(fs::read_dir(laptop.folder.path()).unwrap().count(), 1);
    assert_eq!(laptop.saved().round().turnout().took_part, 4);
}
