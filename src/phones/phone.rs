//! Holds what the laptop knows about one phone.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::ballot::BallotForm;
use super::limits::RateLimiter;
use super::token::Token;
use crate::session::{Receipt, Round, VoteVersion, VoterId};

/// An id identifies a phone. Ids rise in the order in which phones ask to join.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct PhoneId(pub(super) u64);

/// The chair sees this much of a phone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct JoinedPhone {
    pub id: PhoneId,
    pub voter: VoterId,
    /// A waiting phone shows this code too, so that the chair can tell apart two claims to one
    /// name.
    pub code: u16,
    pub is_admitted: bool,
    pub came_by_link: bool,
}

/// How a vote that a phone cast relates to the one that now stands under that name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CastStatus {
    Stands,
    Replaced,
    /// An undo took it back, and restored an earlier one.
    Undone,
}

/// The server keeps this state for each phone that has asked to join.
pub struct Phone {
    pub joined: JoinedPhone,
    pub key_hash: String,
    /// A phone that was shut out is remembered, so that it can be told whether its vote stands.
    pub is_shut_out: bool,
    /// This is the form by which it joined and the key that it got, for when the form comes twice.
    pub claim: Option<(String, Token)>,
    pub rate_limiter: RateLimiter,
    /// These ballots were filled in and not cast. A holder of proxies can have several.
    pub filled: BTreeMap<VoterId, BallotForm>,
    /// These ballots have reached the review. Only those whose version is current are still uncast.
    pub reviewed: BTreeMap<VoterId, VoteVersion>,
    /// The next page shows the receipt of the vote just cast, and the laptop then forgets it.
    pub receipt: Option<(VoterId, Receipt)>,
    /// This identifies the review that was cast last. Posting it again casts nothing.
    pub used_ticket: Option<String>,
    /// These are the named votes that this phone cast. It may see them even under seal.
    pub casts: BTreeMap<usize, VoteVersion>,
    /// This is true while its ballot or its admission waits to be written to disk.
    pub awaits_save: bool,
    /// The next page shows this message, which says why the last ballot was not counted.
    pub notice: Option<String>,
}

impl Phone {
    /// Returns the voters whose ballots were sent for review in this round, and not cast.
    pub fn uncast<'a>(&'a self, round: &'a Round) -> impl Iterator<Item = VoterId> + 'a {
        let current = self
            .reviewed
            .iter()
            .filter(|(voter, version)| **version == round.vote_version(**voter));
        current.map(|(voter, _)| *voter)
    }

    /// Returns what became of the last vote that this phone cast, if it cast a named one.
    pub fn last_cast(&self, round: &Round, voter: VoterId) -> Option<CastStatus> {
        let cast = self.casts.get(&voter.0).filter(|cast| cast.round == round.number())?;
        Some(match round.cast_version(voter).revision.cmp(&cast.revision) {
            Ordering::Less => CastStatus::Undone,
            Ordering::Equal => CastStatus::Stands,
            Ordering::Greater => CastStatus::Replaced,
        })
    }

    pub fn new(joined: JoinedPhone, key_hash: String) -> Self {
        Self {
            joined,
            key_hash,
            is_shut_out: false,
            claim: None,
            rate_limiter: RateLimiter::for_phone(),
            filled: BTreeMap::new(),
            reviewed: BTreeMap::new(),
            receipt: None,
            used_ticket: None,
            casts: BTreeMap::new(),
            awaits_save: false,
            notice: None,
        }
    }
}
