//! Exact fractions, with the big-number library kept out of sight.

use std::fmt;

use dashu_base::Abs;
use dashu_ratio::RBig;

use super::Steps;

/// An exact fraction, in lowest terms. It prints as `5/12`, `0` or `1`.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Share(pub(super) RBig);

impl Share {
    pub(crate) const ZERO: Self = Self(RBig::ZERO);
    pub(crate) const ONE: Self = Self(RBig::ONE);

    pub(crate) fn new(part: u128, whole: u128) -> Self {
        Self(RBig::from_parts(part.into(), whole.max(1).into()))
    }

    pub(crate) fn of_steps(part: Steps, whole: Steps) -> Self {
        Self::new(part.0.into(), whole.0.into())
    }

    /// Returns this share times `part / whole`.
    pub(crate) fn scaled(&self, part: u64, whole: u64) -> Self {
        if part == whole {
            return self.clone();
        }
        Self(&self.0 * Self::new(part.into(), whole.into()).0)
    }

    /// Returns the whole steps in this share of `pool`, or zero if the share is negative.
    pub(crate) fn floor_of(&self, pool: Steps) -> Steps {
        Steps((&self.0 * RBig::from(pool.0)).floor().try_into().unwrap_or(0))
    }

    /// The nearest floating-point number.
    #[must_use]
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64().value()
    }

    /// Returns the fraction as text, if its denominator has at most two digits.
    pub(crate) fn short_fraction(&self) -> Option<String> {
        (*self.0.denominator() < 100_u8.into()).then(|| self.to_string())
    }

    /// Returns how far this lies above `other`. It subtracts exactly, so equal shares give 0.
    pub(crate) fn above(&self, other: &Self) -> f64 {
        (self.0.as_relaxed() - other.0.as_relaxed()).to_f64().value()
    }

    pub(crate) fn less(&self, other: &Self) -> Self {
        Self(&self.0 - &other.0)
    }

    pub(crate) fn sum<'a>(shares: impl IntoIterator<Item = &'a Self>) -> Self {
        Self(shares.into_iter().fold(RBig::ZERO, |sum, share| sum + &share.0))
    }

    /// Returns the l1 distance between two splits.
    pub(crate) fn distance(one: &[Self], other: &[Self]) -> Self {
        Self(one.iter().zip(other).fold(RBig::ZERO, |sum, (a, b)| sum + (&a.0 - &b.0).abs()))
    }
}

impl fmt::Display for Share {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
