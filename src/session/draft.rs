//! A ballot that is still being written: sliders that never fight the voter.

use std::sync::Arc;

use super::Terms;
use crate::count::{Ballot, Steps, apportion, apportion_within};

const UNDO_DEPTH: usize = 1000;

#[derive(Debug, Clone, PartialEq, Eq)]
struct Sliders {
    /// Parts of the pool, without the minimums.
    parts: Vec<Steps>,
    locked: Vec<bool>,
    /// The projects that the voter has just set, in the order they were first set.
    set: Vec<usize>,
}

#[derive(Debug, Clone)]
pub struct Draft {
    terms: Arc<Terms>,
    now: Sliders,
    history: Vec<Sliders>,
    /// The slider being raised and where all stood when that began. Taking from there, and not
    /// from the last move, keeps many small moves in proportion.
    raising: Option<(usize, Vec<Steps>)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Gesture {
    Slide,
    /// More of the same slide, undone together with it.
    Drag,
    Type,
}

/// How a move ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Moved {
    Freely,
    /// By taking this much from other sliders.
    Taking(Steps),
    AtMinimum,
    AtMaximum,
    /// The rest is on sliders that the voter locked or just set.
    NothingLeft,
    Locked,
}

impl Draft {
    /// Starts from `ballot`, or from zero.
    pub fn new(terms: &Arc<Terms>, ballot: Option<&Ballot>) -> Self {
        let projects = terms.projects.len();
        let parts = ballot.map_or_else(
            || vec![Steps::ZERO; projects],
            |ballot| ballot.in_steps(projects, terms.pool()),
        );
        let now = Sliders { parts, locked: vec![false; projects], set: Vec::new() };
        Self { terms: Arc::clone(terms), now, history: Vec::new(), raising: None }
    }

    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// Whole amounts, minimums included.
    pub fn amounts(&self) -> Vec<Steps> {
        self.terms.with_minimums(&self.now.parts)
    }

    pub fn is_locked(&self, project: usize) -> bool {
        self.now.locked[project]
    }

    pub fn left(&self) -> Steps {
        self.terms.pool() - self.now.parts.iter().copied().sum()
    }

    pub fn is_empty(&self) -> bool {
        self.left() == self.terms.pool()
    }

    /// The ballot that casting would give, with anything left spread. `None` if it is empty.
    pub fn ballot(&self) -> Option<Ballot> {
        if self.is_empty() {
            return None;
        }
        // Locks yield only if the unlocked projects have no room.
        let spread = self.spread(&self.now.parts, &self.now.locked);
        Ballot::of_steps(&self.spread(&spread, &vec![false; spread.len()])).ok()
    }

    /// Moves a slider by `by` steps.
    pub fn nudge(&mut self, project: usize, by: Steps, upwards: bool) -> Moved {
        let amount = self.terms.projects[project].min + self.now.parts[project];
        self.set(project, if upwards { amount + by } else { amount - by }, Gesture::Slide)
    }

    /// Moves a slider to the whole `amount`, or as near as the limits and the other sliders allow.
    pub fn set(&mut self, project: usize, amount: Steps, gesture: Gesture) -> Moved {
        if self.is_locked(project) && gesture != Gesture::Type {
            return Moved::Locked;
        }
        let (min, cap) = (self.terms.projects[project].min, self.terms.caps()[project]);
        let wanted = (amount - min).min(cap);
        let mut next = self.now.clone();
        match next.set.iter().position(|&other| other == project) {
            // Typing over an amount begins a new pass, in which the later ones are open again.
            Some(place) if gesture == Gesture::Type => next.set.truncate(place + 1),
            Some(_) => {}
            None => next.set.push(project),
        }
        let raising =
            self.raising.take().filter(|(other, _)| *other == project && gesture != Gesture::Type);
        let mut taken = Steps::ZERO;
        let raising = (wanted >= next.parts[project])
            .then(|| raising.unwrap_or((project, next.parts.clone())));
        match &raising {
            Some((_, start)) => taken = next.raise(project, wanted, start, self.terms.pool()),
            None => next.parts[project] = wanted,
        }
        let reached = next.parts[project];
        if gesture == Gesture::Drag && !self.history.is_empty() {
            self.now = next;
        } else if next.parts != self.now.parts || gesture == Gesture::Type {
            self.advance(next);
        }
        self.raising = raising;
        match () {
            () if reached < wanted => Moved::NothingLeft,
            () if amount > min + cap => Moved::AtMaximum,
            () if amount < min => Moved::AtMinimum,
            () if taken > Steps::ZERO => Moved::Taking(taken),
            () => Moved::Freely,
        }
    }

