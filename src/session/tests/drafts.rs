use super::{numbers, setup, texts};
use crate::count::{Ballot, Steps};
use crate::session::tests::Flags;
use crate::session::{Draft, DraftBalance, NeedsRule, Privacy, SlideOutcome, SliderUndoGrouping};

fn draft_under(setup: &Flags, earlier: Option<[u64; 3]>) -> Draft {
    Draft::new(
        &setup.settings().unwrap().terms,
        earlier.map(|parts| Ballot::new(parts).unwrap()).as_ref(),
    )
}

fn draft(earlier: Option<[u64; 3]>) -> Draft {
    draft_under(&setup(Privacy::Open), earlier)
}

fn type_all<const N: usize>(draft: &mut Draft, amounts: [u64; N]) {
    for (project, amount) in amounts.into_iter().enumerate() {
        draft.type_in(project, Steps(amount)).unwrap();
    }
}

#[test]
fn typing_a_ballot_gives_exactly_that_over_anything() {
    let splits =
        || (0..=10).flat_map(|a| (0..=10 - a).map(move |b| [10 * a, 10 * b, 100 - 10 * (a + b)]));
    for earlier in splits() {
        for wanted in splits() {
            let mut over_cast = draft(Some(earlier));
            let mut over_typed = draft(None);
            type_all(&mut over_typed, earlier);
            for draft in [&mut over_cast, &mut over_typed] {
                type_all(draft, wanted);
                assert_eq!(numbers(&draft.amounts()), wanted, "over {earlier:?}");
            }
        }
    }
}

#[test]
fn typing_one_amount_changes_no_other() {
    let mut draft = draft(Some([10, 60, 30]));
    draft.type_in(0, Steps(140)).unwrap();
    assert_eq!(numbers(&draft.amounts()), [140, 60, 30]);
    assert_eq!((draft.balance(), draft.ballot()), (DraftBalance::Over(Steps(130)), None));
}

#[test]
fn raising_spends_what_is_left_and_then_takes_in_proportion() {
    let mut draft = draft(Some([10, 60, 30]));
    draft.slide(0, Steps(4), SliderUndoGrouping::Slide);
    assert_eq!(
        (numbers(&draft.amounts()), draft.balance()),
        (vec![4, 60, 30], DraftBalance::Left(Steps(6)))
    );
    assert_eq!(draft.slide(0, Steps(10), SliderUndoGrouping::Slide), SlideOutcome::Freely);
    for _ in 0..30 {
        draft.nudge(0, Steps::ONE, true);
    }
    assert_eq!(numbers(&draft.amounts()), [40, 40, 20]);
    assert_eq!(altered(&draft), [(1, 60, 40), (2, 30, 20)]);
}

#[test]
fn locked_and_typed_sliders_are_never_taken_from() {
    let mut draft = draft(Some([10, 60, 30]));
    draft.toggle_lock(1);
    draft.type_in(2, Steps(25)).unwrap();
    assert_eq!(draft.slide(0, Steps(50), SliderUndoGrouping::Slide), SlideOutcome::NothingLeft);
    assert_eq!(draft.nudge(1, Steps::ONE, false), SlideOutcome::Locked);
    assert_eq!(numbers(&draft.amounts()), [15, 60, 25]);
}

#[test]
fn a_slider_stops_at_both_limits_and_typing_past_them_is_refused() {
    let limited = Flags {
        minimums: texts(&["Library=10"]),
        maximums: texts(&["Library=30"]),
        ..setup(Privacy::Open)
    };
    let mut draft = draft_under(&limited, None);
    assert!(draft.type_in(0, Steps(5)).is_err() && draft.type_in(0, Steps(31)).is_err());
    assert_eq!(draft.slide(0, Steps(5), SliderUndoGrouping::Slide), SlideOutcome::AtMinimum);
    assert_eq!(numbers(&draft.amounts()), [10, 0, 0]);
    assert_eq!(draft.slide(0, Steps(31), SliderUndoGrouping::Slide), SlideOutcome::AtMaximum);
    assert_eq!(numbers(&draft.sparing_the_typed().unwrap().amounts()), [30, 35, 35]);
}

#[test]
fn fitting_spares_a_typed_amount_while_the_others_can_do_it() {
    let (mut blank, mut cast) = (draft(None), draft(Some([10, 60, 30])));
    blank.type_in(1, Steps(50)).unwrap();
    assert_eq!(numbers(&blank.sparing_the_typed().unwrap().amounts()), [25, 50, 25]);
    cast.type_in(0, Steps(40)).unwrap();
    assert_eq!(numbers(&cast.sparing_the_typed().unwrap().amounts()), [40, 40, 20]);
    type_all(&mut cast, [100, 0, 300]);
    assert_eq!(altered(&cast.sparing_the_typed().unwrap()), [(0, 100, 25), (2, 300, 75)]);
}

