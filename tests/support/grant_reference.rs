//! A grant round by its definition, on ballots in whole steps.

use num_traits::{One, Zero};

use crate::reference::{Q, phantom, q, round, shares};

#[derive(Debug, Clone)]
pub struct GrantRound {
    pub budget: u64,
    pub maximums: Vec<u64>,
    /// Under the drop rule.
    pub needs: Vec<u64>,
    pub ballots: Vec<Vec<u64>>,
    /// The projects of each ballot's voter.
    pub interests: Vec<Vec<usize>>,
}

impl GrantRound {
    pub fn amounts(&self, mechanism: &str) -> Vec<u64> {
        let members = || self.ballots.iter().zip(&self.interests);
        let free: Vec<Vec<u64>> =
            members().filter(|it| it.1.is_empty()).map(|it| it.0.clone()).collect();
        let first = self.dropping(mechanism, &free, self.budget, self.maximums.clone());
        let projects = || 0..first.len();
        let is_settled = |project: usize| self.interests.concat().contains(&project);
        let scaled = |(ballot, own): (&Vec<u64>, &Vec<usize>)| {
            round(&shares(ballot), self.budget - own.iter().map(|&it| first[it]).sum::<u64>())
        };
        let caps =
            projects().map(|it| if is_settled(it) { 0 } else { self.maximums[it] }).collect();
        let left =
            self.budget - projects().filter(|&it| is_settled(it)).map(|it| first[it]).sum::<u64>();
        let rest = self.dropping(mechanism, &members().map(scaled).collect::<Vec<_>>(), left, caps);
        projects().map(|it| if is_settled(it) { first[it] } else { rest[it] }).collect()
    }

    fn dropping(
        &self,
        mechanism: &str,
        ballots: &[Vec<u64>],
        spend: u64,
        mut caps: Vec<u64>,
    ) -> Vec<u64> {
        loop {
            let amounts = self.capped(mechanism, ballots, spend, &caps);
            let short =
                (0..caps.len()).filter(|&it| 0 < amounts[it] && amounts[it] < self.needs[it]);
            match short.max_by_key(|&it| q(self.needs[it], amounts[it])) {
                Some(project) => caps[project] = 0,
                None => return amounts,
            }
        }
    }

    fn capped(&self, mechanism: &str, ballots: &[Vec<u64>], spend: u64, caps: &[u64]) -> Vec<u64> {
        let (n, share) = (ballots.len(), |steps: u64| q(steps, self.budget));
        let votes = |project: usize| ballots.iter().map(move |ballot| share(ballot[project]));
        let tops: Vec<Q> =
            (0..caps.len()).map(|it| votes(it).max().unwrap().min(share(caps[it]))).collect();
        let height = |k: usize, t: &Q| {
            phantom(mechanism, k, n, &t.clone().min(Q::one())) + (t - Q::one()).max(Q::zero())
        };
        let stands = |t: &Q| -> Vec<Q> {
            let free = |project: usize| {
                if mechanism == "mean" {
                    return votes(project).sum::<Q>() / q(n, 1) * t;
                }
                let mut all: Vec<Q> = votes(project).chain((0..=n).map(|k| height(k, t))).collect();
                all.sort();
                all.remove(n)
            };
            (0..caps.len()).map(|it| free(it).min(tops[it].clone())).collect()
        };
        let (sum, goal) =
            (|t: &Q| stands(t).iter().sum::<Q>(), share(spend).min(tops.iter().sum()));
        if goal.is_zero() {
            return vec![0; caps.len()];
        }
        let bracket = |mut times: Vec<Q>| {
            times.sort();
            let late = times.partition_point(|t| sum(t) < goal);
            (times[late - 1].clone(), times[late].clone())
        };
        // The sum bends only where a phantom does, or passes a vote or a top.
        let (early, late) = if mechanism == "mean" {
            let funded = (0..caps.len()).filter(|&it| !tops[it].is_zero());
            bracket(
                funded
                    .map(|it| &tops[it] * q(n, 1) / votes(it).sum::<Q>())
                    .chain([Q::zero()])
                    .collect(),
            )
        } else {
            let bends = (0..=n).flat_map(|k| {
                [q(k, n), q(k, n + 1), q(k * n + n - k, n * (n + 1)), q(1, 2), q(2, 1)]
            });
            let (early, late) = bracket(bends.collect());
            let mut passings = vec![early.clone(), late.clone()];
            for k in 0..=n {
                let (low, high) = (height(k, &early), height(k, &late));
                let levels = (0..caps.len()).flat_map(votes).chain(tops.clone());
                let passed = levels.filter(|level| low < *level && *level < high);
                passings.extend(
                    passed.map(|level| &early + (level - &low) / (&high - &low) * (&late - &early)),
                );
            }
            bracket(passings)
        };
        let t = &early + (&goal - sum(&early)) / (sum(&late) - sum(&early)) * (&late - &early);
        round(&stands(&t), self.budget)
    }
}
