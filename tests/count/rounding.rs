//! Whether truthfulness survives rounding to whole steps.

use ladder_vote::Mechanism;

use crate::outcome;

/// Every way to split `steps` over `projects`.
fn splits(steps: u64, projects: usize) -> Vec<Vec<u64>> {
    if projects == 1 {
        return vec![vec![steps]];
    }
    let with_first = |first: u64| {
        splits(steps - first, projects - 1)
            .into_iter()
            .map(move |rest| [vec![first], rest].concat())
    };
    (0..=steps).flat_map(with_first).collect()
}

/// Every multiset of `size` ballots.
fn groups(ballots: &[Vec<u64>], size: usize) -> Vec<Vec<Vec<u64>>> {
    if size == 0 {
        return vec![vec![]];
    }
    let with_first = |i: usize| {
        groups(&ballots[i..], size - 1)
            .into_iter()
            .map(move |rest| [vec![ballots[i].clone()], rest].concat())
    };
    (0..ballots.len()).flat_map(with_first).collect()
}

fn distance(one: &[u64], other: &[u64]) -> u64 {
    one.iter().zip(other).map(|(a, b)| a.abs_diff(*b)).sum()
}

fn amounts(mechanism: Mechanism, others: &[Vec<u64>], ballot: &[u64]) -> Vec<u64> {
    outcome(mechanism, &[others, &[ballot.to_vec()]].concat()).amounts(ballot.iter().sum())
}

#[test]
fn rounded_ladder_has_no_profitable_lie_on_small_budgets() {
    for (projects, most_steps, most_voters) in
        [(2, 6, 4), (3, 4, 4), (3, 6, 3), (4, 3, 4), (4, 4, 3)]
    {
        for steps in 1..=most_steps {
            let ballots = splits(steps, projects);
            for others in (1..most_voters).flat_map(|size| groups(&ballots, size)) {
                let results: Vec<Vec<u64>> =
                    ballots.iter().map(|b| amounts(Mechanism::Ladder, &others, b)).collect();
                for (wish, honest) in ballots.iter().zip(&results) {
                    let best = results.iter().map(|result| distance(result, wish)).min();
                    assert_eq!(best, Some(distance(honest, wish)), "{wish:?} against {others:?}");
                }
            }
        }
    }
}

#[test]
fn rounded_independent_markets_has_one() {
    let others = [vec![0, 3, 0, 3], vec![0, 3, 0, 3], vec![1, 3, 1, 1]];
    assert_eq!(amounts(Mechanism::IndependentMarkets, &others, &[1, 3, 0, 2]), [1, 2, 1, 2]);
    assert_eq!(amounts(Mechanism::IndependentMarkets, &others, &[0, 4, 0, 2]), [1, 3, 0, 2]);
}
