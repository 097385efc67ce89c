//! The rules for changing voters, projects and settings during a round.
//!
//! Under seal, whether a change is refused must not depend on what the ballots say: trying one
//! maximum after another would otherwise read them out.

use std::sync::{Arc, OnceLock};

use super::refusal::require;
use super::round::Response;
use super::settings::{SECRET_WEIGHTS, check_attendance, check_binding, check_privacy};
use super::{Budget, Change, Privacy, Project, Refusal, Round, Terms, Voter, VoterId};
use crate::count::{Ballot, Mechanism, Steps, Weight};
use crate::text::words;

const NEXT_ROUND: &str = "close this round and do it in a new one";

impl Round {
    /// What a live meeting refuses, though a saved one may hold it: format 1 allowed it.
    pub(super) fn check_live(&self, change: &Change) -> Result<(), Refusal> {
        if let Change::EditProject(index, project) = change {
            require!(
                !self.has_secret_ballots()
                    || self.settings.terms.project(*index)?.max == project.max,
                "secret ballots are already cast, and a new maximum would tell them from the later \
                 ones; {NEXT_ROUND}"
            );
        }
        Ok(())
    }

    pub(super) fn add_voter(&mut self, voter: &Voter) -> Result<(), Refusal> {
        self.check_weight(voter.weight)?;
        self.settings.roster.add(voter.clone())?;
        self.responses.push(Response::Waiting);
        Ok(())
    }

    pub(super) fn edit_voter(&mut self, id: VoterId, voter: &Voter) -> Result<(), Refusal> {
        self.check_weight(voter.weight)?;
        self.settings.roster.replace(id, voter.clone())?;
        self.profile = OnceLock::new();
        Ok(())
    }

    pub(super) fn remove_voter(&mut self, id: VoterId) -> Result<(), Refusal> {
        let name = &self.settings.roster.get(id)?.name;
        require!(
            self.responses[id.0] != Response::InTheBox,
            "{name} has voted in secret, so their ballot cannot be found and taken out; \
             {NEXT_ROUND}"
        );
        check_attendance(self.settings.quorum, self.settings.roster.len() - 1)?;
        self.settings.roster.remove(id)?;
        let response = self.responses.remove(id.0);
        self.has_unseen_ballots |= self.is_under_seal() && response.took_part();
        self.replaced.retain(|&voter| voter != id);
        self.replaced.iter_mut().filter(|voter| **voter > id).for_each(|voter| voter.0 -= 1);
        self.undoable.clear();
        self.profile = OnceLock::new();
        Ok(())
    }

    pub(super) fn add_project(&mut self, project: &Project) -> Result<(), Refusal> {
        require!(
            !self.has_secret_ballots(),
            "secret ballots are already cast and their voters cannot vote on a new project; \
             {NEXT_ROUND}"
        );
        self.check_minimum(Steps::ZERO, project.min)?;
        let terms = self.terms_with(|_, projects| projects.push(project.clone()))?;
        self.project_ids.push(self.next_project_id);
        self.next_project_id += 1;
        self.adopt(terms);
        Ok(())
    }

    pub(super) fn edit_project(&mut self, index: usize, project: &Project) -> Result<(), Refusal> {
        let old = self.settings.terms.project(index)?;
        self.check_minimum(old.min, project.min)?;
        let terms = self.terms_with(|_, projects| projects[index] = project.clone())?;
        if project.max.is_some_and(|max| old.max.is_none_or(|old| max < old)) {
            self.check_ballots_fit(&terms)?;
        }
        self.adopt(terms);
        Ok(())
    }

    pub(super) fn remove_project(&mut self, index: usize) -> Result<(), Refusal> {
        let terms = self.terms_without(index)?;
        self.project_ids.remove(index);
        for response in &mut self.responses {
            if let Response::Cast(ballot) = response {
                *response =
                    remains(ballot, index, &terms).map_or(Response::Waiting, Response::Cast);
            }
        }
        self.adopt(terms);
        Ok(())
    }

