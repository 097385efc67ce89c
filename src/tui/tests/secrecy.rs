//! Two meetings under seal that differ only in their ballots must look exactly alike, whatever is
//! pressed. That holds for any screen and any key, also one that is added later.

use std::fs;

use fastrand::Rng;

use super::Laptop;
use crate::count::Steps;
use crate::session::Privacy;
use crate::tui::driver::TestDriver;
use crate::tui::shared::bindings;
use crate::tui::toolkit::{Action, Input, KeyPattern, all_bindings, keys};

/// Something that a test does at the laptop.
type Step = fn(&mut TestDriver) -> &mut TestDriver;

/// Returns two meetings with different hidden ballots. In each, two have voted and one has
/// abstained.
fn twins(privacy: Privacy) -> [Laptop; 2] {
    vote_differently([Laptop::fresh(privacy), Laptop::fresh(privacy)])
}

/// Returns twins whose secret round follows an open round that is the same in both.
fn twins_in_a_second_round() -> [Laptop; 2] {
    vote_differently([(); 2].map(|()| {
        let mut laptop = Laptop::fresh(Privacy::Open);
        laptop.cast(&[100]).close_round().new_secret_round().shows(&["Round 2 · secret ballots"]);
        laptop
    }))
}

fn vote_differently([mut one, mut other]: [Laptop; 2]) -> [Laptop; 2] {
    one.start_ballot().cast(&[73, 27]);
    one.start_ballot().down(1).cast(&[100]);
    one.start_ballot().raise_by_a_tenth().down(1).raise_by_a_tenth().abstain();
    one.shows(&["3 of 4 have voted"]);

    other.start_ballot().abstain();
    other.start_ballot().cast(&[11, 12, 77]);
    other.start_ballot().cast(&[100]);
    other.shows(&["3 of 4 have voted"]);
    [one, other]
}

/// Takes the step in both meetings, and requires the same screen, with `expected` on it. The text
/// proves that the step did what it meant, since two steps that go astray also look alike.
#[track_caller]
fn assert_alike(
    [one, other]: &mut [Laptop; 2],
    step: impl Fn(&mut TestDriver) -> &mut TestDriver,
    expected: &str,
) {
    assert_eq!(step(one).text(), step(other).text());
    one.shows(&[expected]);
}

/// Returns every key of every screen, except those that may rightly tell the twins apart.
fn probing_keys() -> Vec<KeyPattern> {
    let keymaps = [
        bindings::VOTING,
        bindings::HANDOVER,
        bindings::REPLAY,
        bindings::LISTS,
        keys::CONFIRM,
        bindings::WHAT_IF,
    ];
    let bound = keymaps.into_iter().flat_map(all_bindings).flat_map(|binding| binding.keys);
    // These would show the two folders' names, or the two servers' ports.
    let is_left_out = |action: Action| {
        matches!(
            action,
            Action::CloseRound
                | Action::SaveAs
                | Action::Home
                | Action::Menu
                | Action::Phones
                | Action::PersonalLinks
        )
    };
    bound
        .filter(|(_, action)| !is_left_out(*action))
        .map(|&(key, _)| if key == KeyPattern::Digit { KeyPattern::Char('5') } else { key })
        .collect()
}

