//! The people who may vote.

use foldhash::{HashMap, HashMapExt};

use super::Refusal;
use super::refusal::require;
use crate::capacity;
use crate::count::Weight;
use crate::text::words::{self, quote};
use crate::text::{Name, fold};

/// A place on the roster as it stands. Removing a voter moves the later ones up.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct VoterId(pub usize);

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Voter {
    pub name: Name,
    pub weight: Weight,
}

/// Voters in order, no two with the same name.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Roster {
    voters: Vec<Voter>,
    by_name: HashMap<Box<str>, VoterId>,
}

impl Roster {
    pub fn new(voters: Vec<Voter>) -> Result<Self, Refusal> {
        let mut roster = Self::with_room_for(voters.len());
        voters.into_iter().try_for_each(|voter| roster.add(voter))?;
        Ok(roster)
    }

    /// Empty.
    pub fn with_room_for(voters: usize) -> Self {
        let voters = voters.min(capacity::VOTERS);
        Self { voters: Vec::with_capacity(voters), by_name: HashMap::with_capacity(voters) }
    }

    pub fn voters(&self) -> &[Voter] {
        &self.voters
    }

    pub fn len(&self) -> usize {
        self.voters.len()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = VoterId> + Clone + use<> {
        (0..self.len()).map(VoterId)
    }

    pub fn get(&self, id: VoterId) -> Result<&Voter, Refusal> {
        self.voters.get(id.0).ok_or_else(|| Refusal("there is no such voter".to_owned()))
    }

    pub fn name(&self, id: VoterId) -> &str {
        self.voters.get(id.0).map_or("", |voter| &voter.name)
    }

    pub fn weight(&self, id: VoterId) -> Weight {
        self.voters.get(id.0).map_or(Weight::ONE, |voter| voter.weight)
    }

    pub fn is_weighted(&self) -> bool {
        self.voters.iter().any(|voter| voter.weight != Weight::ONE)
    }

    /// Finds a voter whatever the case or spacing.
    pub fn find(&self, name: &str) -> Result<VoterId, Refusal> {
        self.by_name.get(&*fold(name)).copied().ok_or_else(|| {
            let names = self.voters.iter().map(|voter| &*voter.name);
            Refusal(format!(
                "{} is not among the voters; {}",
                quote(name),
                words::suggest(name, names)
            ))
        })
    }

    pub fn add(&mut self, voter: Voter) -> Result<(), Refusal> {
        require!(
            self.len() < capacity::VOTERS,
            "a meeting holds at most {}",
            words::count(capacity::VOTERS, "voter")
        );
        self.claim(&voter.name, VoterId(self.len()))?;
        self.voters.push(voter);
        Ok(())
    }

    pub fn replace(&mut self, id: VoterId, voter: Voter) -> Result<(), Refusal> {
        let old = self.get(id)?.name.clone();
        if old.key() != voter.name.key() {
            self.claim(&voter.name, id)?;
            self.by_name.remove(&*old.key());
        }
        self.voters[id.0] = voter;
        Ok(())
    }

    pub(super) fn remove(&mut self, id: VoterId) -> Result<(), Refusal> {
        let name = self.get(id)?.name.clone();
        self.voters.remove(id.0);
        self.by_name.remove(&*name.key());
        self.by_name.values_mut().filter(|other| **other > id).for_each(|other| other.0 -= 1);
        Ok(())
    }

    fn claim(&mut self, name: &Name, id: VoterId) -> Result<(), Refusal> {
        let holder = *self.by_name.entry(name.key().into()).or_insert(id);
        require!(
            holder == id,
            "two voters are called {}; add an initial to tell them apart",
            quote(name)
        );
        Ok(())
    }
}
