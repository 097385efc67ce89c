//! Figures for talking over a closed round. They name nobody, and they change nothing.

use std::sync::Arc;

use super::{RoundAccess, RuleError, Tally};
use crate::count::{Ballot, Steps, Weight, apportion};

/// What the members gave one project.
#[derive(Debug, Clone)]
pub struct ProjectDisagreement {
    pub project: usize,
    /// The votes of those with no interest in it, in ascending order.
    pub votes: Vec<Steps>,
    /// The most that a vote could be, which is the request or else the budget.
    pub scale: Steps,
    /// The average distance of a vote from the middle vote, as a part of `scale`.
    pub disagreement: f64,
}

impl RoundAccess<'_> {
    /// Lists the projects, with the one that the members disagree about most first.
    pub fn spreads(self) -> Vec<ProjectDisagreement> {
        let settings = self.round().settings();
        let terms = &settings.terms;
        let ballots: Vec<Vec<Steps>> =
            self.ballots().map(|(_, ballot, _)| terms.amounts_on(ballot)).collect();
        let interested = self.ballot_set().interested_ballots();
        let spread = |project: usize| {
            let mut votes: Vec<Steps> = ballots.iter().map(|amounts| amounts[project]).collect();
            votes.sort_unstable();
            // A member with an interest gave it the least that is possible.
            votes.drain(..interested[project].min(votes.len()));
            let middle = votes.get(votes.len() / 2).copied().unwrap_or_default();
            let scale = terms.projects[project]
                .max
                .unwrap_or(terms.budget.total)
                .min(terms.budget.total)
                .max(Steps::ONE);
            let distances =
                votes.iter().map(|vote| Steps(vote.0.abs_diff(middle.0)).part_of(scale));
            let disagreement = distances.sum::<f64>() / votes.len().max(1) as f64;
            ProjectDisagreement { project, votes, scale, disagreement }
        };
        let projects = (0..terms.projects.len()).filter(|&it| Some(it) != terms.reserve());
        let mut spreads: Vec<ProjectDisagreement> = projects.map(spread).collect();
        spreads.sort_by(|one, other| other.disagreement.total_cmp(&one.disagreement));
        spreads
    }
}

impl Tally {
    /// Recounts with one more ballot, which gives `project` all that it can and shares the rest as
    /// the result does. Returns its new amount if that turns nothing, or too little, into an award.
    pub fn with_one_more_backer(&self, project: usize) -> Option<Steps> {
        let terms = self.terms();
        let limits = &terms.projects[project];
        let is_funded = |amount: Steps| amount > limits.min && !limits.is_short(amount);
        if is_funded(self.lines[project].amount) {
            return None;
        }
        let caps = terms.caps();
        let part_of_result = |other: usize| {
            if other == project {
                0
            } else {
                u128::from((self.lines[other].amount - terms.projects[other].min).0)
            }
        };
        let weights: Vec<u128> = (0..caps.len()).map(part_of_result).collect();
        let rest = terms.pool() - caps[project];
        let shared = rest.min(Steps(u64::try_from(weights.iter().sum::<u128>()).ok()?));
        let mut parts = if shared > Steps::ZERO {
            apportion(shared, &weights)
        } else {
            vec![Steps::ZERO; caps.len()]
        };
        parts[project] = caps[project];
        if rest > shared {
            let reserve = terms.reserve()?;
            parts[reserve] = parts[reserve] + (rest - shared);
        }
        let ballot = Ballot::of_steps(&parts).ok().filter(|ballot| terms.check(ballot).is_ok())?;
        let profile = Arc::new(self.ballot_set.profile.replaced(None, Some(&ballot), Weight::ONE));
        let amounts = self.ballot_set.with(profile, None, None).amounts(self.mechanism)?;
        Some(amounts[project]).filter(|&amount| is_funded(amount))
    }

    /// Recounts with another budget and without the `withdrawn` projects. Every vote keeps its
    /// amount, because scaling the ballots would push votes below needs or above requests.
    pub fn preview(&self, budget: Steps, withdrawn: &[usize]) -> Result<Vec<Steps>, RuleError> {
        let terms = self.terms();
        let minimum = |project: usize| {
            if withdrawn.contains(&project) { Steps::ZERO } else { terms.projects[project].min }
        };
        let minimums: Steps = (0..self.lines.len()).map(minimum).sum();
        if budget <= minimums {
            let money = |amount: Steps| terms.budget.money(amount);
            return Err(RuleError::MinimumsTakeAll { sum: money(minimums), budget: money(budget) });
        }
        let parts = self.ballot_set.count_spending(self.mechanism, budget - minimums, withdrawn)?;
        Ok(parts.into_iter().enumerate().map(|(project, part)| minimum(project) + part).collect())
    }
}
