//! One project's votes, sorted, with equal votes as one run and zeros left out.

use super::vote::Vote;

/// Votes are merged in batches of at least this many, so memory follows the distinct votes.
const BATCH: usize = 1024;

/// All the votes of one value.
#[derive(Debug, Clone, Copy)]
pub(super) struct Run {
    pub vote: Vote,
    pub approximate: f64,
    /// The weight of the votes in this run and in all higher ones.
    pub at_least: u64,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Column {
    /// Ascending.
    runs: Vec<Run>,
}

impl Column {
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// The weight of the votes from run `index` upwards.
    pub fn weight_from(&self, index: usize) -> u64 {
        self.runs.get(index).map_or(0, |run| run.at_least)
    }

    pub fn add(&mut self, vote: Vote, weight: u64) {
        let index = self.find(vote).unwrap_or_else(|index| {
            let at_least = self.weight_from(index);
            self.runs.insert(index, Run { vote, approximate: vote.approximate(), at_least });
            index
        });
        for run in &mut self.runs[..=index] {
            run.at_least += weight;
        }
    }

    /// Takes back a vote that was added with the same weight.
    pub fn remove(&mut self, vote: Vote, weight: u64) {
        let Ok(index) = self.find(vote) else { return };
        for run in &mut self.runs[..=index] {
            run.at_least -= weight;
        }
        if self.weight_from(index) == self.weight_from(index + 1) {
            self.runs.remove(index);
        }
    }

    fn find(&self, vote: Vote) -> Result<usize, usize> {
        self.runs.binary_search_by(|run| run.vote.compare(&vote))
    }
}

/// Collects votes in any order. Until `finish`, a run's `at_least` is its own weight alone.
#[derive(Debug, Clone, Default)]
pub(super) struct ColumnBuilder {
    runs: Vec<Run>,
    merged: usize,
}

impl ColumnBuilder {
    pub fn push(&mut self, vote: Vote, weight: u64) {
        self.runs.push(Run { vote, approximate: vote.approximate(), at_least: weight });
        if self.runs.len() >= BATCH.max(8 * self.merged) {
            self.merge();
        }
    }

    pub fn finish(mut self) -> Column {
        self.merge();
        let mut above = 0;
        for run in self.runs.iter_mut().rev() {
            run.at_least += above;
            above = run.at_least;
        }
        self.runs.shrink_to_fit();
        Column { runs: self.runs }
    }

    fn merge(&mut self) {
        // Floats put the votes in order quickly, and the exact order then has the last word.
        self.runs.sort_unstable_by_key(|run| run.approximate.to_bits());
        if !self.runs.is_sorted_by(|a, b| a.vote.compare(&b.vote).is_le()) {
            self.runs.sort_by(|a, b| a.vote.compare(&b.vote));
        }
        self.runs.dedup_by(|next, kept| {
            let same = next.vote.compare(&kept.vote).is_eq();
            if same {
                kept.at_least += next.at_least;
            }
            same
        });
        self.merged = self.runs.len();
    }
}
