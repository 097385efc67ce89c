//! Which phones are waiting, and which the chair has let in. None of it is ever written down.

use std::collections::{BTreeMap, HashMap};
use std::net::IpAddr;

use super::ballot::BallotForm;
use super::limits::{ADDRESSES, CLAIMS, CLAIMS_TO_A_NAME, RateLimiter};
use super::token::{Token, digest};
use crate::session::VoterId;

/// Counts up as phones call.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct PhoneId(u64);

/// What the chair sees of a phone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct JoinedPhone {
    pub id: PhoneId,
    pub voter: VoterId,
    /// Shown on the phone too, so that the chair can tell it from another's claim.
    pub code: u16,
    pub is_admitted: bool,
}

pub struct Phone {
    pub caller: JoinedPhone,
    pub allowance: RateLimiter,
    /// Kept only until it is cast.
    pub filled: Option<BallotForm>,
    /// Names the review of `filled`, so that no other can be cast in its place.
    pub ticket: Option<Token>,
    /// The ticket last sent, which is not counted again.
    pub spent: Option<Token>,
    pub is_casting: bool,
    /// Why the last ballot was not taken.
    pub notice: Option<String>,
}

#[derive(Default)]
pub struct PhoneRegistry {
    phones: BTreeMap<PhoneId, Phone>,
    keys: HashMap<[u8; 32], PhoneId>,
    strangers: HashMap<IpAddr, RateLimiter>,
    calls: u64,
    /// Whether any phone has got through.
    pub is_reached: bool,
}

impl PhoneRegistry {
    /// In the order in which they called.
    pub fn joined_phones(&self) -> impl Iterator<Item = JoinedPhone> {
        self.phones.values().map(|phone| phone.caller)
    }

    pub fn by_key(&self, key: &str) -> Option<PhoneId> {
        self.keys.get(&digest(key)).copied()
    }

    pub fn phone(&mut self, id: PhoneId) -> Option<&mut Phone> {
        self.phones.get_mut(&id)
    }

    /// Says whether there was room for one more claim. `luck` picks its code.
    pub fn claim(&mut self, voter: VoterId, key: &Token, luck: u32) -> bool {
        let waiting: Vec<JoinedPhone> = self.joined_phones().filter(|it| !it.is_admitted).collect();
        let rivals = waiting.iter().filter(|it| it.voter == voter).count();
        let codes = (1000..10_000).cycle().skip(luck as usize % 9000);
        let code = codes.take(CLAIMS + 1).find(|&code| waiting.iter().all(|it| it.code != code));
        let Some(code) = code.filter(|_| waiting.len() < CLAIMS && rivals < CLAIMS_TO_A_NAME)
        else {
            return false;
        };
        self.calls += 1;
        let caller = JoinedPhone { id: PhoneId(self.calls), voter, code, is_admitted: false };
        let (allowance, is_casting) = (RateLimiter::for_phone(), false);
        let phone = Phone {
            caller,
            allowance,
            filled: None,
            ticket: None,
            spent: None,
            is_casting,
            notice: None,
        };
        self.phones.insert(caller.id, phone);
        self.keys.insert(digest(key.text()), caller.id);
        true
    }

    /// A member has one phone, so any earlier one of theirs is shut out.
    pub fn admit(&mut self, id: PhoneId) {
        let Some(voter) = self.phone(id).map(|phone| phone.caller.voter) else { return };
        self.shut_out(|it| it.is_admitted && it.voter == voter && it.id != id);
        self.phone(id).into_iter().for_each(|phone| phone.caller.is_admitted = true);
    }

    pub fn shut_out(&mut self, goes: impl Fn(JoinedPhone) -> bool) {
        self.phones.retain(|_, phone| !goes(phone.caller));
        self.keys.retain(|_, id| self.phones.contains_key(id));
    }

    /// Whether one more request is allowed to a phone that has no key yet.
    pub fn allows_stranger(&mut self, address: IpAddr) -> bool {
        if self.strangers.len() >= ADDRESSES {
            self.strangers.clear();
        }
        self.strangers.entry(address).or_insert_with(RateLimiter::for_strangers).spend(1.0)
    }
}
