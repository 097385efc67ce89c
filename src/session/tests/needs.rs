//! Tests the rule `whole`: the count against its definition, and each claim that is made for it.

use fastrand::Rng;
use serde_json::Value;

use super::generated::{
    meeting, meeting_with, random_ballot, random_round, realistic_round, setup_for, tally,
    weighted_meeting, worked_cases,
};
use super::{NOW, amounts, cast, numbers, setup, start, texts};
use crate::count::{Ballot, Mechanism, TieKind};
use crate::grant_reference::{GrantRound, ReferenceTurn};
use crate::session::tests::Flags;
use crate::session::{
    BallotBox, Change, Event, NeedsRule, Privacy, RuleError, Session, Tally, UnmetNeedReason,
    VoterId, VoterStatus, WhatIf,
};

/// Generates small odd rounds and realistic ones, in turn.
fn rounds(count: usize) -> impl Iterator<Item = GrantRound> {
    let mut random = Rng::with_seed(19);
    let generators = [random_round, realistic_round].into_iter().cycle();
    generators.take(count).map(move |generate| generate(&mut random))
}

fn counted(round: &GrantRound, mechanism: Mechanism) -> Tally {
    tally(&meeting(round, NeedsRule::Whole), mechanism)
}

fn queue(tally: &Tally) -> Vec<ReferenceTurn> {
    let turns = tally.count.queue.iter();
    turns
        .map(|it| ReferenceTurn {
            project: it.project,
            left: it.left.0,
            is_admitted: it.is_admitted(),
        })
        .collect()
}

fn without_interests(round: GrantRound) -> GrantRound {
    GrantRound { interests: vec![Vec::new(); round.ballots.len()], ..round }
}

#[test]
fn the_worked_cases_come_out_under_every_mechanism() {
    for (round, case) in worked_cases(include_str!("../../../tests/data/need-cases.json")) {
        for &mechanism in Mechanism::ALL {
            let tally = counted(&round, mechanism);
            let passed_over = queue(&tally).into_iter().filter(|turn| !turn.is_admitted);
            let passed_over: Value =
                passed_over.map(|it| vec![it.project as u64, it.left]).collect();
            assert_eq!(passed_over, case["passed_over"], "{round:?}");
            let amounts = Value::from(numbers(&tally.amounts()));
            assert_eq!(amounts, case["amounts"][mechanism.name()], "{mechanism:?} {round:?}");
        }
    }
}

#[test]
fn rounds_with_a_weight_and_a_minimum_follow_the_definition() {
    let mut random = Rng::with_seed(5);
    for round in rounds(100) {
        let (minimum, weight) = (random.u64(..9), random.usize(1..4));
        let (session, round) = weighted_meeting(&round, NeedsRule::Whole, minimum, weight);
        assert_eq!(queue(&tally(&session, Mechanism::Mean)), round.queue(), "{round:?}");
        for &mechanism in Mechanism::ALL {
            let (tally, mut expected) = (tally(&session, mechanism), round.whole(mechanism.name()));
            expected[0] += minimum;
            assert_eq!(numbers(&tally.amounts()), expected, "{mechanism:?} {round:?}");
            assert_eq!(expected.iter().sum::<u64>() + tally.unspent.0, round.budget + minimum);
        }
    }
}

#[test]
fn a_draft_counts_as_it_would_once_cast() {
    let mut random = Rng::with_seed(8);
    for mut round in rounds(100) {
        let session = meeting(&round, NeedsRule::Whole);
        round.ballots[0] = random_ballot(&round, &round.interests[0], &mut random);
        let draft = Ballot::new(round.ballots[0].clone()).unwrap();
        let ballot_set =
            session.disclose(session.round()).unwrap().ballot_set_with(VoterId(0), &draft);
        let tally = ballot_set.tally(Mechanism::Ladder).unwrap();
        assert_eq!(
            (queue(&tally), numbers(&tally.amounts())),
            (round.queue(), round.whole("ladder"))
        );
    }
}

