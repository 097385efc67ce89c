//! Ballots together with their terms, and their result in money.

use std::sync::Arc;

use super::{Round, Terms};
use crate::count::{
    Ballot, Limits, Mechanism, Outcome, Phantoms, Profile, Rounding, Share, Steps, Tie, Weight,
};

/// Nameless ballots, ready to be counted by any mechanism.
#[derive(Debug, Clone)]
pub struct Poll {
    pub terms: Arc<Terms>,
    pub profile: Arc<Profile>,
}

/// A poll counted by one mechanism. Shares are of the pool; amounts include the minimums.
#[derive(Debug, Clone)]
pub struct Tally {
    pub poll: Poll,
    pub mechanism: Mechanism,
    pub outcome: Outcome,
    pub lines: Vec<Award>,
    pub tie: Option<Tie>,
}

/// One project's result. The floats are for display.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Award {
    pub amount: Steps,
    pub share: f64,
    pub mean: f64,
    pub deviation: f64,
}

impl Poll {
    /// The ballots must be over the projects of `terms`.
    pub fn new<'a>(terms: Arc<Terms>, ballots: impl Iterator<Item = (&'a Ballot, Weight)>) -> Self {
        let profile = Arc::new(Profile::arrange(terms.projects.len(), ballots));
        Self { terms, profile }
    }

    /// The poll as it would be with one voter's ballot swapped.
    pub(super) fn replaced(
        &self,
        old: Option<&Ballot>,
        new: Option<&Ballot>,
        weight: Weight,
    ) -> Self {
        Self {
            terms: Arc::clone(&self.terms),
            profile: Arc::new(self.profile.replaced(old, new, weight)),
        }
    }

    /// `None` without ballots.
    pub fn tally(&self, mechanism: Mechanism) -> Option<Tally> {
        let outcome = self.profile.count(mechanism).ok()?;
        let mean = self.profile.count(Mechanism::Mean).ok()?;
        let Rounding { steps, tie } = Rounding::of(outcome.shares(), self.terms.pool());
        let line = |((share, mean), amount): ((&Share, &Share), Steps)| Award {
            amount,
            share: share.to_f64(),
            mean: mean.to_f64(),
            deviation: share.above(mean),
        };
        let lines = outcome
            .shares()
            .iter()
            .zip(mean.shares())
            .zip(self.terms.with_minimums(&steps))
            .map(line)
            .collect();
        Some(Tally { poll: self.clone(), mechanism, outcome, lines, tie })
    }

    /// The amounts alone, which is less work than a whole tally.
    pub fn amounts(&self, mechanism: Mechanism) -> Option<Vec<Steps>> {
        let outcome = self.profile.count(mechanism).ok()?;
        Some(self.terms.with_minimums(&Rounding::of(outcome.shares(), self.terms.pool()).steps))
    }
}

impl Tally {
    pub fn terms(&self) -> &Terms {
        &self.poll.terms
    }

    pub fn amounts(&self) -> Vec<Steps> {
        self.lines.iter().map(|line| line.amount).collect()
    }

    /// The phantoms at `t*`.
    pub fn phantoms(&self) -> Option<Phantoms<'_>> {
        Phantoms::at(&self.poll.profile, self.mechanism, self.outcome.time()?)
    }

    pub fn limits(&self) -> Limits {
        Limits::proven(self.mechanism, self.poll.profile.weight(), self.poll.profile.projects())
    }
}

impl Round {
    pub(super) fn poll(&self) -> Poll {
        let profile = self.profile.get_or_init(|| self.fresh_poll().profile);
        Poll { terms: Arc::clone(&self.settings.terms), profile: Arc::clone(profile) }
    }

    /// Counts from the ballots themselves, as anyone checking the record later will.
    pub(super) fn recount(&self) -> Vec<Steps> {
        self.fresh_poll().amounts(self.settings.mechanism).unwrap_or_default()
    }

    fn fresh_poll(&self) -> Poll {
        Poll::new(
            Arc::clone(&self.settings.terms),
            self.ballots().map(|(_, ballot, weight)| (ballot, weight)),
        )
    }
}
