//! Generates grant rounds, and the meetings that hold them.

use fastrand::Rng;
use serde_json::Value;

use super::{cast, numbers, setup, start};
use crate::count::{Mechanism, Steps, apportion_within};
use crate::grant_reference::GrantRound;
use crate::session::tests::Flags;
use crate::session::{NeedsRule, Privacy, Session, Tally};

/// Returns the settings of a round whose projects and voters are named by their places.
pub fn setup_for(round: &GrantRound, rule: NeedsRule) -> Flags {
    let numbered = |count: usize| (0..count).map(|it| it.to_string()).collect();
    let assigned = |all: &[u64]| (0..).zip(all).map(|(at, it)| format!("{at}={it}")).collect();
    let interests = round.interests.iter().enumerate();
    Flags {
        budget: round.budget.to_string(),
        projects: numbered(round.needs.len()),
        voters: numbered(round.ballots.len()),
        maximums: assigned(&round.maximums),
        needs: assigned(&round.needs),
        shortfall: rule,
        interests: interests
            .flat_map(|(voter, own)| own.iter().map(move |it| format!("{voter}={it}")))
            .collect(),
        ..setup(Privacy::Open)
    }
}

pub fn meeting_with(setup: &Flags, round: &GrantRound) -> Session {
    let mut session = start(setup);
    round.ballots.iter().enumerate().for_each(|(voter, it)| cast(&mut session, voter, it).unwrap());
    session
}

pub fn meeting(round: &GrantRound, rule: NeedsRule) -> Session {
    meeting_with(&setup_for(round, rule), round)
}

/// Gives project 0 a `minimum` on top of the round's figures, and voter 0 a `weight`. Returns the
/// meeting, and the round with that voter's ballot repeated.
pub fn weighted_meeting(
    round: &GrantRound,
    rule: NeedsRule,
    minimum: u64,
    weight: usize,
) -> (Session, GrantRound) {
    let mut setup = setup_for(round, rule);
    setup.budget = (round.budget + minimum).to_string();
    setup.maximums[0] = format!("0={}", round.maximums[0] + minimum);
    setup.minimums = vec![format!("0={minimum}")];
    setup.weights = vec![format!("0={weight}")];
    let mut repeated = round.clone();
    for _ in 1..weight {
        repeated.ballots.push(round.ballots[0].clone());
        repeated.interests.push(round.interests[0].clone());
    }
    (meeting_with(&setup, round), repeated)
}

pub fn tally(session: &Session, mechanism: Mechanism) -> Tally {
    session.disclose(session.round()).unwrap().ballot_set().tally(mechanism).unwrap()
}

/// Returns the rounds in a file of worked cases, each with the rest of its case.
pub fn worked_cases(json: &str) -> Vec<(GrantRound, Value)> {
    let round = |case: &Value| GrantRound {
        budget: case["budget"].as_u64().unwrap(),
        maximums: serde_json::from_value(case["maximums"].clone()).unwrap(),
        needs: serde_json::from_value(case["needs"].clone()).unwrap(),
        ballots: serde_json::from_value(case["ballots"].clone()).unwrap(),
        interests: serde_json::from_value(case["interests"].clone()).unwrap(),
    };
    let cases: Vec<Value> = serde_json::from_str(json).unwrap();
    cases.into_iter().map(|case| (round(&case), case)).collect()
}

pub fn random_ballot(round: &GrantRound, own: &[usize], random: &mut Rng) -> Vec<u64> {
    let wishes: Vec<u128> = round.needs.iter().map(|_| random.u128(..6).pow(2)).collect();
    let caps = round
        .maximums
        .iter()
        .enumerate()
        .map(|(it, &max)| Steps(if own.contains(&it) { 0 } else { max }));
    numbers(&apportion_within(Steps(round.budget), &wishes, &caps.collect::<Vec<_>>()))
}

/// Project 0 has no need, the last can take all the budget, and the last voter has no interest.
pub fn random_round(random: &mut Rng) -> GrantRound {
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

/// Generates a round like a real committee's. Requests come to 1.3 to 4 times the budget, and most
/// members fund their favourites in full, in order. Project 0 has no need, and the last is a
/// reserve.
pub fn realistic_round(random: &mut Rng) -> GrantRound {
    let (members, applications) = (random.usize(5..14), random.usize(5..11));
    let mut maximums: Vec<u64> = (0..applications).map(|_| 5 * random.u64(1..25)).collect();
    let budget = maximums.iter().sum::<u64>() * 10 / random.u64(13..=40);
    let mut needs: Vec<u64> = maximums
        .iter()
        .map(|&request| [0, request / 2, request][random.usize(..3)])
        .chain([0])
        .collect();
    needs[0] = 0;
    maximums.push(budget);
    let appeal: Vec<u64> = (0..applications).map(|_| random.u64(..60)).collect();
    let interests =
        (0..members).map(|_| (0..applications).filter(|_| random.u8(..60) == 0).collect());
    let interests: Vec<Vec<usize>> = interests.collect();
    let round = GrantRound { budget, maximums, needs, ballots: Vec::new(), interests };

    let ballot = |own: &Vec<usize>| {
        if random.u8(..6) == 0 {
            return random_ballot(&round, own, random);
        }
        let mut favourites: Vec<usize> = (0..applications).filter(|it| !own.contains(it)).collect();
        favourites.sort_by_cached_key(|&project| appeal[project] + random.u64(..100));
        let (mut ballot, mut left) = (vec![0; applications], budget);
        for project in favourites {
            let amount = round.maximums[project].min(left);
            ballot[project] = if amount >= round.needs[project] { amount } else { 0 };
            left -= ballot[project];
        }
        ballot.push(left);
        ballot
    };
    GrantRound { ballots: round.interests.iter().map(ballot).collect(), ..round }
}
