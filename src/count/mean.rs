//! The mean, as running sums over one common denominator.

use std::sync::{Arc, OnceLock};

use dashu_base::{BitTest, Gcd};
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::{Ballot, Outcome, Share, Weight};

/// The common denominator is kept exactly up to this many bits, which is about 600 digits.
const EXACT_BITS: usize = 2048;
/// Past that the denominator is `2^240`, which leaves over 30 digits after any 128-bit total.
pub(super) const APPROXIMATE_BITS: usize = 240;
/// Ballots are summed as they arrive for at most this many different totals.
const COMMON_TOTALS: usize = 16;

/// The mean of a profile. It is computed on first use, since a count by phantoms never needs it.
#[derive(Debug, Clone)]
pub(super) struct Mean {
    builder: Arc<MeanBuilder>,
    sums: OnceLock<WeightedShareSums>,
    /// The outcome is cached, because every tally needs it and reducing its fractions is slow.
    outcome: OnceLock<Arc<Outcome>>,
}

/// Adds up the plain points of ballots that have a common total, and keeps the others for later.
#[derive(Debug)]
pub(super) struct MeanBuilder {
    projects: usize,
    common: Vec<(u128, Vec<u128>)>,
    others: Vec<(Ballot, Weight)>,
}

impl MeanBuilder {
    pub fn new(projects: usize) -> Self {
        Self { projects, common: Vec::new(), others: Vec::new() }
    }

    /// Returns the sums to which the caller must add this ballot's weighted points. If the ballot's
    /// total is not a common one, stores the ballot instead and returns `None`.
    #[inline]
    pub fn sums_for(&mut self, ballot: &Ballot, weight: Weight) -> Option<&mut [u128]> {
        let total = ballot.total();
        let place = self.common.iter().position(|(other, _)| *other == total);
        let place = place.unwrap_or(self.common.len());
        if place == self.common.len() {
            if place == COMMON_TOTALS || u64::try_from(total).is_err() {
                self.others.push((ballot.clone(), weight));
                return None;
            }
            self.common.push((total, vec![0; self.projects]));
        }
        Some(&mut self.common[place].1)
    }

    pub fn finish(self) -> Mean {
        Mean { builder: Arc::new(self), sums: OnceLock::new(), outcome: OnceLock::new() }
    }

    fn sums(&self) -> WeightedShareSums {
        let mut sums = WeightedShareSums::new(self.projects);
        self.common.iter().for_each(|&(total, _)| sums.widen_for(total));
        self.others.iter().for_each(|(ballot, _)| sums.widen_for(ballot.total()));
        // Only now is the denominator final, so the order of the ballots cannot matter.
        for (total, points) in &self.common {
            sums.add(*total, Weight::ONE, points.iter().copied().enumerate());
        }
        for (ballot, weight) in &self.others {
            sums.add(ballot.total(), *weight, ballot.entries());
        }
        sums
    }
}

impl Mean {
    pub fn outcome(&self) -> Outcome {
        let mean = || Arc::new(Outcome::mean(self.sums().shares(), self.sums().exact));
        Outcome::clone(self.outcome.get_or_init(mean))
    }

    pub fn replace(&mut self, old: Option<&Ballot>, new: Option<&Ballot>, weight: Weight) {
        let mut sums = self.sums.take().unwrap_or_else(|| self.builder.sums());
        if let Some(old) = old {
            sums.remove(old, weight);
        }
        if let Some(new) = new {
            sums.widen_for(new.total());
            sums.add(new.total(), weight, new.entries());
        }
        self.sums = sums.into();
        self.outcome = OnceLock::new();
    }

    /// Does the summing now, so that copies share the work.
    pub fn prepare(&self) {
        self.sums();
    }

    fn sums(&self) -> &WeightedShareSums {
        self.sums.get_or_init(|| self.builder.sums())
    }
}

/// Each project's sum of weighted shares, as numerators over one denominator.
#[derive(Debug, Clone)]
struct WeightedShareSums {
    /// A ballot of weight 1 adds this much in all. While `exact`, every ballot's total divides it.
    denominator: UBig,
    numerators: Vec<UBig>,
    exact: bool,
}

impl WeightedShareSums {
    fn new(projects: usize) -> Self {
        Self { denominator: UBig::ONE, numerators: vec![UBig::ZERO; projects], exact: true }
    }

    /// Widens the denominator for ballots of this total. Call it before [`Self::add`].
    fn widen_for(&mut self, total: u128) {
        if !self.exact || &self.denominator % total == 0 {
            return;
        }
        let total = UBig::from(total);
        let mut wider = &total / (&self.denominator).gcd(&total) * &self.denominator;
        if wider.bit_len() > EXACT_BITS {
            wider = UBig::ONE << APPROXIMATE_BITS;
            self.exact = false;
        }
        for sum in self.numerators.iter_mut().filter(|sum| !sum.is_zero()) {
            *sum = &*sum * &wider / &self.denominator;
        }
        self.denominator = wider;
    }

    fn add(&mut self, total: u128, weight: Weight, entries: impl Iterator<Item = (usize, u128)>) {
        let point = self.worth_of_a_point(total, weight);
        for (project, points) in entries {
            self.numerators[project] += &point * points;
        }
    }

    fn remove(&mut self, ballot: &Ballot, weight: Weight) {
        let point = self.worth_of_a_point(ballot.total(), weight);
        for (project, points) in ballot.entries() {
            // A sum that was rescaled after the ballot went in may be a last digit short.
            let part = (&point * points).min(self.numerators[project].clone());
            self.numerators[project] -= part;
        }
    }

    fn shares(&self) -> Vec<Share> {
        let all = self.numerators.iter().sum::<UBig>().max(UBig::ONE);
        self.numerators
            .iter()
            .map(|sum| Share(RBig::from_parts(sum.clone().into(), all.clone())))
            .collect()
    }

    fn worth_of_a_point(&self, total: u128, weight: Weight) -> UBig {
        &self.denominator / total * weight.get()
    }
}
