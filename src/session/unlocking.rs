//! Closes a locked round. Its events are applied again with each ciphertext replaced by its vote,
//! so the closed round is the same as one that was never locked.

use jiff::Timestamp;

use super::{
    BallotBox, BoxKey, Change, Event, Passphrase, Round, RuleError, Session, SpoiltReason,
};

impl Session {
    /// Returns this session with its round decrypted and closed, and leaves this one as it is.
    pub fn closed_with(&self, passphrase: &Passphrase, at: Timestamp) -> Result<Self, RuleError> {
        let key = self.round().active_lock().ok_or(RuleError::NotLocked)?.open(passphrase)?;
        // Ciphertexts from before a restart are under a key that was lost, and stay as they are.
        let last_restart =
            self.events.iter().rposition(|it| matches!(it.change, Change::Restart(_)));
        let (earlier, later) = self.events.split_at(last_restart.unwrap_or(0));
        let mut opened = Self::new(self.opening.clone(), self.started)?;
        opened.note.clone_from(&self.note);
        earlier.iter().try_for_each(|event| opened.restore(event.clone()))?;
        for Event { at, change } in later {
            let change = decrypted(change, opened.round(), &key);
            opened.restore(Event { at: *at, change }).map_err(|error| match error {
                RuleError::BoxIgnoresInterests => RuleError::OpenedBoxIgnoresInterests,
                error => error,
            })?;
        }
        opened.freeze(at)?;
        Ok(opened)
    }
}

/// Returns the change as an unlocked round would have it. `round` is the state just before it.
fn decrypted(change: &Change, round: &Round, key: &BoxKey) -> Change {
    match change {
        Change::LockedVote(voter, ciphertext) => {
            match round.decrypt(Some(*voter), ciphertext, key).map(|it| it.ballot) {
                Ok(None) => Change::Abstain(*voter),
                Ok(Some(ballot)) if round.check_interests(*voter, &ballot).is_ok() => {
                    Change::Cast(*voter, ballot)
                }
                Ok(Some(_)) => Change::Spoilt(*voter, SpoiltReason::BreaksRule),
                Err(reason) => Change::Spoilt(*voter, reason),
            }
        }
        Change::BallotBox(contents) if !contents.locked.is_empty() => {
            Change::BallotBox(Box::new(opened_box(contents, round, key)))
        }
        change => change.clone(),
    }
}

fn opened_box(contents: &BallotBox, round: &Round, key: &BoxKey) -> BallotBox {
    let mut opened = contents.clone();
    let mut locked = std::mem::take(&mut opened.locked);
    locked.sort_unstable();
    let mut votes = Vec::new();
    for copies in locked.chunk_by(PartialEq::eq) {
        match round.decrypt(None, &copies[0], key) {
            Ok(vote) => votes.push(vote),
            Err(reason) => opened.spoilt.push(reason),
        }
        opened.spoilt.extend(copies[1..].iter().map(|_| SpoiltReason::Damaged));
    }
    opened.with(votes)
}
