//! Records conflicts of interest.

use std::collections::BTreeMap;

use super::{ProjectId, VoterId};

/// The projects in which each voter has declared an interest, and to which they may give nothing.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Interests(BTreeMap<VoterId, Vec<ProjectId>>);

impl Interests {
    /// Returns the voter's interests, in the projects' order.
    pub fn of(&self, voter: VoterId) -> &[ProjectId] {
        self.0.get(&voter).map_or(&[], Vec::as_slice)
    }

    pub fn voters(&self) -> impl Iterator<Item = VoterId> {
        self.0.keys().copied()
    }

    /// Replaces the voter's interests.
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
