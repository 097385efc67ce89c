//! The rules for casting, abstaining, being absent, having an interest or a proxy, and undoing.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use super::error::require;
use super::round::{UndoEntry, VoterStatusWithBallot};
use super::{BallotBox, Privacy, ProjectId, Round, RuleError, Settings, VoterId};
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
        let earlier = self.take_part(voter, ballot)?;
        self.undoable.push(earlier);
        Ok(())
    }

    pub(super) fn import(
        &mut self,
        voter: VoterId,
        ballot: Option<&Ballot>,
    ) -> Result<(), RuleError> {
        ballot.map_or(Ok(()), |ballot| self.settings.terms.check(ballot))?;
        self.take_part(voter, ballot)?;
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
    /// projects. Under seal a new interest withdraws any vote, because keeping it would show what it
    /// says.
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
        if let Some(UndoEntry { voter, response, was_on_sheet }) = self.undoable.pop() {
            self.respond(voter, response);
            self.sources[voter.0].is_sheet = was_on_sheet;
        }
        Ok(())
    }

    /// Returns the ballot box as it would be with these ballots and abstentions added.
    pub(super) fn box_with(
        &self,
        votes: &[(VoterId, Option<&Ballot>)],
    ) -> Result<BallotBox, RuleError> {
        for &(voter, ballot) in votes {
            self.check_may_vote(voter)?;
            ballot.map_or(Ok(()), |ballot| self.check_interests(voter, ballot))?;
        }
        let earlier = self
            .settings
            .roster
            .ids()
            .filter(|id| self.responses[id.0] == VoterStatusWithBallot::InTheBox);
        let ballots = votes.iter().filter_map(|vote| vote.1);
        let mut contents = BallotBox {
            voted: earlier.chain(votes.iter().map(|vote| vote.0)).collect(),
            abstentions: self.secret_abstentions + votes.len() - ballots.clone().count(),
            ballots: self.secret_ballots.iter().chain(ballots).cloned().collect(),
        };
        contents.voted.sort_unstable();
        sort(&mut contents.ballots);
        Ok(contents)
    }

    pub(super) fn fill_box(&mut self, contents: &BallotBox) -> Result<(), RuleError> {
        self.require_secret()?;
        let mut responses = self.responses.clone();
        for response in
            responses.iter_mut().filter(|response| **response == VoterStatusWithBallot::InTheBox)
        {
            *response = VoterStatusWithBallot::Waiting;
        }
        for &voter in &contents.voted {
            let name = &self.settings.roster.get(voter)?.name;
            require!(
                responses[voter.0] != VoterStatusWithBallot::InTheBox,
                RuleError::InBoxTwice(name.clone())
            );
            require!(!self.settings.must_sit_out(voter), RuleError::MustSitOut(name.clone()));
            responses[voter.0] = VoterStatusWithBallot::InTheBox;
        }
        let held = contents.ballots.len().saturating_add(contents.abstentions);
        let expected = contents.voted.len().max(self.secret_turnout);
        require!(
            held == expected && held == contents.voted.len(),
            RuleError::BoxMiscounted { voted: expected, names: contents.voted.len(), held }
        );
        contents.ballots.iter().try_for_each(|ballot| self.check_typed(ballot))?;
        self.check_box_interests(contents)?;

        self.responses = responses;
        self.secret_ballots.clone_from(&contents.ballots);
        sort(&mut self.secret_ballots);
        self.secret_abstentions = contents.abstentions;
        self.begun |= held > 0;
        self.profile = OnceLock::new();
        Ok(())
    }

    pub(super) fn note_secret_ballot(&mut self) -> Result<(), RuleError> {
        self.require_secret()?;
        self.secret_turnout += 1;
        self.begun = true;
        Ok(())
    }

    /// Returns how many ballots and abstentions the ballot box holds.
    pub(super) fn in_box(&self) -> usize {
        self.secret_ballots.len() + self.secret_abstentions
    }

    /// The count leaves out one zero for each interested member, so the box must hold those zeros.
    fn check_box_interests(&self, contents: &BallotBox) -> Result<(), RuleError> {
        let mut zeros_owed: BTreeMap<usize, usize> = BTreeMap::new();
        let mut interested = 0;
        for &voter in &contents.voted {
            let barred = self.settings.barred(voter);
            interested += usize::from(!barred.is_empty());
            for project in barred {
                *zeros_owed.entry(project).or_default() += 1;
            }
        }
        let zeros =
            |project: usize| contents.ballots.iter().filter(|it| it.points(project) == 0).count();
        require!(
            interested <= contents.ballots.len()
                && zeros_owed.into_iter().all(|(project, owed)| owed <= zeros(project)),
            RuleError::BoxIgnoresInterests
        );
        Ok(())
    }

    fn require_secret(&self) -> Result<(), RuleError> {
        require!(self.settings.privacy == Privacy::Secret, RuleError::NamelessBallot);
        Ok(())
    }

    fn check_typed(&self, ballot: &Ballot) -> Result<(), RuleError> {
        let terms = &self.settings.terms;
        require!(ballot.total() == terms.pool().0.into(), RuleError::NotWholeSteps);
        terms.check(ballot)
    }

    fn take_part(
        &mut self,
        voter: VoterId,
        ballot: Option<&Ballot>,
    ) -> Result<UndoEntry, RuleError> {
        require!(self.settings.privacy != Privacy::Secret, RuleError::NamedBallotInSecret);
        self.settings.roster.get(voter)?;
        ballot.map_or(Ok(()), |ballot| self.check_interests(voter, ballot))?;
        self.begun = true;
        if self.is_under_seal() && self.responses[voter.0].took_part() {
            self.replaced.push(voter);
            self.has_unseen_ballots = true;
        }
        Ok(self.respond(
            voter,
            ballot.cloned().map_or(VoterStatusWithBallot::Abstained, VoterStatusWithBallot::Cast),
        ))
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
        let source = &mut self.sources[voter.0];
        if response.took_part() || self.responses[voter.0].took_part() {
            source.revision += 1;
        }
        UndoEntry {
            voter,
            response: std::mem::replace(&mut self.responses[voter.0], response),
            was_on_sheet: std::mem::take(&mut source.is_sheet),
        }
    }
}

/// Sorts ballots by their amount for the first project, then the second, and so on.
fn sort(ballots: &mut [Ballot]) {
    let key = |(project, points): (usize, u128)| (std::cmp::Reverse(project), points);
    ballots.sort_by(|a, b| a.entries().map(key).cmp(b.entries().map(key)));
}
