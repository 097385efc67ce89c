//! The share that one ballot gives one project.

use std::cmp::Ordering;

use dashu_int::UBig;

/// `points / total`, left unreduced because ballots mostly share one total.
#[derive(Debug, Clone, Copy)]
pub(super) struct Vote {
    pub points: u128,
    pub total: u128,
}

impl Vote {
    pub fn approximate(self) -> f64 {
        // Converting from 64 bits is one instruction; from 128 it is a library call.
        match (u64::try_from(self.points), u64::try_from(self.total)) {
            (Ok(points), Ok(total)) => points as f64 / total as f64,
            _ => self.points as f64 / self.total as f64,
        }
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        if self.total == other.total {
            return self.points.cmp(&other.points);
        }
        match (self.points.checked_mul(other.total), other.points.checked_mul(self.total)) {
            (Some(left), Some(right)) => left.cmp(&right),
            _ => (UBig::from(self.points) * other.total)
                .cmp(&(UBig::from(other.points) * self.total)),
        }
    }
}
