//! What a mechanism decided.

use super::{Rounding, Share, Steps};

/// Each project's share of the budget. The shares sum to exactly 1.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Outcome {
    shares: Vec<Share>,
    time: Option<Share>,
    exact: bool,
}

impl Outcome {
    pub(super) fn at_time(shares: Vec<Share>, time: Share) -> Self {
        Self { shares, time: Some(time), exact: true }
    }

    pub(super) fn mean(shares: Vec<Share>, exact: bool) -> Self {
        Self { shares, time: None, exact }
    }

    /// Returns a copy with other `shares`. Inside the crate, they may sum to less than 1.
    pub(super) fn with_shares(&self, shares: Vec<Share>) -> Self {
        Self { shares, time: self.time.clone(), exact: self.exact }
    }

    /// The shares, in the projects' order.
    #[must_use]
    pub fn shares(&self) -> &[Share] {
        &self.shares
    }

    /// The smallest time `t*` at which the medians sum to 1. The mean has none.
    #[must_use]
    pub fn time(&self) -> Option<&Share> {
        self.time.as_ref()
    }

    /// Returns false only for a mean over so many different ballot totals that their common
    /// denominator passes 600 digits. Its shares are then right to 30 decimals.
    #[must_use]
    pub fn is_exact(&self) -> bool {
        self.exact
    }

    /// Splits a budget of whole `steps` (cents, say) by largest remainders. A tie goes to the
    /// project listed first. The amounts sum to `steps`.
    #[must_use]
    pub fn amounts(&self, steps: u64) -> Vec<u64> {
        Rounding::of(&self.shares, Steps(steps)).steps.into_iter().map(|steps| steps.0).collect()
    }
}
