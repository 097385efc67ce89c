//! Tests the rules `flag` and `drop`: the count against its definition, and the meeting's rules.

use fastrand::Rng;

use super::generated::{
    meeting, random_ballot, random_round, tally, weighted_meeting, worked_cases,
};
use super::{NOW, amounts, cast, numbers, setup, start, texts};
use crate::count::Mechanism;
use crate::session::tests::Flags;
use crate::session::{
    Change, Event, NeedsRule, Privacy, ProjectId, RuleError, UnmetNeedReason, VoterId, VoterStatus,
};

#[test]
fn the_worked_cases_come_out_under_every_mechanism() {
    for (round, case) in worked_cases(include_str!("../../../tests/data/grant-cases.json")) {
        let session = meeting(&round, NeedsRule::Drop);
        for &mechanism in Mechanism::ALL {
            let found = serde_json::Value::from(numbers(&tally(&session, mechanism).amounts()));
            assert_eq!(found, case["amounts"][mechanism.name()], "{mechanism:?} {round:?}");
        }
    }
}

#[test]
fn random_rounds_with_a_weight_and_a_minimum_follow_the_definition() {
    let mut random = Rng::with_seed(5);
    for _ in 0..120 {
        let (minimum, weight) = (random.u64(..9), random.usize(1..4));
        let (session, round) =
            weighted_meeting(&random_round(&mut random), NeedsRule::Drop, minimum, weight);
        for &mechanism in Mechanism::ALL {
            let (tally, mut expected) =
                (tally(&session, mechanism), round.dropped(mechanism.name()));
            expected[0] += minimum;
            assert_eq!(numbers(&tally.amounts()), expected, "{mechanism:?} {round:?}");
            assert_eq!(expected.iter().sum::<u64>() + tally.unspent.0, round.budget + minimum);
            assert!(tally.unmet(UnmetNeedReason::Short).next().is_none() && !tally.is_truthful());
        }
    }
}

#[test]
fn no_interested_ballot_moves_a_settled_project() {
    let mut random = Rng::with_seed(6);
    for _ in 0..200 {
        let round = random_round(&mut random);
        let (before, mut after) =
            (meeting(&round, NeedsRule::Drop), meeting(&round, NeedsRule::Drop));
        for (voter, own) in round.interests.iter().enumerate().filter(|it| !it.1.is_empty()) {
            cast(&mut after, voter, &random_ballot(&round, own, &mut random)).unwrap();
        }
        for &mechanism in Mechanism::ALL {
            let [one, other] = [&before, &after].map(|it| tally(it, mechanism).amounts());
            assert!(round.interests.concat().iter().all(|&it| one[it] == other[it]), "{round:?}");
        }
    }
}

#[test]
fn flagging_changes_no_amount_and_dropping_does() {
    let mut session = start(&Flags { needs: texts(&["Library=60"]), ..setup(Privacy::Open) });
    for (voter, ballot) in [[60, 40, 0], [60, 0, 40], [0, 50, 50], [0, 70, 30]].iter().enumerate() {
        cast(&mut session, voter, ballot).unwrap();
    }
    let flagged = tally(&session, Mechanism::Ladder);
    assert_eq!(
        (amounts(&session), flagged.unmet(UnmetNeedReason::Short).collect()),
        (vec![30, 40, 30], vec![0])
    );
    assert!(flagged.is_truthful());
    // Saved meetings may have changed their rule with ballots standing.
    session.restore(Event { at: None, change: Change::SetShortfall(NeedsRule::Drop) }).unwrap();
    assert_eq!(amounts(&session), [0, 50, 50]);
    assert_eq!(
        crate::report::reason(&tally(&session, Mechanism::Ladder), 0),
        "2 of 4 members gave it the 60 it needs. It stood at 30, short of that, and was dropped."
    );
}

#[test]
fn the_rule_can_be_switched_only_while_no_ballot_stands() {
    let switch = || Change::SetShortfall(NeedsRule::Whole);
    let mut open = start(&setup(Privacy::Open));
    cast(&mut open, 0, &[60, 40, 0]).unwrap();
    assert_eq!(open.record(switch(), NOW), Err(RuleError::RuleFixed));
    open.record_all(&[Change::Abstain(VoterId(0)), switch()], NOW).unwrap();
    assert!(open.settings().terms.is_whole());

    // Under seal, the answer must not show that the only vote is an abstention.
    let mut sealed = start(&setup(Privacy::Sealed));
    sealed.record(Change::Abstain(VoterId(0)), NOW).unwrap();
    assert_eq!(sealed.record(switch(), NOW), Err(RuleError::RuleFixed));
}

#[test]
fn an_interest_withdraws_a_ballot_that_gave_to_it_and_any_sealed_one() {
    let declare = |voter: usize| Change::Declare(VoterId(voter), vec![ProjectId(0)]);
    for (privacy, other) in
        [(Privacy::Open, VoterStatus::Voted), (Privacy::Sealed, VoterStatus::Waiting)]
    {
        let mut session = start(&setup(privacy));
        cast(&mut session, 0, &[10, 90, 0]).unwrap();
        cast(&mut session, 1, &[0, 90, 10]).unwrap();
        session.record_all(&[declare(0), declare(1)], NOW).unwrap();
        assert_eq!(
            [0, 1].map(|it| session.round().attendance(VoterId(it))),
            [VoterStatus::Waiting, other]
        );
        assert!(matches!(cast(&mut session, 0, &[1, 99, 0]), Err(RuleError::GivesToInterest(_))));
        cast(&mut session, 0, &[0, 99, 1]).unwrap();
        session.close(NOW).unwrap();
        let ballot_set = session.disclose(session.round()).unwrap().ballot_set();
        assert_eq!(
            (ballot_set.amounts(Mechanism::Ladder), ballot_set.no_result_error()),
            (None, RuleError::OnlyInterested)
        );
    }
}

#[test]
fn in_a_secret_round_a_member_with_an_interest_sits_out() {
    let mut session = start(&Flags { interests: texts(&["Ana=Garden"]), ..setup(Privacy::Secret) });
    assert_eq!(session.round().attendance(VoterId(0)), VoterStatus::SittingOut);
    assert_eq!(session.round().turnout().waiting, 3);
    assert!(matches!(cast(&mut session, 0, &[100, 0, 0]), Err(RuleError::MustSitOut(_))));
    cast(&mut session, 1, &[20, 80, 0]).unwrap();
    assert!(session.record(Change::Declare(VoterId(1), vec![ProjectId(1)]), NOW).is_err());
    session.close(NOW).unwrap();
    assert!(tally(&session, Mechanism::Ladder).is_truthful());
}
