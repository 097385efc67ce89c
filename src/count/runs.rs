//! One project's votes, sorted, with equal votes as one run and zeros left out.

use std::mem::replace;

use super::vote::{PackedVote, Vote, VotePacker};

/// Up to this many distinct votes are merged as they come. Approval ballots have only a handful.
const FEW: usize = 8;
/// Others are merged in batches of at least this many, so that memory follows the distinct votes.
const BATCH: usize = 4096;
/// The next merge waits until there are this many times as many runs as the last one left.
const BATCH_GROWTH: usize = 8;

/// All the votes of one value.
#[derive(Debug, Clone, Copy)]
struct EqualVoteRun {
    vote: PackedVote,
    /// The weight of the votes in this run and in all higher ones.
    at_least: u64,
}

/// One project's non-zero votes, grouped by value.
#[derive(Debug, Clone, Default)]
pub(super) struct VoteRuns {
    /// The runs are in ascending order.
    runs: Vec<EqualVoteRun>,
    votes: VotePacker,
}

impl VoteRuns {
    pub fn len(&self) -> usize {
        self.runs.len()
    }

    pub fn vote(&self, index: usize) -> Vote {
        self.votes.get(self.runs[index].vote)
    }

    #[inline]
    pub fn approximate(&self, index: usize) -> f64 {
        self.votes.approximate(self.runs[index].vote)
    }

    /// Counts the runs that are at most `vote`.
    pub fn reached_by(&self, vote: Vote) -> usize {
        self.runs.partition_point(|run| self.votes.get(run.vote).compare(vote).is_le())
    }

    /// Returns the weight of the votes from run `index` upwards.
    #[inline]
    pub fn weight_from(&self, index: usize) -> u64 {
        self.runs.get(index).map_or(0, |run| run.at_least)
    }

    /// Moves `weight` from the vote `old`, which must be here, to `new`. `None` is a vote of zero.
    pub fn shift(&mut self, old: Option<Vote>, new: Option<Vote>, weight: u64) {
        let [old, new] = [old, new].map(|vote| vote.map(|vote| self.votes.store(vote)));
        let from = old.and_then(|old| self.find(old).ok());
        let to = new.map(|new| (self.find(new), new));

        // Only the runs between the two votes gain or lose a voter who wants at least that much.
        let reached_before = from.map_or(0, |index| index + 1);
        let reached_now =
            to.as_ref().map_or(0, |(place, _)| place.map_or_else(|gap| gap, |index| index + 1));
        let emptied =
            from.filter(|&index| self.weight_from(index) - self.weight_from(index + 1) == weight);
        let gained = |run: EqualVoteRun| EqualVoteRun { at_least: run.at_least + weight, ..run };
        let lost = |run: EqualVoteRun| EqualVoteRun { at_least: run.at_least - weight, ..run };

        // A vote that is alone before and after just moves, and the runs that it passes close up.
        if let (Some(index), Some((Err(gap), vote))) = (emptied, to) {
            let at_least = self.weight_from(gap);
            if index < gap {
                let passed = self.runs[index..gap].iter_mut().rev();
                passed.fold(EqualVoteRun { vote, at_least: at_least + weight }, |moving, run| {
                    gained(replace(run, moving))
                });
            } else {
                let passed = self.runs[gap..=index].iter_mut();
                passed.fold(EqualVoteRun { vote, at_least }, |moving, run| {
                    lost(replace(run, moving))
                });
            }
            return;
        }
        self.runs[reached_before.min(reached_now)..reached_now]
            .iter_mut()
            .for_each(|run| *run = gained(*run));
        self.runs[reached_now.min(reached_before)..reached_before]
            .iter_mut()
            .for_each(|run| *run = lost(*run));
        match (emptied, to) {
            (_, Some((Err(gap), vote))) => self
                .runs
                .insert(gap, EqualVoteRun { vote, at_least: self.weight_from(gap) + weight }),
            (Some(index), _) if reached_now != reached_before => _ = self.runs.remove(index),
            _ => {}
        }
    }

    fn find(&self, vote: PackedVote) -> Result<usize, usize> {
        self.runs.binary_search_by(|run| self.votes.compare(run.vote, vote))
    }
}

