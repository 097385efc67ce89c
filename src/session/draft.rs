//! Edits a ballot before it is cast. What the voter typed stays as it was typed, even while the
//! amounts do not add up; whatever the app alters is remembered until the voter has seen it.

use std::cmp::Ordering;
use std::sync::Arc;

use super::error::require;
use super::{ProjectId, RuleError, Terms};
use crate::count::{Ballot, Steps, apportion, apportion_within};

const UNDO_DEPTH: usize = 1000;
/// The most columns that a project's name takes in an error about a typed amount.
const NAME_WIDTH: usize = 24;

/// One project's amount in a draft, and how it came to be set.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Slider {
    /// The project's part of the pool, which leaves out its minimum.
    pub part: Steps,
    pub locked: bool,
    pub typed: bool,
    /// Whether the voter has an interest in the project. A barred slider is also locked at zero.
    barred: bool,
    /// The whole amount before the app altered it.
    was: Option<Steps>,
}

/// A ballot that is still being written, with a slider for each project and a history for undo.
#[derive(Debug, Clone)]
pub struct Draft {
    terms: Arc<Terms>,
    sliders: Vec<Slider>,
    history: Vec<Vec<Slider>>,
    /// The slider that is being raised, and all the sliders as they were when that began. Taking
    /// from those, and not from the last move, keeps many small moves in proportion.
    raising: Option<(usize, Vec<Slider>)>,
}

/// How a draft's total compares with the budget.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DraftBalance {
    Left(Steps),
    Exact,
    Over(Steps),
}

/// An amount that the app changed, and not the voter.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct AutoAdjustedAmount {
    pub project: usize,
    pub before: Steps,
    pub after: Steps,
}

/// Whether a move of a slider starts a new step in the undo history.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SliderUndoGrouping {
    Slide,
    /// The move continues the last slide, and is undone together with it.
    Drag,
}

/// How a slide ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SlideOutcome {
    Freely,
    /// The slider got there by taking this much from the others.
    Taking(Steps),
    AtMinimum,
    AtMaximum,
    /// The rest is on sliders that the voter typed or locked.
    NothingLeft,
    /// The need is more than the slider can reach, so it has not moved.
    NeedOutOfReach,
    Locked,
    Barred,
}

impl Slider {
    fn alter(&mut self, min: Steps, part: Steps) {
        self.was = self.was.or(Some(min + self.part)).filter(|&was| was != min + part);
        self.part = part;
    }
}

impl Draft {
    /// Starts a draft from `ballot`, or from zero.
    pub fn new(terms: &Arc<Terms>, ballot: Option<&Ballot>) -> Self {
        let projects = terms.projects.len();
        let parts = ballot.map_or_else(
            || vec![Steps::ZERO; projects],
            |ballot| ballot.in_steps(projects, terms.pool()),
        );
        let sliders = parts.into_iter().map(|part| Slider { part, ..Slider::default() }).collect();
        Self { terms: Arc::clone(terms), sliders, history: Vec::new(), raising: None }
    }

    /// Fixes the sliders of these projects at zero, and frees any others that were barred.
    pub fn barring(mut self, projects: &[usize]) -> Self {
        for (project, slider) in self.sliders.iter_mut().enumerate() {
            let barred = projects.contains(&project);
            if slider.barred != barred {
                slider.barred = barred;
                slider.locked = barred;
                slider.alter(self.terms.projects[project].min, Steps::ZERO);
                self.history.clear();
                self.raising = None;
            }
        }
        self
    }

    pub fn is_barred(&self, project: usize) -> bool {
        self.sliders[project].barred
    }

    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// Returns the whole amounts, which include the minimums.
    pub fn amounts(&self) -> Vec<Steps> {
        self.terms.with_minimums(&parts(&self.sliders))
    }

    pub fn is_locked(&self, project: usize) -> bool {
        self.sliders[project].locked
    }

    pub fn balance(&self) -> DraftBalance {
        let given = given(&self.sliders);
        let pool = self.terms.pool();
        match given.cmp(&pool) {
            Ordering::Less => DraftBalance::Left(pool - given),
            Ordering::Equal => DraftBalance::Exact,
            Ordering::Greater => DraftBalance::Over(given - pool),
        }
    }

    pub fn is_empty(&self) -> bool {
        given(&self.sliders) == Steps::ZERO
    }

    /// Returns the ballot, or `None` if the amounts do not add up.
    pub fn ballot(&self) -> Option<Ballot> {
        Ballot::of_steps(&parts(&self.sliders))
            .ok()
            .filter(|_| self.balance() == DraftBalance::Exact)
    }

    /// Lists the amounts that the app has changed since the voter last set or approved them.
    pub fn alterations(&self) -> Vec<AutoAdjustedAmount> {
        let altered = |(project, (slider, after)): (usize, (&Slider, Steps))| {
            Some(AutoAdjustedAmount { project, before: slider.was?, after })
        };
        self.sliders.iter().zip(self.amounts()).enumerate().filter_map(altered).collect()
    }