    pub fn toggle_lock(&mut self, project: usize) {
        let mut next = self.now.clone();
        next.locked[project] ^= true;
        self.advance(next);
    }

    /// Takes every unlocked slider to zero.
    pub fn clear(&mut self) {
        self.rearrange(self.locked_parts());
    }

    /// Shares all that is not locked evenly among the unlocked sliders.
    pub fn split_evenly(&mut self) {
        self.rearrange(self.spread(&self.locked_parts(), &self.now.locked));
    }

    /// Gives what is left to the unlocked sliders, in proportion to what they have. Those that the
    /// voter has just set get only what the others cannot take.
    pub fn spread_rest(&mut self) {
        let mut held = self.now.locked.clone();
        self.now.set.iter().for_each(|&project| held[project] = true);
        self.rearrange(self.spread(&self.spread(&self.now.parts, &held), &self.now.locked));
    }

    pub fn can_undo(&self) -> bool {
        !self.history.is_empty()
    }

    pub fn undo(&mut self) {
        if let Some(earlier) = self.history.pop() {
            self.now = earlier;
            self.raising = None;
        }
    }

    /// Carries the draft over to changed terms, where the project at `removed` may be gone.
    pub fn refit(&mut self, terms: &Arc<Terms>, removed: Option<usize>) {
        let Sliders { mut parts, mut locked, .. } = self.now.clone();
        if let Some(removed) = removed {
            parts.remove(removed);
            locked.remove(removed);
        }
        parts.resize(terms.projects.len(), Steps::ZERO);
        locked.resize(terms.projects.len(), false);
        if parts.iter().copied().sum::<Steps>() > terms.pool() {
            parts = apportion(terms.pool(), &weights(&parts));
        }
        let parts = parts.into_iter().zip(terms.caps()).map(|(part, cap)| part.min(cap)).collect();
        *self = Self { now: Sliders { parts, locked, set: Vec::new() }, ..Self::new(terms, None) };
    }

    fn locked_parts(&self) -> Vec<Steps> {
        self.now
            .parts
            .iter()
            .zip(&self.now.locked)
            .map(|(&part, &locked)| if locked { part } else { Steps::ZERO })
            .collect()
    }

    fn spread(&self, parts: &[Steps], locked: &[bool]) -> Vec<Steps> {
        let caps = self.terms.caps();
        let room: Vec<Steps> = (0..parts.len())
            .map(|j| if locked[j] { Steps::ZERO } else { caps[j] - parts[j] })
            .collect();
        let more = apportion_within(
            self.terms.pool() - parts.iter().copied().sum(),
            &weights(parts),
            &room,
        );
        parts.iter().zip(more).map(|(&part, more)| part + more).collect()
    }

    fn rearrange(&mut self, parts: Vec<Steps>) {
        self.advance(Sliders { parts, locked: self.now.locked.clone(), set: Vec::new() });
    }

    fn advance(&mut self, next: Sliders) {
        self.raising = None;
        let earlier = std::mem::replace(&mut self.now, next);
        if (&earlier.parts, &earlier.locked) != (&self.now.parts, &self.now.locked) {
            if self.history.len() == UNDO_DEPTH {
                self.history.remove(0);
            }
            self.history.push(earlier);
        }
    }
}

impl Sliders {
    /// Spends what was left at `start`, then takes from the free sliders. Returns what it took.
    fn raise(&mut self, project: usize, wanted: Steps, start: &[Steps], pool: Steps) -> Steps {
        let mut free = start.to_vec();
        let held =
            (0..start.len()).filter(|&other| self.locked[other]).chain(self.set.iter().copied());
        held.for_each(|other| free[other] = Steps::ZERO);
        let within_reach = start[project] + (pool - start.iter().copied().sum());
        let taken = (wanted - within_reach).min(free.iter().copied().sum());
        self.parts = start
            .iter()
            .zip(apportion(taken, &weights(&free)))
            .map(|(&part, less)| part - less)
            .collect();
        self.parts[project] = wanted.min(within_reach + taken);
        taken
    }
}

fn weights(parts: &[Steps]) -> Vec<u128> {
    parts.iter().map(|part| part.0.into()).collect()
}
