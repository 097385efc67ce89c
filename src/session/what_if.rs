//! Shows whether a voter could have done better by lying.

use std::cmp::Ordering;

use super::{BallotsWithTerms, Draft, RoundAccess, VoterId};
use crate::count::{Ballot, Mechanism, Share, Steps, Weight, best_lie_under_mean};

/// Takes one voter's ballot as their true wish, and tries other ballots in its place.
#[derive(Debug, Clone)]
pub struct WhatIf {
    honest: BallotsWithTerms,
    voter: Option<VoterId>,
    barred: Vec<usize>,
    wish: Ballot,
    weight: Weight,
}

/// One mechanism's results for the true wish and for the ballot that was tried instead.
#[derive(Debug, Clone)]
pub struct WhatIfOutcome {
    pub mechanism: Mechanism,
    pub honest_amounts: Vec<Steps>,
    pub amounts: Vec<Steps>,
    /// The l1 distances to the wish before rounding, as parts of the pool.
    pub honest_distance: f64,
    pub distance: f64,
    /// This is `Less` if the tried ballot came closer to the wish. The comparison is exact.
    pub verdict: Ordering,
    /// The shares came no closer, yet the rounded amounts did.
    pub gains_by_rounding: bool,
}

impl WhatIf {
    /// Takes the ballot at `place` among the round's ballots as the true wish.
    pub fn new(round: RoundAccess<'_>, place: usize) -> Option<Self> {
        let (voter, wish, weight) = round.ballots().nth(place)?;
        let barred = voter.map_or(Vec::new(), |voter| round.round().settings().barred(voter));
        Some(Self { honest: round.ballot_set(), voter, barred, wish: wish.clone(), weight })
    }

    /// Returns a draft for this voter that starts from `ballot`.
    pub fn draft(&self, ballot: &Ballot) -> Draft {
        Draft::new(&self.honest.terms, Some(ballot)).barring(&self.barred)
    }

    /// Returns whether [`Self::best_lie`] is provably the best, and no lie pays under a truthful
    /// mechanism.
    pub fn is_plain(&self) -> bool {
        self.honest.is_plain()
    }

    pub fn wish(&self) -> &Ballot {
        &self.wish
    }

    pub fn attempts(&self, tried: &Ballot, mechanisms: &[Mechanism]) -> Vec<WhatIfOutcome> {
        let lying = self.with(Some(tried));
        mechanisms.iter().filter_map(|&mechanism| self.attempt(&lying, mechanism)).collect()
    }

    /// Returns the whole-step ballot that does best under the mean, or the wish itself if nothing
    /// beats it.
    pub fn best_lie(&self) -> Ballot {
        let terms = &self.honest.terms;
        let wish = self.wish.shares(terms.projects.len());
        let mut caps = terms.caps();
        self.barred.iter().for_each(|&project| caps[project] = Steps::ZERO);
        let lie =
            best_lie_under_mean(&self.with(None).profile, &wish, self.weight, terms.pool(), &caps);
        let pays = |lie: &Ballot| {
            self.attempt(&self.with(Some(lie)), Mechanism::Mean)
                .is_some_and(|it| it.verdict.is_lt())
        };
        Ballot::of_steps(&lie).ok().filter(pays).unwrap_or_else(|| self.wish.clone())
    }

    fn with(&self, ballot: Option<&Ballot>) -> BallotsWithTerms {
        let profile = self.honest.profile.replaced(Some(&self.wish), ballot, self.weight);
        self.honest.with(profile.into(), self.voter, ballot)
    }

    fn attempt(&self, lying: &BallotsWithTerms, mechanism: Mechanism) -> Option<WhatIfOutcome> {
        let terms = &self.honest.terms;
        let wish = self.wish.shares(terms.projects.len());
        let wished_amounts = terms.amounts_on(&self.wish);
        let measure = |ballot_set: &BallotsWithTerms| {
            let tally = ballot_set.tally(mechanism)?;
            let steps_off: u64 = tally
                .lines
                .iter()
                .zip(&wished_amounts)
                .map(|(line, wished)| line.amount.0.abs_diff(wished.0))
                .sum();
            Some((Share::distance(tally.outcome.shares(), &wish), steps_off, tally.amounts()))
        };
        let (honest_distance, honest_steps_off, honest_amounts) = measure(&self.honest)?;
        let (distance, steps_off, amounts) = measure(lying)?;
        Some(WhatIfOutcome {
            mechanism,
            honest_amounts,
            amounts,
            honest_distance: honest_distance.to_f64(),
            distance: distance.to_f64(),
            verdict: distance.cmp(&honest_distance),
            gains_by_rounding: distance >= honest_distance && steps_off < honest_steps_off,
        })
    }
}
