//! A whole round's count: the mechanism, and around it the drop rule and conflicts of interest.
//! `docs/mechanisms.md` gives the rules.

use std::sync::Arc;

use super::capped::Rounded;
use super::{Ballot, Mechanism, Outcome, Phantoms, Profile, Share, Steps, Tie, Weight};

pub(crate) struct GrantRules<'a> {
    pub mechanism: Mechanism,
    pub pool: Steps,
    pub caps: Vec<Steps>,
    /// Each project's need, if the drop rule is in force.
    pub needs: Option<Vec<Steps>>,
    /// Their ballots are in the profile too.
    pub interested: Vec<Interested<'a>>,
}

/// The ballot of a member with an interest in some projects.
pub(crate) struct Interested<'a> {
    pub ballot: &'a Ballot,
    pub weight: Weight,
    pub projects: &'a [usize],
}

/// One set of ballots, counted until no project had to be dropped.
#[derive(Debug, Clone)]
pub(crate) struct Pass {
    pub profile: Arc<Profile>,
    pub outcome: Outcome,
    pub steps: Vec<Steps>,
    pub tie: Option<Tie>,
    /// In the order in which they went.
    pub dropped: Vec<Dropped>,
    /// Where each project had to stop, if the count was capped.
    pub tops: Option<Vec<Share>>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Dropped {
    pub project: usize,
    /// What it stood at, and when that count stopped.
    pub had: Steps,
    pub time: Option<Share>,
    /// The projects that gained by its going, the largest gain first.
    pub gains: Vec<(usize, Steps)>,
}

#[derive(Debug, Clone)]
pub(crate) struct Passes {
    /// Of the members without interests, with the projects that it settles.
    pub first: Option<(Pass, Vec<bool>)>,
    pub last: Pass,
}

impl GrantRules<'_> {
    /// `None` until somebody without an interest has voted.
    pub fn count(&self, profile: &Arc<Profile>) -> Option<Passes> {
        if self.interested.is_empty() {
            let last = match self.needs {
                None => Pass::of(profile, profile.count_freely(self.mechanism, self.pool)?),
                Some(_) => self.pass(profile, self.pool, self.caps.clone())?,
            };
            return Some(Passes { first: None, last });
        }
        let (mut ballots, projects) = (Profile::clone(profile), self.caps.len());
        self.interested.iter().for_each(|it| ballots.replace(Some(it.ballot), None, it.weight));
        let first = self.pass(&Arc::new(ballots.clone()), self.pool, self.caps.clone())?;

        let (mut settled, mut caps) = (vec![false; projects], self.caps.clone());
        for member in &self.interested {
            let own: Steps = member.projects.iter().map(|&project| first.steps[project]).sum();
            let scaled = member.ballot.scaled_to(projects, self.pool - own, self.pool);
            ballots.replace(None, Some(&scaled), member.weight);
            for &project in member.projects {
                (settled[project], caps[project]) = (true, Steps::ZERO);
            }
        }
        let given: Steps = (0..projects).filter(|&it| settled[it]).map(|it| first.steps[it]).sum();
        let last = self.pass(&Arc::new(ballots), self.pool - given, caps)?;
        Some(Passes { first: Some((first, settled)), last })
    }

    fn pass(&self, profile: &Arc<Profile>, spend: Steps, mut caps: Vec<Steps>) -> Option<Pass> {
        let count = |caps: &[Steps]| profile.count_capped(self.mechanism, self.pool, spend, caps);
        let (mut counted, mut dropped) = (count(&caps)?, Vec::new());
        while let Some(project) = self.shortest(&counted.rounding.steps) {
            caps[project] = Steps::ZERO;
            let earlier = std::mem::replace(&mut counted, count(&caps)?);
            let (before, time) = (earlier.rounding.steps, earlier.outcome.time().cloned());
            let gains = counted.rounding.steps.iter().zip(&before).map(|(&now, &was)| now - was);
            let mut gains: Vec<_> = gains.enumerate().filter(|it| it.1 > Steps::ZERO).collect();
            gains.sort_by_key(|&(_, gain)| std::cmp::Reverse(gain));
            dropped.push(Dropped { project, had: before[project], time, gains });
        }
        let tops = Some(profile.tops(self.pool, &caps));
        Some(Pass { dropped, tops, ..Pass::of(profile, counted) })
    }

    /// The short project with the smallest part of its need; of equals, the one listed last.
    fn shortest(&self, steps: &[Steps]) -> Option<usize> {
        let needs = self.needs.as_ref()?;
        let short = (0..steps.len()).rev().filter(|&it| is_short(steps[it], needs[it]));
        short.min_by_key(|&project| Share::of_steps(steps[project], needs[project]))
    }
}

pub(crate) fn is_short(amount: Steps, need: Steps) -> bool {
    Steps::ZERO < amount && amount < need
}

impl Pass {
    fn of(profile: &Arc<Profile>, Rounded { outcome, rounding }: Rounded) -> Self {
        let (profile, steps, tie) = (Arc::clone(profile), rounding.steps, rounding.tie);
        Self { profile, outcome, steps, tie, dropped: Vec::new(), tops: None }
    }

    /// The phantoms where they stopped.
    pub fn phantoms(&self, mechanism: Mechanism) -> Option<Phantoms<'_>> {
        Phantoms::at(&self.profile, mechanism, self.outcome.time()?)
    }
}

impl Passes {
    pub fn is_settled_first(&self, project: usize) -> bool {
        self.first.as_ref().is_some_and(|(_, settled)| settled[project])
    }

    /// The pass that gave `project` its amount.
    pub fn deciding(&self, project: usize) -> &Pass {
        self.first.as_ref().filter(|it| it.1[project]).map_or(&self.last, |it| &it.0)
    }

    pub fn steps(&self) -> Vec<Steps> {
        (0..self.last.steps.len()).map(|project| self.deciding(project).steps[project]).collect()
    }

    /// The drops that stand, in order.
    pub fn dropped(&self) -> impl Iterator<Item = &Dropped> {
        let first = self.first.iter().flat_map(|(pass, _)| &pass.dropped);
        first.filter(|it| self.is_settled_first(it.project)).chain(&self.last.dropped)
    }

    /// A project that was settled first stands at its whole steps.
    pub fn outcome(&self, pool: Steps) -> Outcome {
        let share = |(project, share): (usize, &Share)| {
            if self.is_settled_first(project) {
                Share::of_steps(self.deciding(project).steps[project], pool)
            } else {
                share.clone()
            }
        };
        self.last
            .outcome
            .with_shares(self.last.outcome.shares().iter().enumerate().map(share).collect())
    }
}
