//! The motion by which a committee adopts a round's result, as counted or amended.

use std::collections::BTreeMap;

use super::error::require;
use super::{Fingerprint, ProjectId, RuleError, Terms};
use crate::count::Steps;
use crate::text::Name;

/// What the committee resolves. An empty motion adopts the result as it was counted.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Motion {
    pub amendments: BTreeMap<ProjectId, Amendment>,
    pub mover: Option<Name>,
    pub seconder: Option<Name>,
    pub hands: Option<ShowOfHands>,
}

/// What a motion changes or adds for one project.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Amendment {
    /// This replaces the counted amount.
    pub amount: Option<Steps>,
    /// A deferred project gets nothing now, and is offered to the next meeting.
    pub is_deferred: bool,
    /// It is required whenever the award differs from the count.
    pub reason: Option<Name>,
    pub condition: Option<Name>,
}

/// How many members voted each way on a motion.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ShowOfHands {
    pub in_favour: usize,
    pub against: usize,
    pub abstained: usize,
}

/// A motion that was carried, with a fingerprint that covers it and everything before it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Adoption {
    pub motion: Motion,
    pub fingerprint: Fingerprint,
}

impl Amendment {
    /// Returns the award of a project to which the count gave `counted`.
    pub fn award(&self, counted: Steps) -> Steps {
        if self.is_deferred { Steps::ZERO } else { self.amount.unwrap_or(counted) }
    }
}

impl Motion {
    /// Returns each project's award. The reserve is no award, so it has zero.
    pub fn awards(&self, terms: &Terms, counted: &[Steps]) -> Vec<Steps> {
        let award =
            |(place, &counted): (usize, &Steps)| match self.amendments.get(&terms.ids()[place]) {
                _ if terms.projects[place].is_reserve => Steps::ZERO,
                Some(amendment) => amendment.award(counted),
                None => counted,
            };
        counted.iter().enumerate().map(award).collect()
    }

    /// Checks the motion against the counted amounts and the number of members.
    pub(super) fn check(
        &self,
        terms: &Terms,
        counted: &[Steps],
        members: usize,
    ) -> Result<(), RuleError> {
        require!(counted.len() == terms.projects.len(), RuleError::NothingToAdopt);
        for (&id, amendment) in &self.amendments {
            let place = terms.place(id)?;
            let project = &terms.projects[place];
            require!(!project.is_reserve, RuleError::AmendingReserve);
            require!(
                !(amendment.is_deferred && amendment.amount.is_some()),
                RuleError::DeferredWithAmount(project.name.clone())
            );
            let gets_nothing =
                amendment.award(counted[place]) == Steps::ZERO && !amendment.is_deferred;
            require!(
                !(gets_nothing && amendment.condition.is_some()),
                RuleError::ConditionWithoutAward(project.name.clone())
            );
            let is_changed = amendment.award(counted[place]) != counted[place];
            require!(
                !is_changed || amendment.reason.is_some(),
                RuleError::AmendmentNeedsReason(project.name.clone())
            );
        }
        let budget = &terms.budget;
        let total: Steps = self.awards(terms, counted).into_iter().sum();
        require!(
            total <= budget.total,
            RuleError::AwardsOverBudget {
                total: budget.money(total),
                budget: budget.money(budget.total)
            }
        );
        if let Some(ShowOfHands { in_favour, against, abstained }) = self.hands {
            require!(in_favour >= against && in_favour > 0, RuleError::MotionLost);
            let hands = in_favour.saturating_add(against).saturating_add(abstained);
            require!(hands <= members, RuleError::TooManyHands { hands, members });
        }
        Ok(())
    }
}
