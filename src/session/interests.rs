//! Who has declared an interest in which projects.

use std::collections::BTreeMap;

use super::{ProjectId, Terms, VoterId};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Interests(BTreeMap<VoterId, Vec<ProjectId>>);

impl Interests {
    /// In the projects' order.
    pub fn of(&self, voter: VoterId) -> &[ProjectId] {
        self.0.get(&voter).map_or(&[], Vec::as_slice)
    }

    /// The same, as places among `terms`.
    pub fn places(&self, voter: VoterId, terms: &Terms) -> Vec<usize> {
        self.of(voter).iter().filter_map(|&id| terms.place(id).ok()).collect()
    }

    pub fn voters(&self) -> impl Iterator<Item = VoterId> {
        self.0.keys().copied()
    }

    /// In place of the voter's earlier ones.
    pub fn set(&mut self, voter: VoterId, mut projects: Vec<ProjectId>) {
        projects.sort_unstable();
        projects.dedup();
        if projects.is_empty() {
            self.0.remove(&voter);
        } else {
            self.0.insert(voter, projects);
        }
    }

    pub(super) fn forget(&mut self, project: ProjectId) {
        self.0.retain(|_, projects| {
            projects.retain(|&other| other != project);
            !projects.is_empty()
        });
    }
}
