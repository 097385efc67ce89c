//! The registry knows which phones are waiting and which the chair has admitted. It is never saved.

use std::collections::{BTreeMap, HashMap};
use std::net::IpAddr;
use std::ops::Range;

use super::ballot::BallotForm;
use super::limits::{MAX_ADDRESSES, MAX_CLAIMS, MAX_CLAIMS_PER_NAME, REQUEST_COST, RateLimiter};
use super::token::{Token, digest};
use crate::session::VoterId;

/// A waiting phone shows a code of four digits.
const CODES: Range<u16> = 1000..10_000;

/// An id identifies a phone. Ids rise in the order in which phones ask to join.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct PhoneId(u64);

/// The chair sees this much of a phone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct JoinedPhone {
    pub id: PhoneId,
    pub voter: VoterId,
    /// The phone shows this code too, so that the chair can tell apart two claims to one name.
    pub code: u16,
    pub is_admitted: bool,
}

/// The server keeps this state for each phone that has asked to join.
pub struct Phone {
    pub joined: JoinedPhone,
    pub rate_limiter: RateLimiter,
    /// The ballot as it was filled in is kept only until it is cast.
    pub filled: Option<BallotForm>,
    /// The ticket identifies the review of `filled`, so that no other ballot can be cast in its
    /// place.
    pub ticket: Option<Token>,
    /// This ticket was cast last. Posting it again casts nothing.
    pub used_ticket: Option<Token>,
    /// This is true while the phone's ballot waits to be saved.
    pub is_casting: bool,
    /// The next page shows this message, which says why the last ballot was not counted.
    pub notice: Option<String>,
}

/// The registry holds every phone that has asked to join, and finds one by the hash of its key.
#[derive(Default)]
pub struct PhoneRegistry {
    phones: BTreeMap<PhoneId, Phone>,
    keys: HashMap<[u8; 32], PhoneId>,
    unjoined: HashMap<IpAddr, RateLimiter>,
    last_id: u64,
    /// This is true once any request has reached the site.
    pub is_reached: bool,
}

impl PhoneRegistry {
    /// Returns the phones in the order in which they asked to join.
    pub fn joined_phones(&self) -> impl Iterator<Item = JoinedPhone> {
        self.phones.values().map(|phone| phone.joined)
    }

    pub fn by_key(&self, key: &str) -> Option<PhoneId> {
        self.keys.get(&digest(key)).copied()
    }

    pub fn phone(&mut self, id: PhoneId) -> Option<&mut Phone> {
        self.phones.get_mut(&id)
    }

    /// Adds a phone that claims to be `voter`, or returns false if too many are waiting. `random`
    /// picks its code.
    pub fn claim(&mut self, voter: VoterId, key: &Token, random: u32) -> bool {
        let waiting: Vec<JoinedPhone> = self.joined_phones().filter(|it| !it.is_admitted).collect();
        let rivals = waiting.iter().filter(|it| it.voter == voter).count();
        let codes = CODES.cycle().skip(random as usize % CODES.len());
        let code =
            codes.take(MAX_CLAIMS + 1).find(|&code| waiting.iter().all(|it| it.code != code));
        let Some(code) =
            code.filter(|_| waiting.len() < MAX_CLAIMS && rivals < MAX_CLAIMS_PER_NAME)
        else {
            return false;
        };
        self.last_id += 1;
        let joined = JoinedPhone { id: PhoneId(self.last_id), voter, code, is_admitted: false };
        let phone = Phone {
            joined,
            rate_limiter: RateLimiter::for_phone(),
            filled: None,
            ticket: None,
            used_ticket: None,
            is_casting: false,
            notice: None,
        };
        self.phones.insert(joined.id, phone);
        self.keys.insert(digest(key.text()), joined.id);
        true
    }

    /// Admits a phone. A member has one phone, so any earlier one of theirs is removed.
    pub fn admit(&mut self, id: PhoneId) {
        let Some(voter) = self.phone(id).map(|phone| phone.joined.voter) else { return };
        self.revoke(|it| it.is_admitted && it.voter == voter && it.id != id);
        self.phone(id).into_iter().for_each(|phone| phone.joined.is_admitted = true);
    }

    /// Removes every phone for which `should_remove` is true.
    pub fn revoke(&mut self, should_remove: impl Fn(JoinedPhone) -> bool) {
        self.phones.retain(|_, phone| !should_remove(phone.joined));
        self.keys.retain(|_, id| self.phones.contains_key(id));
    }

    /// Counts a request from a phone that has no key yet, and returns whether it is allowed.
    pub fn allows_unjoined(&mut self, address: IpAddr) -> bool {
        if self.unjoined.len() >= MAX_ADDRESSES {
            self.unjoined.clear();
        }
        self.unjoined.entry(address).or_insert_with(RateLimiter::for_unjoined).spend(REQUEST_COST)
    }
}
