//! The registry knows which phones are waiting, which are admitted and which were shut out.

use std::collections::{BTreeMap, HashMap};
use std::net::IpAddr;
use std::ops::Range;

use super::limits::{
    MAX_ADDRESSES, MAX_CLAIMS, MAX_CLAIMS_PER_NAME, MAX_SHUT_OUT_PER_NAME, RateExceeded,
    RateLimiter,
};
use super::links::PersonalLinks;
use super::phone::{JoinedPhone, Phone, PhoneId};
use super::request::RequestError;
use super::token::{Token, digest};
use crate::session::VoterId;
use crate::store::{PhoneKeys, SavedPhone};

/// A waiting phone shows a code of four digits.
const CODES: Range<u16> = 1000..10_000;

/// The registry holds every phone that has asked to join, and finds one by the hash of its key.
pub struct PhoneRegistry {
    /// The joining link, which the laptop's screen shows, ends in this secret.
    pub joining_secret: Token,
    pub links: PersonalLinks,
    phones: BTreeMap<PhoneId, Phone>,
    keys: HashMap<String, PhoneId>,
    limiters: HashMap<Requester, RateLimiter>,
    last_id: u64,
    /// This is true once any request has reached the site.
    pub is_reached: bool,
}

/// Says whose allowance a request without an admitted phone's key is taken from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Requester {
    Address(IpAddr),
    /// A personal link has its own, so that a whole hall behind one address can come in at once.
    Link(VoterId),
}

impl PhoneRegistry {
    pub fn restore(keys: &PhoneKeys) -> Self {
        let mut registry = Self {
            joining_secret: Token::restored(keys.joining_secret.clone()),
            links: PersonalLinks::restore(keys),
            phones: BTreeMap::new(),
            keys: HashMap::new(),
            limiters: HashMap::new(),
            last_id: 0,
            is_reached: false,
        };
        for saved in &keys.phones {
            let phone = registry.add(VoterId(saved.voter), saved.key_hash.clone());
            phone.joined.is_admitted = !saved.is_shut_out;
            phone.joined.came_by_link = saved.came_by_link;
            phone.is_shut_out = saved.is_shut_out;
            phone.casts.clone_from(&saved.casts);
        }
        registry
    }

    /// Returns what must outlast a restart. It holds no ballot, and nothing about a secret vote.
    pub fn to_keys(&self) -> PhoneKeys {
        let once_admitted =
            self.phones.values().filter(|it| it.joined.is_admitted || it.is_shut_out);
        let saved = |phone: &Phone| SavedPhone {
            voter: phone.joined.voter.0,
            key_hash: phone.key_hash.clone(),
            came_by_link: phone.joined.came_by_link,
            is_shut_out: phone.is_shut_out,
            casts: phone.casts.clone(),
        };
        PhoneKeys {
            joining_secret: self.joining_secret.text().to_owned(),
            link_key: self.links.key().text().to_owned(),
            links: self.links.states.clone(),
            phones: once_admitted.map(saved).collect(),
            ..PhoneKeys::default()
        }
    }

    /// Returns the waiting and the admitted phones, in the order in which they asked to join.
    pub fn phones(&self) -> impl Iterator<Item = &Phone> {
        self.phones.values().filter(|phone| !phone.is_shut_out)
    }

    pub fn by_key(&mut self, key: &str) -> Option<&mut Phone> {
        self.phones.get_mut(self.keys.get(&digest(key))?)
    }

    pub fn phone(&mut self, id: PhoneId) -> Option<&mut Phone> {
        self.phones.get_mut(&id)
    }

    /// Returns whether a phone is admitted for `voter`.
    pub fn has_admitted(&self, voter: VoterId) -> bool {
        self.phones().any(|it| it.joined.voter == voter && it.joined.is_admitted)
    }

