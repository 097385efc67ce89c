//! The phantoms of a profile, stopped at one time so that they can be drawn and explained.

use dashu_ratio::RBig;

use super::{Mechanism, Profile, Share};

/// What stands at a project's median.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum SetBy {
    Vote,
    Phantom,
    Both,
}

#[derive(Debug, Clone)]
pub(crate) struct Phantoms<'a> {
    profile: &'a Profile,
    mechanism: Mechanism,
    time: RBig,
    approximate_time: f64,
}

impl<'a> Phantoms<'a> {
    /// There are none for the mean, or without ballots.
    pub fn at(profile: &'a Profile, mechanism: Mechanism, time: &Share) -> Option<Self> {
        (mechanism.has_phantoms() && profile.weight() > 0).then(|| Self {
            profile,
            mechanism,
            time: time.0.clone(),
            approximate_time: time.to_f64(),
        })
    }

    pub fn len(&self) -> u64 {
        self.profile.weight() + 1
    }

    pub fn medians(&self) -> Vec<Share> {
        let solver = self.profile.solver(self.mechanism);
        solver.crossings(&self.time).map(|crossing| Share(crossing.median())).collect()
    }

    /// How many phantoms stand below `height`, for drawing.
    pub fn below(&self, height: f64) -> u64 {
        let n = self.profile.weight();
        self.len()
            - self
                .leading(|k| self.mechanism.stretch(k, n, &self.approximate_time).height >= height)
    }

    /// The least weight of supporters with which a project gets anything at this time.
    pub fn support_needed(&self) -> u64 {
        self.len() - self.leading(|k| self.height(k) > RBig::ZERO)
    }

    pub fn what_sets(&self, project: usize, median: &Share) -> SetBy {
        let is_phantom = self.leading(|k| self.height(k) >= median.0)
            > self.leading(|k| self.height(k) > median.0);
        let is_vote = self.profile.wanting_at_least(project, median)
            > self.profile.wanting_more(project, median);
        match (is_vote, is_phantom) {
            (true, true) => SetBy::Both,
            (true, false) => SetBy::Vote,
            (false, _) => SetBy::Phantom,
        }
    }

    fn height(&self, k: u64) -> RBig {
        self.mechanism.stretch(k, self.profile.weight(), &self.time).height
    }

    /// How many phantoms, from the highest down, pass `test`.
    fn leading(&self, test: impl Fn(u64) -> bool) -> u64 {
        let (mut passing, mut failing) = (0, self.len());
        while passing < failing {
            let middle = passing.midpoint(failing);
            if test(middle) {
                passing = middle + 1;
            } else {
                failing = middle;
            }
        }
        passing
    }
}
