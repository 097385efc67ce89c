//! A set of ballots, arranged for counting.

use super::column::{Column, ColumnBuilder};
use super::mean::MeanSums;
use super::number::Number;
use super::solver::Solver;
use super::vote::Vote;
use super::{Ballot, CountError, Mechanism, Outcome, Share, Weight};

const MAX_PROJECTS: usize = 1 << 16;

/// The ballots of one vote, sorted once so that any mechanism can count them quickly.
#[derive(Debug, Clone)]
pub struct Profile {
    columns: Vec<Column>,
    mean: MeanSums,
    ballots: usize,
    weight: u64,
}

impl Profile {
    /// Arranges weighted ballots over `projects` projects. A shorter ballot gives the rest nothing.
    ///
    /// # Errors
    /// [`CountError::UnknownProject`] or [`CountError::TooManyProjects`].
    pub fn new<'a>(
        projects: usize,
        ballots: impl IntoIterator<Item = (&'a Ballot, Weight)>,
    ) -> Result<Self, CountError> {
        if projects > MAX_PROJECTS {
            return Err(CountError::TooManyProjects);
        }
        let ballots: Vec<(&Ballot, Weight)> = ballots.into_iter().collect();
        if ballots
            .iter()
            .any(|(ballot, _)| ballot.entries().any(|(project, _)| project >= projects))
        {
            return Err(CountError::UnknownProject);
        }
        Ok(Self::arrange(projects, &ballots))
    }

    /// For ballots that are known to be over these projects.
    pub(crate) fn arrange(projects: usize, ballots: &[(&Ballot, Weight)]) -> Self {
        let mut columns = vec![ColumnBuilder::default(); projects];
        let mut mean = MeanSums::new(projects);
        // The denominator is settled first, so that the order of the ballots cannot matter.
        for (ballot, _) in ballots {
            mean.admit(ballot.total());
        }
        for &(ballot, weight) in ballots {
            votes_of(ballot).for_each(|(project, vote)| columns[project].push(vote, weight.get()));
            mean.add(ballot, weight);
        }
        Self {
            columns: columns.into_iter().map(ColumnBuilder::finish).collect(),
            mean,
            ballots: ballots.len(),
            weight: ballots.iter().map(|(_, weight)| weight.get()).sum(),
        }
    }

    /// Counts the ballots.
    ///
    /// # Errors
    /// [`CountError::NoBallots`] if there are none.
    pub fn count(&self, mechanism: Mechanism) -> Result<Outcome, CountError> {
        if self.ballots == 0 {
            Err(CountError::NoBallots)
        } else if mechanism.has_phantoms() {
            Ok(self.solver(mechanism).solve())
        } else {
            Ok(Outcome::mean(self.mean.shares(), self.mean.is_exact()))
        }
    }

    /// Swaps one voter's ballot without sorting again. `old` must be in the profile with this
    /// weight, and `new` must be over its projects.
    pub(crate) fn replace(&mut self, old: Option<&Ballot>, new: Option<&Ballot>, weight: Weight) {
        if let Some(old) = old {
            votes_of(old)
                .for_each(|(project, vote)| self.columns[project].remove(vote, weight.get()));
            self.mean.remove(old, weight);
            self.ballots -= 1;
            self.weight -= weight.get();
        }
        if let Some(new) = new {
            votes_of(new).for_each(|(project, vote)| self.columns[project].add(vote, weight.get()));
            self.mean.admit(new.total());
            self.mean.add(new, weight);
            self.ballots += 1;
            self.weight += weight.get();
        }
    }

    pub(crate) fn projects(&self) -> usize {
        self.columns.len()
    }

    pub(crate) fn ballots(&self) -> usize {
        self.ballots
    }

    /// The total weight: the `n` of the mathematics.
    pub(crate) fn weight(&self) -> u64 {
        self.weight
    }

    /// The weight of the voters who give `project` anything.
    pub(crate) fn supporters(&self, project: usize) -> u64 {
        self.columns[project].weight_from(0)
    }

    /// The weight of the voters who give `project` at least `share`.
    pub(crate) fn wanting_at_least(&self, project: usize, share: &Share) -> u64 {
        if *share == Share::ZERO {
            return self.weight;
        }
        let column = &self.columns[project];
        column.weight_from(column.runs().partition_point(|run| Share(Number::vote(run)) < *share))
    }

    /// The weight of the voters who give `project` more than `share`.
    pub(crate) fn wanting_more(&self, project: usize, share: &Share) -> u64 {
        let column = &self.columns[project];
        column.weight_from(column.runs().partition_point(|run| Share(Number::vote(run)) <= *share))
    }

    /// The weight of the votes for `project` below `height`, for drawing.
    pub(crate) fn votes_below(&self, project: usize, height: f64) -> u64 {
        if height <= 0.0 {
            return 0;
        }
        let column = &self.columns[project];
        self.weight
            - column.weight_from(column.runs().partition_point(|run| run.approximate < height))
    }

    /// The highest vote for any project, for drawing.
    pub(crate) fn highest_vote(&self) -> f64 {
        let highest = self.columns.iter().filter_map(|column| column.runs().last());
        highest.map(|run| run.approximate).fold(0.0, f64::max)
    }

    pub(super) fn solver(&self, mechanism: Mechanism) -> Solver<'_> {
        Solver { mechanism, columns: &self.columns, n: self.weight }
    }
}

fn votes_of(ballot: &Ballot) -> impl Iterator<Item = (usize, Vote)> {
    ballot.entries().map(|(project, points)| (project, Vote { points, total: ballot.total() }))
}
