//! Keeps the list of the people who may vote.

use foldhash::{HashMap, HashMapExt};

use super::RuleError;
use super::error::require;
use crate::capacity;
use crate::count::Weight;
use crate::text::words::suggest;
use crate::text::{Name, fold, shorten_among};

/// Identifies a voter for the whole meeting. Ids count up, and are never reused.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VoterId(pub usize);

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Voter {
    pub name: Name,
    pub weight: Weight,
}

/// Voters in the order in which they joined, no two with the same name.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Roster {
    /// The voters are indexed by id. One who was removed leaves a gap.
    voters: Vec<Option<Voter>>,
    by_name: HashMap<Box<str>, VoterId>,
}

impl Roster {
    pub fn new(voters: Vec<Voter>) -> Result<Self, RuleError> {
        let mut roster = Self::with_capacity(voters.len());
        voters.into_iter().try_for_each(|voter| roster.add(voter))?;
        Ok(roster)
    }

    /// Makes an empty roster with memory reserved for this many voters.
    pub fn with_capacity(voters: usize) -> Self {
        let voters = voters.min(capacity::VOTERS);
        Self { voters: Vec::with_capacity(voters), by_name: HashMap::with_capacity(voters) }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (VoterId, &Voter)> + Clone {
        self.voters
            .iter()
            .enumerate()
            .filter_map(|(id, voter)| Some((VoterId(id), voter.as_ref()?)))
    }

    pub fn voters(&self) -> impl Iterator<Item = &Voter> + Clone {
        self.voters.iter().flatten()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = VoterId> + Clone {
        self.iter().map(|(id, _)| id)
    }

    pub fn len(&self) -> usize {
        self.by_name.len()
    }

    /// Returns the id that the next voter to join will have.
    pub fn next_id(&self) -> VoterId {
        VoterId(self.voters.len())
    }

    /// Returns the voters after `id`, the nearest first.
    pub fn after(&self, id: VoterId) -> impl Iterator<Item = VoterId> {
        (id.0 + 1..self.voters.len()).map(VoterId).filter(|&id| self.has(id))
    }

    /// Returns the voters before `id`, the nearest first.
    pub fn before(&self, id: VoterId) -> impl Iterator<Item = VoterId> {
        (0..id.0).rev().map(VoterId).filter(|&id| self.has(id))
    }

    /// Returns the next or the previous voter, wrapping around at the ends.
    pub fn neighbour(&self, id: VoterId, forwards: bool) -> VoterId {
        let found = if forwards {
            self.after(id).chain(self.ids()).next()
        } else {
            self.before(id).chain(self.ids().rev()).next()
        };
        found.unwrap_or(id)
    }

    pub fn has(&self, id: VoterId) -> bool {
        self.get(id).is_ok()
    }

    pub fn get(&self, id: VoterId) -> Result<&Voter, RuleError> {
        self.voters.get(id.0).and_then(Option::as_ref).ok_or(RuleError::NoSuchVoter)
    }

    pub fn name(&self, id: VoterId) -> &str {
        self.get(id).map_or("", |voter| &voter.name)
    }

    /// Shortens a voter's name, and keeps what tells it from the others.
    pub fn short_name(&self, id: VoterId, width: usize) -> String {
        shorten_among(self.name(id), self.voters().map(|voter| &*voter.name), width)
    }

    pub fn weight(&self, id: VoterId) -> Weight {
        self.get(id).map_or(Weight::ONE, |voter| voter.weight)
    }

    pub fn is_weighted(&self) -> bool {
        self.voters().any(|voter| voter.weight != Weight::ONE)
    }

    /// Finds a voter whatever the case or spacing.
    pub fn find(&self, name: &str) -> Result<VoterId, RuleError> {
        self.by_name.get(&*fold(name)).copied().ok_or_else(|| {
            let cure = suggest(name, self.voters().map(|voter| &*voter.name));
            RuleError::UnknownVoter { name: name.to_owned(), cure }
        })
    }

    /// Finds a voter by their name, or by a part of it that fits nobody else.
    pub fn find_by_part(&self, text: &str) -> Result<VoterId, RuleError> {
        self.find(text).or_else(|unknown| {
            let part = fold(text);
            let mut fitting = self.ids().filter(|&voter| fold(self.name(voter)).contains(&*part));
            let found = fitting.next().ok_or(unknown)?;
            require!(fitting.next().is_none(), RuleError::SeveralVoters(text.to_owned()));
            Ok(found)
        })
    }

    /// Finds the one voter whose name has these whole words, such as a first name.
    pub fn find_by_words(&self, text: &str) -> Option<VoterId> {
        let words = format!(" {} ", fold(text));
        let has_them = |&voter: &VoterId| format!(" {} ", fold(self.name(voter))).contains(&words);
        let mut fitting = self.ids().filter(has_them);
        fitting.next().filter(|_| fitting.next().is_none())
    }

    pub fn add(&mut self, voter: Voter) -> Result<(), RuleError> {
        require!(self.len() < capacity::VOTERS, RuleError::TooManyVoters);
        self.claim(&voter.name, self.next_id())?;
        self.voters.push(Some(voter));
        Ok(())
    }

    pub fn set_weight(&mut self, id: VoterId, weight: Weight) -> Result<(), RuleError> {
        self.replace(id, Voter { weight, ..self.get(id)?.clone() })
    }

    pub(super) fn replace(&mut self, id: VoterId, voter: Voter) -> Result<(), RuleError> {
        let old = self.get(id)?.name.clone();
        if old.key() != voter.name.key() {
            self.claim(&voter.name, id)?;
            self.by_name.remove(&*old.key());
        }
        self.voters[id.0] = Some(voter);
        Ok(())
    }

    pub(super) fn remove(&mut self, id: VoterId) -> Result<(), RuleError> {
        let name = self.get(id)?.name.clone();
        self.voters[id.0] = None;
        self.by_name.remove(&*name.key());
        Ok(())
    }

    fn claim(&mut self, name: &Name, id: VoterId) -> Result<(), RuleError> {
        let holder = *self.by_name.entry(name.key().into()).or_insert(id);
        require!(holder == id, RuleError::SameVoterName(name.clone()));
        Ok(())
    }
}