    /// Lists the projects whose amounts are below their needs, and so count as nothing.
    pub fn counting_as_nothing(&self) -> Vec<usize> {
        let amounts = self.amounts();
        (0..amounts.len()).filter(|&it| self.terms.counts_as_nothing(it, amounts[it])).collect()
    }

    pub fn approve(&mut self) {
        self.sliders.iter_mut().for_each(|slider| slider.was = None);
    }

    /// Checks that `project` could be given this whole `amount`.
    pub fn check(&self, project: usize, amount: Steps) -> Result<(), RuleError> {
        let limits = self.terms.project(project)?;
        let budget = &self.terms.budget;
        let name = self.terms.short_name(project, NAME_WIDTH);
        let max = limits.max.unwrap_or(amount);
        require!(
            !self.is_barred(project) || amount <= limits.min,
            RuleError::GivesToInterest(name)
        );
        require!(
            amount >= limits.min,
            RuleError::TypedBelowMinimum { project: name, min: budget.money(limits.min) }
        );
        require!(
            amount <= max,
            RuleError::TypedAboveMaximum { project: name, max: budget.money(max) }
        );
        Ok(())
    }

    /// Gives `project` exactly this whole `amount`, and changes no other.
    pub fn type_in(&mut self, project: usize, amount: Steps) -> Result<(), RuleError> {
        self.check(project, amount)?;
        let mut next = self.sliders.clone();
        let part = amount - self.terms.projects[project].min;
        next[project] = Slider { part, typed: true, was: None, ..next[project] };
        self.push_state(next);
        Ok(())
    }

    /// Moves a slider by `by` steps. It stops at the need, and jumps between there and zero.
    pub fn nudge(&mut self, project: usize, by: Steps, upwards: bool) -> SlideOutcome {
        let amount = self.terms.projects[project].min + self.sliders[project].part;
        let threshold = self.terms.threshold(project);
        let wanted = if upwards && amount < threshold {
            threshold
        } else if upwards {
            amount + by
        } else if amount > threshold {
            (amount - by).max(threshold)
        } else {
            Steps::ZERO
        };
        self.slide(project, wanted, SliderUndoGrouping::Slide)
    }

    /// Moves a slider to the whole `amount`, or as near as the limits and the other sliders allow.
    /// An amount that would count as nothing becomes zero or the need, whichever is nearer.
    pub fn slide(
        &mut self,
        project: usize,
        amount: Steps,
        gesture: SliderUndoGrouping,
    ) -> SlideOutcome {
        if self.is_locked(project) {
            return if self.is_barred(project) {
                SlideOutcome::Barred
            } else {
                SlideOutcome::Locked
            };
        }
        let min = self.terms.projects[project].min;
        let now = self.sliders[project].part;
        // A typed amount may stand above the whole budget, and must not jump from there.
        let cap = self.terms.caps()[project].max(now);
        let threshold = self.terms.threshold(project);
        let amount = match amount {
            amount if amount >= threshold => amount,
            amount if amount + amount >= threshold => threshold,
            _ => Steps::ZERO,
        };
        let wanted = (amount - min).min(cap);
        let raising = self.raising.take().filter(|(other, _)| *other == project);
        let raising =
            (wanted >= now).then(|| raising.unwrap_or_else(|| (project, self.sliders.clone())));
        let start = raising.as_ref().map_or(&self.sliders, |(_, start)| start);
        let (next, taken) = self.moved_from(start, project, wanted);
        let reached = next[project].part;
        if amount >= threshold && reached < threshold {
            return SlideOutcome::NeedOutOfReach;
        }
        if gesture == SliderUndoGrouping::Drag && self.can_undo() {
            self.sliders = next;
        } else if reached != now {
            self.push_state(next);
        }
        self.raising = raising;
        if reached < wanted {
            SlideOutcome::NothingLeft
        } else if amount > min + cap {
            SlideOutcome::AtMaximum
        } else if amount < min {
            SlideOutcome::AtMinimum
        } else if taken > Steps::ZERO {
            SlideOutcome::Taking(taken)
        } else {
            SlideOutcome::Freely
        }
    }

    pub fn toggle_lock(&mut self, project: usize) {
        let mut next = self.sliders.clone();
        next[project].locked ^= !next[project].barred;
        self.push_state(next);
    }

    /// Takes every unlocked slider to zero.
    pub fn clear(&mut self) {
        let cleared = |slider: &Slider| if slider.locked { *slider } else { Slider::default() };
        self.push_state(self.sliders.iter().map(cleared).collect());
    }

