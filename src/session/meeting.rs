//! Applies one change to a meeting's rounds. A meeting's state is a fold of this over its events.

use super::error::require;
use super::round::VoterStatusWithBallot;
use super::settings::check_privacy;
use super::{Adoption, Change, ClosingRecord, Motion, Privacy, Round, RuleError, Settings};

/// The state of all of a meeting's rounds after some number of events.
#[derive(Debug, Clone)]
pub(super) struct Meeting {
    /// The earlier rounds are all closed, and each keeps the settings that it closed under.
    pub earlier: Vec<Round>,
    pub current: Round,
}

impl Meeting {
    pub fn new(settings: Settings) -> Self {
        Self { earlier: Vec::new(), current: Round::new(1, settings) }
    }

    pub fn rounds(&self) -> impl Iterator<Item = &Round> {
        self.earlier.iter().chain([&self.current])
    }

    /// Applies all of the change or none of it.
    pub fn apply(&mut self, change: &Change) -> Result<(), RuleError> {
        let round = &mut self.current;
        if !matches!(
            change,
            Change::Adopt(_)
                | Change::Lock(_)
                | Change::Reopen
                | Change::NewRound { .. }
                | Change::SetTitle(_)
                | Change::Remark(..)
        ) {
            round.require_open()?;
        }
        match change {
            Change::Cast(voter, ballot) => round.cast(*voter, Some(ballot)),
            Change::Abstain(voter) => round.cast(*voter, None),
            Change::Import(voter, ballot) => round.import(*voter, ballot.as_ref()),
            Change::LockedVote(voter, _) => round.cast_locked(*voter),
            Change::Spoilt(voter, reason) => round.spoil(*voter, *reason),
            Change::Absent(voter) => round.set_absent(*voter, true),
            Change::Present(voter) => round.set_absent(*voter, false),
            Change::SitOut(voter) => round.sit_out(*voter),
            Change::Declare(voter, projects) => round.declare(*voter, projects),
            Change::Proxy(voter, holder) => round.set_proxy(*voter, *holder),
            Change::Sheet(voters) => round.mark_on_sheet(voters),
            Change::Undo(voter) => round.undo(*voter),
            Change::SecretBallot => round.note_secret_ballot(),
            Change::BallotBox(contents) => round.fill_box(contents),
            Change::AddVoter(voter) => round.add_voter(voter),
            Change::EditVoter(id, voter) => round.edit_voter(*id, voter),
            Change::RemoveVoter(id) => round.remove_voter(*id),
            Change::AddProject(project) => round.add_project(project),
            Change::EditProject(id, project) => round.edit_project(*id, project),
            Change::RemoveProject(id) => round.remove_project(*id),
            Change::SetTitle(title) => {
                round.settings.title = title.clone();
                Ok(())
            }
            Change::SetBudget(total) => round.set_budget(*total),
            Change::SetMechanism(mechanism) => round.set_mechanism(*mechanism),
            Change::SetPrivacy(privacy) => round.set_privacy(*privacy),
            Change::SetQuorum(quorum) => round.set_quorum(*quorum),
            Change::SetShortfall(rule) => round.set_shortfall(*rule),
            Change::SetShuffle(is_on) => round.set_shuffle(*is_on),
            Change::SetReceipts(is_on) => round.set_receipts(*is_on),
            Change::Lock(lock) => round.set_lock(lock),
            Change::Restart(lock) => round.restart(lock),
            Change::Note(_) | Change::Remark(None, _) => Ok(()),
            Change::Remark(Some(project), _) => round.settings.terms.place(*project).map(drop),
            Change::Close(record) => round.close(record),
            Change::Adopt(adoption) => {
                round.check_motion(&adoption.motion)?;
                round.adoption = Some(Adoption::clone(adoption));
                Ok(())
            }
            Change::Reopen => round.reopen(),
            Change::NewRound { privacy, carry } => {
                let next = round.next(*privacy, *carry)?;
                round.adoption = None;
                self.earlier.push(std::mem::replace(round, next));
                Ok(())
            }
        }
    }
}

impl Round {
    pub fn require_open(&self) -> Result<(), RuleError> {
        require!(!self.is_closed(), RuleError::RoundClosed(self.number));
        Ok(())
    }

    /// Checks that the round could be adopted with this motion.
    pub fn check_motion(&self, motion: &Motion) -> Result<(), RuleError> {
        let record = self.record.as_ref().ok_or(RuleError::AdoptingOpenRound(self.number))?;
        motion.check(&self.settings.terms, &record.amounts, self.settings.roster.len())
    }

    pub(super) fn require_box_complete(&self) -> Result<(), RuleError> {
        require!(
            self.secret_turnout <= self.ballot_box.held(),
            RuleError::BoxIncomplete(self.number)
        );
        Ok(())
    }

    fn close(&mut self, record: &ClosingRecord) -> Result<(), RuleError> {
        self.require_box_complete()?;
        require!(!self.holds_ciphertexts(), RuleError::NeedsPassphrase);
        self.record = Some(record.clone());
        self.undoable.clear();
        Ok(())
    }

    fn reopen(&mut self) -> Result<(), RuleError> {
        require!(self.is_closed(), RuleError::RoundAlreadyOpen(self.number));
        require!(self.settings.privacy != Privacy::Secret, RuleError::ReopeningSecret);
        // A member whose vote could not be counted must be asked for another.
        for response in
            self.responses.iter_mut().filter(|it| matches!(it, VoterStatusWithBallot::Spoilt(_)))
        {
            *response = VoterStatusWithBallot::Waiting;
        }
        self.record = None;
        self.adoption = None;
        Ok(())
    }

    fn next(&self, privacy: Privacy, carry: bool) -> Result<Self, RuleError> {
        require!(self.is_closed(), RuleError::RoundStillOpen(self.number));
        require!(
            !carry || (privacy != Privacy::Secret && self.settings.privacy != Privacy::Secret),
            RuleError::CarryingSecret
        );
        check_privacy(privacy, &self.settings.roster)?;
        let mut next = Self::new(self.number + 1, Settings { privacy, ..self.settings.clone() });
        for (new, old) in next.responses.iter_mut().zip(&self.responses) {
            let is_spoilt = matches!(old, VoterStatusWithBallot::Spoilt(_));
            if (carry && !is_spoilt) || *old == VoterStatusWithBallot::Absent {
                new.clone_from(old);
            }
        }
        if carry {
            for (new, old) in next.sources.iter_mut().zip(&self.sources) {
                new.is_sheet = old.is_sheet;
                new.is_rescaled = old.is_rescaled;
            }
        }
        next.carried = carry;
        next.begun = next.turnout().took_part > 0;
        Ok(next)
    }
}
