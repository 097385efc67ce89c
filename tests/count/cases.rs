//! Profiles whose results are known.

use std::collections::HashMap;

use ladder_vote::{Ballot, CountError, Mechanism, Profile, Weight};
use serde::Deserialize;

use crate::reference::{self, q};
use crate::{fraction, outcome, shares, weighted_outcome};

#[derive(Deserialize)]
struct Case {
    name: String,
    ballots: Vec<Vec<u64>>,
    shares: HashMap<String, Vec<String>>,
    steps_of_1000: HashMap<String, Vec<u64>>,
}

#[test]
fn every_case_gives_its_shares_and_steps() {
    let cases: Vec<Case> = serde_json::from_str(include_str!("../data/cases.json")).unwrap();
    assert_eq!(cases.len(), 40);
    for case in &cases {
        for &mechanism in Mechanism::ALL {
            let (outcome, name) = (outcome(mechanism, &case.ballots), mechanism.name());
            let shares: Vec<String> = outcome.shares().iter().map(ToString::to_string).collect();
            assert_eq!(shares, case.shares[name], "{} under {name}", case.name);
            assert_eq!(
                outcome.amounts(1000),
                case.steps_of_1000[name],
                "{} under {name}",
                case.name
            );
        }
    }
}

#[test]
fn the_worst_cases_reach_their_bounds() {
    for half in 1..5 {
        let camps = |one: Vec<u64>, other: Vec<u64>| [vec![one; half], vec![other; half]].concat();
        let over = camps(vec![2, 0, 0], vec![1, 1, 0]);
        assert_eq!(
            &shares(Mechanism::Ladder, &over)[1] - &shares(Mechanism::Mean, &over)[1],
            q(1, 4)
        );
        for m in 2..9 {
            let under = camps((0..m).map(|project| u64::from(project == 0)).collect(), vec![1; m]);
            let gap = &shares(Mechanism::Mean, &under)[0] - &shares(Mechanism::Ladder, &under)[0];
            assert_eq!(gap, q(1, 2) - q(1, 2 * m));
        }
    }
}

#[test]
fn votes_too_close_for_floats_are_told_apart() {
    let big = u64::MAX - 9;
    let ballots: Vec<Vec<u64>> =
        (0..7).map(|i| vec![big + i, big + (i * 5) % 7, big - i * i]).collect();
    for &mechanism in Mechanism::ALL {
        let (expected, time) = reference::count(mechanism.name(), &ballots);
        assert_eq!(shares(mechanism, &ballots), expected);
        assert_eq!(outcome(mechanism, &ballots).time().map(fraction), time);
    }
}

#[test]
fn the_largest_weights_count_exactly() {
    let outcome = weighted_outcome(Mechanism::Ladder, &[vec![1, 0], vec![0, 1]], &[1_000_000, 1]);
    assert_eq!(outcome.shares()[1].to_string(), "1/1000001");
}

#[test]
fn a_mean_over_many_totals_is_right_to_thirty_digits_and_says_so() {
    let ballots: Vec<Vec<u64>> = (0..200).map(|i| vec![1_000_003 + 2 * i, 77, i]).collect();
    assert!(!outcome(Mechanism::Mean, &ballots).is_exact());
    assert!(outcome(Mechanism::Mean, &ballots[..40]).is_exact());
    assert!(outcome(Mechanism::Ladder, &ballots).is_exact());
    let error = reference::distance(
        &shares(Mechanism::Mean, &ballots),
        &reference::count("mean", &ballots).0,
    );
    assert!(error < q(1, 10_u128.pow(30)));
}

#[test]
fn what_cannot_be_counted_is_an_error() {
    assert_eq!(Ballot::new([0, 0]), Err(CountError::EmptyBallot));
    assert_eq!(Weight::new(0), Err(CountError::BadWeight));
    let long = Ballot::new([1, 1, 1]).unwrap();
    assert_eq!(Profile::new(2, [(&long, Weight::ONE)]).unwrap_err(), CountError::UnknownProject);
    assert_eq!(Profile::new(usize::MAX, []).unwrap_err(), CountError::TooManyProjects);
    assert_eq!(Profile::new(2, []).unwrap().count(Mechanism::Ladder), Err(CountError::NoBallots));
}