/// Collects votes in any order. Until `finish`, a run's `at_least` is its own weight alone.
#[derive(Debug)]
pub(super) struct RunsBuilder {
    collected: VoteRuns,
    /// The runs are merged again when there are this many.
    batch: usize,
}

impl RunsBuilder {
    /// Reserves space for `expected` votes, since growing would copy them repeatedly.
    pub fn new(expected: usize) -> Self {
        Self {
            collected: VoteRuns {
                runs: Vec::with_capacity(expected.min(BATCH)),
                votes: VotePacker::default(),
            },
            batch: BATCH,
        }
    }

    #[inline]
    pub fn push(&mut self, vote: Vote, weight: u64) {
        let vote = self.collected.votes.store(vote);
        let runs = &mut self.collected.runs;
        if runs.len() <= FEW
            && let Some(run) = runs.iter_mut().find(|run| run.vote == vote)
        {
            run.at_least += weight;
            return;
        }
        runs.push(EqualVoteRun { vote, at_least: weight });
        if runs.len() >= self.batch {
            self.merge();
        }
    }

    pub fn finish(mut self) -> VoteRuns {
        self.merge();
        let mut above = 0;
        for run in self.collected.runs.iter_mut().rev() {
            run.at_least += above;
            above = run.at_least;
        }
        self.collected.runs.shrink_to_fit();
        self.collected
    }

    fn merge(&mut self) {
        let VoteRuns { runs, votes } = &mut self.collected;
        // Plain integers sort fastest, so a key is a vote's float with its index in the last bits.
        let places = runs.len().next_power_of_two() as u64 - 1;
        let key = |(run, place): (&EqualVoteRun, u64)| {
            votes.approximate(run.vote).to_bits() & !places | place
        };
        let mut keys: Vec<u64> = runs.iter().zip(0..).map(key).collect();
        keys.sort_unstable();
        *runs =
            keys.into_iter().map(|key| runs[usize::try_from(key & places).unwrap_or(0)]).collect();

        // If the floats put any runs out of order, an exact sort corrects them.
        if !merge_neighbours(runs, votes) {
            runs.sort_by(|a, b| votes.compare(a.vote, b.vote));
            merge_neighbours(runs, votes);
        }
        self.batch = BATCH.max(BATCH_GROWTH * runs.len());
    }
}

/// Joins equal neighbours, and says whether the runs are in order.
fn merge_neighbours(runs: &mut Vec<EqualVoteRun>, votes: &VotePacker) -> bool {
    let mut is_sorted = true;
    runs.dedup_by(|next, kept| {
        let order = votes.compare(next.vote, kept.vote);
        is_sorted &= order.is_ge();
        if order.is_eq() {
            kept.at_least += next.at_least;
        }
        order.is_eq()
    });
    is_sorted
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shifting_votes_gives_the_runs_that_counting_them_would() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut column = VoteRuns::default();
        let mut ballots = [0_u64; 6];
        // Every other vote is too large to pack, and equal to a small one.
        let vote = |points: u64, voter: usize| {
            let scale = 1_u128 << (70 * (voter % 2));
            (points > 0).then_some(Vote { points: u128::from(points) * scale, total: 16 * scale })
        };
        for _ in 0..5000 {
            let voter = random.usize(..6);
            let points = random.u64(..9);
            let old = replace(&mut ballots[voter], points);
            column.shift(vote(old, voter), vote(points, voter), 1 + voter as u64 % 3);

            let at_least = |points: u64| {
                (0..6)
                    .filter(|&voter| ballots[voter] >= points)
                    .map(|voter| 1 + voter as u64 % 3)
                    .sum()
            };
            let expected: Vec<(f64, u64)> = (1..9)
                .filter(|points| ballots.contains(points))
                .map(|points| (points as f64 / 16.0, at_least(points)))
                .collect();
            let runs: Vec<(f64, u64)> = (0..column.len())
                .map(|run| (column.approximate(run), column.weight_from(run)))
                .collect();
            assert_eq!(runs, expected);
        }
    }
}