#[test]
fn imported_ballots_with_totals_of_their_own_count_as_their_shares() {
    for round in rounds(60) {
        let mut session = start(&setup_for(&round, NeedsRule::Whole));
        for (voter, ballot) in round.ballots.iter().enumerate() {
            let scaled = Ballot::new(ballot.iter().map(|it| it * (voter as u64 + 2))).ok();
            session.record(Change::Import(VoterId(voter), scaled), NOW).unwrap();
        }
        for mechanism in [Mechanism::Ladder, Mechanism::Mean] {
            let amounts = numbers(&tally(&session, mechanism).amounts());
            assert_eq!(amounts, round.whole(mechanism.name()), "{round:?}");
        }
    }
}

#[test]
fn with_interests_and_no_needs_no_lie_pays_under_ladder() {
    let mut random = Rng::with_seed(9);
    for mut round in rounds(150) {
        round.needs.fill(0);
        let mut session = meeting(&round, NeedsRule::Whole);
        assert!(tally(&session, Mechanism::Ladder).is_truthful());
        for (voter, wish) in round.ballots.iter().enumerate() {
            let distance = |session: &Session| -> u64 {
                amounts(session).iter().zip(wish).map(|(got, wished)| got.abs_diff(*wished)).sum()
            };
            let honest = distance(&session);
            for _ in 0..8 {
                let lie = random_ballot(&round, &round.interests[voter], &mut random);
                cast(&mut session, voter, &lie).unwrap();
                assert!(distance(&session) >= honest, "{lie:?} pays for {voter} in {round:?}");
            }
            cast(&mut session, voter, wish).unwrap();
        }
    }
}

#[test]
fn a_project_gets_nothing_or_its_need_and_every_mechanism_admits_the_same() {
    for round in rounds(200) {
        let ladder = counted(&round, Mechanism::Ladder).amounts();
        for &mechanism in Mechanism::ALL {
            let amounts = numbers(&counted(&round, mechanism).amounts());
            for (project, &need) in round.needs.iter().enumerate().filter(|it| *it.1 > 0) {
                let allowed =
                    if ladder[project].0 > 0 { need..=round.maximums[project] } else { 0..=0 };
                assert!(allowed.contains(&amounts[project]), "{mechanism:?} {round:?}");
            }
        }
    }
}

#[test]
fn without_interests_a_need_that_everybody_backs_is_met() {
    let mut unanimous = 0;
    for round in rounds(600).map(without_interests) {
        let amounts = numbers(&counted(&round, Mechanism::Ladder).amounts());
        for (project, &need) in round.needs.iter().enumerate().filter(|it| *it.1 > 0) {
            if round.ballots.iter().all(|ballot| ballot[project] >= need) {
                assert!(amounts[project] >= need, "{round:?}");
                unanimous += 1;
            }
        }
    }
    assert!(unanimous > 50);
}

#[test]
fn no_project_is_admitted_while_a_better_backed_one_that_needs_no_more_is_passed_over() {
    let mut pairs = 0;
    for round in rounds(600) {
        let tally = counted(&round, Mechanism::Ladder);
        let is_admitted = |&it: &usize| round.needs[it] > 0 && tally.lines[it].amount.0 > 0;
        for loser in tally.unmet(UnmetNeedReason::PassedOver) {
            for winner in (0..round.needs.len()).filter(is_admitted) {
                let is_better_backed = round.backing(loser) > round.backing(winner);
                assert!(!is_better_backed || round.needs[loser] > round.needs[winner], "{round:?}");
                pairs += usize::from(is_better_backed);
            }
        }
    }
    assert!(pairs > 10);
}

#[test]
fn all_or_nothing_projects_are_funded_in_order_of_votes_skipping_what_does_not_fit() {
    for mut round in rounds(300).map(without_interests) {
        round.needs.clone_from(&round.maximums);
        let votes = |it: usize| round.ballots.iter().filter(|b| b[it] == round.needs[it]).count();
        let mut order: Vec<usize> = (0..round.needs.len()).filter(|&it| votes(it) > 0).collect();
        order.sort_by_key(|&it| (std::cmp::Reverse(votes(it)), round.needs[it]));
        let (mut expected, mut left) = (vec![0; round.needs.len()], round.budget);
        for project in order {
            expected[project] = if round.needs[project] <= left { round.needs[project] } else { 0 };
            left -= expected[project];
        }
        assert_eq!(numbers(&counted(&round, Mechanism::Ladder).amounts()), expected, "{round:?}");
    }
}