    pub(super) fn terms_without(&self, index: usize) -> Result<Terms, Refusal> {
        self.check_minimum(self.settings.terms.project(index)?.min, Steps::ZERO)?;
        require!(
            !self.has_sealed_ballots(),
            "removing a project would alter ballots that nobody may see yet; {NEXT_ROUND}"
        );
        self.terms_with(|_, projects| drop(projects.remove(index)))
    }

    /// Ballots keep their proportions.
    pub(super) fn set_budget(&mut self, total: Steps) -> Result<(), Refusal> {
        require!(
            !self.has_secret_ballots(),
            "secret ballots are already cast, and a new budget would tell them from the later \
             ones; {NEXT_ROUND}"
        );
        let terms = self.terms_with(|budget, _| budget.total = total)?;
        if total > self.settings.terms.budget.total
            && terms.projects.iter().any(|project| project.max.is_some())
        {
            self.check_ballots_fit(&terms)?;
        }
        self.adopt(terms);
        Ok(())
    }

    pub(super) fn set_mechanism(&mut self, mechanism: Mechanism) -> Result<(), Refusal> {
        check_binding(mechanism, &self.settings.terms)?;
        self.settings.mechanism = mechanism;
        Ok(())
    }

    pub(super) fn set_privacy(&mut self, privacy: Privacy) -> Result<(), Refusal> {
        require!(
            !self.begun,
            "people have voted on a promise of who would see their ballots; {NEXT_ROUND}"
        );
        check_privacy(privacy, &self.settings.roster)?;
        self.settings.privacy = privacy;
        Ok(())
    }

    pub(super) fn set_quorum(&mut self, quorum: usize) -> Result<(), Refusal> {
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

    fn check_weight(&self, weight: Weight) -> Result<(), Refusal> {
        require!(
            weight == Weight::ONE || self.settings.privacy != Privacy::Secret,
            "{SECRET_WEIGHTS}"
        );
        Ok(())
    }

    fn check_minimum(&self, old: Steps, new: Steps) -> Result<(), Refusal> {
        require!(
            old == new || (!self.has_sealed_ballots() && self.ballots().next().is_none()),
            "changing the minimums would change what the ballots already cast mean; {NEXT_ROUND}"
        );
        Ok(())
    }

    fn check_ballots_fit(&self, terms: &Terms) -> Result<(), Refusal> {
        require!(
            !self.has_sealed_ballots(),
            "that could put a hidden ballot over a maximum; {NEXT_ROUND}"
        );
        let over = self.ballots().filter(|(_, ballot, _)| terms.check(ballot).is_err());
        let names =
            words::list(over.filter_map(|(voter, ..)| Some(self.settings.roster.name(voter?))), 5);
        require!(
            names.is_empty(),
            "that would put {names} over a maximum; ask them to vote again first"
        );
        Ok(())
    }

    fn terms_with(
        &self,
        change: impl FnOnce(&mut Budget, &mut Vec<Project>),
    ) -> Result<Terms, Refusal> {
        let (mut budget, mut projects) =
            (self.settings.terms.budget.clone(), self.settings.terms.projects.clone());
        change(&mut budget, &mut projects);
        let terms = Terms::new(budget, projects)?;
        check_binding(self.settings.mechanism, &terms)?;
        Ok(terms)
    }

    fn adopt(&mut self, terms: Terms) {
        // Earlier ballots may not fit new limits, so undo stops here. A new name alters nothing.
        if terms.pool() != self.settings.terms.pool() || terms.caps() != self.settings.terms.caps()
        {
            self.undoable.clear();
            self.profile = OnceLock::new();
        }
        self.settings.terms = Arc::new(terms);
    }
}

/// What is left of a ballot without one project, unless that is nothing or breaks a maximum.
pub(super) fn remains(ballot: &Ballot, removed: usize, terms: &Terms) -> Option<Ballot> {
    ballot.without(removed).filter(|rest| terms.check(rest).is_ok())
}
