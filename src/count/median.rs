//! Where one project stands at one time.
//!
//! With the votes ascending, `v_0 <= ... <= v_(n-1)`, and `v_n = 1`, the median of votes and
//! phantoms is the largest `min(f_k(t), v_k)`. Phantoms fall with `k` and votes rise, so one binary
//! search finds where they cross. Within a run of equal votes only its first `k` can matter.

use std::ops::Range;

use super::Mechanism;
use super::column::Column;
use super::mechanism::Stretch;
use super::number::Number;

/// The median is `phantom`, unless that lies below the vote `floor`. It is below `ceiling`.
pub(super) struct Crossing<N> {
    phantom: Stretch<N>,
    floor: N,
    ceiling: N,
}

/// How many runs, from the lowest, have their phantom at or above them. It grows with `t`, and is
/// known to lie `within` these bounds.
pub(super) fn runs_reached<N: Number>(
    column: &Column,
    within: Range<usize>,
    mechanism: Mechanism,
    n: u64,
    t: &N,
) -> usize {
    Column::search(within, |run| {
        mechanism.stretch(n - column.weight_from(run), n, t).height >= N::vote(column, run)
    })
}

impl<N: Number> Crossing<N> {
    /// Tries first where floats put the crossing at `roughly` that time, and checks that.
    pub fn find(column: &Column, mechanism: Mechanism, n: u64, t: &N, roughly: f64) -> Self {
        let index = runs_reached(column, 0..column.len(), mechanism, n, &roughly);
        let guess = Self::above(index, column, mechanism, n, t);
        let reaches_floor =
            || mechanism.stretch(n - column.weight_from(index - 1), n, t).height >= guess.floor;
        if guess.phantom.height < guess.ceiling && (index == 0 || reaches_floor()) {
            return guess;
        }
        Self::above(runs_reached(column, 0..column.len(), mechanism, n, t), column, mechanism, n, t)
    }

    /// The crossing just above the first `reached` runs.
    pub fn above(reached: usize, column: &Column, mechanism: Mechanism, n: u64, t: &N) -> Self {
        Self {
            phantom: mechanism.stretch(n - column.weight_from(reached), n, t),
            floor: reached.checked_sub(1).map_or_else(N::zero, |run| N::vote(column, run)),
            ceiling: if reached < column.len() { N::vote(column, reached) } else { N::one() },
        }
    }

    pub fn median(self) -> N {
        if self.phantom.height < self.floor { self.floor } else { self.phantom.height }
    }

    /// The straight stretch that the median follows from `t` on.
    pub fn stretch(self, t: &N) -> Stretch<N> {
        let Self { phantom, floor, ceiling } = self;
        let time_to_reach = |height: N| {
            if phantom.slope <= N::zero() {
                return phantom.until.clone();
            }
            let time = t.clone() + (height - phantom.height.clone()) / phantom.slope.clone();
            if time < phantom.until { time } else { phantom.until.clone() }
        };
        if phantom.height < floor {
            Stretch::level(floor.clone(), time_to_reach(floor))
        } else {
            Stretch { until: time_to_reach(ceiling), ..phantom }
        }
    }
}
