//! The rules for changing voters, projects and settings during a round.
//!
//! Under seal, whether a change is refused must not depend on what the ballots say: trying one
//! maximum after another would otherwise read them out.

use std::sync::{Arc, OnceLock};

use super::error::require;
use super::round::{ResponseSource, VoterStatusWithBallot};
use super::settings::{check_attendance, check_binding, check_privacy};
use super::{
    Change, NeedsRule, Privacy, Project, ProjectId, Round, RuleError, Terms, Voter, VoterId,
};
use crate::count::{Ballot, Mechanism, Steps, Weight};
use crate::text::Name;

impl Round {
    /// Refuses the changes that a live meeting may not make. A saved meeting may hold them, because
    /// format 1 allowed them.
    pub(super) fn check_live(&self, change: &Change) -> Result<(), RuleError> {
        match change {
            Change::EditProject(id, new) if self.has_secret_ballots() => {
                let old = self.settings.terms.get(*id)?;
                require!(old.max == new.max, RuleError::NewLimitInSecret);
                require!(
                    old.need == new.need || !self.settings.terms.is_whole(),
                    RuleError::NewLimitInSecret
                );
            }
            Change::Import(..) if self.is_locked() => return Err(RuleError::ImportWhileLocked),
            Change::SetShortfall(_) if self.has_counted_ballots() => {
                return Err(RuleError::RuleFixed);
            }
            _ => {}
        }
        Ok(())
    }

    /// Returns whether any ballot currently counts. Under seal an abstention is treated as a
    /// ballot, since the answer must not tell them apart.
    pub fn has_counted_ballots(&self) -> bool {
        if self.is_under_seal() {
            self.turnout().took_part > 0
        } else {
            self.ballots().next().is_some()
        }
    }

    pub(super) fn add_voter(&mut self, voter: &Voter) -> Result<(), RuleError> {
        self.check_weight(voter.weight)?;
        self.settings.roster.add(voter.clone())?;
        self.responses.push(VoterStatusWithBallot::Waiting);
        self.sources.push(ResponseSource::default());
        Ok(())
    }

    pub(super) fn edit_voter(&mut self, id: VoterId, voter: &Voter) -> Result<(), RuleError> {
        self.check_weight(voter.weight)?;
        self.settings.roster.replace(id, voter.clone())?;
        self.profile = OnceLock::new();
        Ok(())
    }

    pub(super) fn remove_voter(&mut self, id: VoterId) -> Result<(), RuleError> {
        let name = &self.settings.roster.get(id)?.name;
        require!(
            self.responses[id.0] != VoterStatusWithBallot::InTheBox,
            RuleError::RemovingSecretVoter(name.clone())
        );
        require!(
            self.settings.interests.held_by(id).next().is_none(),
            RuleError::HoldsProxy(name.clone())
        );
        check_attendance(self.settings.quorum, self.settings.roster.len() - 1)?;
        self.settings.roster.remove(id)?;
        self.settings.interests.forget_voter(id);
        let response = std::mem::replace(&mut self.responses[id.0], VoterStatusWithBallot::Waiting);
        self.has_unseen_ballots |= self.is_under_seal() && response.took_part();
        self.replaced.retain(|&voter| voter != id);
        self.undoable.clear();
        self.profile = OnceLock::new();
        Ok(())
    }

    pub(super) fn add_project(&mut self, project: &Project) -> Result<(), RuleError> {
        require!(!self.has_secret_ballots(), RuleError::NewProjectInSecret);
        require!(!(self.is_locked() && self.begun), RuleError::NewProjectWhileLocked);
        self.check_minimum(Steps::ZERO, project.min)?;
        let terms = self.checked_terms(self.settings.terms.with_added(project.clone())?)?;
        self.set_terms(terms);
        Ok(())
    }

    pub(super) fn edit_project(
        &mut self,
        id: ProjectId,
        project: &Project,
    ) -> Result<(), RuleError> {
        let old = self.settings.terms.get(id)?;
        self.check_minimum(old.min, project.min)?;
        let terms = self.checked_terms(self.settings.terms.with_edited(id, project.clone())?)?;
        if project.max.is_some_and(|max| old.max.is_none_or(|old| max < old)) {
            self.check_ballots_fit(&terms)?;
        }
        self.set_terms(terms);
        Ok(())
    }

    pub(super) fn remove_project(&mut self, id: ProjectId) -> Result<(), RuleError> {
        let index = self.settings.terms.place(id)?;
        let terms = self.terms_without(id)?;
        for (response, source) in self.responses.iter_mut().zip(&mut self.sources) {
            if let VoterStatusWithBallot::Cast(ballot) = response {
                source.is_rescaled |= ballot.points(index) > 0;
                *response = without_project(ballot, index, &terms)
                    .map_or(VoterStatusWithBallot::Waiting, VoterStatusWithBallot::Cast);
            }
        }
        self.settings.interests.forget_project(id);
        self.set_terms(terms);
        Ok(())
    }

