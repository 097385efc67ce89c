//! Records conflicts of interest, and the proxies through which they pass to another ballot.

use std::collections::{BTreeMap, BTreeSet};

use super::error::require;
use super::{ProjectId, Roster, RuleError, VoterId};

/// The projects to which each voter's ballot may give nothing, and who holds whose vote.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Interests {
    declared: BTreeMap<VoterId, Vec<ProjectId>>,
    /// Maps each absent member to the member who holds their vote.
    proxies: BTreeMap<VoterId, VoterId>,
}

impl Interests {
    /// Returns the interests that the voter has declared, in the projects' order.
    pub fn declared_by(&self, voter: VoterId) -> &[ProjectId] {
        self.declared.get(&voter).map_or(&[], Vec::as_slice)
    }

    /// Returns the voters who have declared an interest.
    pub fn declarers(&self) -> impl Iterator<Item = VoterId> {
        self.declared.keys().copied()
    }

    /// Returns the interests that bind the voter's ballot: their own, and those of its holder.
    pub fn of(&self, voter: VoterId) -> BTreeSet<ProjectId> {
        let people = [voter].into_iter().chain(self.holder_of(voter));
        people.flat_map(|person| self.declared_by(person)).copied().collect()
    }

    /// Returns the voters whose ballots are bound by any interest, in the roster's order.
    pub fn voters(&self) -> impl Iterator<Item = VoterId> {
        let through_holder = self.proxies().filter(|it| self.declared.contains_key(&it.1));
        self.declarers().chain(through_holder.map(|it| it.0)).collect::<BTreeSet<_>>().into_iter()
    }

    /// Replaces the voter's declared interests.
    pub fn set(&mut self, voter: VoterId, mut projects: Vec<ProjectId>) {
        projects.sort_unstable();
        projects.dedup();
        if projects.is_empty() {
            self.declared.remove(&voter);
        } else {
            self.declared.insert(voter, projects);
        }
    }

    pub fn holder_of(&self, absent: VoterId) -> Option<VoterId> {
        self.proxies.get(&absent).copied()
    }

    /// Returns the absent members whose votes `holder` casts.
    pub fn held_by(&self, holder: VoterId) -> impl Iterator<Item = VoterId> {
        self.proxies().filter(move |it| it.1 == holder).map(|it| it.0)
    }

    /// Returns each absent member with the holder of their vote.
    pub fn proxies(&self) -> impl Iterator<Item = (VoterId, VoterId)> {
        self.proxies.iter().map(|(&absent, &holder)| (absent, holder))
    }

    /// Gives a member's vote to `holder`, or with `None` back to the member.
    pub fn set_proxy(
        &mut self,
        absent: VoterId,
        holder: Option<VoterId>,
        roster: &Roster,
    ) -> Result<(), RuleError> {
        let name = roster.get(absent)?.name.clone();
        let Some(holder) = holder else {
            return self.proxies.remove(&absent).map(drop).ok_or(RuleError::NoProxy(name));
        };
        let holder_name = roster.get(holder)?.name.clone();
        require!(holder != absent, RuleError::OwnProxy(name));
        require!(self.holder_of(holder).is_none(), RuleError::ProxyChain(holder_name));
        require!(self.held_by(absent).next().is_none(), RuleError::ProxyChain(name));
        self.proxies.insert(absent, holder);
        Ok(())
    }

    pub(super) fn forget_project(&mut self, project: ProjectId) {
        self.declared.retain(|_, projects| {
            projects.retain(|&other| other != project);
            !projects.is_empty()
        });
    }

    pub(super) fn forget_voter(&mut self, voter: VoterId) {
        self.declared.remove(&voter);
        self.proxies.remove(&voter);
    }
}
