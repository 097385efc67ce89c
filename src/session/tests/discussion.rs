//! The worked example of `docs/mechanisms.md`, with each expected amount worked out by hand.

use super::{Flags, NOW, amounts, cast, numbers, setup, start, texts};
use crate::count::Steps;
use crate::session::{NeedsRule, Privacy, Session, Tally};

const ROOF: usize = 0;
const HALL: usize = 2;

fn closed(privacy: Privacy) -> Session {
    let mut session = start(&Flags {
        projects: texts(&["Roof", "Bus", "Hall", "Books"]),
        voters: texts(&["Ana", "Ben", "Chloe", "Dev", "Elif"]),
        maximums: texts(&["Roof=50", "Bus=30", "Hall=40", "Books=30"]),
        needs: texts(&["Roof=all", "Bus=all", "Hall=all"]),
        shortfall: NeedsRule::Whole,
        ..setup(privacy)
    });
    let ballots =
        [[50, 30, 20, 0], [50, 30, 0, 20], [50, 0, 40, 10], [0, 30, 40, 30], [0, 30, 40, 30]];
    for (voter, ballot) in ballots.iter().enumerate() {
        cast(&mut session, voter, ballot).unwrap();
    }
    session.close(NOW).unwrap();
    assert_eq!(amounts(&session), [0, 30, 40, 30]);
    session
}

fn tally(session: &Session) -> Tally {
    session.disclose(session.round()).unwrap().tally().unwrap()
}

#[test]
fn a_preview_keeps_the_amount_of_every_vote() {
    for privacy in [Privacy::Open, Privacy::Secret] {
        let tally = tally(&closed(privacy));
        let preview = |budget: u64, withdrawn: &[usize]| {
            numbers(&tally.preview(Steps(budget), withdrawn).unwrap())
        };
        assert_eq!(preview(100, &[]), [0, 30, 40, 30]);
        // Bus has 30 and Books 10 when Hall and Roof take their turns, so both fit from 130 on.
        assert_eq!(preview(129, &[]), [0, 30, 40, 30]);
        assert_eq!(preview(130, &[]), [50, 30, 40, 10]);
        assert_eq!(preview(1000, &[]), [50, 30, 40, 30]);
        assert_eq!(preview(60, &[]), [0, 30, 0, 30]);
        assert_eq!(preview(100, &[HALL]), [50, 30, 0, 20]);
    }
}

#[test]
fn a_close_call_is_one_that_another_backer_would_have_funded() {
    let tally = tally(&closed(Privacy::Open));
    // With a sixth ballot Roof has four backers to Hall's three, and takes its turn first.
    assert_eq!([ROOF, HALL].map(|it| tally.with_one_more_backer(it)), [Some(Steps(50)), None]);
}

#[test]
fn projects_are_listed_by_how_far_the_votes_lie_from_the_middle_one() {
    let session = closed(Privacy::Secret);
    let spreads = session.disclose(session.round()).unwrap().spreads();
    // The distances average 20 of 50, 6 of 30, 12 of 40 and 10 of 30.
    assert_eq!(spreads.iter().map(|it| it.project).collect::<Vec<_>>(), [0, 3, 2, 1]);
    assert_eq!(numbers(&spreads[0].votes), [0, 0, 50, 50, 50]);
}
