//! Converts between projects and the applications that they come from.

use super::{Budget, Project, ProjectDetails, RuleError};
use crate::count::Steps;
use crate::text::{Decimal, Name, fold};

/// A project as it was applied for, with amounts in money because there may be no budget yet to
/// measure them in steps.
#[derive(Debug, Clone, PartialEq)]
pub struct Application {
    pub name: Name,
    pub details: ProjectDetails,
    pub requested: Option<Decimal>,
    pub need: Need,
    pub guaranteed: Option<Decimal>,
}

/// The smallest award that is of any use to an applicant.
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
            details: ProjectDetails::default(),
            requested: None,
            need: Need::Anything,
            guaranteed: None,
        }
    }

    pub fn of(project: &Project, budget: &Budget) -> Self {
        let Project { name, details, min, max, need, is_reserve: _ } = project;
        let unless_zero = |steps: Steps| (steps > Steps::ZERO).then(|| budget.amount(steps));
        let need = if project.is_all_or_nothing() {
            Need::WholeRequest
        } else {
            unless_zero(*need).map_or(Need::Anything, Need::AtLeast)
        };
        Self {
            name: name.clone(),
            details: details.clone(),
            requested: max.map(|max| budget.amount(max)),
            need,
            guaranteed: unless_zero(*min),
        }
    }

    pub fn has_cents(&self) -> bool {
        let Self { name: _, details: _, requested, need, guaranteed } = self;
        let need = if let Need::AtLeast(amount) = need { Some(*amount) } else { None };
        [*requested, need, *guaranteed].into_iter().flatten().any(|it| it.trimmed().scale() > 0)
    }

    pub(super) fn project(&self, budget: &Budget) -> Result<Project, RuleError> {
        let Self { name, details, requested, need, guaranteed } = self;
        let in_project = |reason: RuleError| RuleError::InProject(name.clone(), Box::new(reason));
        let steps = |amount: Decimal| budget.steps_in(amount).map_err(in_project);
        let max = requested.map(steps).transpose()?;
        let min = guaranteed.map(steps).transpose()?.unwrap_or_default();
        let need = match *need {
            Need::Anything => Steps::ZERO,
            Need::AtLeast(amount) => steps(amount)?,
            Need::WholeRequest => max.ok_or_else(|| in_project(RuleError::AllOfNothing))?,
        };
        Ok(Project {
            name: name.clone(),
            details: details.clone(),
            min,
            max,
            need,
            is_reserve: false,
        })
    }
}

impl Need {
    /// Reads a word, such as `all`, that was typed in place of an amount.
    pub fn from_word(text: &str) -> Option<Self> {
        match &*fold(text) {
            "" | "-" | "no" => Some(Self::Anything),
            "all" | "all or nothing" | "yes" => Some(Self::WholeRequest),
            _ => None,
        }
    }
}
