//! The rules `flag` and `drop`, which saved meetings may have chosen.
//!
//! Their results are on record, so nothing here may change. Both count twice around interests, and
//! `drop` removes projects that fall short of their needs. `docs/earlier-rules.md` defines them.

use std::sync::Arc;

use super::solver::ProjectShareBounds;
use super::{
    Ballot, CountResult, Mechanism, MechanismRunResult, Profile, Share, Steps, Tie, TieKind, Weight,
};

/// The inputs of a count under the rule `flag` or `drop`.
pub(crate) struct EarlierRulesInput<'a> {
    pub mechanism: Mechanism,
    pub pool: Steps,
    pub caps: Vec<Steps>,
    /// Each project's need under `drop`, and all zeros under `flag`.
    pub needs: Vec<Steps>,
    /// The ballots of members with interests, which are in the profile too.
    pub interested: Vec<ConflictedBallot<'a>>,
}

/// The ballot of a member with an interest in some projects.
pub(crate) struct ConflictedBallot<'a> {
    pub ballot: &'a Ballot,
    pub weight: Weight,
    pub projects: &'a [usize],
}

impl EarlierRulesInput<'_> {
    /// Counts the round. Returns `None` until somebody without an interest has voted.
    pub fn count(&self, profile: &Arc<Profile>) -> Option<CountResult> {
        if self.interested.is_empty() {
            return self.count_dropping(profile, self.pool, self.caps.clone());
        }
        let projects = self.caps.len();
        let mut ballots = Profile::clone(profile);
        self.interested.iter().for_each(|it| ballots.replace(Some(it.ballot), None, it.weight));
        let mut first =
            self.count_dropping(&Arc::new(ballots.clone()), self.pool, self.caps.clone())?;

        let steps = &first.last.steps;
        let mut caps = self.caps.clone();
        let mut settled = vec![false; projects];
        for member in &self.interested {
            let own: Steps = member.projects.iter().map(|&project| steps[project]).sum();
            let scaled = member.ballot.scaled_to(projects, self.pool - own, self.pool);
            ballots.replace(None, Some(&scaled), member.weight);
            for &project in member.projects {
                settled[project] = true;
                caps[project] = Steps::ZERO;
            }
        }
        let given: Steps = (0..projects).filter(|&it| settled[it]).map(|it| steps[it]).sum();
        let last = self.count_dropping(&Arc::new(ballots), self.pool - given, caps)?;

        // The first count's drops and ties matter only for the projects that it settled.
        first.dropped.retain(|&(project, _)| settled[project]);
        first.ties.retain_mut(|tie| {
            let has_settled = |projects: &[usize]| projects.iter().any(|&it| settled[it]);
            if tie.kind == TieKind::Shortfall {
                tie.winners.retain(|&it| settled[it]);
                return has_settled(&tie.winners) && has_settled(&tie.losers);
            }
            tie.kind = TieKind::FirstRounding;
            has_settled(&tie.winners) || has_settled(&tie.losers)
        });
        Some(CountResult {
            dropped: [first.dropped, last.dropped].concat(),
            ties: [last.ties, first.ties].concat(),
            first: Some((first.last, settled)),
            ..last
        })
    }

    /// Counts repeatedly, and each time drops the project that falls furthest short of its need.
    fn count_dropping(
        &self,
        profile: &Arc<Profile>,
        spend: Steps,
        mut caps: Vec<Steps>,
    ) -> Option<CountResult> {
        let mut dropped = Vec::new();
        let mut ties = Vec::new();
        loop {
            let bounds = caps.iter().enumerate().map(|(project, &cap)| ProjectShareBounds {
                voters: profile.weight(),
                floor: Share::ZERO,
                top: profile.highest_vote_for(project).min(Share::of_steps(cap, self.pool)),
            });
            let pass = MechanismRunResult::capped(
                profile,
                self.mechanism,
                self.pool,
                spend,
                bounds.collect(),
            )?;
            let mut shortest = self.furthest_short(&pass.steps);
            let Some(project) = shortest.pop() else {
                ties.retain_mut(|tie: &mut Tie| {
                    tie.winners.retain(|&it| pass.steps[it] > Steps::ZERO);
                    !tie.winners.is_empty()
                });
                let mut count = CountResult::of(pass);
                count.ties.extend(ties);
                return Some(CountResult { dropped, ..count });
            };
            caps[project] = Steps::ZERO;
            dropped.push((project, pass.steps[project]));
            ties.push(Tie { kind: TieKind::Shortfall, winners: shortest, losers: vec![project] });
        }
    }

    /// Returns the short projects that have the smallest part of their needs, in list order.
    fn furthest_short(&self, steps: &[Steps]) -> Vec<usize> {
        let part = |project: usize| Share::of_steps(steps[project], self.needs[project]);
        let short = (0..steps.len()).filter(|&it| is_short(steps[it], self.needs[it]));
        let least = short.clone().map(part).min();
        short.filter(|&project| Some(part(project)) == least).collect()
    }
}

/// Returns whether a project gets something, but less than it needs.
pub(crate) fn is_short(amount: Steps, need: Steps) -> bool {
    Steps::ZERO < amount && amount < need
}
