//! Needs, the reserve and interests: the count against its definition, and the meeting's rules.

use fastrand::Rng;
use serde_json::Value;

use super::{NOW, amounts, cast, numbers, setup, start, texts};
use crate::count::{Mechanism, Steps, apportion_within};
use crate::grant_reference::GrantRound;
use crate::session::{
    Attendance, Change, Privacy, ProjectId, Refusal, Session, Setup, Shortfall, Tally, VoterId,
};

/// Project 0 also has `minimum` on top of the round's figures, and voter 0 has `weight`.
fn meeting(round: &GrantRound, minimum: u64, weight: usize) -> Session {
    let numbered = |count: usize| (0..count).map(|it| it.to_string()).collect();
    let assigned = |all: &[u64], more: u64| {
        all.iter()
            .enumerate()
            .map(|(it, own)| format!("{it}={}", own + if it == 0 { more } else { 0 }))
            .collect()
    };
    let interests = round.interests.iter().enumerate();
    let mut session = start(&Setup {
        budget: (round.budget + minimum).to_string(),
        projects: numbered(round.needs.len()),
        voters: numbered(round.ballots.len()),
        maximums: assigned(&round.maximums, minimum),
        minimums: assigned(&[minimum], 0),
        needs: assigned(&round.needs, 0),
        weights: vec![format!("0={weight}")],
        shortfall: Shortfall::Drop,
        interests: interests
            .flat_map(|(voter, own)| own.iter().map(move |it| format!("{voter}={it}")))
            .collect(),
        ..setup(Privacy::Open)
    });
    round.ballots.iter().enumerate().for_each(|(voter, it)| cast(&mut session, voter, it).unwrap());
    session
}

fn tally(session: &Session, mechanism: Mechanism) -> Tally {
    session.disclose(session.round()).unwrap().poll().tally(mechanism).unwrap()
}

fn random_ballot(round: &GrantRound, own: &[usize], random: &mut Rng) -> Vec<u64> {
    let wishes: Vec<u128> = round.needs.iter().map(|_| random.u128(..6).pow(2)).collect();
    let room = round
        .maximums
        .iter()
        .enumerate()
        .map(|(it, &max)| Steps(if own.contains(&it) { 0 } else { max }));
    numbers(&apportion_within(Steps(round.budget), &wishes, &room.collect::<Vec<_>>()))
}

/// Project 0 has no need, the last can take all the budget, and the last voter has no interest.
fn random_round(random: &mut Rng) -> GrantRound {
    let (voters, projects, budget) = (random.usize(2..7), random.usize(3..7), random.u64(6..70));
    let maximums: Vec<u64> =
        (1..projects).map(|_| random.u64(2..=budget)).chain([budget]).collect();
    let need = |it: usize| {
        if it == 1 || (it > 0 && random.bool()) { random.u64(1..=maximums[it]) } else { 0 }
    };
    let needs = (0..projects).map(need).collect();
    let interests =
        (1..voters).map(|_| (0..projects - 1).filter(|_| random.u8(..8) == 0).collect());
    let interests: Vec<Vec<usize>> = interests.chain([Vec::new()]).collect();
    let round = GrantRound { budget, maximums, needs, ballots: Vec::new(), interests };
    let ballots = round.interests.iter().map(|own| random_ballot(&round, own, random)).collect();
    GrantRound { ballots, ..round }
}

#[test]
fn the_worked_cases_come_out_under_every_mechanism() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../../../tests/data/grant-cases.json")).unwrap();
    for case in cases {
        let round = GrantRound {
            budget: case["budget"].as_u64().unwrap(),
            maximums: serde_json::from_value(case["maximums"].clone()).unwrap(),
            needs: serde_json::from_value(case["needs"].clone()).unwrap(),
            ballots: serde_json::from_value(case["ballots"].clone()).unwrap(),
            interests: serde_json::from_value(case["interests"].clone()).unwrap(),
        };
        let session = meeting(&round, 0, 1);
        for &mechanism in Mechanism::ALL {
            let found = Value::from(numbers(&tally(&session, mechanism).amounts()));
            assert_eq!(found, case["amounts"][mechanism.name()], "{mechanism:?} {round:?}");
        }
    }
}

