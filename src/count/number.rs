//! The arithmetic that lets one piece of code both guess in floats and decide in fractions.

use std::ops::{Add, Div, Mul, Sub};

use dashu_ratio::RBig;

use super::Share;
use super::column::SortedProjectVotes;
use super::vote::Vote;

/// A number that the solver can work in: `f64` to guess, and `RBig` to decide.
pub(super) trait SolverNumber:
    Clone
    + PartialOrd
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
{
    fn ratio(part: u64, whole: u64) -> Self;

    fn vote(column: &SortedProjectVotes, run: usize) -> Self;

    fn zero() -> Self {
        Self::ratio(0, 1)
    }

    fn one() -> Self {
        Self::ratio(1, 1)
    }
}

impl SolverNumber for f64 {
    fn ratio(part: u64, whole: u64) -> Self {
        part as f64 / whole as f64
    }

    #[inline]
    fn vote(column: &SortedProjectVotes, run: usize) -> Self {
        column.approximate(run)
    }
}

impl SolverNumber for RBig {
    fn ratio(part: u64, whole: u64) -> Self {
        Share::new(part.into(), whole.into()).0
    }

    fn vote(column: &SortedProjectVotes, run: usize) -> Self {
        let Vote { points, total } = column.vote(run);
        Share::new(points, total).0
    }

    fn zero() -> Self {
        Self::ZERO
    }

    fn one() -> Self {
        Self::ONE
    }
}
