//! Finds the smallest time at which the medians reach their goal, exactly.
//!
//! The sum is continuous, piecewise linear and never falls. From any time where it is still below
//! the goal, the straight piece ahead either reaches it, which gives the answer, or is skipped.
//! Floats only choose where to start, and exact arithmetic checks that choice.

use dashu_ratio::RBig;

use super::column::Column;
use super::mechanism::Stretch;
use super::median::{Crossing, runs_reached};
use super::number::Number;
use super::{Mechanism, Outcome, Share};

/// Far above the error of a float sum, so that the guess stops short of a level stretch at 1.
const GUESS_MARGIN: f64 = 1e-10;

/// A phantom mechanism and the votes of `n > 0` voters.
pub(super) struct Solver<'a> {
    pub mechanism: Mechanism,
    pub columns: &'a [Column],
    pub n: u64,
    /// Without one, the medians run free until they sum to 1.
    pub ceiling: Option<&'a Ceiling>,
}

/// Where each project stops in a capped count, and what they must sum to. That is above zero, and
/// no more than the tops allow.
pub(super) struct Ceiling {
    pub tops: Vec<RBig>,
    pub goal: RBig,
}

impl Solver<'_> {
    pub fn solve(&self) -> Outcome {
        self.solve_from(self.guess())
    }

    fn solve_from(&self, mut early: RBig) -> Outcome {
        let (goal, mut late) = (self.goal(), RBig::from(self.last_time()));
        loop {
            let stretches: Vec<Stretch<RBig>> = self.stretches(&early).collect();
            let missing = stretches.iter().fold(goal.clone(), |rest, it| rest - &it.height);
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
            if self.sum(&middle) < goal {
                early = middle;
            } else {
                late = middle;
            }
        }
    }

    /// A time just before the answer, found bit by bit.
    fn guess(&self) -> RBig {
        // There are about as many pieces as votes, and the guess should fall in the last one.
        let halvings = (self.n.ilog2() + self.columns.len().max(1).ilog2() + 8).min(48);
        let whole = (1_u64 << halvings) / self.last_time();
        let goal = self.goal().to_f64_fast();
        let tops: Option<Vec<f64>> =
            self.ceiling.map(|it| it.tops.iter().map(RBig::to_f64_fast).collect());
        // Each project's crossing lies between where it is at the two ends of the bracket.
        let mut below: Vec<usize> = vec![0; self.columns.len()];
        let mut above: Vec<usize> = self.columns.iter().map(Column::len).collect();
        let (mut reached, mut early) = (below.clone(), 0);
        for bit in (0..halvings).rev() {
            let (t, mut sum) = (f64::ratio(early | 1 << bit, whole), 0.0);
            for (j, column) in self.columns.iter().enumerate() {
                reached[j] = runs_reached(column, below[j]..above[j], self.mechanism, self.n, &t);
                let median =
                    Crossing::above(reached[j], column, self.mechanism, self.n, &t).median();
                sum += tops.as_ref().map_or(median, |tops| median.min(tops[j]));
            }
            if sum < goal - GUESS_MARGIN {
                early |= 1 << bit;
                below.copy_from_slice(&reached);
            } else {
                above.copy_from_slice(&reached);
            }
        }
        RBig::ratio(early, whole)
    }

    fn goal(&self) -> RBig {
        self.ceiling.map_or(RBig::ONE, |ceiling| ceiling.goal.clone())
    }

    fn last_time(&self) -> u64 {
        if self.ceiling.is_some() { 2 } else { 1 }
    }

    fn sum(&self, t: &RBig) -> RBig {
        self.stretches(t).fold(RBig::ZERO, |sum, stretch| sum + stretch.height)
    }

    fn stretches(&self, t: &RBig) -> impl Iterator<Item = Stretch<RBig>> {
        self.crossings(t).enumerate().map(move |(project, crossing)| {
            let stretch = crossing.stretch(t);
            match self.ceiling.map(|ceiling| &ceiling.tops[project]) {
                Some(top) if stretch.height >= *top => Stretch::level(top.clone(), 2_u8.into()),
                Some(top) if stretch.slope > RBig::ZERO => {
                    let arrival = t + (top - &stretch.height) / &stretch.slope;
                    Stretch { until: arrival.min(stretch.until), ..stretch }
                }
                _ => stretch,
            }
        })
    }

    pub fn crossings(&self, t: &RBig) -> impl Iterator<Item = Crossing<RBig>> {
        let roughly = t.to_f64_fast();
        self.columns
            .iter()
            .map(move |column| Crossing::find(column, self.mechanism, self.n, t, roughly))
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
