//! The exact count against the baseline.

use std::path::Path;

use ladder_vote::{Ballot, Mechanism, Outcome, Profile, Weight, internals};

use crate::measure::{Goal, race, report_time};
use crate::{baseline, dense, dense_in, with_different_totals};

fn packed(ballots: &[Vec<u64>]) -> Vec<Ballot> {
    ballots.iter().map(|ballot| Ballot::new(ballot.iter().copied()).unwrap()).collect()
}

fn profile(projects: usize, ballots: &[Ballot]) -> Profile {
    Profile::new(projects, ballots.iter().map(|ballot| (ballot, Weight::ONE))).unwrap()
}

/// Ladder's exact shares and its amounts.
fn count(profile: &Profile) -> (Outcome, Vec<u64>) {
    let outcome = profile.count(Mechanism::Ladder).unwrap();
    let amounts = outcome.amounts(1_000_000);
    (outcome, amounts)
}

/// With the mean too, which is where different totals cost.
fn count_with_mean(ballots: &[Ballot]) -> impl Sized {
    let profile = profile(10, ballots);
    (count(&profile), profile.count(Mechanism::Mean).unwrap())
}

fn against_baseline(name: &str, points: &[Vec<u64>], goal: f64) {
    let (ballots, columns) = (packed(points), baseline::columns(points));
    let exact = || count(&profile(columns.len(), &ballots));
    assert!(
        exact().0.shares().iter().zip(baseline::ladder(&columns)).all(|(share, float)| (share
            .to_f64()
            - float)
            .abs()
            < 1e-9)
    );
    report_time(name, race(exact, || baseline::ladder(&columns)), Goal::Faster(goal));
}

/// Each run puts one of the last ballots, as a draft, in place of the first of 10,000.
fn recount(name: &str, points: &[Vec<u64>]) {
    let (ballots, columns) = (packed(points), baseline::columns(&points[..10_000]));
    let cast = profile(columns.len(), &ballots[..10_000]);
    let mut drafts = ballots[10_000..].iter().cycle();
    let recount = || count(&internals::with_draft(&cast, &ballots[0], drafts.next().unwrap()));
    report_time(name, race(recount, || baseline::ladder(&columns)), Goal::Faster(100.0));
}

pub fn run(lodz: Option<&Path>) {
    against_baseline("Full count, 1,000 x 50 dense", &dense(1000, 50), 5.0);
    against_baseline(
        "The same, totals all different",
        &with_different_totals(dense(1000, 50)),
        5.0,
    );
    if let Some(lodz) = lodz {
        let narrow = |ballot: Vec<u128>| {
            ballot.into_iter().map(|points| points.try_into().unwrap()).collect()
        };
        against_baseline(
            "Full count, Łódź",
            &internals::read_ballots(lodz).unwrap().into_iter().map(narrow).collect::<Vec<_>>(),
            100.0,
        );
    }

    recount("Recount after one ballot changes, 10,000 x 100", &dense(11_000, 100));
    recount("The same, ballots in steps of 0.01%", &dense_in(10_000, 11_000, 100));

    let (equal, different) =
        (packed(&dense(100_000, 10)), packed(&with_different_totals(dense(100_000, 10))));
    let times = race(|| count_with_mean(&different), || count_with_mean(&equal));
    report_time("100,000 x 10, totals all different against equal", times, Goal::AtMost(10.0));
}
