//! This module counts the same ballots by every mechanism, and measures how the results differ.

use crate::count::{Ballot, Mechanism, ProvenDeviationBounds, Share, Weight};
use crate::session::{BallotsWithTerms, Tally};

/// This holds one mechanism's result and its figures. Distances are l1, as fractions of the pool.
#[derive(Debug, Clone)]
pub struct MechanismResult {
    pub tally: Tally,
    pub limits: ProvenDeviationBounds,
    pub most_over: f64,
    pub most_under: f64,
    pub from_mean: f64,
    pub voters_average: f64,
    pub voters_worst: f64,
    pub get_nothing: usize,
    /// This holds a warning if an amount exceeds its project's maximum.
    pub breaks_limit: Option<String>,
}

/// A figure is one row of the comparison, below the amounts.
#[derive(Debug, Clone, Copy)]
pub struct ComparisonMetric {
    pub label: &'static str,
    /// This is true if the row is a proven bound on the figure above it.
    pub is_limit: bool,
    pub value: fn(&MechanismResult) -> String,
}

pub const FIGURES: [ComparisonMetric; 11] = [
    figure("Most over mean", |it| it.points(it.most_over)),
    limit(|it| it.bound(it.limits.over.as_ref())),
    figure("Most under mean", |it| it.points(it.most_under)),
    limit(|it| it.bound(it.limits.under.as_ref())),
    figure("Total off mean", |it| it.points(it.from_mean)),
    limit(|it| it.bound(it.limits.l1.as_ref())),
    figure("Off voters, avg", |it| it.points(it.voters_average)),
    figure("Off voters, worst", |it| it.points(it.voters_worst)),
    figure("Get nothing", |it| it.tally.terms().budget.style.number(it.get_nothing)),
    figure("Truthful", |it| yes_or_no(it.tally.is_truthful())),
    figure("Proportional", |it| yes_or_no(it.tally.is_proportional())),
];

const fn figure(label: &'static str, value: fn(&MechanismResult) -> String) -> ComparisonMetric {
    ComparisonMetric { label, is_limit: false, value }
}

const fn limit(value: fn(&MechanismResult) -> String) -> ComparisonMetric {
    ComparisonMetric { label: "  proven limit", is_limit: true, value }
}

impl MechanismResult {
    fn points(&self, part: f64) -> String {
        self.tally.terms().budget.points(part)
    }

    fn bound(&self, limit: Option<&Share>) -> String {
        limit.map_or("-".to_owned(), |limit| self.points(limit.to_f64()))
    }
}

fn yes_or_no(holds: bool) -> String {
    if holds { "yes" } else { "no" }.to_owned()
}

/// Counts `ballot_set` by every mechanism, or returns nothing if it has no ballots. `ballots` must
/// be the ballots of `ballot_set`.
pub fn compare(
    ballot_set: &BallotsWithTerms,
    ballots: &[(&Ballot, Weight)],
) -> Vec<MechanismResult> {
    Mechanism::ALL
        .iter()
        .filter_map(|&mechanism| ballot_set.tally(mechanism))
        .map(|tally| measure(tally, ballots))
        .collect()
}

fn measure(tally: Tally, ballots: &[(&Ballot, Weight)]) -> MechanismResult {
    let shares: Vec<f64> = tally.lines.iter().map(|line| line.share).collect();
    let spent = 1.0 - tally.unspent.part_of(tally.terms().pool());
    let mut sum = 0.0;
    let mut worst = 0.0_f64;
    for (ballot, weight) in ballots {
        let distance = ballot.distance_to(&shares, spent);
        sum += distance * weight.get() as f64;
        worst = worst.max(distance);
    }
    let deviations = || tally.lines.iter().map(|line| line.deviation);
    let terms = tally.terms();
    MechanismResult {
        limits: tally.limits(),
        most_over: deviations().fold(0.0, f64::max).abs(),
        most_under: deviations().fold(0.0, f64::min).abs(),
        from_mean: deviations().map(f64::abs).sum(),
        voters_average: sum / tally.ballot_set.profile.weight() as f64,
        voters_worst: worst,
        get_nothing: tally.lines.iter().filter(|line| line.amount.0 == 0).count(),
        breaks_limit: super::broken_limit(terms, &tally.amounts()),
        tally,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::session::Privacy;
    use crate::session::tests::paper;

    #[test]
    fn the_papers_figures() {
        let session = paper(Privacy::Open);
        let round = session.disclose(session.round()).unwrap();
        let compared = compare(&round.ballot_set(), &round.weighted_ballots());
        let column = |mechanism: usize| FIGURES.map(|figure| (figure.value)(&compared[mechanism]));
        // Ladder gives (5/12, 5/12, 1/6) and the mean gives (31/80, 33/80, 1/5). The voters lie
        // 19/15, 7/6, 7/6 and 1/3 away from Ladder's result.
        assert_eq!(
            column(0),
            ["2.9", "25.0", "3.3", "33.3", "6.7", "66.7", "98.3", "126.7", "0", "yes", "yes"]
        );
        // The utilitarian (11/20, 9/20, 0) lies 8/5, 9/10, 11/10 and 0 from them.
        assert_eq!(
            column(3)[1..],
            ["-", "20.0", "-", "40.0", "-", "90.0", "160.0", "1", "yes", "no"]
        );
    }
}
