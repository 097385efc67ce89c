//! Finds the smallest time at which the medians sum to 1, exactly.
//!
//! The sum is continuous, piecewise linear and never falls. From any time where it is still below
//! 1, the straight piece ahead either reaches 1, which gives the answer, or is skipped. Floats only
//! choose where to start, and exact arithmetic checks that choice.

use dashu_ratio::RBig;

use super::column::Column;
use super::mechanism::Stretch;
use super::median::Crossing;
use super::number::Number;
use super::{Mechanism, Outcome, Share};

const HALVINGS: u32 = 36;
/// Far above the error of a float sum, so that the guess stops short of a level stretch at 1.
const GUESS_MARGIN: f64 = 1e-10;

/// A phantom mechanism and the votes of `n > 0` voters.
pub(super) struct Solver<'a> {
    pub mechanism: Mechanism,
    pub columns: &'a [Column],
    pub n: u64,
}

impl Solver<'_> {
    pub fn solve(&self) -> Outcome {
        self.solve_from(self.guess())
    }

    fn solve_from(&self, mut early: RBig) -> Outcome {
        let mut late = RBig::ONE;
        loop {
            let stretches: Vec<Stretch<RBig>> =
                self.crossings(&early).map(|crossing| crossing.stretch(&early)).collect();
            let missing = stretches.iter().fold(RBig::ONE, |rest, stretch| rest - &stretch.height);
            if missing <= RBig::ZERO {
                // Only a guess can overshoot. At time 0 every median is 0.
                late = std::mem::take(&mut early);
                continue;
            }
            let slope = stretches.iter().fold(RBig::ZERO, |sum, stretch| sum + &stretch.slope);
            let until =
                stretches.iter().map(|stretch| &stretch.until).fold(&late, Ord::min).clone();
            if &slope * (&until - &early) >= missing {
                let wait = missing / slope;
                let shares = stretches.into_iter().map(|s| Share(s.height + s.slope * &wait));
                return Outcome::at_time(shares.collect(), Share(early + &wait));
            }
            // Halving as well as skipping bounds the work when pieces are many and tiny.
            early = until;
            let middle = (&early + &late) / RBig::from(2_u8);
            if self.sum(&middle) < RBig::ONE {
                early = middle;
            } else {
                late = middle;
            }
        }
    }

    /// A time just before the answer, found bit by bit.
    fn guess(&self) -> RBig {
        let whole = 1_u64 << HALVINGS;
        let early = (0..HALVINGS).rev().fold(0, |early, bit| {
            let later = early | 1 << bit;
            if self.sum(&f64::ratio(later, whole)) < 1.0 - GUESS_MARGIN { later } else { early }
        });
        RBig::ratio(early, whole)
    }

    fn sum<N: Number>(&self, t: &N) -> N {
        self.crossings(t).fold(N::zero(), |sum, crossing| sum + crossing.median())
    }

    pub fn crossings<N: Number>(&self, t: &N) -> impl Iterator<Item = Crossing<N>> {
        self.columns.iter().map(move |column| Crossing::find(column, self.mechanism, self.n, t))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::count::{Ballot, Profile, Weight};

    #[test]
    fn a_wrong_guess_does_not_change_the_answer() {
        let ballots =
            [[0, 20, 80], [100, 0, 0], [0, 100, 0], [55, 45, 0]].map(|b| Ballot::new(b).unwrap());
        let profile = Profile::new(3, ballots.iter().map(|ballot| (ballot, Weight::ONE))).unwrap();
        for twelfths in 0..=12 {
            let outcome = profile.solver(Mechanism::Ladder).solve_from(RBig::ratio(twelfths, 12));
            assert_eq!(outcome.time(), Some(&Share::new(11, 12)));
            assert_eq!(outcome.shares(), [Share::new(5, 12), Share::new(5, 12), Share::new(1, 6)]);
        }
    }
}
