//! Rounds shares to whole steps by largest remainders. A tie goes to the project listed first.

use dashu_base::DivRem;
use dashu_int::UBig;

use super::{Share, Steps, Tie, TieKind};

/// Each project's amount in whole steps, and the tie that decided the last steps, if any.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Rounding {
    pub steps: Vec<Steps>,
    pub tie: Option<Tie>,
}

impl Rounding {
    /// Splits `pool` by `shares`, which sum to 1.
    pub fn of(shares: &[Share], pool: Steps) -> Self {
        Self::of_part(shares, pool, pool)
    }

    /// Gives out `spent`, the whole steps that `shares` of `pool` sum to.
    pub fn of_part(shares: &[Share], pool: Steps, spent: Steps) -> Self {
        let quotas = shares.iter().map(|share| {
            let (floor, remainder) = (share.0.as_relaxed() * UBig::from(pool.0)).split_at_point();
            (Steps(floor.try_into().unwrap_or(0)), remainder)
        });
        Self::largest_remainders(quotas, spent)
    }

    fn largest_remainders<R: Ord>(quotas: impl Iterator<Item = (Steps, R)>, pool: Steps) -> Self {
        let (mut steps, remainders): (Vec<Steps>, Vec<R>) = quotas.unzip();
        let left = pool - steps.iter().copied().sum();
        if left == Steps::ZERO {
            return Self { steps, tie: None };
        }
        let mut order: Vec<usize> = (0..steps.len()).collect();
        order.sort_by(|&a, &b| remainders[b].cmp(&remainders[a]));
        let (up, down) =
            order.split_at(usize::try_from(left.0).unwrap_or(usize::MAX).min(order.len()));
        for &project in up {
            steps[project].0 += 1;
        }
        let level_with_last = |projects: &[usize]| -> Vec<usize> {
            let last = up.last().map(|&project| &remainders[project]);
            projects.iter().copied().filter(|&project| Some(&remainders[project]) == last).collect()
        };
        let (winners, losers) = (level_with_last(up), level_with_last(down));
        let tie = Tie { kind: TieKind::Rounding, winners, losers };
        Self { steps, tie: (!tie.losers.is_empty()).then_some(tie) }
    }
}

/// Splits `pool` in proportion to `weights`. If they are all zero, nothing is given out.
pub(crate) fn apportion(pool: Steps, weights: &[u128]) -> Vec<Steps> {
    let total: UBig = weights.iter().copied().map(UBig::from).sum();
    if total.is_zero() {
        return vec![Steps::ZERO; weights.len()];
    }
    let quotas = weights.iter().map(|&weight| {
        let (floor, remainder) = (UBig::from(weight) * pool.0).div_rem(&total);
        (Steps(floor.try_into().unwrap_or(0)), remainder)
    });
    Rounding::largest_remainders(quotas, pool).steps
}

/// Works like [`apportion`], but gives no project more than its cap. What the projects with a
/// weight cannot take is shared evenly by the rest, and what none can take is not given out.
pub(crate) fn apportion_within(pool: Steps, weights: &[u128], caps: &[Steps]) -> Vec<Steps> {
    let mut given = vec![Steps::ZERO; caps.len()];
    loop {
        let left = pool - given.iter().copied().sum();
        let open: Vec<u128> =
            given.iter().zip(caps).map(|(given, cap)| (given < cap).into()).collect();
        if left == Steps::ZERO || !open.contains(&1) {
            return given;
        }
        let weighted: Vec<u128> =
            open.iter().zip(weights).map(|(open, weight)| open * weight).collect();
        let takers = if weighted.iter().any(|&weight| weight > 0) { weighted } else { open };
        for ((given, more), &cap) in given.iter_mut().zip(apportion(left, &takers)).zip(caps) {
            *given = (*given + more).min(cap);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tie_names_who_won_and_who_lost() {
        let shares = [Share::new(5, 12), Share::new(5, 12), Share::new(1, 6)];
        let rounding = Rounding::of(&shares, Steps(100));
        assert_eq!(rounding.steps, [42, 42, 16].map(Steps));
        let tie = rounding.tie.unwrap();
        assert_eq!((tie.winners, tie.losers), (vec![0, 1], vec![2]));
        assert_eq!(Rounding::of(&shares, Steps(120)).tie, None);
    }

    #[test]
    fn equal_remainders_that_are_all_served_are_no_tie() {
        let shares = [Share::new(7, 20), Share::new(7, 20), Share::new(3, 10)];
        assert_eq!(
            Rounding::of(&shares, Steps(2)),
            Rounding { steps: [1, 1, 0].map(Steps).into(), tie: None }
        );
    }

    #[test]
    fn what_exceeds_one_cap_flows_to_the_others() {
        assert_eq!(
            apportion_within(Steps(10), &[4, 1, 0], &[3, 5, 9].map(Steps)),
            [3, 5, 2].map(Steps)
        );
        assert_eq!(apportion_within(Steps(10), &[1, 1], &[3, 5].map(Steps)), [3, 5].map(Steps));
    }
}