    /// Shares all that is not locked evenly among the unlocked sliders.
    pub fn split_evenly(&mut self) {
        let mut next = self.sliders.clone();
        let locked = next.iter().map(|it| if it.locked { it.part } else { Steps::ZERO }).collect();
        let even = self.spread(locked, &self.terms.caps(), |slider| !slider.locked);
        for ((slider, part), project) in next.iter_mut().zip(even).zip(&self.terms.projects) {
            match slider {
                Slider { locked: true, .. } => {}
                Slider { typed: true, .. } => {
                    slider.alter(project.min, part);
                    slider.typed = false;
                }
                Slider { .. } => *slider = Slider { part, ..Slider::default() },
            }
        }
        self.push_state(next);
    }

    pub fn can_undo(&self) -> bool {
        !self.history.is_empty()
    }

    pub fn undo(&mut self) {
        if let Some(earlier) = self.history.pop() {
            self.sliders = earlier;
            self.raising = None;
        }
    }

    /// Carries the draft over to changed terms. Only a limit alters an amount: a smaller budget
    /// leaves the draft over.
    pub fn refit(&mut self, terms: &Arc<Terms>) {
        let amounts = self.amounts();
        let earlier =
            |id: &ProjectId| self.terms.place(*id).ok().map(|it| (&self.sliders[it], amounts[it]));
        let sliders =
            terms.projects.iter().zip(terms.ids()).map(|(project, id)| match earlier(id) {
                Some((slider, amount)) if slider.typed || slider.part > Steps::ZERO => {
                    let allowed = amount.min(project.max.unwrap_or(amount)).max(project.min);
                    let was = slider.was.or(Some(amount)).filter(|&was| was != allowed);
                    Slider { part: allowed - project.min, was, ..*slider }
                }
                Some((slider, _)) => *slider,
                None => Slider::default(),
            });
        *self = Self { sliders: sliders.collect(), ..Self::new(terms, None) };
    }

    pub(super) fn sliders(&self) -> &[Slider] {
        &self.sliders
    }

    /// Gives what `parts` leave over to the sliders that are `open`, in proportion and within their
    /// `caps`, and evenly to those that have nothing once the others are full.
    pub(super) fn spread(
        &self,
        parts: Vec<Steps>,
        caps: &[Steps],
        open: impl Fn(&Slider) -> bool,
    ) -> Vec<Steps> {
        let headroom = self.sliders.iter().zip(caps).zip(&parts);
        let headroom: Vec<Steps> = headroom
            .map(|((it, &cap), &part)| if open(it) { cap - part } else { Steps::ZERO })
            .collect();
        let left = self.terms.pool() - parts.iter().copied().sum();
        let more = apportion_within(left, &weights(&parts), &headroom);
        parts.into_iter().zip(more).map(|(part, more)| part + more).collect()
    }

    /// Returns the draft with the app's own choice of `parts`, as one move that can be undone.
    pub(super) fn altered_to(&self, parts: Vec<Steps>) -> Self {
        let mut draft = self.clone();
        let mut next = self.sliders.clone();
        for ((slider, part), project) in next.iter_mut().zip(parts).zip(&self.terms.projects) {
            slider.alter(project.min, part);
        }
        draft.push_state(next);
        draft
    }

    /// Moves a slider by spending what was left at `start`, and then taking from the free sliders.
    /// Returns the new sliders and the amount taken.
    fn moved_from(&self, start: &[Slider], project: usize, wanted: Steps) -> (Vec<Slider>, Steps) {
        let free = start.iter().enumerate().map(|(other, slider)| {
            if other == project || slider.locked || slider.typed {
                Steps::ZERO
            } else {
                self.spare(other, slider.part)
            }
        });
        let free: Vec<Steps> = free.collect();
        let within_reach = start[project].part + (self.terms.pool() - given(start));
        let taken = (wanted - within_reach).min(free.iter().copied().sum());
        let mut next = start.to_vec();
        let losses = apportion(taken, &weights(&free));
        for ((slider, less), limits) in next.iter_mut().zip(losses).zip(&self.terms.projects) {
            slider.alter(limits.min, slider.part - less);
        }
        next[project] =
            Slider { part: wanted.min(within_reach + taken), was: None, ..next[project] };
        (next, taken)
    }

    /// Returns how much of `part` the app may take from a project without pushing it below its
    /// need.
    pub(super) fn spare(&self, project: usize, part: Steps) -> Steps {
        let threshold = self.terms.threshold(project);
        if part >= threshold { part - threshold } else { part }
    }

    fn push_state(&mut self, next: Vec<Slider>) {
        self.raising = None;
        if next != self.sliders {
            if self.history.len() == UNDO_DEPTH {
                self.history.remove(0);
            }
            self.history.push(std::mem::replace(&mut self.sliders, next));
        }
    }
}

pub(super) fn parts(sliders: &[Slider]) -> Vec<Steps> {
    sliders.iter().map(|slider| slider.part).collect()
}

fn given(sliders: &[Slider]) -> Steps {
    sliders.iter().map(|slider| slider.part).sum()
}

pub(super) fn weights(parts: &[Steps]) -> Vec<u128> {
    parts.iter().map(|part| part.0.into()).collect()
}
