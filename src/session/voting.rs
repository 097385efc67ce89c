//! The rules for casting, abstaining, being absent, having an interest or a proxy, and undoing.

use std::sync::Arc;

use super::error::require;
use super::round::{ResponseSource, UndoEntry, VoterStatusWithBallot};
use super::{Privacy, ProjectId, Round, RuleError, Settings, VoterId};
use crate::count::Ballot;
use crate::text::Name;

/// The most columns that a project's name takes in an error about an interest.
const NAME_WIDTH: usize = 40;

impl Round {
    /// Records a typed ballot, or with `None` an abstention.
    pub(super) fn cast(
        &mut self,
        voter: VoterId,
        ballot: Option<&Ballot>,
    ) -> Result<(), RuleError> {
        ballot.map_or(Ok(()), |ballot| self.check_typed(ballot))?;
        let earlier = self.take_part(voter, VoterStatusWithBallot::of(ballot))?;
        self.undoable.push(earlier);
        Ok(())
    }

    pub(super) fn import(
        &mut self,
        voter: VoterId,
        ballot: Option<&Ballot>,
    ) -> Result<(), RuleError> {
        ballot.map_or(Ok(()), |ballot| self.settings.terms.check(ballot))?;
        self.take_part(voter, VoterStatusWithBallot::of(ballot))?;
        self.sources[voter.0].is_sheet = true;
        self.undoable.clear();
        Ok(())
    }

    pub(super) fn set_absent(&mut self, voter: VoterId, absent: bool) -> Result<(), RuleError> {
        let name = &self.settings.roster.get(voter)?.name;
        let to =
            if absent { VoterStatusWithBallot::Absent } else { VoterStatusWithBallot::Waiting };
        require!(self.responses[voter.0] != to, RuleError::AlreadyMarked(name.clone()));
        require!(!self.responses[voter.0].took_part(), RuleError::AlreadyTookPart(name.clone()));
        let from = self.respond(voter, to);
        self.undoable.push(from);
        Ok(())
    }

    pub(super) fn sit_out(&mut self, voter: VoterId) -> Result<(), RuleError> {
        let name = self.name_unless_in_box(voter)?;
        require!(
            self.responses[voter.0] != VoterStatusWithBallot::SittingOut,
            RuleError::AlreadyMarked(name)
        );
        let earlier = self.withdraw(voter, VoterStatusWithBallot::SittingOut);
        self.undoable.push(earlier);
        Ok(())
    }

    /// Sets a voter's interests, and withdraws any ballot in their hands that gave to one of the
    /// projects. Under seal a new interest withdraws any vote, because keeping it would show what
    /// it says.
    pub(super) fn declare(
        &mut self,
        voter: VoterId,
        projects: &[ProjectId],
    ) -> Result<(), RuleError> {
        let interests = &self.settings.interests;
        let bound: Vec<VoterId> = [voter].into_iter().chain(interests.held_by(voter)).collect();
        bound.iter().try_for_each(|&it| self.name_unless_in_box(it).map(drop))?;
        projects.iter().try_for_each(|&id| self.settings.terms.place(id).map(drop))?;
        let before: Vec<_> = bound.iter().map(|&it| interests.of(it)).collect();
        self.settings.interests.set(voter, projects.to_vec());
        for (voter, before) in bound.into_iter().zip(before) {
            let response = &self.responses[voter.0];
            let must_withdraw = if self.is_under_seal() {
                response.took_part() && projects.iter().any(|id| !before.contains(id))
            } else {
                response.ballot().is_some_and(|ballot| self.check_interests(voter, ballot).is_err())
            };
            if must_withdraw {
                self.withdraw(voter, VoterStatusWithBallot::Waiting);
            }
        }
        self.undoable.clear();
        Ok(())
    }

    /// Changes who casts a member's vote. A vote that stands is withdrawn, since the minutes would
    /// otherwise say that the wrong person cast it.
    pub(super) fn set_proxy(
        &mut self,
        absent: VoterId,
        holder: Option<VoterId>,
    ) -> Result<(), RuleError> {
        let name = self.name_unless_in_box(absent)?;
        let Settings { interests, roster, .. } = &mut self.settings;
        require!(
            holder.is_none() || holder != interests.holder_of(absent),
            RuleError::AlreadyMarked(name)
        );
        interests.set_proxy(absent, holder, roster)?;
        self.withdraw(absent, VoterStatusWithBallot::Waiting);
        self.undoable.clear();
        Ok(())
    }

