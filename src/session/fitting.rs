//! Proposes amounts for a draft that does not add up. The voter must approve them.

use super::draft::{Slider, parts, weights};
use super::error::require;
use super::{Draft, DraftBalance, RuleError};
use crate::count::{Steps, apportion};

impl Slider {
    /// Returns whether the app may add to this slider. A zero that the voter typed must stay zero.
    fn may_grow(&self) -> bool {
        !(self.locked || (self.typed && self.part == Steps::ZERO))
    }

    fn is_free(&self) -> bool {
        !(self.locked || self.typed)
    }
}

impl Draft {
    /// Returns the draft made to add up, with its proportions kept.
    pub fn in_proportion(&self) -> Result<Self, RuleError> {
        require!(!self.is_empty(), RuleError::EmptyDraft);
        match self.balance() {
            DraftBalance::Over(excess) => self.lowered(excess, |slider| !slider.locked),
            DraftBalance::Left(_) | DraftBalance::Exact => self.filled(parts(self.sliders())),
        }
    }

    /// Returns the draft with all that is left in the reserve, if there is one that can take it.
    pub fn keeping_back(&self) -> Option<Self> {
        let (DraftBalance::Left(left), Some(reserve)) = (self.balance(), self.terms().reserve())
        else {
            return None;
        };
        let mut parts = parts(self.sliders());
        parts[reserve] = parts[reserve] + left;
        let fits =
            self.sliders()[reserve].may_grow() && parts[reserve] <= self.terms().caps()[reserve];
        fits.then(|| self.altered_to(parts))
    }

    /// Returns the completed draft that is offered first when the voter casts.
    pub fn completed(&self) -> Result<Self, RuleError> {
        self.keeping_back().map_or_else(|| self.in_proportion(), Ok)
    }

    /// Returns the draft made to add up. Typed amounts change only if the other sliders are not
    /// enough.
    pub fn sparing_the_typed(&self) -> Result<Self, RuleError> {
        match self.balance() {
            DraftBalance::Over(excess) => {
                self.lowered(excess, Slider::is_free).or_else(|_| self.in_proportion())
            }
            DraftBalance::Left(_) | DraftBalance::Exact => self.filled(self.spread(
                parts(self.sliders()),
                &self.useful_caps(),
                Slider::is_free,
            )),
        }
    }

    fn filled(&self, parts: Vec<Steps>) -> Result<Self, RuleError> {
        // The voter's own choices come first. What they cannot take goes below needs, where it
        // counts as nothing, before it supports a project that the voter did not choose.
        let is_chosen = |slider: &Slider| slider.may_grow() && slider.part > Steps::ZERO;
        let parts = self.spread(parts, &self.useful_caps(), is_chosen);
        let parts = self.spread(parts, &self.harmless_caps(), Slider::may_grow);
        let filled = self.altered_to(self.spread(parts, &self.useful_caps(), Slider::may_grow));
        match filled.balance() {
            DraftBalance::Left(left) => {
                Err(RuleError::NowhereToSpread(self.terms().budget.money(left)))
            }
            DraftBalance::Exact | DraftBalance::Over(_) => Ok(filled),
        }
    }

    /// Returns the caps of the projects for which more money would count, and zero for the others.
    fn useful_caps(&self) -> Vec<Steps> {
        let caps = self.terms().caps().into_iter().zip(self.sliders()).enumerate();
        let cap = |(project, (cap, slider)): (usize, (Steps, &Slider))| {
            if slider.part < self.terms().threshold(project) { Steps::ZERO } else { cap }
        };
        caps.map(cap).collect()
    }

    /// Returns the most that each project can be given while that still counts as nothing.
    fn harmless_caps(&self) -> Vec<Steps> {
        let caps = self.terms().caps().into_iter().enumerate();
        caps.map(|(project, cap)| cap.min(self.terms().threshold(project) - Steps::ONE)).collect()
    }

    fn lowered(&self, excess: Steps, gives: impl Fn(&Slider) -> bool) -> Result<Self, RuleError> {
        let held = |slider: &Slider| if gives(slider) { slider.part } else { Steps::ZERO };
        require!(
            self.sliders().iter().map(held).sum::<Steps>() >= excess,
            RuleError::LockedOverBudget
        );
        let stakes: Vec<Steps> =
            self.sliders().iter().enumerate().map(|(at, it)| self.spare(at, held(it))).collect();
        let at_stake: Steps = stakes.iter().copied().sum();
        require!(at_stake >= excess, RuleError::NeedsOverBudget);
        let kept = apportion(at_stake - excess, &weights(&stakes));
        let parts = parts(self.sliders()).into_iter().zip(stakes).zip(kept);
        Ok(self.altered_to(parts.map(|((part, stake), kept)| part - stake + kept).collect()))
    }
}