#[test]
fn random_rounds_with_a_weight_and_a_minimum_follow_the_definition() {
    let mut random = Rng::with_seed(5);
    for _ in 0..120 {
        let (mut round, minimum, weight) =
            (random_round(&mut random), random.u64(..9), random.usize(1..4));
        let session = meeting(&round, minimum, weight);
        for _ in 1..weight {
            round.ballots.push(round.ballots[0].clone());
            round.interests.push(round.interests[0].clone());
        }
        for &mechanism in Mechanism::ALL {
            let (tally, mut expected) =
                (tally(&session, mechanism), round.amounts(mechanism.name()));
            expected[0] += minimum;
            assert_eq!(numbers(&tally.amounts()), expected, "{mechanism:?} {round:?}");
            assert_eq!(expected.iter().sum::<u64>() + tally.unspent.0, round.budget + minimum);
            assert!(tally.short().next().is_none() && !tally.is_truthful());
        }
    }
}

#[test]
fn no_interested_ballot_moves_a_settled_project() {
    let mut random = Rng::with_seed(6);
    for _ in 0..200 {
        let round = random_round(&mut random);
        let (before, mut after) = (meeting(&round, 0, 1), meeting(&round, 0, 1));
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
    let mut session = start(&Setup { needs: texts(&["Library=60"]), ..setup(Privacy::Open) });
    for (voter, ballot) in [[60, 40, 0], [60, 0, 40], [0, 50, 50], [0, 70, 30]].iter().enumerate() {
        cast(&mut session, voter, ballot).unwrap();
    }
    let flagged = tally(&session, Mechanism::Ladder);
    assert_eq!((amounts(&session), flagged.short().collect()), (vec![30, 40, 30], vec![0]));
    assert!(flagged.is_truthful());
    session.record(Change::SetShortfall(Shortfall::Drop), NOW).unwrap();
    assert_eq!(amounts(&session), [0, 50, 50]);
    assert_eq!(
        crate::report::reason(&tally(&session, Mechanism::Ladder), 0),
        "It stood at 30, short of the 60 it needs, and was dropped. 4 of 4 voters had to give it \
         that much, and 2 did. The money went to Theatre (+20) and Garden (+10)."
    );
}

#[test]
fn a_reason_gives_the_count_as_cast_where_scaling_changed_it() {
    let mut session = start(&Setup { interests: texts(&["Ana=Library"]), ..setup(Privacy::Open) });
    for (voter, ballot) in [[0, 50, 50], [40, 30, 30], [40, 30, 30]].iter().enumerate() {
        cast(&mut session, voter, ballot).unwrap();
    }
    // The library takes 40, so Ana's 50 counts as 50 * 60/100 = 30.
    assert_eq!(amounts(&session), [40, 30, 30]);
    let reason =
        |project: usize| crate::report::reason(&tally(&session, Mechanism::Ladder), project);
    assert!(reason(1).starts_with("3 of 3 voters gave it at least this much."));
    assert!(reason(1).ends_with("as cast, 1 gave it more."));
    assert!(!reason(0).contains("as cast"));
}

#[test]
fn an_interest_withdraws_a_ballot_that_gave_to_it_and_any_sealed_one() {
    let declare = |voter: usize| Change::Declare(VoterId(voter), vec![ProjectId(0)]);
    for (privacy, other) in
        [(Privacy::Open, Attendance::Voted), (Privacy::Sealed, Attendance::Waiting)]
    {
        let mut session = start(&setup(privacy));
        cast(&mut session, 0, &[10, 90, 0]).unwrap();
        cast(&mut session, 1, &[0, 90, 10]).unwrap();
        session.record_all(&[declare(0), declare(1)], NOW).unwrap();
        assert_eq!(
            [0, 1].map(|it| session.round().attendance(VoterId(it))),
            [Attendance::Waiting, other]
        );
        assert!(matches!(cast(&mut session, 0, &[1, 99, 0]), Err(Refusal::GivesToInterest(_))));
        cast(&mut session, 0, &[0, 99, 1]).unwrap();
        session.close(NOW).unwrap();
        let poll = session.disclose(session.round()).unwrap().poll();
        assert_eq!((poll.amounts(Mechanism::Ladder), poll.lack()), (None, Refusal::OnlyInterested));
    }
}

#[test]
fn in_a_secret_round_a_member_with_an_interest_sits_out() {
    let mut session = start(&Setup { interests: texts(&["Ana=Garden"]), ..setup(Privacy::Secret) });
    assert_eq!(session.round().attendance(VoterId(0)), Attendance::SittingOut);
    assert_eq!(session.round().turnout().waiting, 3);
    assert!(matches!(cast(&mut session, 0, &[100, 0, 0]), Err(Refusal::MustSitOut(_))));
    cast(&mut session, 1, &[20, 80, 0]).unwrap();
    assert!(session.record(Change::Declare(VoterId(1), vec![ProjectId(1)]), NOW).is_err());
    session.close(NOW).unwrap();
    assert!(tally(&session, Mechanism::Ladder).is_truthful());
}
