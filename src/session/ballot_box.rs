//! Holds a secret round's votes, in an order that says nothing of who cast them or when.

use std::cmp::{Ordering, Reverse};

use super::{Ciphertext, Receipt, VoterId};
use crate::count::Ballot;

/// All that is kept of a secret round's votes. Every list is sorted.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct BallotBox {
    pub voted: Vec<VoterId>,
    pub ballots: Vec<Ballot>,
    pub abstentions: usize,
    /// This has an entry for each ballot and then for each abstention, or else it is empty.
    pub receipts: Vec<Option<Receipt>>,
    /// These votes are still encrypted.
    pub locked: Vec<Ciphertext>,
    /// These locked votes could not be counted when the box was opened.
    pub spoilt: Vec<SpoiltReason>,
}

/// A ballot, or with `None` an abstention, without its voter.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AnonymousVote {
    pub ballot: Option<Ballot>,
    pub receipt: Option<Receipt>,
}

/// Why a locked vote could not be counted.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum SpoiltReason {
    /// It cannot be decrypted, or is a copy of another, or was made for another voter or round.
    Damaged,
    BreaksRule,
}

impl From<Option<Ballot>> for AnonymousVote {
    fn from(ballot: Option<Ballot>) -> Self {
        Self { ballot, receipt: None }
    }
}

impl SpoiltReason {
    pub const ALL: [Self; 2] = [Self::Damaged, Self::BreaksRule];

    /// Returns the token in files and fingerprints, which can never change.
    pub fn token(self) -> &'static str {
        match self {
            Self::Damaged => "damaged",
            Self::BreaksRule => "breaks-rule",
        }
    }
}

impl BallotBox {
    /// Returns how many votes of every kind it holds.
    pub(super) fn held(&self) -> usize {
        (self.ballots.len() + self.locked.len() + self.spoilt.len())
            .saturating_add(self.abstentions)
    }

    /// Returns the votes that are not locked or spoilt, with the abstentions last.
    pub(super) fn votes(&self) -> impl Iterator<Item = AnonymousVote> {
        let ballots = self
            .ballots
            .iter()
            .cloned()
            .map(Some)
            .chain(std::iter::repeat_n(None, self.abstentions));
        let receipts = self.receipts.iter().cloned().chain(std::iter::repeat(None));
        ballots.zip(receipts).map(|(ballot, receipt)| AnonymousVote { ballot, receipt })
    }

    /// Adds votes, and sorts every list.
    pub(super) fn with(mut self, added: impl IntoIterator<Item = AnonymousVote>) -> Self {
        let mut votes: Vec<AnonymousVote> = self.votes().chain(added).collect();
        votes.sort_by(|one, other| {
            by_amounts(one.ballot.as_ref(), other.ballot.as_ref())
                .then_with(|| one.receipt.cmp(&other.receipt))
        });
        let has_receipts = votes.iter().any(|vote| vote.receipt.is_some());
        self.receipts =
            votes.iter_mut().filter(|_| has_receipts).map(|vote| vote.receipt.take()).collect();
        self.abstentions = votes.iter().filter(|vote| vote.ballot.is_none()).count();
        self.ballots = votes.into_iter().filter_map(|vote| vote.ballot).collect();
        self.voted.sort_unstable();
        self.locked.sort_unstable();
        self.spoilt.sort_unstable();
        self
    }
}

/// Orders ballots by their amount for the first project, then the second, and so on. Abstentions
/// come last.
fn by_amounts(one: Option<&Ballot>, other: Option<&Ballot>) -> Ordering {
    let key = |(project, points): (usize, u128)| (Reverse(project), points);
    match (one, other) {
        (Some(one), Some(other)) => one.entries().map(key).cmp(other.entries().map(key)),
        _ => one.is_none().cmp(&other.is_none()),
    }
}