    /// A secret round's box follows this event in the file, so the votes need not be there yet.
    pub(super) fn mark_on_sheet(&mut self, voters: &[VoterId]) -> Result<(), RuleError> {
        voters.iter().try_for_each(|&voter| self.settings.roster.get(voter).map(drop))?;
        for voter in voters {
            self.sources[voter.0].is_sheet = true;
        }
        Ok(())
    }

    /// Checks that `voter` may take part at all.
    pub fn check_may_vote(&self, voter: VoterId) -> Result<(), RuleError> {
        let name = || self.settings.roster.get(voter).map(|it| it.name.clone());
        require!(!self.settings.must_sit_out(voter), RuleError::MustSitOut(name()?));
        require!(
            self.responses.get(voter.0) != Some(&VoterStatusWithBallot::InTheBox),
            RuleError::SecretBallotIsFinal(name()?)
        );
        self.settings.roster.get(voter).map(drop)
    }

    pub fn check_interests(&self, voter: VoterId, ballot: &Ballot) -> Result<(), RuleError> {
        match self.settings.barred(voter).into_iter().find(|&it| ballot.points(it) > 0) {
            Some(place) => {
                Err(RuleError::GivesToInterest(self.settings.terms.short_name(place, NAME_WIDTH)))
            }
            None => Ok(()),
        }
    }

    pub(super) fn undo(&mut self, voter: VoterId) -> Result<(), RuleError> {
        require!(self.undoable() == Some(voter), RuleError::NothingToUndo);
        if let Some(UndoEntry { voter, response, source }) = self.undoable.pop() {
            self.respond(voter, response);
            self.sources[voter.0] = ResponseSource { revision: self.revision(voter), ..source };
        }
        Ok(())
    }

    /// Checks a typed ballot against the budget, the limits and its voter's interests.
    pub(super) fn check_ballot(&self, voter: VoterId, ballot: &Ballot) -> Result<(), RuleError> {
        self.check_interests(voter, ballot)?;
        self.check_typed(ballot)
    }

    pub(super) fn check_typed(&self, ballot: &Ballot) -> Result<(), RuleError> {
        let terms = &self.settings.terms;
        require!(ballot.total() == terms.pool().0.into(), RuleError::NotWholeSteps);
        terms.check(ballot)
    }

    pub(super) fn take_part(
        &mut self,
        voter: VoterId,
        vote: VoterStatusWithBallot,
    ) -> Result<UndoEntry, RuleError> {
        require!(self.settings.privacy != Privacy::Secret, RuleError::NamedBallotInSecret);
        self.settings.roster.get(voter)?;
        vote.ballot().map_or(Ok(()), |ballot| self.check_interests(voter, ballot))?;
        self.begun = true;
        if self.is_under_seal() && self.responses[voter.0].took_part() {
            self.replaced.push(voter);
            self.has_unseen_ballots = true;
        }
        Ok(self.respond(voter, vote))
    }

    fn name_unless_in_box(&self, voter: VoterId) -> Result<Name, RuleError> {
        let name = self.settings.roster.get(voter)?.name.clone();
        require!(
            self.responses[voter.0] != VoterStatusWithBallot::InTheBox,
            RuleError::RemovingSecretVoter(name)
        );
        Ok(name)
    }

    fn withdraw(&mut self, voter: VoterId, instead: VoterStatusWithBallot) -> UndoEntry {
        self.has_unseen_ballots |= self.is_under_seal() && self.responses[voter.0].took_part();
        self.respond(voter, instead)
    }

    /// Sets a voter's response, and returns the one that it replaces.
    fn respond(&mut self, voter: VoterId, response: VoterStatusWithBallot) -> UndoEntry {
        if let Some(profile) = self.profile.get_mut() {
            let weight = self.settings.roster.weight(voter);
            Arc::make_mut(profile).replace(
                self.responses[voter.0].ballot(),
                response.ballot(),
                weight,
            );
        }
        let source = self.sources[voter.0];
        let is_new_version = response.took_part() || self.responses[voter.0].took_part();
        let revision = source.revision + u32::from(is_new_version);
        self.sources[voter.0] =
            ResponseSource { revision, given_at: revision, ..ResponseSource::default() };
        let response = std::mem::replace(&mut self.responses[voter.0], response);
        UndoEntry { voter, response, source }
    }
}
