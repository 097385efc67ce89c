//! The share that one ballot gives one project, and how a column stores it.

use std::cmp::Ordering;

use dashu_int::UBig;

/// `points / total`, left unreduced because ballots mostly share one total.
#[derive(Debug, Clone, Copy)]
pub(super) struct Vote {
    pub points: u128,
    pub total: u128,
}

/// A vote in eight bytes, since sorting and updating a column is mostly moving memory.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct PackedVote {
    points: u32,
    /// Zero if the vote did not fit. `points` is then its place among the large ones.
    total: u32,
}

/// Gives out slots, and keeps the rare votes that are too large for one.
#[derive(Debug, Clone, Default)]
pub(super) struct Votes {
    large: Vec<Vote>,
}

impl Vote {
    pub fn approximate(self) -> f64 {
        self.points as f64 / self.total as f64
    }

    pub fn compare(self, other: Self) -> Ordering {
        match (self.points.checked_mul(other.total), other.points.checked_mul(self.total)) {
            (Some(left), Some(right)) => left.cmp(&right),
            _ => (UBig::from(self.points) * other.total)
                .cmp(&(UBig::from(other.points) * self.total)),
        }
    }
}

impl Votes {
    #[inline]
    pub fn store(&mut self, vote: Vote) -> PackedVote {
        if let (Ok(points), Ok(total)) = (vote.points.try_into(), vote.total.try_into()) {
            return PackedVote { points, total };
        }
        self.large.push(vote);
        // Memory runs out long before the places do.
        PackedVote { points: u32::try_from(self.large.len() - 1).unwrap_or(0), total: 0 }
    }

    pub fn get(&self, slot: PackedVote) -> Vote {
        match slot.total {
            0 => self.large[slot.points as usize],
            total => Vote { points: slot.points.into(), total: total.into() },
        }
    }

    #[inline]
    pub fn approximate(&self, slot: PackedVote) -> f64 {
        match slot.total {
            0 => self.get(slot).approximate(),
            total => f64::from(slot.points) / f64::from(total),
        }
    }

    #[inline]
    pub fn compare(&self, one: PackedVote, other: PackedVote) -> Ordering {
        if one.total == 0 || other.total == 0 {
            return self.get(one).compare(self.get(other));
        }
        (u64::from(one.points) * u64::from(other.total))
            .cmp(&(u64::from(other.points) * u64::from(one.total)))
    }
}
