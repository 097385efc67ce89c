//! One project's votes as the count sees them: sorted runs, with perhaps one vote swapped.
//!
//! A draft is recounted at every key, so its vote is laid over the runs, which are neither copied
//! nor moved. The old vote's run may then be empty, and the new vote is a run of its own even if
//! its neighbour is equal. Neither can change a median.

use std::ops::Range;
use std::sync::Arc;

use super::runs::Runs;
use super::vote::Vote;

/// Runs are numbered from the lowest.
#[derive(Debug, Clone)]
pub(super) struct Column {
    runs: Arc<Runs>,
    swap: Option<VoteChange>,
}

/// `weight` goes from the vote `old` to `new`. `None` is a vote of zero.
#[derive(Debug, Clone, Copy)]
struct VoteChange {
    weight: u64,
    old: Option<Vote>,
    new: Option<Vote>,
    /// How many of the runs underneath are at most `old`, and at most `new`.
    reached_by_old: usize,
    reached_by_new: usize,
}

impl Column {
    pub fn new(runs: Runs) -> Self {
        Self { runs: Arc::new(runs), swap: None }
    }

    pub fn len(&self) -> usize {
        self.runs.len() + usize::from(self.inserted().is_some())
    }

    pub fn vote(&self, run: usize) -> Vote {
        match self.inserted() {
            Some((place, vote)) if place == run => vote,
            _ => self.runs.vote(self.underneath(run)),
        }
    }

    #[inline]
    pub fn approximate(&self, run: usize) -> f64 {
        match self.inserted() {
            Some((place, vote)) if place == run => vote.approximate(),
            _ => self.runs.approximate(self.underneath(run)),
        }
    }

    /// The weight of the votes from `run` upwards.
    #[inline]
    pub fn weight_from(&self, run: usize) -> u64 {
        let Some(swap) = &self.swap else { return self.runs.weight_from(run) };
        let underneath = self.underneath(run);
        let is_gained = swap.new.is_some() && run <= swap.reached_by_new;
        let is_lost = underneath < swap.reached_by_old;
        self.runs.weight_from(underneath) + swap.weight * u64::from(is_gained)
            - swap.weight * u64::from(is_lost)
    }

    /// The first run `within` these bounds that is not low, or else their end.
    #[inline]
    pub fn search(within: Range<usize>, is_low: impl Fn(usize) -> bool) -> usize {
        let Range { mut start, mut end } = within;
        while start < end {
            let middle = start.midpoint(end);
            (start, end) = if is_low(middle) { (middle + 1, end) } else { (start, middle) };
        }
        start
    }

    /// The weight of the votes above the runs that are low.
    pub fn weight_above(&self, is_low: impl Fn(usize) -> bool) -> u64 {
        self.weight_from(Self::search(0..self.len(), is_low))
    }

    /// The run of the highest vote.
    pub fn highest(&self) -> Option<usize> {
        (0..self.len()).rfind(|&run| self.weight_from(run) > 0)
    }

    /// Moves `weight` for good from the vote `old`, which must be here, to `new`.
    pub fn shift(&mut self, old: Option<Vote>, new: Option<Vote>, weight: u64) {
        if old.is_some() || new.is_some() {
            self.settle();
            Arc::make_mut(&mut self.runs).shift(old, new, weight);
        }
    }

    /// Has the effect of [`Self::shift`], but leaves the runs as they are for all who share them.
    pub fn lay_over(&mut self, old: Option<Vote>, new: Option<Vote>, weight: u64) {
        self.settle();
        let [reached_by_old, reached_by_new] =
            [old, new].map(|vote| vote.map_or(0, |vote| self.runs.reached_by(vote)));
        self.swap = Some(VoteChange { weight, old, new, reached_by_old, reached_by_new });
    }

    fn settle(&mut self) {
        if let Some(VoteChange { weight, old, new, .. }) = self.swap.take() {
            self.shift(old, new, weight);
        }
    }

    /// The run that the swap adds, and its vote.
    #[inline]
    fn inserted(&self) -> Option<(usize, Vote)> {
        self.swap.as_ref().and_then(|swap| Some((swap.reached_by_new, swap.new?)))
    }

    /// The place of `run` without the swap. For the inserted run, that of the next one up.
    #[inline]
    fn underneath(&self, run: usize) -> usize {
        run - usize::from(self.inserted().is_some_and(|(place, _)| place < run))
    }
}