#[test]
fn no_key_on_any_screen_tells_two_sealed_meetings_apart() {
    let keys = probing_keys();
    let meetings: [fn() -> [Laptop; 2]; 3] =
        [|| twins(Privacy::Sealed), || twins(Privacy::Secret), twins_in_a_second_round];
    for new_twins in meetings {
        let mut random = Rng::with_seed(4);
        for &opening in &keys {
            let [mut one, mut other] = new_twins();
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

/// Tries a change in sealed twins and in secret twins, where the screen must show the given answer.
/// It then confirms whatever is asked, and steps back through the replay.
#[track_caller]
fn probe(change: Step, if_sealed: &str, if_secret: &str) {
    for (privacy, answer) in [(Privacy::Sealed, if_sealed), (Privacy::Secret, if_secret)] {
        let mut twins = twins(privacy);
        assert_alike(&mut twins, change, answer);
        assert_alike(&mut twins, TestDriver::confirm, "Round 1");
        assert_alike(&mut twins, |it| it.back().back().open_replay().go_to_end(), "REPLAY");
        assert_alike(&mut twins, TestDriver::step_back, "REPLAY");
        assert_alike(&mut twins, TestDriver::step_back, "REPLAY");
    }
}

#[test]
fn no_change_of_rules_tells_them_apart() {
    let new_budget = "a new budget would tell them from the later ones";
    probe(|it| it.change_budget("200"), "from 100 EUR to 200 EUR", new_budget);
    probe(|it| it.change_budget("50"), "from 100 EUR to 50 EUR", new_budget);

    probe(TestDriver::choose_the_mean, "from Ladder to Mean", "from Ladder to Mean");
    let to_equal_split = "from Ladder to Equal Split";
    probe(
        |it| it.open_rules().go_to_rule("Mechanism").previous_choice().previous_choice().submit(),
        to_equal_split,
        to_equal_split,
    );

    let promised = "a promise of who would see their ballots";
    probe(|it| it.open_rules().go_to_rule("Ballots").next_choice().submit(), promised, promised);
    probe(
        |it| it.open_rules().go_to_rule("Quorum").replace_text("4").submit(),
        "voted, quorum 4",
        "voted, quorum 4",
    );
}

#[test]
fn no_change_of_a_projects_limits_tells_them_apart() {
    // The most that Library was given is 73 in one meeting and 100 in the other.
    let over = "could put a hidden ballot over a maximum";
    let new_limit = "a new request or need would tell them from the later ones";
    probe(|it| it.open_lists().set_request("72"), over, new_limit);
    probe(|it| it.open_lists().set_request("80"), over, new_limit);
    probe(|it| it.open_lists().set_request("100"), over, new_limit);

    let new_minimum = "Changing the minimums would change what the ballots already cast mean";
    probe(|it| it.open_lists().set_guaranteed("5"), new_minimum, new_minimum);

    let set_need: Step = |it| {
        it.open_lists().set_need("72");
        let settings = it.runner.service.as_ref().unwrap().snapshot().session.settings().clone();
        assert_eq!(settings.terms.projects[0].need, Steps(72));
        it
    };
    probe(set_need, "Library 72", "Library 72");
}

#[test]
fn no_change_of_the_lists_tells_them_apart() {
    probe(|it| it.open_lists().edit_row().type_text("2").submit(), "Library2", "Library2");
    probe(|it| it.open_lists().add_row("Pond"), "4 Pond", "cannot vote on a new project");
    let alters = "Removing a project would alter ballots";
    probe(|it| it.open_lists().remove_row(), alters, alters);

    probe(|it| it.open_lists().switch_list().remove_row(), "Remove Ana?", "cannot be found");
    probe(|it| it.open_lists().switch_list().add_row("Zoe"), "3 of 5 voted", "3 of 5 voted");
    probe(
        |it| it.open_lists().switch_list().edit_row().next_field().replace_text("3").submit(),
        "> 1 Ana 3",
        "A secret vote cannot have weights",
    );
}

#[test]
fn no_copy_and_no_second_window_tells_them_apart() {
    let keys = probing_keys();
    for privacy in [Privacy::Sealed, Privacy::Secret] {
        let mut random = Rng::with_seed(5);
        let mut first_windows = twins(privacy);
        let [mut one, mut other] = first_windows.each_ref().map(Laptop::second_window);
        let attempts: [Step; 5] = [
            TestDriver::save_as_proposed,
            TestDriver::close_round,
            |it| it.open_menu().save_as_proposed(),
            TestDriver::close_round,
            |it| it.export_minutes("html"),
        ];
        for attempt in attempts {
            assert_eq!(attempt(&mut one).text(), attempt(&mut other).text());
            one.shows(&["read-only"]);
            for _ in 0..100 {
                let key = keys[random.usize(..keys.len())];
                one.feed(Input::Key(key));
                other.feed(Input::Key(key));
                assert_eq!(one.redraw().text(), other.redraw().text());
            }
            for laptop in [&mut one, &mut other] {
                laptop.back().back().back();
            }
        }
        let [one, other] = first_windows
            .each_mut()
            .map(|laptop| laptop.save_as_proposed().open_replay().go_to_end().text());
        assert_eq!(one, other);
        assert!(first_windows.iter().all(|laptop| !laptop.path("meeting.toml").exists()));
    }
}

#[test]
fn no_sheet_shows_its_amounts_however_it_is_read() {
    let sheets = ["Dev,61,39,0", "Dev,-61,39,0", "Dev,61x,39,0", "Dev,61%,3,0", "Dev,61,39,0,8"];
    let readings: [(Step, &str); 4] = [
        (TestDriver::redraw, "1 header voter Library"),
        (TestDriver::turn_sheet, "1 header voter Dev Chloe"),
        (|it| it.down(1).make_header(), "2 header Dev"),
        // The second role that Library's column is given takes its amounts for voters' names.
        (|it| it.next_column().next_role().next_role(), "VOTERS PROJECT"),
    ];
    for sheet in sheets {
        let other_sheet = sheet.replace("61", "52").replace("39", "48");
        let rows = [format!("{sheet}\nChloe,1,2,97"), format!("{other_sheet}\nChloe,5,6,89")];
        for (reading, expected) in readings {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("sheet.csv");
            let mut twins = twins(Privacy::Sealed);
            for (laptop, rows) in twins.iter_mut().zip(&rows) {
                fs::write(&path, format!("voter,Library,Garden,Theatre\n{rows}")).unwrap();
                laptop.add_sheet(path.display());
            }
            assert_alike(&mut twins, reading, expected);
        }
    }
}

#[test]
fn a_replay_never_shows_a_sealed_ballot_that_was_replaced_or_removed() {
    let replace: Step = |it| it.previous_voter().start_ballot().confirm().cast(&[50, 50]);
    let remove: Step = |it| it.open_lists().switch_list().remove_row().confirm().back();
    for (change, expected) in [(replace, "were replaced: Ana"), (remove, "0 of 3 voted")] {
        let [mut one, mut other] = [(); 2].map(|()| Laptop::fresh(Privacy::Sealed));
        one.start_ballot().cast(&[73, 27]);
        other.start_ballot().abstain();
        for laptop in [&mut one, &mut other] {
            change(laptop).shows(&[expected]);
            laptop.start_ballot().cast(&[100]).close_round().open_replay();
        }
        // The first two lines hold the fingerprint, which is meant to differ.
        let body =
            |laptop: &mut Laptop| laptop.step_forward().text().lines().skip(2).collect::<String>();
        (0..5).for_each(|_| assert_eq!(body(&mut one), body(&mut other)));
        one.shows(&["Round 1 was closed", "Allocation"]);
    }
}

#[test]
fn the_menu_the_lists_and_the_replay_show_only_turnout() {
    for (privacy, on_removal) in
        [(Privacy::Sealed, "Remove Ana?"), (Privacy::Secret, "Ana has voted in secret")]
    {
        let mut twins = twins(privacy);
        assert_alike(&mut twins, TestDriver::open_menu, "The chair's menu");
        assert_alike(&mut twins, |it| it.back().open_lists().switch_list(), "> 1 Ana");
        assert_alike(&mut twins, TestDriver::remove_row, on_removal);
        assert_alike(&mut twins, |it| it.back().back().open_replay().step_forward(), "event 1 of");
        assert_alike(&mut twins, TestDriver::step_forward, "event 2 of");
        assert_alike(&mut twins, |it| it.step_forward().next_mechanism(), "event 3 of");
        assert_alike(&mut twins, TestDriver::go_to_end, "3 of 4 have voted");
        assert_alike(&mut twins, |it| it.back().ask_to_close(), "Close round 1?");
        let [one, other] = twins.each_mut().map(|laptop| laptop.confirm().text());
        assert_ne!(one, other);
    }
}

#[test]
fn voting_again_under_seal_starts_from_blank_and_a_draft_is_wiped() {
    let mut laptop = Laptop::fresh(Privacy::Sealed);
    laptop
        .start_ballot()
        .cast(&[73, 27])
        .previous_voter()
        .start_ballot()
        .confirm()
        .shows(&["Ana's ballot blank"])
        .undo()
        .hides(&["73"]);
    laptop
        .enter_amounts(&[41])
        .back()
        .shows(&["Leave without voting?"])
        .confirm()
        .start_ballot()
        .undo()
        .hides(&["41"]);
    laptop.back().close_round().shows(&["73 EUR"]);
}

#[test]
fn a_closed_secret_round_ties_no_name_to_a_ballot() {
    let [mut laptop, _] = twins(Privacy::Secret);
    laptop
        .close_round()
        .hides(&["'s ballot", "abstains"])
        .open_what_if()
        .shows(&["What if Ballot 1 voted"])
        .hides(&["Ana", "Ben"]);
    laptop
        .back()
        .open_replay()
        .step_forward()
        .step_forward()
        .shows(&["2 of 4 have voted"])
        .hides(&["Ana", "Ben", "Allocation"]);
}

#[test]
fn saving_a_secret_vote_elsewhere_leaves_no_earlier_state_behind() {
    let [mut laptop, _] = twins(Privacy::Secret);
    laptop
        .open_save_as()
        .shows(&["old file will be deleted"])
        .submit()
        .start_ballot()
        .cast(&[100])
        .shows(&["4 of 4 voted saved"]);
    assert_eq!(fs::read_dir(laptop.folder.path()).unwrap().count(), 1);
    assert_eq!(laptop.saved().round().turnout().took_part, 4);
}
