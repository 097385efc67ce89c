//! The awards that stand: those that were adopted, or until then those that were counted.

use super::{Adoption, Amendment, Round, Tally};
use crate::count::Steps;

/// A round's count, together with its adoption if there is one. Projects are given by their places.
#[derive(Debug, Clone, Copy)]
pub struct Decision<'a> {
    pub tally: &'a Tally,
    pub adoption: Option<&'a Adoption>,
}

impl<'a> Decision<'a> {
    /// `tally` must be the binding count of `round`.
    pub fn new(tally: &'a Tally, round: &'a Round) -> Self {
        Self { tally, adoption: round.adoption() }
    }

    /// Returns the places of the projects that can get an award, which are all but the reserve.
    pub fn projects(self) -> impl Iterator<Item = usize> + Clone {
        let reserve = self.tally.terms().reserve();
        (0..self.tally.lines.len()).filter(move |&place| Some(place) != reserve)
    }

    pub fn amendment(self, project: usize) -> Option<&'a Amendment> {
        self.adoption?.motion.amendments.get(&self.tally.terms().ids()[project])
    }

    pub fn counted(self, project: usize) -> Steps {
        self.tally.lines[project].amount
    }

    pub fn award(self, project: usize) -> Steps {
        let counted = self.counted(project);
        self.amendment(project).map_or(counted, |amendment| amendment.award(counted))
    }

    pub fn is_changed(self, project: usize) -> bool {
        self.award(project) != self.counted(project)
    }

    pub fn has_changes(self) -> bool {
        self.projects().any(|project| self.is_changed(project))
    }

    pub fn is_deferred(self, project: usize) -> bool {
        self.amendment(project).is_some_and(|amendment| amendment.is_deferred)
    }

    pub fn condition(self, project: usize) -> Option<&'a str> {
        self.amendment(project)?.condition.as_deref()
    }

    pub fn awarded(self) -> Steps {
        self.projects().map(|project| self.award(project)).sum()
    }

    pub fn not_awarded(self) -> Steps {
        self.tally.terms().budget.total - self.awarded()
    }
}
