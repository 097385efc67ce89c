//! One project's phantoms, stopped at one time so that they can be drawn and explained.

use dashu_ratio::RBig;

use super::{Mechanism, Share};

/// The `voters + 1` phantom votes of one project at one time.
#[derive(Debug, Clone)]
pub(crate) struct Phantoms {
    voters: u64,
    mechanism: Mechanism,
    time: RBig,
    approximate_time: f64,
}

impl Phantoms {
    /// Returns `None` for the mean, or if there are no voters.
    pub(super) fn at(voters: u64, mechanism: Mechanism, time: &Share) -> Option<Self> {
        (mechanism.has_phantoms() && voters > 0).then(|| Self {
            voters,
            mechanism,
            time: time.0.clone(),
            approximate_time: time.to_f64(),
        })
    }

    pub fn len(&self) -> u64 {
        self.voters + 1
    }

    /// Counts the phantoms below `height`. It is for drawing.
    pub fn below(&self, height: f64) -> u64 {
        let n = self.voters;
        self.len()
            - self
                .leading(|k| self.mechanism.segment(k, n, &self.approximate_time).height >= height)
    }

    /// Returns the least weight of votes above `share` that lifts a project above `share` at this
    /// time. The result exceeds the total weight if no phantom is that high.
    pub fn needed_to_pass(&self, share: &Share) -> u64 {
        self.len() - self.leading(|k| self.height(k) > share.0)
    }

    /// Returns the height of the phantom that this weight of votes reaches.
    pub fn rung(&self, backing: u64) -> Option<Share> {
        Some(Share(self.height(self.voters.checked_sub(backing)?)))
    }

    fn height(&self, k: u64) -> RBig {
        self.mechanism.segment(k, self.voters, &self.time).height
    }

    /// Counts the phantoms, from the highest down, that pass `test`.
    fn leading(&self, test: impl Fn(u64) -> bool) -> u64 {
        let (mut passing, mut failing) = (0, self.len());
        while passing < failing {
            let middle = passing.midpoint(failing);
            if test(middle) {
                passing = middle + 1;
            } else {
                failing = middle;
            }
        }
        passing
    }
}
