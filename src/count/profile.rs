//! A set of ballots, arranged for counting.

use super::column::{Column, ColumnBuilder};
use super::mean::Mean;
use super::number::Number;
use super::solver::Solver;
use super::vote::Vote;
use super::{Ballot, CountError, Mechanism, Outcome, Share, Weight};

const MAX_PROJECTS: usize = 1 << 16;

/// The ballots of one vote, sorted once so that any mechanism can count them quickly.
#[derive(Debug, Clone)]
pub struct Profile {
    columns: Vec<Column>,
    mean: Mean,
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
        if ballots.iter().any(|(ballot, _)| ballot.reach() > projects as u128) {
            return Err(CountError::UnknownProject);
        }
        Ok(Self::arrange(projects, ballots.into_iter()))
    }

    /// For ballots that are known to be over these projects.
    pub(crate) fn arrange<'a>(
        projects: usize,
        ballots: impl Iterator<Item = (&'a Ballot, Weight)>,
    ) -> Self {
        let mut owned = Vec::with_capacity(ballots.size_hint().1.unwrap_or(0));
        owned.extend(ballots.map(|(ballot, weight)| (ballot.clone(), weight)));
        let ballots = owned;
        let expected = ballots
            .first()
            .map_or(0, |(first, _)| ballots.len() * first.entries().count() / projects.max(1));
        let mut columns: Vec<ColumnBuilder> =
            (0..projects).map(|_| ColumnBuilder::new(expected)).collect();
        for (ballot, weight) in &ballots {
            for (project, vote) in votes_of(ballot) {
                columns[project].push(vote, weight.get());
            }
        }
        Self {
            columns: columns.into_iter().map(ColumnBuilder::finish).collect(),
            ballots: ballots.len(),
            weight: ballots.iter().map(|(_, weight)| weight.get()).sum(),
            mean: Mean::of(projects, ballots),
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
            Ok(self.mean.outcome())
        }
    }

    /// Swaps one voter's ballot without sorting again. `old` must be in the profile with this
    /// weight, and `new` must be over its projects.
    pub(crate) fn replace(&mut self, old: Option<&Ballot>, new: Option<&Ballot>, weight: Weight) {
        let [mut olds, mut news] =
            [old, new].map(|ballot| ballot.into_iter().flat_map(votes_of).peekable());
        for (project, column) in self.columns.iter_mut().enumerate() {
            let [old, new] =
                [&mut olds, &mut news].map(|votes| votes.next_if(|vote| vote.0 == project));
            column.shift(old.map(|(_, vote)| vote), new.map(|(_, vote)| vote), weight.get());
        }
        self.mean.replace(old, new, weight);
        self.ballots = self.ballots + usize::from(new.is_some()) - usize::from(old.is_some());
        self.weight =
            self.weight + new.map_or(0, |_| weight.get()) - old.map_or(0, |_| weight.get());
    }

    /// A copy with one ballot swapped, as by [`Self::replace`].
    pub(crate) fn replaced(
        &self,
        old: Option<&Ballot>,
        new: Option<&Ballot>,
        weight: Weight,
    ) -> Self {
        self.mean.prepare();
        let mut copy = self.clone();
        copy.replace(old, new, weight);
        copy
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
        column.weight_from(
            column.runs().partition_point(|run| Share(Number::vote(column, run)) < *share),
        )
    }

    /// The weight of the voters who give `project` more than `share`.
    pub(crate) fn wanting_more(&self, project: usize, share: &Share) -> u64 {
        let column = &self.columns[project];
        column.weight_from(
            column.runs().partition_point(|run| Share(Number::vote(column, run)) <= *share),
        )
    }

    /// The weight of the votes for `project` below `height`, for drawing.
    pub(crate) fn votes_below(&self, project: usize, height: f64) -> u64 {
        if height <= 0.0 {
            return 0;
        }
        let column = &self.columns[project];
        self.weight
            - column
                .weight_from(column.runs().partition_point(|run| column.approximate(run) < height))
    }

    /// The highest vote for any project, for drawing.
    pub(crate) fn highest_vote(&self) -> f64 {
        let highest = |column: &Column| column.runs().last().map(|run| column.approximate(run));
        self.columns.iter().filter_map(highest).fold(0.0, f64::max)
    }

    pub(super) fn highest_vote_for(&self, project: usize) -> Share {
        let column = &self.columns[project];
        column.runs().last().map_or(Share::ZERO, |run| Share(Number::vote(column, run)))
    }

    pub(super) fn solver(&self, mechanism: Mechanism) -> Solver<'_> {
        Solver { mechanism, columns: &self.columns, n: self.weight, ceiling: None }
    }
}

fn votes_of(ballot: &Ballot) -> impl Iterator<Item = (usize, Vote)> {
    let total = ballot.total();
    ballot.entries().map(move |(project, points)| (project, Vote { points, total }))
}
