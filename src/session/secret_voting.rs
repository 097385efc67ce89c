//! The rules for a secret round's ballot box.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::error::require;
use super::round::VoterStatusWithBallot;
use super::{AnonymousVote, BallotBox, Privacy, Receipt, Round, RuleError, VoterId};

impl Round {
    /// Returns whether a member who votes now gets a receipt.
    pub fn gives_receipts(&self) -> bool {
        self.settings.has_receipts && self.settings.privacy == Privacy::Secret
    }

    /// Returns the ballot box as it would be with these votes added.
    pub(super) fn box_with(
        &self,
        votes: Vec<(VoterId, AnonymousVote)>,
    ) -> Result<BallotBox, RuleError> {
        let mut contents = self.ballot_box.clone();
        let mut plain = Vec::new();
        for (voter, AnonymousVote { ballot, receipt }) in votes {
            self.check_may_vote(voter)?;
            ballot.iter().try_for_each(|it| self.check_ballot(voter, it))?;
            // A vote from a sheet gets a receipt too, or it would stand out in the list.
            let receipt = self.gives_receipts().then(|| receipt.map_or_else(Receipt::random, Ok));
            let vote = AnonymousVote { ballot, receipt: receipt.transpose()? };
            if self.is_locked() {
                contents.locked.push(self.encrypt(None, &vote)?);
            } else {
                plain.push(vote);
            }
            contents.voted.push(voter);
        }
        Ok(contents.with(plain))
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
        let held = contents.held();
        let expected = contents.voted.len().max(self.secret_turnout);
        require!(
            held == expected && held == contents.voted.len(),
            RuleError::BoxMiscounted { voted: expected, names: contents.voted.len(), held }
        );
        require!(
            contents.receipts.is_empty()
                || contents.receipts.len() == contents.ballots.len() + contents.abstentions,
            RuleError::ReceiptsMiscounted
        );
        require!(
            self.is_locked() || contents.locked.len() + contents.spoilt.len() == 0,
            RuleError::NotLocked
        );
        contents.ballots.iter().try_for_each(|ballot| self.check_typed(ballot))?;
        if contents.locked.is_empty() {
            self.check_box_interests(contents)?;
        }

        self.responses = responses;
        self.ballot_box = contents.clone().with([]);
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
}