    /// Adds a phone for `voter`, and returns its key. One that came by their link is admitted at
    /// once. The same `form` gives the same phone again, so that a double tap makes one claim.
    pub fn claim(
        &mut self,
        voter: VoterId,
        came_by_link: bool,
        form: Option<&str>,
    ) -> Result<(PhoneId, Token), RequestError> {
        let form = form.map(digest);
        let own = self
            .phones()
            .filter(|it| it.joined.voter == voter && it.joined.came_by_link == came_by_link);
        let mut claims = own.filter_map(|it| Some((it.joined.id, it.claim.as_ref()?)));
        if let Some((id, (_, key))) = claims.find(|(_, claim)| form.as_ref() == Some(&claim.0)) {
            return Ok((id, key.clone()));
        }
        drop(claims);
        let code = if came_by_link { 0 } else { self.free_code(voter)? };
        let key = Token::key()?;
        let phone = self.add(voter, digest(key.text()));
        phone.joined = JoinedPhone { code, came_by_link, ..phone.joined };
        phone.claim = form.map(|form| (form, key.clone()));
        let id = phone.joined.id;
        if came_by_link {
            self.admit(id);
        }
        Ok((id, key))
    }

    /// Admits a phone. A member has one phone, so any earlier one of theirs is shut out.
    pub fn admit(&mut self, id: PhoneId) {
        let Some(voter) = self.phone(id).map(|phone| phone.joined.voter) else { return };
        if self.has_admitted(voter) {
            self.links.state_mut(voter).device_changes += 1;
            self.shut_out(|it| it.is_admitted && it.voter == voter && it.id != id);
        }
        self.phone(id).into_iter().for_each(|phone| phone.joined.is_admitted = true);
    }

    /// Shuts out every phone for which `is_chosen` is true. One that was only waiting is forgotten.
    pub fn shut_out(&mut self, is_chosen: impl Fn(JoinedPhone) -> bool) {
        let mut kept: HashMap<VoterId, usize> = HashMap::new();
        let mut forgotten = Vec::new();
        for phone in self.phones.values_mut().rev() {
            if !phone.is_shut_out && is_chosen(phone.joined) {
                phone.is_shut_out = std::mem::take(&mut phone.joined.is_admitted);
                phone.filled.clear();
                phone.reviewed.clear();
                phone.receipt = None;
                forgotten.extend((!phone.is_shut_out).then_some(phone.joined.id));
            }
            if phone.is_shut_out {
                let count = kept.entry(phone.joined.voter).or_default();
                *count += 1;
                forgotten.extend((*count > MAX_SHUT_OUT_PER_NAME).then_some(phone.joined.id));
            }
        }
        for phone in forgotten.iter().filter_map(|id| self.phones.remove(id)) {
            self.keys.remove(&phone.key_hash);
        }
    }

    /// Counts a request that has no admitted phone's key.
    pub fn charge(&mut self, requester: Requester, cost: f64) -> Result<(), RateExceeded> {
        if self.limiters.len() >= MAX_ADDRESSES {
            self.limiters.clear();
        }
        let limiter = self.limiters.entry(requester).or_insert_with(match requester {
            Requester::Address(_) => RateLimiter::for_unjoined,
            Requester::Link(_) => RateLimiter::for_phone,
        });
        limiter.spend(cost)
    }

    fn add(&mut self, voter: VoterId, key_hash: String) -> &mut Phone {
        self.last_id += 1;
        let id = PhoneId(self.last_id);
        let joined = JoinedPhone { id, voter, code: 0, is_admitted: false, came_by_link: false };
        self.keys.insert(key_hash.clone(), id);
        self.phones.entry(id).or_insert(Phone::new(joined, key_hash))
    }

    /// Picks a code that no waiting phone has, unless too many are waiting.
    fn free_code(&self, voter: VoterId) -> Result<u16, RequestError> {
        let waiting: Vec<JoinedPhone> =
            self.phones().map(|it| it.joined).filter(|it| !it.is_admitted).collect();
        let rivals = waiting.iter().filter(|it| it.voter == voter).count();
        let mut codes = CODES.cycle().skip(getrandom::u32()? as usize % CODES.len());
        codes
            .find(|&code| waiting.iter().all(|it| it.code != code))
            .filter(|_| waiting.len() < MAX_CLAIMS && rivals < MAX_CLAIMS_PER_NAME)
            .ok_or(RequestError::TooManyClaims)
    }
}
