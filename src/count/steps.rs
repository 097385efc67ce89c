//! Amounts, in the only form that the count knows.

use std::iter::Sum;
use std::ops::{Add, Sub};

/// A whole number of the budget's steps. Arithmetic stops at zero and at the largest value.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Steps(pub u64);

impl Steps {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);

    /// Returns this amount as a part of `whole`. It is for drawing.
    pub fn part_of(self, whole: Self) -> f64 {
        self.0 as f64 / whole.0.max(1) as f64
    }
}

impl Add for Steps {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Steps {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Sum for Steps {
    fn sum<I: Iterator<Item = Self>>(steps: I) -> Self {
        steps.fold(Self::ZERO, Add::add)
    }
}
