//! A ballot that is still being written. What the voter typed stays as it was typed, even while
//! the amounts do not add up; whatever the app alters is remembered until the voter has seen it.

use std::cmp::Ordering;
use std::sync::Arc;

use super::error::require;
use super::{ProjectId, RuleError, Terms};
use crate::count::{Ballot, Steps, apportion, apportion_within};

const UNDO_DEPTH: usize = 1000;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Slider {
    /// Of the pool, so without the minimum.
    pub part: Steps,
    pub locked: bool,
    pub typed: bool,
    /// By its voter's interest, and then also locked at zero.
    barred: bool,
    /// The whole amount before the app altered it.
    was: Option<Steps>,
}

#[derive(Debug, Clone)]
pub struct Draft {
    terms: Arc<Terms>,
    sliders: Vec<Slider>,
    history: Vec<Vec<Slider>>,
    /// The slider being raised and where all stood when that began. Taking from there, and not
    /// from the last move, keeps many small moves in proportion.
    raising: Option<(usize, Vec<Slider>)>,
}

/// The amounts against the budget.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Balance {
    Left(Steps),
    Exact,
    Over(Steps),
}

/// An amount that the app changed, and not the voter.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct AdjustedAmount {
    pub project: usize,
    pub before: Steps,
    pub after: Steps,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Gesture {
    Slide,
    /// More of the same slide, undone together with it.
    Drag,
}

/// How a slide ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SlideOutcome {
    Freely,
    /// By taking this much from other sliders.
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
    /// Starts from `ballot`, or from zero.
    pub fn new(terms: &Arc<Terms>, ballot: Option<&Ballot>) -> Self {
        let projects = terms.projects.len();
        let parts = ballot.map_or_else(
            || vec![Steps::ZERO; projects],
            |ballot| ballot.in_steps(projects, terms.pool()),
        );
        let sliders = parts.into_iter().map(|part| Slider { part, ..Slider::default() }).collect();
        Self { terms: Arc::clone(terms), sliders, history: Vec::new(), raising: None }
    }

    /// With these sliders, and no others, fixed at zero.
    pub fn barring(mut self, projects: &[usize]) -> Self {
        for (project, slider) in self.sliders.iter_mut().enumerate() {
            let barred = projects.contains(&project);
            if slider.barred != barred {
                (slider.barred, slider.locked) = (barred, barred);
                slider.alter(self.terms.projects[project].min, Steps::ZERO);
                (self.history, self.raising) = (Vec::new(), None);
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

    /// Whole amounts, minimums included.
    pub fn amounts(&self) -> Vec<Steps> {
        self.terms.with_minimums(&parts(&self.sliders))
    }

    pub fn is_locked(&self, project: usize) -> bool {
        self.sliders[project].locked
    }

    pub fn balance(&self) -> Balance {
        let (given, pool) = (given(&self.sliders), self.terms.pool());
        match given.cmp(&pool) {
            Ordering::Less => Balance::Left(pool - given),
            Ordering::Equal => Balance::Exact,
            Ordering::Greater => Balance::Over(given - pool),
        }
    }

    pub fn is_empty(&self) -> bool {
        given(&self.sliders) == Steps::ZERO
    }

    /// `None` unless the amounts add up.
    pub fn ballot(&self) -> Option<Ballot> {
        Ballot::of_steps(&parts(&self.sliders)).ok().filter(|_| self.balance() == Balance::Exact)
    }

    /// What the app has changed since the voter last set or approved it.
    pub fn alterations(&self) -> Vec<AdjustedAmount> {
        let altered = |(project, (slider, after)): (usize, (&Slider, Steps))| {
            Some(AdjustedAmount { project, before: slider.was?, after })
        };
        self.sliders.iter().zip(self.amounts()).enumerate().filter_map(altered).collect()
    }

    /// The projects whose amounts are below their needs, and so count as nothing.
    pub fn counting_as_nothing(&self) -> Vec<usize> {
        let amounts = self.amounts();
        (0..amounts.len()).filter(|&it| self.terms.counts_as_nothing(it, amounts[it])).collect()
    }

    pub fn approve(&mut self) {
        self.sliders.iter_mut().for_each(|slider| slider.was = None);
    }

    /// Whether `project` could be given this whole `amount`.
    pub fn check(&self, project: usize, amount: Steps) -> Result<(), RuleError> {
        let (limits, budget) = (self.terms.project(project)?, &self.terms.budget);
        let (name, max) = (self.terms.short_name(project, 24), limits.max.unwrap_or(amount));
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
        let (mut next, part) = (self.sliders.clone(), amount - self.terms.projects[project].min);
        next[project] = Slider { part, typed: true, was: None, ..next[project] };
        self.advance(next);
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
        self.slide(project, wanted, Gesture::Slide)
    }

    /// Moves a slider to the whole `amount`, or as near as the limits and the other sliders allow.
    /// An amount that would count as nothing becomes zero or the need, whichever is nearer.
    pub fn slide(&mut self, project: usize, amount: Steps, gesture: Gesture) -> SlideOutcome {
        if self.is_locked(project) {
            return if self.is_barred(project) {
                SlideOutcome::Barred
            } else {
                SlideOutcome::Locked
            };
        }
        let (min, now) = (self.terms.projects[project].min, self.sliders[project].part);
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
        if gesture == Gesture::Drag && self.can_undo() {
            self.sliders = next;
        } else if reached != now {
            self.advance(next);
        }
        self.raising = raising;
        match () {
            () if reached < wanted => SlideOutcome::NothingLeft,
            () if amount > min + cap => SlideOutcome::AtMaximum,
            () if amount < min => SlideOutcome::AtMinimum,
            () if taken > Steps::ZERO => SlideOutcome::Taking(taken),
            () => SlideOutcome::Freely,
        }
    }

    pub fn toggle_lock(&mut self, project: usize) {
        let mut next = self.sliders.clone();
        next[project].locked ^= !next[project].barred;
        self.advance(next);
    }

    /// Takes every unlocked slider to zero.
    pub fn clear(&mut self) {
        let cleared = |slider: &Slider| if slider.locked { *slider } else { Slider::default() };
        self.advance(self.sliders.iter().map(cleared).collect());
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
        self.advance(next);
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
        let room = self.sliders.iter().zip(caps).zip(&parts);
        let room: Vec<Steps> = room
            .map(|((it, &cap), &part)| if open(it) { cap - part } else { Steps::ZERO })
            .collect();
        let left = self.terms.pool() - parts.iter().copied().sum();
        let more = apportion_within(left, &weights(&parts), &room);
        parts.into_iter().zip(more).map(|(part, more)| part + more).collect()
    }

    /// The draft with the app's own choice of `parts`, as one move that can be undone.
    pub(super) fn altered_to(&self, parts: Vec<Steps>) -> Self {
        let (mut draft, mut next) = (self.clone(), self.sliders.clone());
        for ((slider, part), project) in next.iter_mut().zip(parts).zip(&self.terms.projects) {
            slider.alter(project.min, part);
        }
        draft.advance(next);
        draft
    }

    /// Spends what was left at `start`, then takes from the free sliders. Also says what it took.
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

    /// How much of `part` the app may take from a project without undoing the voter's backing.
    pub(super) fn spare(&self, project: usize, part: Steps) -> Steps {
        let threshold = self.terms.threshold(project);
        if part >= threshold { part - threshold } else { part }
    }

    fn advance(&mut self, next: Vec<Slider>) {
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
