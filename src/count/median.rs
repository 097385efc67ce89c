//! Where one project stands at one time.
//!
//! With the votes ascending, `v_0 <= ... <= v_(n-1)`, and `v_n = 1`, the median of votes and
//! phantoms is the largest `min(f_k(t), v_k)`. Phantoms fall with `k` and votes rise, so one binary
//! search finds where they cross. Within a run of equal votes only its first `k` can matter.

use std::ops::Range;

use super::Mechanism;
use super::column::Column;
use super::mechanism::Segment;
use super::number::Number;

/// One project's votes together with its own phantoms.
pub(super) struct Median<'a, N> {
    pub column: &'a Column,
    pub mechanism: Mechanism,
    /// The weight of the project's voters, which is above zero.
    pub voters: u64,
    /// Raising every phantom by a need gives that need plus the median of the parts above it.
    pub raised_by: Option<&'a N>,
}

/// The median is `phantom`, unless that lies below the vote `floor`. It is below `ceiling`.
pub(super) struct MedianInputs<N> {
    phantom: Segment<N>,
    floor: N,
    ceiling: N,
}

impl<N: Number> Median<'_, N> {
    /// How many runs, from the lowest, have their phantom at or above them. It grows with `t`, and
    /// is known to lie `within` these bounds.
    pub fn runs_reached(&self, within: Range<usize>, t: &N) -> usize {
        Column::search(within, |run| self.phantom_for(run, t).height >= N::vote(self.column, run))
    }

    /// Tries first whether the crossing lies just above `guess` runs, and checks that.
    pub fn crossing(&self, guess: usize, t: &N) -> MedianInputs<N> {
        let crossing = self.crossing_above(guess, t);
        let reaches_floor = || self.phantom_for(guess - 1, t).height >= crossing.floor;
        if crossing.phantom.height < crossing.ceiling && (guess == 0 || reaches_floor()) {
            return crossing;
        }
        self.crossing_above(self.runs_reached(0..self.column.len(), t), t)
    }

    /// The crossing just above the first `reached` runs.
    pub fn crossing_above(&self, reached: usize, t: &N) -> MedianInputs<N> {
        let column = self.column;
        MedianInputs {
            phantom: self.phantom_for(reached, t),
            floor: reached.checked_sub(1).map_or_else(N::zero, |run| N::vote(column, run)),
            ceiling: if reached < column.len() { N::vote(column, reached) } else { N::one() },
        }
    }

    /// The phantom that the votes from `run` upwards are enough to reach.
    #[expect(clippy::inline_always, reason = "a search only wants the height, and drops the rest")]
    #[inline(always)]
    fn phantom_for(&self, run: usize, t: &N) -> Segment<N> {
        let k = self.voters - self.column.weight_from(run);
        let phantom = self.mechanism.segment(k, self.voters, t);
        match self.raised_by {
            Some(need) => Segment { height: phantom.height + need.clone(), ..phantom },
            None => phantom,
        }
    }
}

impl<N: Number> MedianInputs<N> {
    pub fn median(self) -> N {
        if self.phantom.height < self.floor { self.floor } else { self.phantom.height }
    }

    /// The straight stretch that the median follows from `t` on.
    pub fn segment(self, t: &N) -> Segment<N> {
        let Self { phantom, floor, ceiling } = self;
        let time_to_reach = |height: N| {
            if phantom.slope <= N::zero() {
                return phantom.until.clone();
            }
            let time = t.clone() + (height - phantom.height.clone()) / phantom.slope.clone();
            if time < phantom.until { time } else { phantom.until.clone() }
        };
        if phantom.height < floor {
            Segment::level(floor.clone(), time_to_reach(floor))
        } else {
            Segment { until: time_to_reach(ceiling), ..phantom }
        }
    }
}
