//! One project's votes as the count sees them: sorted runs, with perhaps one vote swapped.
//!
//! A draft is recounted at every key, so its vote is laid over the runs, which are neither copied
//! nor moved. The old vote's run may then be empty, and the new vote is a run of its own even if
//! its neighbour is equal. Neither can change a median.

use std::ops::Range;
use std::sync::Arc;

use super::runs::VoteRuns;
use super::vote::Vote;

/// One project's sorted votes. Its runs of equal votes are numbered from the lowest.
#[derive(Debug, Clone)]
pub(super) struct SortedProjectVotes {
    runs: Arc<VoteRuns>,
    swap: Option<VoteReplacement>,
}

/// A move of `weight` from the vote `old` to `new`, where `None` is a vote of zero.
#[derive(Debug, Clone, Copy)]
struct VoteReplacement {
    weight: u64,
    old: Option<Vote>,
    new: Option<Vote>,
    /// These count the stored runs that are at most `old`, and at most `new`.
    reached_by_old: usize,
    reached_by_new: usize,
}

impl SortedProjectVotes {
    pub fn new(runs: VoteRuns) -> Self {
        Self { runs: Arc::new(runs), swap: None }
    }

    pub fn len(&self) -> usize {
        self.runs.len() + usize::from(self.inserted().is_some())
    }

    pub fn vote(&self, run: usize) -> Vote {
        match self.inserted() {
            Some((place, vote)) if place == run => vote,
            _ => self.runs.vote(self.stored_index(run)),
        }
    }

    #[inline]
    pub fn approximate(&self, run: usize) -> f64 {
        match self.inserted() {
            Some((place, vote)) if place == run => vote.approximate(),
            _ => self.runs.approximate(self.stored_index(run)),
        }
    }

    /// Returns the weight of the votes from `run` upwards.
    #[inline]
    pub fn weight_from(&self, run: usize) -> u64 {
        let Some(swap) = &self.swap else { return self.runs.weight_from(run) };
        let stored = self.stored_index(run);
        let is_gained = swap.new.is_some() && run <= swap.reached_by_new;
        let is_lost = stored < swap.reached_by_old;
        self.runs.weight_from(stored) + swap.weight * u64::from(is_gained)
            - swap.weight * u64::from(is_lost)
    }

    /// Finds by binary search the first run `within` the range for which `is_low` is false. Returns
    /// the end of the range if there is none.
    #[inline]
    pub fn search(within: Range<usize>, is_low: impl Fn(usize) -> bool) -> usize {
        let Range { mut start, mut end } = within;
        while start < end {
            let middle = start.midpoint(end);
            (start, end) = if is_low(middle) { (middle + 1, end) } else { (start, middle) };
        }
        start
    }

    /// Returns the weight of the votes in the runs for which `is_low` is false.
    pub fn weight_above(&self, is_low: impl Fn(usize) -> bool) -> u64 {
        self.weight_from(Self::search(0..self.len(), is_low))
    }

    /// Returns the run that holds the highest vote.
    pub fn highest(&self) -> Option<usize> {
        (0..self.len()).rfind(|&run| self.weight_from(run) > 0)
    }

    /// Moves `weight` in the stored runs from the vote `old`, which must be there, to `new`.
    pub fn shift(&mut self, old: Option<Vote>, new: Option<Vote>, weight: u64) {
        if old.is_some() || new.is_some() {
            self.apply_swap();
            Arc::make_mut(&mut self.runs).shift(old, new, weight);
        }
    }

    /// Has the effect of [`Self::shift`], but does not touch the runs, which other columns may
    /// share.
    pub fn lay_over(&mut self, old: Option<Vote>, new: Option<Vote>, weight: u64) {
        self.apply_swap();
        let [reached_by_old, reached_by_new] =
            [old, new].map(|vote| vote.map_or(0, |vote| self.runs.reached_by(vote)));
        self.swap = Some(VoteReplacement { weight, old, new, reached_by_old, reached_by_new });
    }

    /// Writes a pending swap into the stored runs.
    fn apply_swap(&mut self) {
        if let Some(VoteReplacement { weight, old, new, .. }) = self.swap.take() {
            self.shift(old, new, weight);
        }
    }

    /// Returns the index and the vote of the run that the swap adds.
    #[inline]
    fn inserted(&self) -> Option<(usize, Vote)> {
        self.swap.as_ref().and_then(|swap| Some((swap.reached_by_new, swap.new?)))
    }

    /// Returns the index of `run` among the stored runs. The inserted run maps to the next one up.
    #[inline]
    fn stored_index(&self, run: usize) -> usize {
        run - usize::from(self.inserted().is_some_and(|(place, _)| place < run))
    }
}
