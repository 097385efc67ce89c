//! Running sums for the mean, over one common denominator.

use dashu_base::{BitTest, Gcd};
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::{Ballot, Share, Weight};

/// The largest common denominator that is kept exactly: about 600 digits.
const EXACT_BITS: usize = 2048;
/// Past that the denominator is `2^240`, which leaves over 30 digits after any 128-bit total.
const APPROXIMATE_BITS: usize = 240;

#[derive(Debug, Clone)]
pub(super) struct MeanSums {
    /// What a whole ballot of weight 1 adds. While `exact`, every ballot's total divides it.
    denominator: UBig,
    sums: Vec<UBig>,
    exact: bool,
}

impl MeanSums {
    pub fn new(projects: usize) -> Self {
        Self { denominator: UBig::ONE, sums: vec![UBig::ZERO; projects], exact: true }
    }

    pub fn is_exact(&self) -> bool {
        self.exact
    }

    /// Widens the denominator for ballots of this total. Must come before [`Self::add`].
    pub fn admit(&mut self, total: u128) {
        if !self.exact || &self.denominator % total == 0 {
            return;
        }
        let total = UBig::from(total);
        let mut wider = &total / (&self.denominator).gcd(&total) * &self.denominator;
        if wider.bit_len() > EXACT_BITS {
            wider = UBig::ONE << APPROXIMATE_BITS;
            self.exact = false;
        }
        for sum in self.sums.iter_mut().filter(|sum| !sum.is_zero()) {
            *sum = &*sum * &wider / &self.denominator;
        }
        self.denominator = wider;
    }

    pub fn add(&mut self, ballot: &Ballot, weight: Weight) {
        let point = self.worth_of_a_point(ballot, weight);
        for (project, points) in ballot.entries() {
            self.sums[project] += &point * points;
        }
    }

    pub fn remove(&mut self, ballot: &Ballot, weight: Weight) {
        let point = self.worth_of_a_point(ballot, weight);
        for (project, points) in ballot.entries() {
            // A sum that was rescaled after the ballot went in may be a last digit short.
            let part = (&point * points).min(self.sums[project].clone());
            self.sums[project] -= part;
        }
    }

    pub fn shares(&self) -> Vec<Share> {
        let all = self.sums.iter().sum::<UBig>().max(UBig::ONE);
        self.sums
            .iter()
            .map(|sum| Share(RBig::from_parts(sum.clone().into(), all.clone())))
            .collect()
    }

    fn worth_of_a_point(&self, ballot: &Ballot, weight: Weight) -> UBig {
        &self.denominator / ballot.total() * weight.get()
    }
}
