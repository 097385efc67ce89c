//! Finds the smallest time at which the medians reach their goal, exactly.
//!
//! The sum is continuous, piecewise linear and never falls. From any time where it is still below
//! the goal, the straight piece ahead either reaches it, which gives the answer, or is skipped.
//! Floats only choose where to start, and exact arithmetic checks that choice.

use dashu_ratio::RBig;

use super::column::SortedProjectVotes;
use super::mechanism::{CAPPED_END_TIME, PhantomPathSegment};
use super::median::ProjectMedianFinder;
use super::number::SolverNumber;
use super::{Mechanism, Outcome, Share};

/// This is far above the error of a float sum, so the guess stops short of a level piece at 1.
const GUESS_MARGIN: f64 = 1e-10;
/// The guess is this many bits finer than the average piece.
const SPARE_HALVINGS: u32 = 8;
/// The guess has at most this many bits, which a float holds exactly.
const MAX_HALVINGS: u32 = 48;

/// A phantom mechanism and the votes of `n > 0` voters.
pub(super) struct Solver<'a> {
    pub mechanism: Mechanism,
    pub columns: &'a [SortedProjectVotes],
    pub n: u64,
    /// If this is `None`, the medians rise without bounds until they sum to 1.
    pub capped: Option<CappedSolverInput<'a>>,
}

/// Each project's bounds in a capped count, and what the projects must sum to. The goal is more
/// than the floors, and no more than the tops.
pub(super) struct CappedSolverInput<'a> {
    pub bounds: &'a [ProjectShareBounds],
    pub goal: RBig,
}

/// Where one project starts and stops in a capped count, as shares of the pool.
#[derive(Debug, Clone)]
pub(crate) struct ProjectShareBounds {
    /// This is the weight of the voters who count for the project. The others gave it zero.
    pub voters: u64,
    /// The project starts from this need, and the count decides only what it gets above it.
    pub floor: Share,
    pub top: Share,
}

impl ProjectShareBounds {
    /// Returns whether the count has anything to decide for this project.
    pub fn has_room(&self) -> bool {
        self.floor < self.top
    }
}

/// A project that can still rise, in floats.
struct SolverProjectInFloats<'a> {
    column: &'a SortedProjectVotes,
    voters: u64,
    floor: Option<f64>,
    top: f64,
}

