//! The capped count: spends a part of the pool, and gives no project more than its cap or its
//! highest vote. Votes and phantoms stay shares of the whole pool.

use dashu_ratio::RBig;

use super::solver::{Ceiling, Solver};
use super::{Mechanism, Outcome, Profile, Rounding, Share, Steps};

/// A count, and its whole steps.
#[derive(Debug, Clone)]
pub(crate) struct Rounded {
    pub outcome: Outcome,
    pub rounding: Rounding,
}

impl Profile {
    /// The mechanism as it stands. `None` without ballots.
    pub(super) fn count_freely(&self, mechanism: Mechanism, pool: Steps) -> Option<Rounded> {
        let outcome = self.count(mechanism).ok()?;
        Some(Rounded { rounding: Rounding::of(outcome.shares(), pool), outcome })
    }

    /// Spends `spend` of the `pool`, or as much of it as the projects can take.
    pub(super) fn count_capped(
        &self,
        mechanism: Mechanism,
        pool: Steps,
        spend: Steps,
        caps: &[Steps],
    ) -> Option<Rounded> {
        let tops: Vec<RBig> = self.tops(pool, caps).into_iter().map(|top| top.0).collect();
        let room = tops.iter().fold(RBig::ZERO, |sum, top| sum + top);
        let ceiling = Ceiling { tops, goal: room.min(Share::of_steps(spend, pool).0) };
        let outcome = if !mechanism.has_phantoms() {
            let mean = self.count(mechanism).ok()?;
            mean.with_shares(stretched(mean.shares(), &ceiling))
        } else if self.ballots() == 0 {
            return None;
        } else if ceiling.goal.is_zero() {
            Outcome::at_time(vec![Share::ZERO; caps.len()], Share::ZERO)
        } else {
            Solver { ceiling: Some(&ceiling), ..self.solver(mechanism) }.solve()
        };
        let given = (ceiling.goal * RBig::from(pool.0)).floor().try_into().map_or(spend, Steps);
        Some(Rounded { rounding: Rounding::of_part(outcome.shares(), pool, given), outcome })
    }

    /// The smaller of each project's cap and its highest vote.
    pub(super) fn tops(&self, pool: Steps, caps: &[Steps]) -> Vec<Share> {
        let top = |(project, &cap): (usize, &Steps)| {
            self.highest_vote_for(project).min(Share::of_steps(cap, pool))
        };
        caps.iter().enumerate().map(top).collect()
    }
}

/// The means, all multiplied by the one factor at which they reach the goal below their tops.
fn stretched(means: &[Share], Ceiling { tops, goal }: &Ceiling) -> Vec<Share> {
    let mut rising: Vec<(RBig, usize)> = (0..means.len())
        .filter(|&project| !means[project].0.is_zero())
        .map(|project| (&tops[project] / &means[project].0, project))
        .collect();
    rising.sort();
    let (mut left, mut speed, mut factor) = (goal.clone(), Share::sum(means).0, RBig::ZERO);
    for (arrival, project) in rising {
        factor = &left / &speed;
        if factor <= arrival {
            break;
        }
        left -= &tops[project];
        speed -= &means[project].0;
    }
    let share = |(mean, top): (&Share, &RBig)| Share((&mean.0 * &factor).min(top.clone()));
    means.iter().zip(tops).map(share).collect()
}
