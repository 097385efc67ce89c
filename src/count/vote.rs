//! The share that one ballot gives one project, and how a column stores it.

use std::cmp::Ordering;

use dashu_int::UBig;

/// The fraction `points / total`. It is not reduced, because most ballots share one total.
#[derive(Debug, Clone, Copy)]
pub(super) struct Vote {
    pub points: u128,
    pub total: u128,
}

/// A vote in eight bytes, since sorting and updating a column is mostly moving memory.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct PackedVote {
    points: u32,
    /// This is zero if the vote did not fit, and `points` is then an index into
    /// `VotePacker::large`.
    total: u32,
}

/// Packs and unpacks votes, and stores the rare ones that are too large for a [`PackedVote`].
#[derive(Debug, Clone, Default)]
pub(super) struct VotePacker {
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

impl VotePacker {
    #[inline]
    pub fn store(&mut self, vote: Vote) -> PackedVote {
        if let (Ok(points), Ok(total)) = (vote.points.try_into(), vote.total.try_into()) {
            return PackedVote { points, total };
        }
        self.large.push(vote);
        // Memory runs out long before the index overflows.
        PackedVote { points: u32::try_from(self.large.len() - 1).unwrap_or(0), total: 0 }
    }

    pub fn get(&self, packed: PackedVote) -> Vote {
        match packed.total {
            0 => self.large[packed.points as usize],
            total => Vote { points: packed.points.into(), total: total.into() },
        }
    }

    #[inline]
    pub fn approximate(&self, packed: PackedVote) -> f64 {
        match packed.total {
            0 => self.get(packed).approximate(),
            total => f64::from(packed.points) / f64::from(total),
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
