//! A set of ballots, arranged for counting.

use super::column::SortedProjectVotes;
use super::mean::{Mean, MeanBuilder};
use super::number::SolverNumber;
use super::runs::RunsBuilder;
use super::solver::Solver;
use super::vote::Vote;
use super::{Ballot, CountError, Mechanism, Outcome, Share, Weight};

const MAX_PROJECTS: usize = 1 << 16;

/// The ballots of one vote, sorted once so that any mechanism can count them quickly.
#[derive(Debug, Clone)]
pub struct Profile {
    columns: Vec<SortedProjectVotes>,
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

    /// Works like [`Self::new`], for ballots that are known to be over these projects.
    pub(crate) fn arrange<'a>(
        projects: usize,
        ballots: impl Iterator<Item = (&'a Ballot, Weight)>,
    ) -> Self {
        let most = ballots.size_hint().1.unwrap_or(0);
        let mut ballots = ballots.peekable();
        let expected =
            ballots.peek().map_or(0, |(first, _)| most * first.entries().count() / projects.max(1));
        let mut columns: Vec<RunsBuilder> =
            (0..projects).map(|_| RunsBuilder::new(expected)).collect();
        let mut mean = MeanBuilder::new(projects);
        let mut count = 0;
        let mut all_weight = 0;
        for (ballot, weight) in ballots {
            let mut sums = mean.sums_for(ballot, weight);
            for (project, vote) in votes_of(ballot) {
                columns[project].push(vote, weight.get());
                if let Some(sums) = &mut sums {
                    sums[project] += vote.points * u128::from(weight.get());
                }
            }
            count += 1;
            all_weight += weight.get();
        }
        Self {
            columns: columns
                .into_iter()
                .map(|runs| SortedProjectVotes::new(runs.finish()))
                .collect(),
            mean: mean.finish(),
            ballots: count,
            weight: all_weight,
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
        self.swap(old, new, weight, SortedProjectVotes::shift);
    }

    /// Returns a copy with one ballot swapped, as by [`Self::replace`]. It shares the sorted votes.
    pub(crate) fn replaced(
        &self,
        old: Option<&Ballot>,
        new: Option<&Ballot>,
        weight: Weight,
    ) -> Self {
        self.mean.prepare();
        let mut copy = self.clone();
        copy.swap(old, new, weight, SortedProjectVotes::lay_over);
        copy
    }

    fn swap(
        &mut self,
        old: Option<&Ballot>,
        new: Option<&Ballot>,
        weight: Weight,
        swap_vote: fn(&mut SortedProjectVotes, Option<Vote>, Option<Vote>, u64),
    ) {
        let [mut olds, mut news] =
            [old, new].map(|ballot| ballot.into_iter().flat_map(votes_of).peekable());
        for (project, column) in self.columns.iter_mut().enumerate() {
            let [old, new] =
                [&mut olds, &mut news].map(|votes| votes.next_if(|vote| vote.0 == project));
            swap_vote(column, old.map(|(_, vote)| vote), new.map(|(_, vote)| vote), weight.get());
        }
        self.mean.replace(old, new, weight);
        self.ballots = self.ballots + usize::from(new.is_some()) - usize::from(old.is_some());
        self.weight =
            self.weight + new.map_or(0, |_| weight.get()) - old.map_or(0, |_| weight.get());
    }

    pub(crate) fn projects(&self) -> usize {
        self.columns.len()
    }

    pub(crate) fn ballots(&self) -> usize {
        self.ballots
    }

    /// Returns the total weight, which the formulas call `n`.
    pub(crate) fn weight(&self) -> u64 {
        self.weight
    }

    /// Returns the weight of the voters who give `project` anything.
    pub(crate) fn supporters(&self, project: usize) -> u64 {
        self.columns[project].weight_from(0)
    }

    /// Returns the weight of the voters who give `project` at least `share`.
    pub(crate) fn wanting_at_least(&self, project: usize, share: &Share) -> u64 {
        if *share == Share::ZERO {
            return self.weight;
        }
        let column = &self.columns[project];
        column.weight_above(|run| Share(SolverNumber::vote(column, run)) < *share)
    }

    /// Returns the weight of the voters who give `project` more than `share`.
    pub(crate) fn wanting_more(&self, project: usize, share: &Share) -> u64 {
        let column = &self.columns[project];
        column.weight_above(|run| Share(SolverNumber::vote(column, run)) <= *share)
    }

    /// Returns the weight of the votes for `project` below `height`. It is for drawing.
    pub(crate) fn votes_below(&self, project: usize, height: f64) -> u64 {
        if height <= 0.0 {
            return 0;
        }
        let column = &self.columns[project];
        self.weight - column.weight_above(|run| column.approximate(run) < height)
    }

    /// Returns the highest vote for any project. It is for drawing.
    pub(crate) fn highest_vote(&self) -> f64 {
        let highest =
            |column: &SortedProjectVotes| column.highest().map(|run| column.approximate(run));
        self.columns.iter().filter_map(highest).fold(0.0, f64::max)
    }

    pub(super) fn highest_vote_for(&self, project: usize) -> Share {
        let column = &self.columns[project];
        column.highest().map_or(Share::ZERO, |run| Share(SolverNumber::vote(column, run)))
    }

    pub(super) fn column(&self, project: usize) -> &SortedProjectVotes {
        &self.columns[project]
    }

    pub(super) fn solver(&self, mechanism: Mechanism) -> Solver<'_> {
        Solver { mechanism, columns: &self.columns, n: self.weight, capped: None }
    }
}

#[inline]
fn votes_of(ballot: &Ballot) -> impl Iterator<Item = (usize, Vote)> {
    let total = ballot.total();
    ballot.entries().map(move |(project, points)| (project, Vote { points, total }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_swapped_ballot_counts_as_if_it_had_been_there_from_the_start() {
        let mut random = fastrand::Rng::with_seed(5);
        let weight = |voter: usize| Weight::new([1, 2, 1, 3][voter]).unwrap();
        let arranged = |ballots: &[Option<Ballot>]| {
            let cast = (0..).zip(ballots).filter_map(|(at, it)| Some((it.as_ref()?, weight(at))));
            Profile::arrange(3, cast)
        };
        let seen = |profile: &Profile| {
            let counts: Vec<_> = Mechanism::ALL.iter().map(|&it| profile.count(it)).collect();
            let votes = |(project, sixths): (usize, u128)| {
                let share = Share::new(sixths, 6);
                let more = profile.wanting_more(project, &share);
                (profile.wanting_at_least(project, &share), more, profile.highest_vote_for(project))
            };
            (
                counts,
                (0..3).flat_map(|it| (0..7).map(move |at| votes((it, at)))).collect::<Vec<_>>(),
            )
        };
        let mut ballots = [const { None }; 4];
        let mut profile = arranged(&ballots);
        for _ in 0..2000 {
            // The numbers are few and small, so that votes are often equal, alone or zero.
            let voter = random.usize(..4);
            let new = Ballot::new([(); 3].map(|()| random.u64(..3)));
            let old = std::mem::replace(&mut ballots[voter], new.ok());
            let before = seen(&profile);
            let untouched = profile.clone();
            if random.bool() {
                profile.replace(old.as_ref(), ballots[voter].as_ref(), weight(voter));
            } else {
                profile = profile.replaced(old.as_ref(), ballots[voter].as_ref(), weight(voter));
            }
            assert_eq!(seen(&profile), seen(&arranged(&ballots)));
            assert_eq!(seen(&untouched), before);
        }
    }
}
