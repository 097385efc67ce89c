//! A poll's result in money.

use super::{Poll, Terms};
use crate::count::{Limits, Mechanism, Outcome, Passes, Phantoms, Share, Steps, Tie};

/// A poll counted by one mechanism. Shares are of the pool; amounts include the minimums.
#[derive(Debug, Clone)]
pub struct Tally {
    pub poll: Poll,
    pub mechanism: Mechanism,
    pub passes: Passes,
    pub outcome: Outcome,
    pub lines: Vec<Award>,
    /// What no project could take. It is not part of the reserve.
    pub unspent: Steps,
}

/// One project's result. The floats are for display.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Award {
    pub amount: Steps,
    pub share: f64,
    pub mean: f64,
    pub deviation: f64,
    /// It gets something, but less than it needs.
    pub is_short: bool,
    pub is_dropped: bool,
}

/// The people behind one amount, by weight, in the count that decided it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Backing {
    pub of: u64,
    pub at_least: u64,
    pub more: u64,
    /// How many had to give more for it to get more. `None` if all would not have been enough.
    pub needed: Option<u64>,
}

impl Poll {
    /// `None` without a result; [`Self::lack`] says why.
    pub fn tally(&self, mechanism: Mechanism) -> Option<Tally> {
        let (passes, terms) = (self.count(mechanism)?, &self.terms);
        let (outcome, amounts) =
            (passes.outcome(terms.pool()), terms.with_minimums(&passes.steps()));
        let mean = self.profile.count(Mechanism::Mean).ok()?;
        let line = |(project, (share, mean)): (usize, (&Share, &Share))| Award {
            amount: amounts[project],
            share: share.to_f64(),
            mean: mean.to_f64(),
            deviation: share.above(mean),
            is_short: terms.projects[project].is_short(amounts[project]),
            is_dropped: false,
        };
        let mut lines: Vec<Award> =
            outcome.shares().iter().zip(mean.shares()).enumerate().map(line).collect();
        passes.dropped().for_each(|dropped| lines[dropped.project].is_dropped = true);
        let unspent = terms.budget.total - amounts.into_iter().sum();
        Some(Tally { poll: self.clone(), mechanism, passes, outcome, lines, unspent })
    }
}

impl Tally {
    pub fn terms(&self) -> &Terms {
        &self.poll.terms
    }

    pub fn amounts(&self) -> Vec<Steps> {
        self.lines.iter().map(|line| line.amount).collect()
    }

    pub fn tie(&self) -> Option<&Tie> {
        self.passes.last.tie.as_ref()
    }

    /// The places of the projects that fell short.
    pub fn short(&self) -> impl Iterator<Item = usize> {
        (0..self.lines.len()).filter(|&project| self.lines[project].is_short)
    }

    /// The phantoms that decided `project`, where they stopped.
    pub fn phantoms_of(&self, project: usize) -> Option<Phantoms<'_>> {
        self.passes.deciding(project).phantoms(self.mechanism)
    }

    pub fn backing(&self, project: usize) -> Backing {
        let pass = self.passes.deciding(project);
        let (of, exact) = (pass.profile.weight(), &pass.outcome.shares()[project]);
        let amount = Share::of_steps(pass.steps[project], self.terms().pool());
        // What rounding took off is no part of getting more.
        let level = exact.max(&amount);
        let needed = self.phantoms_of(project).map_or(1, |it| it.needed_to_pass(level).max(1));
        Backing {
            of,
            at_least: pass.profile.wanting_at_least(project, &amount),
            more: pass.profile.wanting_more(project, level),
            needed: Some(needed).filter(|&needed| needed <= of),
        }
    }

    /// For a project that was dropped or fell short: how many gave it all that it needs, and how
    /// many it would have taken.
    pub fn backing_for_need(&self, project: usize) -> (u64, Option<u64>) {
        let (pass, terms) = (self.passes.deciding(project), self.terms());
        let need = Share::of_steps(terms.projects[project].need, terms.pool());
        let dropped = pass.dropped.iter().find(|it| it.project == project);
        let time = dropped.map_or(pass.outcome.time(), |it| it.time.as_ref());
        let phantoms = time.and_then(|time| Phantoms::at(&pass.profile, self.mechanism, time));
        let needed = phantoms.map(|phantoms| phantoms.needed_to_reach(&need).max(1));
        let needed = needed.filter(|&needed| needed <= pass.profile.weight());
        (pass.profile.wanting_at_least(project, &need), needed)
    }

    pub fn is_truthful(&self) -> bool {
        self.poll.is_plain() && self.mechanism.is_truthful()
    }

    pub fn is_proportional(&self) -> bool {
        self.poll.is_plain() && self.mechanism.is_proportional()
    }

    pub fn limits(&self) -> Limits {
        let profile = &self.poll.profile;
        if self.poll.is_plain() {
            Limits::proven(self.mechanism, profile.weight(), profile.projects())
        } else {
            Limits::NONE
        }
    }
}
