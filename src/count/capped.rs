//! One run of a mechanism over a set of ballots, either free or capped.
//!
//! A capped count spends a part of the pool, and keeps each project within its
//! [`ProjectShareBounds`]. Votes and phantoms stay shares of the whole pool.

use std::sync::Arc;

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::mean::APPROXIMATE_BITS;
use super::number::SolverNumber;
use super::solver::{CappedSolverInput, ProjectShareBounds, Solver};
use super::{Mechanism, Outcome, Phantoms, Profile, Rounding, Share, Steps, Tie};

/// The ballots of one run, its exact shares, and those shares in whole steps.
#[derive(Debug, Clone)]
pub(crate) struct MechanismRunResult {
    pub profile: Arc<Profile>,
    pub outcome: Outcome,
    pub steps: Vec<Steps>,
    pub tie: Option<Tie>,
    /// Each project's bounds, if the count was capped.
    pub bounds: Option<Vec<ProjectShareBounds>>,
}

impl MechanismRunResult {
    /// Runs the mechanism without bounds. Returns `None` if there are no ballots.
    pub fn free(profile: &Arc<Profile>, mechanism: Mechanism, pool: Steps) -> Option<Self> {
        let outcome = profile.count(mechanism).ok()?;
        let Rounding { steps, tie } = Rounding::of(outcome.shares(), pool);
        Some(Self { profile: Arc::clone(profile), outcome, steps, tie, bounds: None })
    }

    /// Spends `spend` of the `pool`, or as much of it as the projects can take.
    pub(super) fn capped(
        profile: &Arc<Profile>,
        mechanism: Mechanism,
        pool: Steps,
        spend: Steps,
        bounds: Vec<ProjectShareBounds>,
    ) -> Option<Self> {
        let floors = Share::sum(bounds.iter().map(|it| &it.floor));
        let goal = Share::sum(bounds.iter().map(|it| &it.top)).min(Share::of_steps(spend, pool));
        let outcome = if !mechanism.has_phantoms() {
            let mean = profile.count(mechanism).ok()?;
            let speeds: Vec<RBig> =
                bounds.iter().enumerate().map(|(at, it)| speed(profile, &mean, at, it)).collect();
            mean.with_shares(raise_from_floors(&speeds, &bounds, &goal.0 - floors.0))
        } else if profile.ballots() == 0 {
            return None;
        } else if goal == floors {
            Outcome::at_time(bounds.iter().map(|it| it.floor.clone()).collect(), Share::ZERO)
        } else {
            let capped = Some(CappedSolverInput { bounds: &bounds, goal: goal.0.clone() });
            Solver { capped, ..profile.solver(mechanism) }.solve()
        };
        let Rounding { steps, tie } =
            Rounding::of_part(outcome.shares(), pool, goal.floor_of(pool));
        Some(Self { profile: Arc::clone(profile), outcome, steps, tie, bounds: Some(bounds) })
    }

    /// Returns the weight of the voters who count for `project`.
    pub fn voters(&self, project: usize) -> u64 {
        self.bounds.as_ref().map_or(self.profile.weight(), |bounds| bounds[project].voters)
    }

    /// Returns the need that `project` was granted before the count began, or zero.
    pub fn floor(&self, project: usize) -> Share {
        self.bounds.as_ref().map_or(Share::ZERO, |bounds| bounds[project].floor.clone())
    }

    /// Returns the weight of the votes that count for `project` and lie below `height`. It is for
    /// drawing.
    pub fn votes_below(&self, project: usize, height: f64) -> u64 {
        let left_out = self.profile.weight() - self.voters(project);
        self.profile.votes_below(project, height).saturating_sub(left_out)
    }

    /// Returns the phantoms of `project` at `time`, measured from its floor.
    pub fn phantoms(&self, project: usize, mechanism: Mechanism, time: &Share) -> Option<Phantoms> {
        Phantoms::at(self.voters(project), mechanism, time)
    }

    /// Returns every project's share at `time`. The mean has no time, so it gives its result.
    pub fn shares_at_time(&self, mechanism: Mechanism, time: &Share) -> Vec<Share> {
        if !mechanism.has_phantoms() {
            return self.outcome.shares().to_vec();
        }
        let capped =
            self.bounds.as_ref().map(|bounds| CappedSolverInput { bounds, goal: RBig::ONE });
        let solver = Solver { capped, ..self.profile.solver(mechanism) };
        solver.segments(&time.0).map(|segment| Share(segment.height)).collect()
    }
}

/// Returns how fast a project rises under the mean, which is the average of what its voters gave
/// above its floor.
fn speed(profile: &Profile, mean: &Outcome, project: usize, bounds: &ProjectShareBounds) -> RBig {
    if bounds.floor == Share::ZERO {
        return mean.shares()[project].scaled(profile.weight(), bounds.voters).0;
    }
    let column = profile.column(project);
    let mut sum = RBig::ZERO;
    for run in 0..column.len() {
        let mut above = (RBig::vote(column, run) - &bounds.floor.0).max(RBig::ZERO);
        if !mean.is_exact() {
            // These ballots have so many totals that an exact sum would take too long.
            let denominator = UBig::ONE << APPROXIMATE_BITS;
            above = RBig::from_parts((above * &denominator).ceil(), denominator);
        }
        sum += above * UBig::from(column.weight_from(run) - column.weight_from(run + 1));
    }
    sum / UBig::from(bounds.voters)
}

/// Raises the projects from their floors, each at its own speed and no further than its top, until
/// they have taken all that is `left`.
fn raise_from_floors(speeds: &[RBig], bounds: &[ProjectShareBounds], mut left: RBig) -> Vec<Share> {
    let headroom = |project: usize| &bounds[project].top.0 - &bounds[project].floor.0;
    let mut rising: Vec<(RBig, usize)> = (0..speeds.len())
        .filter(|&project| !speeds[project].is_zero())
        .map(|project| (headroom(project) / &speeds[project], project))
        .collect();
    rising.sort();
    let mut speed = speeds.iter().fold(RBig::ZERO, |sum, speed| sum + speed);
    let mut time = RBig::ZERO;
    for (arrival, project) in rising {
        time = &left / &speed;
        if time <= arrival {
            break;
        }
        left -= headroom(project);
        speed -= &speeds[project];
    }
    let share = |(speed, bounds): (&RBig, &ProjectShareBounds)| {
        Share(&bounds.floor.0 + speed * &time).min(bounds.top.clone())
    };
    speeds.iter().zip(bounds).map(share).collect()
}