impl Solver<'_> {
    pub fn solve(&self) -> Outcome {
        self.solve_from(self.guess())
    }

    fn solve_from(&self, mut early: RBig) -> Outcome {
        let goal = self.goal();
        let mut late = RBig::from(self.last_time());
        loop {
            let segments: Vec<PhantomPathSegment<RBig>> = self.segments(&early).collect();
            let missing = segments.iter().fold(goal.clone(), |rest, it| rest - &it.height);
            if missing <= RBig::ZERO {
                // Only a guess can overshoot. At time 0 every project is on its floor.
                late = std::mem::take(&mut early);
                continue;
            }
            let slope = segments.iter().fold(RBig::ZERO, |sum, segment| sum + &segment.slope);
            let until = segments.iter().map(|segment| &segment.until).fold(&late, Ord::min).clone();
            if &slope * (&until - &early) >= missing {
                let wait = missing / slope;
                let shares = segments.into_iter().map(|s| Share(s.height + s.slope * &wait));
                return Outcome::at_time(shares.collect(), Share(early + &wait));
            }
            // Halving as well as skipping bounds the work when pieces are many and tiny.
            early = until;
            let middle = (&early + &late) / RBig::from(2_u8);
            if self.sum(&middle) < goal {
                early = middle;
            } else {
                late = middle;
            }
        }
    }

    /// Returns a time just before the answer, which it finds bit by bit in floats.
    fn guess(&self) -> RBig {
        // There are about as many pieces as votes, and the guess should fall in the last one.
        let halvings =
            (self.n.ilog2() + self.columns.len().max(1).ilog2() + SPARE_HALVINGS).min(MAX_HALVINGS);
        let whole = (1_u64 << halvings) / self.last_time();
        let mut goal = self.goal().to_f64_fast();
        let mut rising = Vec::new();
        for (project, column) in self.columns.iter().enumerate() {
            match self.bounds(project) {
                Some(bounds) if !bounds.has_room() => goal -= bounds.top.0.to_f64_fast(),
                bounds => rising.push(self.estimate(column, bounds)),
            }
        }
        // Each project's crossing lies between where it is at the two ends of the bracket.
        let mut below: Vec<usize> = vec![0; rising.len()];
        let mut above: Vec<usize> = rising.iter().map(|it| it.column.len()).collect();
        let mut reached = below.clone();
        let mut early = 0;
        for bit in (0..halvings).rev() {
            let t = f64::ratio(early | 1 << bit, whole);
            let mut sum = 0.0;
            for (j, project) in rising.iter().enumerate() {
                let median = project.median(self.mechanism);
                reached[j] = median.runs_reached(below[j]..above[j], &t);
                sum += median.crossing_above(reached[j], &t).median().min(project.top);
            }
            if sum < goal - GUESS_MARGIN {
                early |= 1 << bit;
                below.copy_from_slice(&reached);
            } else {
                above.copy_from_slice(&reached);
            }
        }
        RBig::ratio(early, whole)
    }

    fn goal(&self) -> RBig {
        self.capped.as_ref().map_or(RBig::ONE, |capped| capped.goal.clone())
    }

    fn last_time(&self) -> u64 {
        if self.capped.is_some() { CAPPED_END_TIME } else { 1 }
    }

    fn sum(&self, t: &RBig) -> RBig {
        self.segments(t).fold(RBig::ZERO, |sum, segment| sum + segment.height)
    }

    /// Returns each project's share at `t`, and how it moves on from there.
    pub fn segments(&self, t: &RBig) -> impl Iterator<Item = PhantomPathSegment<RBig>> {
        let roughly = t.to_f64_fast();
        self.columns.iter().enumerate().map(move |(project, column)| {
            let stopped =
                |top: &Share| PhantomPathSegment::level(top.0.clone(), self.last_time().into());
            let bounds = self.bounds(project);
            if let Some(bounds) = bounds.filter(|it| !it.has_room()) {
                return stopped(&bounds.top);
            }
            let estimate = self.estimate(column, bounds);
            let guess = estimate.median(self.mechanism).runs_reached(0..column.len(), &roughly);
            let raised_by = bounds.map(|it| &it.floor.0).filter(|floor| !floor.is_zero());
            let median = ProjectMedianFinder {
                column,
                mechanism: self.mechanism,
                voters: estimate.voters,
                raised_by,
            };
            let segment = median.crossing(guess, t).segment(t);
            match bounds.map(|it| &it.top) {
                Some(top) if segment.height >= top.0 => stopped(top),
                Some(top) if segment.slope > RBig::ZERO => {
                    let arrival = t + (&top.0 - &segment.height) / &segment.slope;
                    PhantomPathSegment { until: arrival.min(segment.until), ..segment }
                }
                _ => segment,
            }
        })
    }

    fn bounds(&self, project: usize) -> Option<&ProjectShareBounds> {
        self.capped.as_ref().map(|capped| &capped.bounds[project])
    }

    fn estimate<'a>(
        &self,
        column: &'a SortedProjectVotes,
        bounds: Option<&ProjectShareBounds>,
    ) -> SolverProjectInFloats<'a> {
        SolverProjectInFloats {
            column,
            voters: bounds.map_or(self.n, |it| it.voters),
            floor: bounds.map(|it| it.floor.0.to_f64_fast()),
            top: bounds.map_or(1.0, |it| it.top.0.to_f64_fast()),
        }
    }
}

impl SolverProjectInFloats<'_> {
    #[inline]
    fn median(&self, mechanism: Mechanism) -> ProjectMedianFinder<'_, f64> {
        let raised_by = self.floor.as_ref();
        ProjectMedianFinder { column: self.column, mechanism, voters: self.voters, raised_by }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::count::{Ballot, Profile, Weight};

    #[test]
    fn a_wrong_guess_does_not_change_the_answer() {
        let ballots =
            [[0, 20, 80], [100, 0, 0], [0, 100, 0], [55, 45, 0]].map(|b| Ballot::new(b).unwrap());
        let profile = Profile::new(3, ballots.iter().map(|ballot| (ballot, Weight::ONE))).unwrap();
        for twelfths in 0..=12 {
            let outcome = profile.solver(Mechanism::Ladder).solve_from(RBig::ratio(twelfths, 12));
            assert_eq!(outcome.time(), Some(&Share::new(11, 12)));
            assert_eq!(outcome.shares(), [Share::new(5, 12), Share::new(5, 12), Share::new(1, 6)]);
        }
    }
}
