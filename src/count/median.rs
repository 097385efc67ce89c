//! Where one project stands at one time.
//!
//! With the votes ascending, `v_0 <= ... <= v_(n-1)`, and `v_n = 1`, the median of votes and
//! phantoms is the largest `min(f_k(t), v_k)`. Phantoms fall with `k` and votes rise, so one binary
//! search finds where they cross. Within a run of equal votes only its first `k` can matter.

use super::Mechanism;
use super::column::{Column, Run};
use super::mechanism::Stretch;
use super::number::Number;

/// The median is `phantom`, unless that lies below the vote `floor`. It is below `ceiling`.
pub(super) struct Crossing<N> {
    phantom: Stretch<N>,
    floor: N,
    ceiling: N,
}

impl<N: Number> Crossing<N> {
    pub fn find(column: &Column, mechanism: Mechanism, n: u64, t: &N) -> Self {
        let runs = column.runs();
        let reached = |run: &Run| mechanism.stretch(n - run.at_least, n, t).height >= N::vote(run);
        let index = runs.partition_point(reached);
        Self {
            phantom: mechanism.stretch(n - column.weight_from(index), n, t),
            floor: runs[..index].last().map_or_else(N::zero, N::vote),
            ceiling: runs.get(index).map_or_else(N::one, N::vote),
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
