//! One voter's split, and how many times it counts.

use std::fmt;

use super::packing::{PackedBytes, VarintPacker};
use super::{CountError, Share, Steps, apportion};

/// A voter's split: points for each project, read as shares of their own total.
///
/// `[1, 1, 2]` and `[25, 25, 50]` therefore count the same.
#[derive(Clone, PartialEq, Eq)]
pub struct Ballot {
    /// These are the total, the reach, and the non-zero (project, points) pairs, all in LEB128.
    /// Real ballots are short and their numbers small, so this takes about a tenth of the memory of
    /// a plain list.
    packed: PackedBytes,
}

impl Ballot {
    /// Makes a ballot from each project's points, in the projects' order.
    ///
    /// # Errors
    /// [`CountError::EmptyBallot`] if all points are zero.
    pub fn new(points: impl IntoIterator<Item = u64>) -> Result<Self, CountError> {
        Self::sparse(&mut points.into_iter().map(u128::from).enumerate().collect::<Vec<_>>())
    }

    /// Makes a ballot from (project, points) pairs in any order; a repeated project adds up.
    pub(crate) fn sparse(entries: &mut [(usize, u128)]) -> Result<Self, CountError> {
        entries.sort_unstable_by_key(|&(project, _)| project);
        let total = entries.iter().try_fold(0_u128, |sum, &(_, points)| sum.checked_add(points));
        let (last, _) =
            entries.iter().rfind(|&&(_, points)| points > 0).ok_or(CountError::EmptyBallot)?;
        let mut packed = VarintPacker::default();
        packed.push(total.ok_or(CountError::Overflow)?);
        packed.push(*last as u128 + 1);
        for same_project in entries.chunk_by(|a, b| a.0 == b.0) {
            let points: u128 = same_project.iter().map(|&(_, points)| points).sum();
            if points > 0 {
                packed.push(same_project[0].0 as u128);
                packed.push(points);
            }
        }
        Ok(Self { packed: packed.stored() })
    }

    /// Works like [`Self::sparse`], but returns `None`, an abstention, if there are no points.
    pub(crate) fn unless_empty(entries: &mut [(usize, u128)]) -> Result<Option<Self>, CountError> {
        match Self::sparse(entries) {
            Err(CountError::EmptyBallot) => Ok(None),
            ballot => ballot.map(Some),
        }
    }

    pub(crate) fn of_steps(steps: &[Steps]) -> Result<Self, CountError> {
        Self::new(steps.iter().map(|steps| steps.0))
    }

    /// Scales the ballot to `part` of the `pool`, in whole steps. Unlike any other ballot, the
    /// result may give out less than its total, or nothing.
    pub(super) fn scaled_to(&self, projects: usize, part: Steps, pool: Steps) -> Self {
        let mut packed = VarintPacker::default();
        packed.push(pool.0.into());
        packed.push(self.reach());
        for (project, steps) in (0..).zip(apportion(part, &self.spread_out(projects))) {
            if steps > Steps::ZERO {
                packed.push(project);
                packed.push(steps.0.into());
            }
        }
        Self { packed: packed.stored() }
    }

    #[inline]
    pub(crate) fn total(&self) -> u128 {
        self.packed.numbers().next().unwrap_or(1)
    }

    /// Returns the index just past the last project that gets something.
    pub(super) fn reach(&self) -> u128 {
        self.packed.numbers().nth(1).unwrap_or(0)
    }

    /// Returns the projects that get something, in order, with their points.
    #[inline]
    pub(crate) fn entries(&self) -> impl Iterator<Item = (usize, u128)> + '_ {
        let mut numbers = self.packed.numbers();
        numbers.nth(1);
        std::iter::from_fn(move || Some((numbers.next()?.try_into().ok()?, numbers.next()?)))
    }

    pub(crate) fn points(&self, project: usize) -> u128 {
        self.entries().find(|&(other, _)| other == project).map_or(0, |(_, points)| points)
    }

    pub(crate) fn shares(&self, projects: usize) -> Vec<Share> {
        self.spread_out(projects)
            .into_iter()
            .map(|points| Share::new(points, self.total()))
            .collect()
    }

    /// Returns whether both ballots give the same shares, whatever their totals.
    pub(crate) fn splits_like(&self, other: &Self) -> bool {
        let share = |total: u128| {
            move |(project, points): (usize, u128)| (project, Share::new(points, total))
        };
        self.entries().map(share(self.total())).eq(other.entries().map(share(other.total())))
    }

    /// Converts the ballot to whole steps of `pool`, and rounds unless it was cast that way.
    pub(crate) fn in_steps(&self, projects: usize, pool: Steps) -> Vec<Steps> {
        let points = self.spread_out(projects);
        if self.total() == pool.0.into() {
            return points
                .into_iter()
                .map(|points| Steps(points.try_into().unwrap_or(0)))
                .collect();
        }
        apportion(pool, &points)
    }

    /// Returns the ballot without the project `removed`, or `None` if it then has no points.
    pub(crate) fn without(&self, removed: usize) -> Option<Self> {
        let mut kept: Vec<(usize, u128)> = self
            .entries()
            .filter(|&(project, _)| project != removed)
            .map(|(project, points)| (project - usize::from(project > removed), points))
            .collect();
        Self::sparse(&mut kept).ok()
    }

    /// Returns the l1 distance to `shares`, which sum to `spent`. It is for display only.
    pub(crate) fn distance_to(&self, shares: &[f64], spent: f64) -> f64 {
        let total = self.total() as f64;
        let common: f64 = self
            .entries()
            .filter_map(|(project, points)| Some(shares.get(project)?.min(points as f64 / total)))
            .sum();
        (1.0 + spent - 2.0 * common).max(0.0)
    }

    /// Returns the points of every project, zeros included.
    pub(crate) fn spread_out(&self, projects: usize) -> Vec<u128> {
        let mut dense = vec![0; projects];
        for (project, points) in self.entries().take_while(|&(project, _)| project < projects) {
            dense[project] = points;
        }
        dense
    }
}

impl fmt::Debug for Ballot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.entries()).finish()
    }
}

const MAX_WEIGHT: u32 = 1_000_000;

/// How many equal ballots one voter's ballot counts as.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Weight(u32);

impl Weight {
    /// The weight of a ballot that counts once.
    pub const ONE: Self = Self(1);

    /// Makes a weight.
    ///
    /// # Errors
    /// [`CountError::BadWeight`] unless `weight` is from 1 to 1,000,000.
    pub fn new(weight: u32) -> Result<Self, CountError> {
        (1..=MAX_WEIGHT).contains(&weight).then_some(Self(weight)).ok_or(CountError::BadWeight)
    }

    pub(crate) fn get(self) -> u64 {
        self.0.into()
    }
}