    pub(super) fn terms_without(&self, id: ProjectId) -> Result<Terms, RuleError> {
        self.check_minimum(self.settings.terms.get(id)?.min, Steps::ZERO)?;
        require!(!self.has_sealed_ballots(), RuleError::RemovingProjectUnderSeal);
        self.checked_terms(self.settings.terms.without(id)?)
    }

    /// Changes the budget. Ballots keep their proportions.
    pub(super) fn set_budget(&mut self, total: Steps) -> Result<(), RuleError> {
        require!(!self.has_secret_ballots(), RuleError::NewBudgetInSecret);
        let terms = self.checked_terms(self.settings.terms.with_budget(total)?)?;
        if total > self.settings.terms.budget.total
            && terms.projects.iter().any(|project| project.max.is_some())
        {
            self.check_ballots_fit(&terms)?;
        }
        if total != self.settings.terms.budget.total {
            for (response, source) in self.responses.iter().zip(&mut self.sources) {
                source.is_rescaled = response.took_part();
            }
        }
        self.set_terms(terms);
        Ok(())
    }

    pub(super) fn set_mechanism(&mut self, mechanism: Mechanism) -> Result<(), RuleError> {
        check_binding(mechanism, &self.settings.terms)?;
        self.settings.mechanism = mechanism;
        Ok(())
    }

    pub(super) fn set_shortfall(&mut self, rule: NeedsRule) -> Result<(), RuleError> {
        // The earlier rules cannot count an interested member's secret ballot.
        let is_at_risk = self.settings.terms.is_whole() && self.has_secret_ballots();
        require!(!is_at_risk, RuleError::RuleFixed);
        let terms = self.checked_terms(Terms::clone(&self.settings.terms).with_shortfall(rule))?;
        self.set_terms(terms);
        Ok(())
    }

    pub(super) fn set_privacy(&mut self, privacy: Privacy) -> Result<(), RuleError> {
        require!(!self.begun, RuleError::PrivacyPromised);
        check_privacy(privacy, &self.settings.roster)?;
        self.settings.privacy = privacy;
        Ok(())
    }

    pub(super) fn set_shuffle(&mut self, is_on: bool) -> Result<(), RuleError> {
        require!(!self.begun, RuleError::OrderFixed);
        self.settings.is_shuffled = is_on;
        Ok(())
    }

    pub(super) fn set_receipts(&mut self, is_on: bool) -> Result<(), RuleError> {
        require!(!self.has_secret_ballots(), RuleError::ReceiptsFixed);
        self.settings.has_receipts = is_on;
        Ok(())
    }

    pub(super) fn set_quorum(&mut self, quorum: usize) -> Result<(), RuleError> {
        check_attendance(quorum, self.settings.roster.len())?;
        self.settings.quorum = quorum;
        Ok(())
    }

    fn has_secret_ballots(&self) -> bool {
        self.begun && self.settings.privacy == Privacy::Secret
    }

    fn has_sealed_ballots(&self) -> bool {
        self.begun && self.is_under_seal()
    }

    fn check_weight(&self, weight: Weight) -> Result<(), RuleError> {
        require!(
            weight == Weight::ONE || self.settings.privacy != Privacy::Secret,
            RuleError::WeightsInSecret
        );
        Ok(())
    }

    fn check_minimum(&self, old: Steps, new: Steps) -> Result<(), RuleError> {
        require!(
            old == new || (!self.has_sealed_ballots() && self.ballots().next().is_none()),
            RuleError::MinimumsFixed
        );
        Ok(())
    }

    fn check_ballots_fit(&self, terms: &Terms) -> Result<(), RuleError> {
        require!(!self.has_sealed_ballots(), RuleError::MayOverfillHiddenBallot);
        let over = self.ballots().filter(|(_, ballot, _)| terms.check(ballot).is_err());
        let name = |voter: VoterId| Some(self.settings.roster.get(voter).ok()?.name.clone());
        let names: Vec<Name> = over.filter_map(|(voter, ..)| name(voter?)).collect();
        require!(names.is_empty(), RuleError::OverfillsBallots(names));
        Ok(())
    }

    fn checked_terms(&self, terms: Terms) -> Result<Terms, RuleError> {
        check_binding(self.settings.mechanism, &terms)?;
        Ok(terms)
    }

    fn set_terms(&mut self, terms: Terms) {
        // Earlier ballots may not fit new limits, so undo stops here. A new name alters nothing.
        if terms.pool() != self.settings.terms.pool() || terms.caps() != self.settings.terms.caps()
        {
            self.undoable.clear();
            self.profile = OnceLock::new();
        }
        self.settings.terms = Arc::new(terms);
    }
}

/// Returns what is left of a ballot without one project, unless that is nothing or breaks a
/// maximum.
pub(super) fn without_project(ballot: &Ballot, removed: usize, terms: &Terms) -> Option<Ballot> {
    ballot.without(removed).filter(|rest| terms.check(rest).is_ok())
}
