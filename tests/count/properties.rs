//! Seeded random profiles against the definitions and each proven guarantee.

use ladder_vote::Mechanism;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::reference::{self, Q, distance, q};
use crate::{fraction, outcome, shares, weighted_outcome};

const PROPORTIONAL: [Mechanism; 4] = [
    Mechanism::Ladder,
    Mechanism::PiecewiseUniform,
    Mechanism::IndependentMarkets,
    Mechanism::UtilProp,
];

fn phantom_rules() -> impl Iterator<Item = Mechanism> {
    Mechanism::ALL.iter().copied().filter(|&mechanism| mechanism != Mechanism::Mean)
}

/// Small numbers and many zeros, since ties and level stretches are where a solver goes wrong.
fn ballots_over(projects: usize) -> impl Strategy<Value = Vec<Vec<u64>>> {
    let points = prop_oneof![Just(0_u64), 0..4_u64, 0..100_u64];
    vec(vec(points, projects).prop_filter("empty", |ballot| ballot.iter().any(|&p| p > 0)), 1..8)
}

fn ballots() -> impl Strategy<Value = Vec<Vec<u64>>> {
    (1..7_usize).prop_flat_map(ballots_over)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(2309),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn shares_time_and_amounts_match_the_definition(ballots in ballots(), steps in 1..500_u64) {
        for &mechanism in Mechanism::ALL {
            let (expected, time) = reference::count(mechanism.name(), &ballots);
            let outcome = outcome(mechanism, &ballots);
            prop_assert_eq!(outcome.amounts(steps), reference::round(&expected, steps));
            prop_assert_eq!(outcome.shares().iter().map(fraction).collect::<Vec<Q>>(), expected);
            prop_assert_eq!(outcome.time().map(fraction), time);
        }
    }

    #[test]
    fn a_weight_counts_as_equal_ballots(ballots in ballots(), weights in vec(1..5_u32, 8)) {
        let repeated: Vec<Vec<u64>> =
            ballots.iter().zip(&weights).flat_map(|(ballot, &w)| vec![ballot.clone(); w as usize]).collect();
        for &mechanism in Mechanism::ALL {
            prop_assert_eq!(weighted_outcome(mechanism, &ballots, &weights), outcome(mechanism, &repeated));
        }
    }

    #[test]
    fn order_does_not_matter(ballots in ballots(), seed: u64) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut order: Vec<usize> = (0..ballots[0].len()).collect();
        random.shuffle(&mut order);
        let mut shuffled: Vec<Vec<u64>> = ballots.iter().map(|b| order.iter().map(|&j| b[j]).collect()).collect();
        random.shuffle(&mut shuffled);
        for &mechanism in Mechanism::ALL {
            let plain = shares(mechanism, &ballots);
            let expected: Vec<Q> = order.iter().map(|&j| plain[j].clone()).collect();
            prop_assert_eq!(shares(mechanism, &shuffled), expected);
        }
    }

    #[test]
    fn no_lie_pays((ballots, lies) in (1..6_usize).prop_flat_map(|m| (ballots_over(m), ballots_over(m)))) {
        let wish = reference::shares(&ballots[0]);
        for mechanism in phantom_rules() {
            let honest = distance(&shares(mechanism, &ballots), &wish);
            for lie in &lies {
                let lying = [std::slice::from_ref(lie), &ballots[1..]].concat();
                prop_assert!(distance(&shares(mechanism, &lying), &wish) >= honest);
            }
        }
    }

    #[test]
    fn moving_towards_a_project_never_lowers_it(ballots in ballots(), more in 1..200_u64) {
        let mut moved = ballots.clone();
        moved[0][0] += more;
        for mechanism in phantom_rules() {
            prop_assert!(shares(mechanism, &moved)[0] >= shares(mechanism, &ballots)[0]);
        }
    }

    #[test]
    fn single_minded_voters_get_the_mean(choices in vec(0..5_usize, 1..12)) {
        let ballots: Vec<Vec<u64>> = choices.iter().map(|&c| (0..5).map(|j| u64::from(j == c)).collect()).collect();
        for mechanism in PROPORTIONAL {
            prop_assert_eq!(shares(mechanism, &ballots), reference::count("mean", &ballots).0);
        }
    }

    #[test]
    fn overfunding_stays_within_its_bound(ballots in ballots()) {
        let n = ballots.len();
        let bound = if n % 2 == 0 { q(1, 4) } else { (q(1, 1) - q(1, n * n)) / q(4, 1) };
        let mean = reference::count("mean", &ballots).0;
        for mechanism in PROPORTIONAL {
            prop_assert!(shares(mechanism, &ballots).iter().zip(&mean).all(|(share, mean)| share - mean <= bound));
        }
    }

    #[test]
    fn ladder_stays_within_its_underfunding_and_l1_bounds(ballots in ballots()) {
        let m = ballots[0].len();
        let (ladder, mean) = (shares(Mechanism::Ladder, &ballots), reference::count("mean", &ballots).0);
        prop_assert!(ladder.iter().zip(&mean).all(|(share, mean)| mean - share <= q(1, 2) - q(1, 2 * m)));
        let bounds = [q(0, 1), q(1, 2), q(2, 3), q(1, 1), q(3, 2), q(5, 3)];
        prop_assert!(distance(&ladder, &mean) <= bounds[m - 1]);
    }

    #[test]
    fn only_equal_split_can_exceed_the_highest_vote(ballots in ballots()) {
        for &mechanism in Mechanism::ALL.iter().filter(|&&mechanism| mechanism != Mechanism::EqualSplit) {
            for (project, share) in shares(mechanism, &ballots).iter().enumerate() {
                prop_assert!(ballots.iter().any(|ballot| reference::shares(ballot)[project] >= *share));
            }
        }
    }

    #[test]
    fn two_projects_give_the_uniform_phantom_rule(ballots in ballots_over(2)) {
        let n = ballots.len();
        let mut all: Vec<Q> = ballots.iter().map(|ballot| reference::shares(ballot)[0].clone()).collect();
        all.extend((0..=n).map(|k| q(k, n)));
        all.sort();
        for mechanism in PROPORTIONAL {
            prop_assert_eq!(&shares(mechanism, &ballots)[0], &all[n]);
        }
    }
}
