//! A grant round by its definition, on ballots in whole steps.

use num_traits::{One, ToPrimitive, Zero};

use crate::reference::{Q, count, phantom, q, round, shares};

#[derive(Debug, Clone)]
pub struct GrantRound {
    pub budget: u64,
    pub maximums: Vec<u64>,
    pub needs: Vec<u64>,
    pub ballots: Vec<Vec<u64>>,
    /// The projects of each ballot's voter.
    pub interests: Vec<Vec<usize>>,
}

/// One project's turn under the rule `whole`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ReferenceTurn {
    pub project: usize,
    /// The whole steps that were left.
    pub left: u64,
    pub is_admitted: bool,
}

impl GrantRound {
    /// What each member without an interest in `project` gave it.
    pub fn votes(&self, project: usize) -> Vec<u64> {
        let members = self.ballots.iter().zip(&self.interests);
        members.filter(|(_, own)| !own.contains(&project)).map(|it| it.0[project]).collect()
    }

    /// The share of the project's voters who gave it something, and at least its need.
    pub fn backing(&self, project: usize) -> Q {
        let votes = self.votes(project);
        let backers = votes.iter().filter(|&&vote| vote >= self.needs[project].max(1)).count();
        q(backers, votes.len().max(1))
    }

    pub fn queue(&self) -> Vec<ReferenceTurn> {
        let mut waiting: Vec<usize> = (0..self.needs.len())
            .filter(|&it| self.needs[it] > 0 && !self.backing(it).is_zero())
            .collect();
        waiting.sort_by_key(|&it| (-self.backing(it), self.needs[it], it));
        let mut turns: Vec<ReferenceTurn> = Vec::new();
        for project in waiting {
            let (needs, above) = self.needs_and_parts_above(&turns);
            let time = Q::one() - self.backing(project);
            let risen: Q = above.iter().map(|it| it.stands("ladder", &time)).sum();
            let left = q(self.budget - needs.iter().sum::<u64>(), 1) - risen * q(self.budget, 1);
            let is_admitted = q(self.needs[project], 1) <= left;
            let left = left.floor().to_integer().to_u64().unwrap_or(0);
            turns.push(ReferenceTurn { project, left, is_admitted });
        }
        turns
    }

    /// The amounts under the rule `whole`.
    pub fn whole(&self, mechanism: &str) -> Vec<u64> {
        if self.needs.iter().all(|&need| need == 0) && self.interests.concat().is_empty() {
            return round(&count(mechanism, &self.ballots).0, self.budget);
        }
        let (needs, above) = self.needs_and_parts_above(&self.queue());
        let spend = q(self.budget - needs.iter().sum::<u64>(), self.budget);
        let above = round(&capped(mechanism, &above, spend), self.budget);
        needs.iter().zip(above).map(|(need, above)| need + above).collect()
    }

    /// For each project, the need that is met after these turns, and its votes above that need.
    fn needs_and_parts_above(&self, turns: &[ReferenceTurn]) -> (Vec<u64>, Vec<Capped>) {
        let line = |(project, &need): (usize, &u64)| {
            let is_admitted = turns.iter().any(|it| it.project == project && it.is_admitted);
            let votes = self.votes(project).into_iter().map(|vote| vote.saturating_sub(need));
            if need == 0 || is_admitted {
                (need, Capped::new(votes, self.maximums[project] - need, self.budget))
            } else {
                (0, Capped::new(votes, 0, self.budget))
            }
        };
        self.needs.iter().enumerate().map(line).unzip()
    }

    /// The amounts under the rule `drop`. With no needs, they are those of `flag`.
    pub fn dropped(&self, mechanism: &str) -> Vec<u64> {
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
            let line = |(project, &cap): (usize, &u64)| {
                Capped::new(ballots.iter().map(|ballot| ballot[project]), cap, self.budget)
            };
            let projects: Vec<Capped> = caps.iter().enumerate().map(line).collect();
            let amounts = round(&capped(mechanism, &projects, q(spend, self.budget)), self.budget);
            let short =
                (0..caps.len()).filter(|&it| 0 < amounts[it] && amounts[it] < self.needs[it]);
            match short.max_by_key(|&it| q(self.needs[it], amounts[it])) {
                Some(project) => caps[project] = 0,
                None => return amounts,
            }
        }
    }
}

/// One project in a capped count, in shares of the budget.
struct Capped {
    votes: Vec<Q>,
    top: Q,
}

impl Capped {
    fn new(votes: impl Iterator<Item = u64>, cap: u64, budget: u64) -> Self {
        let votes: Vec<Q> = votes.map(|vote| q(vote, budget)).collect();
        Self { top: votes.iter().max().cloned().unwrap_or_default().min(q(cap, budget)), votes }
    }

    fn mean(&self) -> Q {
        self.votes.iter().sum::<Q>() / q(self.votes.len(), 1)
    }

    fn phantoms(&self, mechanism: &str, t: &Q) -> Vec<Q> {
        let (n, until_one) = (self.votes.len(), t.clone().min(Q::one()));
        (0..=n).map(|k| phantom(mechanism, k, n, &until_one) + (t - &until_one)).collect()
    }

    fn stands(&self, mechanism: &str, t: &Q) -> Q {
        if self.top.is_zero() {
            return Q::zero();
        } else if mechanism == "mean" {
            return (self.mean() * t).min(self.top.clone());
        }
        let mut all = [self.votes.clone(), self.phantoms(mechanism, t)].concat();
        all.sort();
        all.swap_remove(self.votes.len()).min(self.top.clone())
    }
}

/// Where the projects stand once they have taken `spend`, or all that they can.
fn capped(mechanism: &str, projects: &[Capped], spend: Q) -> Vec<Q> {
    let stands = |t: &Q| projects.iter().map(|it| it.stands(mechanism, t)).collect::<Vec<Q>>();
    let sum = |t: &Q| stands(t).into_iter().sum::<Q>();
    let goal = spend.min(projects.iter().map(|it| &it.top).sum());
    if goal.is_zero() {
        return stands(&Q::zero());
    }
    let bracket = |mut times: Vec<Q>| {
        times.sort();
        times.dedup();
        let late = times.partition_point(|t| sum(t) < goal);
        (times[late - 1].clone(), times[late].clone())
    };
    // The sum bends only where a phantom does, or where a phantom passes a vote or a top.
    let rising = || projects.iter().filter(|it| !it.top.is_zero());
    let (early, late) = if mechanism == "mean" {
        bracket(rising().map(|it| &it.top / it.mean()).chain([Q::zero()]).collect())
    } else {
        let bends = rising().flat_map(|project| {
            let n = project.votes.len();
            (0..=n).flat_map(move |k| [q(k, n), q(k, n + 1), q(k * n + n - k, n * (n + 1))])
        });
        let (early, late) = bracket(bends.chain([q(1, 2), q(2, 1)]).collect());
        let mut passings = vec![early.clone(), late.clone()];
        for project in rising() {
            let [lows, highs] = [&early, &late].map(|t| project.phantoms(mechanism, t));
            for (low, high) in lows.iter().zip(&highs) {
                let levels = project.votes.iter().chain([&project.top]);
                let passed = levels.filter(|&level| low < level && level < high);
                passings.extend(
                    passed.map(|level| &early + (level - low) / (high - low) * (&late - &early)),
                );
            }
        }
        bracket(passings)
    };
    stands(&(&early + (&goal - sum(&early)) / (sum(&late) - sum(&early)) * (&late - &early)))
}
