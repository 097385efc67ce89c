//! A whole round's count: the mechanism, and around it the rule for needs and interests.
//!
//! Under the rule `whole` the `queue` decides whose needs are met, and one capped count then shares
//! out the rest. `docs/mechanisms.md` gives the rule in full.

use std::sync::Arc;

use super::queue::{self, NeedsQueueEntry};
use super::solver::ProjectShareBounds;
use super::{Mechanism, MechanismRunResult, Outcome, Profile, Share, Steps, Tie};

/// What the count of a round found, under any rule.
#[derive(Debug, Clone)]
pub(crate) struct CountResult {
    /// The run of the mechanism that ended the count.
    pub last: MechanismRunResult,
    /// The turns of the projects with a need, in order. Only the rule `whole` has them.
    pub queue: Vec<NeedsQueueEntry>,
    /// These are the ties that changed an amount.
    pub ties: Vec<Tie>,
    /// The earlier rules first count the members without interests. This holds that pass, and for
    /// each project whether that pass settled its amount.
    pub first: Option<(MechanismRunResult, Vec<bool>)>,
    /// The rule `drop` lists here each project that it dropped, in order, with its amount then.
    pub dropped: Vec<(usize, Steps)>,
}

impl CountResult {
    /// Counts by the mechanism alone. There is no count without ballots.
    pub fn plain(profile: &Arc<Profile>, mechanism: Mechanism, pool: Steps) -> Option<Self> {
        MechanismRunResult::free(profile, mechanism, pool).map(Self::of)
    }

    /// Counts by the rule `whole`. For each project, `interested` is the weight of the ballots
    /// whose voters have an interest in it. Every ballot must keep to the maximums.
    pub fn whole(
        profile: &Arc<Profile>,
        mechanism: Mechanism,
        pool: Steps,
        needs: &[Steps],
        interested: &[u64],
    ) -> Option<Self> {
        Self::whole_spending(profile, mechanism, pool, pool, needs, interested)
    }

    /// Does the same but shares out `spend`, while every vote stays a part of `pool`.
    pub fn whole_spending(
        profile: &Arc<Profile>,
        mechanism: Mechanism,
        pool: Steps,
        spend: Steps,
        needs: &[Steps],
        interested: &[u64],
    ) -> Option<Self> {
        // A ballot that is only being tried may stand in for an interested member's secret one.
        let voters_of = |(project, interested): (usize, &u64)| {
            profile.weight().saturating_sub(*interested).max(profile.supporters(project))
        };
        let voters: Vec<u64> = interested.iter().enumerate().map(voters_of).collect();
        let queue = queue::take_turns(profile, pool, spend, needs, &voters);

        let mut is_funded: Vec<bool> = needs.iter().map(|&need| need == Steps::ZERO).collect();
        for turn in &queue {
            is_funded[turn.project] = turn.is_admitted();
        }
        let bounds = voters.iter().enumerate().map(|(project, &voters)| {
            if is_funded[project] {
                let floor = Share::of_steps(needs[project], pool);
                ProjectShareBounds { voters, floor, top: profile.highest_vote_for(project) }
            } else {
                ProjectShareBounds { voters, floor: Share::ZERO, top: Share::ZERO }
            }
        });
        let mut count = Self::of(MechanismRunResult::capped(
            profile,
            mechanism,
            pool,
            spend,
            bounds.collect(),
        )?);
        count.ties.extend(queue::ties(&queue));
        Some(Self { queue, ..count })
    }

    pub(super) fn of(last: MechanismRunResult) -> Self {
        let ties = last.tie.iter().cloned().collect();
        Self { last, ties, queue: Vec::new(), first: None, dropped: Vec::new() }
    }

    pub fn is_settled_first(&self, project: usize) -> bool {
        self.first.as_ref().is_some_and(|(_, settled)| settled[project])
    }

    /// Returns the pass that gave `project` its amount.
    pub fn deciding(&self, project: usize) -> &MechanismRunResult {
        match &self.first {
            Some((first, settled)) if settled[project] => first,
            _ => &self.last,
        }
    }

    pub fn steps(&self) -> Vec<Steps> {
        (0..self.last.steps.len()).map(|project| self.deciding(project).steps[project]).collect()
    }

    /// Returns the exact shares. A project that was settled first has the share of its whole steps.
    pub fn outcome(&self, pool: Steps) -> Outcome {
        let share = |(project, share): (usize, &Share)| {
            if self.is_settled_first(project) {
                Share::of_steps(self.deciding(project).steps[project], pool)
            } else {
                share.clone()
            }
        };
        let outcome = &self.last.outcome;
        outcome.with_shares(outcome.shares().iter().enumerate().map(share).collect())
    }
}
