//! A project as it was applied for, before there is a budget to measure it in steps.

use super::{Budget, Details, Project, RuleError};
use crate::count::Steps;
use crate::text::{Decimal, Name, fold};

#[derive(Debug, Clone, PartialEq)]
pub struct Application {
    pub name: Name,
    pub details: Details,
    pub requested: Option<Decimal>,
    pub need: Need,
    pub guaranteed: Option<Decimal>,
}

/// The least that is of any use to an applicant.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Need {
    Anything,
    AtLeast(Decimal),
    WholeRequest,
}

impl Application {
    pub fn named(name: Name) -> Self {
        Self {
            name,
            details: Details::default(),
            requested: None,
            need: Need::Anything,
            guaranteed: None,
        }
    }

    pub fn of(project: &Project, budget: &Budget) -> Self {
        let unless_zero = |steps: Steps| (steps > Steps::ZERO).then(|| budget.amount(steps));
        let need = unless_zero(project.need).map_or(Need::Anything, Need::AtLeast);
        Self {
            name: project.name.clone(),
            details: project.details.clone(),
            requested: project.max.map(|max| budget.amount(max)),
            need: if project.is_all_or_nothing() { Need::WholeRequest } else { need },
            guaranteed: unless_zero(project.min),
        }
    }

    pub fn has_cents(&self) -> bool {
        let need = if let Need::AtLeast(amount) = self.need { Some(amount) } else { None };
        [self.requested, need, self.guaranteed]
            .into_iter()
            .flatten()
            .any(|it| it.trimmed().scale() > 0)
    }

    pub(super) fn project(&self, budget: &Budget) -> Result<Project, RuleError> {
        let about = |reason: RuleError| RuleError::InProject(self.name.clone(), Box::new(reason));
        let steps = |amount: Decimal| budget.steps_in(amount).map_err(about);
        let max = self.requested.map(steps).transpose()?;
        Ok(Project {
            details: self.details.clone(),
            min: self.guaranteed.map(steps).transpose()?.unwrap_or_default(),
            max,
            need: match self.need {
                Need::Anything => Steps::ZERO,
                Need::AtLeast(amount) => steps(amount)?,
                Need::WholeRequest => max.ok_or_else(|| about(RuleError::AllOfNothing))?,
            },
            ..Project::unlimited(self.name.clone())
        })
    }
}

impl Need {
    /// The need that a word stands for, where an amount could have been.
    pub fn from_word(text: &str) -> Option<Self> {
        match &*fold(text) {
            "" | "-" | "no" => Some(Self::Anything),
            "all" | "all or nothing" | "yes" => Some(Self::WholeRequest),
            _ => None,
        }
    }
}