#[test]
fn a_typed_zero_is_never_funded() {
    let limited = Flags { maximums: texts(&["Library=50", "Garden=30"]), ..setup(Privacy::Open) };
    let mut draft = draft_under(&limited, None);
    type_all(&mut draft, [50, 30]);
    assert_eq!(altered(&draft.in_proportion().unwrap()), [(2, 0, 20)]);
    type_all(&mut draft, [50, 30, 0]);
    assert!(draft.in_proportion().is_err() && draft.sparing_the_typed().is_err());
}

#[test]
fn spreading_clearing_and_splitting_respect_locks_and_can_be_undone() {
    let mut draft = draft(None);
    assert_eq!(draft.ballot(), None);
    type_all(&mut draft, [40, 10, 20]);
    draft.toggle_lock(0);
    draft = draft.sparing_the_typed().unwrap();
    assert_eq!(numbers(&draft.amounts()), [40, 20, 40]);
    draft.split_evenly();
    assert_eq!(numbers(&draft.amounts()), [40, 30, 30]);
    draft.clear();
    assert_eq!(numbers(&draft.amounts()), [40, 0, 0]);
    (0..3).for_each(|_| draft.undo());
    assert_eq!(numbers(&draft.amounts()), [40, 10, 20]);
}

fn altered(draft: &Draft) -> Vec<(usize, u64, u64)> {
    draft.alterations().iter().map(|it| (it.project, it.before.0, it.after.0)).collect()
}

/// The library is all or nothing at 60, and the garden needs 20.
fn draft_with_needs() -> Draft {
    let setup = Flags {
        maximums: texts(&["Library=60"]),
        needs: texts(&["Library=all", "Garden=20"]),
        shortfall: NeedsRule::Whole,
        ..setup(Privacy::Open)
    };
    draft_under(&setup, None)
}

#[test]
fn a_slider_jumps_between_zero_and_the_need() {
    let mut draft = draft_with_needs();
    let moves = [(1, true), (7, true), (10, false), (1, false)].map(|(by, upwards)| {
        draft.nudge(1, Steps(by), upwards);
        draft.amounts()[1].0
    });
    assert_eq!(moves, [20, 27, 20, 0]);
    let drags = [9, 10, 21].map(|to| {
        draft.slide(1, Steps(to), SliderUndoGrouping::Slide);
        draft.amounts()[1].0
    });
    assert_eq!(drags, [0, 20, 21]);
}

#[test]
fn the_app_never_takes_a_backed_project_below_its_need() {
    let mut draft = draft_with_needs();
    draft.slide(1, Steps(50), SliderUndoGrouping::Slide);
    assert_eq!(draft.nudge(0, Steps(1), true), SlideOutcome::Taking(Steps(10)));
    assert_eq!(draft.slide(2, Steps(50), SliderUndoGrouping::Slide), SlideOutcome::NothingLeft);
    assert_eq!(numbers(&draft.amounts()), [60, 20, 20]);

    type_all(&mut draft, [60, 40, 20]);
    assert_eq!(numbers(&draft.in_proportion().unwrap().amounts()), [60, 30, 10]);
}

#[test]
fn a_need_that_is_out_of_reach_moves_nothing() {
    let mut draft = draft_with_needs();
    type_all(&mut draft, [0, 0, 50]);
    assert_eq!(draft.nudge(0, Steps(1), true), SlideOutcome::NeedOutOfReach);
    assert_eq!(numbers(&draft.amounts()), [0, 0, 50]);
}

#[test]
fn spreading_never_backs_a_need_that_the_voter_did_not() {
    let mut draft = draft_with_needs();
    type_all(&mut draft, [10, 10, 10]);
    assert_eq!(draft.counting_as_nothing(), [0, 1]);
    assert_eq!(numbers(&draft.in_proportion().unwrap().amounts()), [10, 10, 80]);
}

#[test]
fn money_left_over_goes_where_it_counts_as_nothing_before_it_supports_anything() {
    let mut draft = draft_with_needs();
    draft.type_in(0, Steps(60)).unwrap();
    assert_eq!(numbers(&draft.in_proportion().unwrap().amounts()), [60, 19, 21]);
}
