//! Where one project stands at one time.
//!
//! With the votes ascending, `v_0 <= ... <= v_(n-1)`, and `v_n = 1`, the median of votes and
//! phantoms is the largest `min(f_k(t), v_k)`. Phantoms fall with `k` and votes rise, so one binary
//! search finds where they cross. Within a run of equal votes only its first `k` can matter.

use std::ops::Range;

use super::Mechanism;
use super::column::SortedProjectVotes;
use super::mechanism::PhantomPathSegment;
use super::number::SolverNumber;

/// One project's votes together with its own phantoms.
pub(super) struct ProjectMedianFinder<'a, N> {
    pub column: &'a SortedProjectVotes,
    pub mechanism: Mechanism,
    /// The weight of the project's voters, which is above zero.
    pub voters: u64,
    /// Every phantom is raised by this need. The result is then the need plus the median of what
    /// the votes give above it.
    pub raised_by: Option<&'a N>,
}

/// The place where the phantoms cross the votes. The median is `phantom`, or the vote `floor` if
/// that is higher, and it lies below the next vote, `ceiling`.
pub(super) struct MedianPosition<N> {
    phantom: PhantomPathSegment<N>,
    floor: N,
    ceiling: N,
}

impl<N: SolverNumber> ProjectMedianFinder<'_, N> {
    /// Counts the runs, from the lowest, whose phantom is at or above them. The count grows with
    /// `t`, and the caller knows that it lies `within` the range.
    pub fn runs_reached(&self, within: Range<usize>, t: &N) -> usize {
        SortedProjectVotes::search(within, |run| {
            self.phantom_for(run, t).height >= N::vote(self.column, run)
        })
    }

    /// Finds the crossing. It searches only if the crossing is not just above `guess` runs.
    pub fn crossing(&self, guess: usize, t: &N) -> MedianPosition<N> {
        let crossing = self.crossing_above(guess, t);
        let reaches_floor = || self.phantom_for(guess - 1, t).height >= crossing.floor;
        if crossing.phantom.height < crossing.ceiling && (guess == 0 || reaches_floor()) {
            return crossing;
        }
        self.crossing_above(self.runs_reached(0..self.column.len(), t), t)
    }

    /// Returns the crossing just above the first `reached` runs.
    pub fn crossing_above(&self, reached: usize, t: &N) -> MedianPosition<N> {
        let column = self.column;
        MedianPosition {
            phantom: self.phantom_for(reached, t),
            floor: reached.checked_sub(1).map_or_else(N::zero, |run| N::vote(column, run)),
            ceiling: if reached < column.len() { N::vote(column, reached) } else { N::one() },
        }
    }

    /// Returns the phantom that the votes from `run` upwards are enough to reach.
    #[expect(clippy::inline_always, reason = "a search only wants the height, and drops the rest")]
    #[inline(always)]
    fn phantom_for(&self, run: usize, t: &N) -> PhantomPathSegment<N> {
        let k = self.voters - self.column.weight_from(run);
        let phantom = self.mechanism.segment(k, self.voters, t);
        match self.raised_by {
            Some(need) => PhantomPathSegment { height: phantom.height + need.clone(), ..phantom },
            None => phantom,
        }
    }
}

impl<N: SolverNumber> MedianPosition<N> {
    pub fn median(self) -> N {
        if self.phantom.height < self.floor { self.floor } else { self.phantom.height }
    }

    /// Returns the segment that the median follows from `t` on.
    pub fn segment(self, t: &N) -> PhantomPathSegment<N> {
        let Self { phantom, floor, ceiling } = self;
        let time_to_reach = |height: N| {
            if phantom.slope <= N::zero() {
                return phantom.until.clone();
            }
            let time = t.clone() + (height - phantom.height.clone()) / phantom.slope.clone();
            if time < phantom.until { time } else { phantom.until.clone() }
        };
        if phantom.height < floor {
            PhantomPathSegment::level(floor.clone(), time_to_reach(floor))
        } else {
            PhantomPathSegment { until: time_to_reach(ceiling), ..phantom }
        }
    }
}