#[test]
fn a_tie_between_needs_is_reported_if_the_order_decided_it() {
    let ties = |budget: u64, needs: [u64; 2]| {
        let round = GrantRound {
            budget,
            maximums: vec![needs[0], needs[1], budget],
            needs: vec![needs[0], needs[1], budget],
            ballots: vec![
                vec![needs[0], 0, budget - needs[0]],
                vec![0, needs[1], budget - needs[1]],
            ],
            interests: vec![Vec::new(); 2],
        };
        let ties = counted(&round, Mechanism::Ladder).count.ties.into_iter();
        ties.map(|tie| (tie.kind, tie.winners, tie.losers)).collect::<Vec<_>>()
    };
    assert_eq!(ties(100, [60, 60]), [(TieKind::BackingAndNeed, vec![0], vec![1])]);
    assert_eq!(ties(100, [70, 60]), [(TieKind::Backing, vec![1], vec![0])]);
    assert_eq!(ties(130, [70, 60]), []);
}

#[test]
fn a_secret_round_gives_what_a_named_one_does() {
    for round in rounds(100) {
        let setup = Flags { privacy: Privacy::Secret, ..setup_for(&round, NeedsRule::Whole) };
        let mut session = meeting_with(&setup, &round);
        session.close(NOW).unwrap();
        assert_eq!(amounts(&session), round.whole("ladder"), "{round:?}");
    }
}

fn secret_round_in_which_ana_has_an_interest() -> Session {
    let interests = texts(&["Ana=Garden"]);
    start(&Flags { interests, shortfall: NeedsRule::Whole, ..setup(Privacy::Secret) })
}

#[test]
fn in_secret_an_interested_member_who_abstains_sits_out() {
    let mut session = secret_round_in_which_ana_has_an_interest();
    assert!(matches!(cast(&mut session, 0, &[99, 1, 0]), Err(RuleError::GivesToInterest(_))));
    session.record_all(&[Change::Abstain(VoterId(0)), Change::Abstain(VoterId(1))], NOW).unwrap();
    let attendance = [0, 1].map(|it| session.round().attendance(VoterId(it)));
    assert_eq!(attendance, [VoterStatus::SittingOut, VoterStatus::Voted]);

    cast(&mut session, 2, &[0, 100, 0]).unwrap();
    cast(&mut session, 3, &[100, 0, 0]).unwrap();
    session.close(NOW).unwrap();
    // Dev's zero must not be left out in Ana's place.
    assert_eq!(amounts(&session), [50, 50, 0]);
}

#[test]
fn a_box_without_an_interested_members_zero_is_refused() {
    for (ballots, abstentions) in [(vec![Ballot::new([0, 100, 0]).unwrap()], 0), (Vec::new(), 1)] {
        let contents =
            BallotBox { voted: vec![VoterId(0)], ballots, abstentions, ..BallotBox::default() };
        let event = Event { at: None, change: Change::BallotBox(Box::new(contents)) };
        let restored = secret_round_in_which_ana_has_an_interest().restore(event);
        assert_eq!(restored, Err(RuleError::BoxIgnoresInterests));
    }
}

#[test]
fn any_ballot_can_be_tried_in_place_of_an_interested_members_secret_one() {
    let mut session = secret_round_in_which_ana_has_an_interest();
    cast(&mut session, 0, &[100, 0, 0]).unwrap();
    session.close(NOW).unwrap();
    let trial = WhatIf::new(session.disclose(session.round()).unwrap(), 0).unwrap();
    let attempts = trial.attempts(&Ballot::new([0, 100, 0]).unwrap(), &[Mechanism::Ladder]);
    assert_eq!(numbers(&attempts[0].amounts), [0, 100, 0]);
}
