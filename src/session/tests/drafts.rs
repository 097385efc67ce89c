use super::{numbers, setup, texts};
use crate::count::{Ballot, Steps};
use crate::session::{Draft, Gesture, Moved, Privacy, Setup};

fn draft_under(setup: &Setup, earlier: Option<[u64; 3]>) -> Draft {
    Draft::new(
        &setup.settings().unwrap().terms,
        earlier.map(|parts| Ballot::new(parts).unwrap()).as_ref(),
    )
}

fn draft(earlier: Option<[u64; 3]>) -> Draft {
    draft_under(&setup(Privacy::Open), earlier)
}

fn type_all(draft: &mut Draft, amounts: [u64; 3]) {
    for (project, amount) in amounts.into_iter().enumerate() {
        draft.set(project, Steps(amount), Gesture::Type);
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
fn raising_spends_what_is_left_and_then_takes_in_proportion() {
    let mut draft = draft(Some([10, 60, 30]));
    draft.set(0, Steps(4), Gesture::Slide);
    assert_eq!((numbers(&draft.amounts()), draft.left()), (vec![4, 60, 30], Steps(6)));
    assert_eq!(draft.set(0, Steps(10), Gesture::Slide), Moved::Freely);
    for _ in 0..30 {
        draft.nudge(0, Steps::ONE, true);
    }
    assert_eq!(numbers(&draft.amounts()), [40, 40, 20]);
}

#[test]
fn locked_and_just_set_sliders_are_never_taken_from() {
    let mut draft = draft(Some([10, 60, 30]));
    draft.toggle_lock(1);
    draft.set(2, Steps(25), Gesture::Slide);
    assert_eq!(draft.set(0, Steps(50), Gesture::Slide), Moved::NothingLeft);
    assert_eq!(draft.nudge(1, Steps::ONE, false), Moved::Locked);
    assert_eq!(numbers(&draft.amounts()), [15, 60, 25]);
}

#[test]
fn a_slider_stops_at_both_limits() {
    let limited = Setup {
        minimums: texts(&["Library=10"]),
        maximums: texts(&["Library=30"]),
        ..setup(Privacy::Open)
    };
    let mut draft = draft_under(&limited, None);
    assert_eq!(draft.set(0, Steps(5), Gesture::Type), Moved::AtMinimum);
    assert_eq!(numbers(&draft.amounts()), [10, 0, 0]);
    assert_eq!(draft.set(0, Steps(31), Gesture::Type), Moved::AtMaximum);
    draft.spread_rest();
    assert_eq!(numbers(&draft.amounts()), [30, 35, 35]);
}

#[test]
fn spreading_leaves_a_typed_amount_as_it_was_typed() {
    let mut draft = draft(None);
    draft.set(1, Steps(50), Gesture::Type);
    draft.spread_rest();
    assert_eq!(numbers(&draft.amounts()), [25, 50, 25]);
}

#[test]
fn spreading_clearing_and_splitting_respect_locks_and_can_be_undone() {
    let mut draft = draft(None);
    assert_eq!(draft.ballot(), None);
    type_all(&mut draft, [40, 10, 20]);
    draft.toggle_lock(0);
    draft.spread_rest();
    assert_eq!(numbers(&draft.amounts()), [40, 20, 40]);
    draft.split_evenly();
    assert_eq!(numbers(&draft.amounts()), [40, 30, 30]);
    draft.clear();
    assert_eq!(numbers(&draft.amounts()), [40, 0, 0]);
    (0..3).for_each(|_| draft.undo());
    assert_eq!(numbers(&draft.amounts()), [40, 10, 20]);
}
