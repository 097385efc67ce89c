//! The rules of a locked round, and the bytes of a vote inside its ciphertext.
//!
//! `docs/session-format.md` specifies those bytes. Their number depends only on the number of
//! projects, so an abstention looks like any ballot.

use std::sync::Arc;

use super::error::require;
use super::receipt::MAX_RECEIPT_BYTES;
use super::round::VoterStatusWithBallot;
use super::{
    AnonymousVote, BoxKey, BoxLock, Ciphertext, Receipt, Round, RuleError, SpoiltReason, VoterId,
};
use crate::count::{Ballot, Steps};

/// Each number is an unsigned big-endian integer of this many bytes.
const NUMBER_BYTES: usize = 8;

impl Round {
    /// Returns whether votes are encrypted as they are cast.
    pub fn is_locked(&self) -> bool {
        self.active_lock().is_some()
    }

    /// Returns the lock, while the round is under seal and has one.
    pub fn active_lock(&self) -> Option<&BoxLock> {
        self.settings.lock.as_deref().filter(|_| self.is_under_seal())
    }

    /// Returns whether a new lock would cover every hidden ballot from now on.
    pub fn can_be_locked(&self) -> bool {
        !(self.begun && self.is_under_seal())
    }

    pub(super) fn set_lock(&mut self, lock: &Arc<BoxLock>) -> Result<(), RuleError> {
        require!(
            self.can_be_locked(),
            if self.is_locked() { RuleError::AlreadyLocked } else { RuleError::TooLateToLock }
        );
        self.settings.lock = Some(Arc::clone(lock));
        Ok(())
    }

    /// Sets every vote aside and takes a new lock, for when no teller can open the old one.
    pub(super) fn restart(&mut self, lock: &Arc<BoxLock>) -> Result<(), RuleError> {
        require!(self.is_locked(), RuleError::NotLocked);
        let mut fresh = Self::new(self.number, self.settings.clone());
        fresh.settings.lock = Some(Arc::clone(lock));
        fresh.has_unseen_ballots = true;
        for voter in self.settings.roster.ids() {
            // Setting a vote aside takes it back, which a revision counts.
            fresh.sources[voter.0].revision =
                self.revision(voter) + u32::from(self.has_voted(voter));
            if !self.has_voted(voter) {
                fresh.responses[voter.0].clone_from(&self.responses[voter.0]);
            }
        }
        *self = fresh;
        Ok(())
    }

    pub(super) fn cast_locked(&mut self, voter: VoterId) -> Result<(), RuleError> {
        require!(self.is_locked(), RuleError::NotLocked);
        self.take_part(voter, VoterStatusWithBallot::Locked)?;
        self.locked_votes += 1;
        Ok(())
    }

    pub(super) fn spoil(&mut self, voter: VoterId, reason: SpoiltReason) -> Result<(), RuleError> {
        require!(self.is_locked(), RuleError::NotLocked);
        self.take_part(voter, VoterStatusWithBallot::Spoilt(reason)).map(drop)
    }

    /// Returns whether any vote must be decrypted before the round can close.
    pub(super) fn holds_ciphertexts(&self) -> bool {
        self.locked_votes > 0 || !self.ballot_box.locked.is_empty()
    }

    /// Encrypts a vote that has been checked. A sealed vote names its voter, so that it cannot be
    /// moved to another.
    pub(super) fn encrypt(
        &self,
        voter: Option<VoterId>,
        vote: &AnonymousVote,
    ) -> Result<Ciphertext, RuleError> {
        let lock = self.active_lock().ok_or(RuleError::NotLocked)?;
        let points = |project: usize| vote.ballot.as_ref().map_or(0, |it| it.points(project));
        let steps = (0..self.settings.terms.projects.len())
            .map(|it| u64::try_from(points(it)).unwrap_or(u64::MAX));
        let mut bytes: Vec<u8> =
            self.heading(voter).into_iter().chain(steps).flat_map(u64::to_be_bytes).collect();
        let length = bytes.len() + MAX_RECEIPT_BYTES;
        bytes.extend(vote.receipt.iter().flat_map(|it| it.text().bytes()));
        require!(bytes.len() <= length, RuleError::ReceiptWordTooLong);
        bytes.resize(length, 0);
        lock.encrypt(bytes)
    }

    /// Decrypts a vote, and checks its amounts against the budget and the limits.
    pub(super) fn decrypt(
        &self,
        voter: Option<VoterId>,
        ciphertext: &Ciphertext,
        key: &BoxKey,
    ) -> Result<AnonymousVote, SpoiltReason> {
        let bytes = key.decrypt(ciphertext).ok_or(SpoiltReason::Damaged)?;
        let heading = self.heading(voter);
        let length = NUMBER_BYTES * (heading.len() + self.settings.terms.projects.len());
        let (numbers, rest) = bytes.split_at_checked(length).ok_or(SpoiltReason::Damaged)?;
        let mut numbers =
            numbers.as_chunks::<NUMBER_BYTES>().0.iter().map(|it| u64::from_be_bytes(*it));
        if !numbers.by_ref().take(heading.len()).eq(heading) {
            return Err(SpoiltReason::Damaged);
        }
        let steps: Vec<Steps> = numbers.map(Steps).collect();
        let ballot = steps.iter().any(|it| it.0 > 0).then(|| Ballot::of_steps(&steps)).transpose();
        let ballot = ballot.map_err(|_| SpoiltReason::BreaksRule)?;
        ballot
            .iter()
            .try_for_each(|it| self.check_typed(it))
            .map_err(|_| SpoiltReason::BreaksRule)?;
        let receipt = rest.split(|&byte| byte == 0).next().unwrap_or_default();
        Ok(AnonymousVote { ballot, receipt: Receipt::stored(&String::from_utf8_lossy(receipt)) })
    }

    /// Returns the numbers that come before a vote's amounts.
    fn heading(&self, voter: Option<VoterId>) -> [u64; 3] {
        let voter = voter.map_or(0, |voter| voter.0 + 1);
        [self.number, voter, self.settings.terms.projects.len()].map(|number| number as u64)
    }
}
