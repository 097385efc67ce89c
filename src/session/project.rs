//! Defines a project, and the rules for one that gets less than it needs.

use super::error::require;
use super::{Budget, ProjectDetails, RuleError};
use crate::count::{Steps, is_short};
use crate::text::Name;

/// The name that a new reserve is given.
pub const RESERVE: &str = "Reserve";

/// Identifies a project for the whole meeting. Ids count up, and are never reused.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ProjectId(pub usize);

/// One line of the ballot, with its limits in steps of the budget.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Project {
    pub name: Name,
    pub details: ProjectDetails,
    /// The amount that is set aside for the project before the vote.
    pub min: Steps,
    /// The amount requested, which includes the minimum. No ballot may give more.
    pub max: Option<Steps>,
    /// The smallest award that is of any use to the project, or zero if any award is.
    pub need: Steps,
    /// Whether this line is money that is kept back. The count treats it like any other project.
    pub is_reserve: bool,
}

/// The rule for needs and interests.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum NeedsRule {
    /// A need is met whole or not at all, and an interest only leaves that member out of that
    /// project's voters. The app sets up every meeting with this rule.
    Whole,
    /// An earlier rule, which marks a project that is short and changes no amount. A file or a
    /// command that names no rule still means this one.
    #[default]
    Flag,
    /// An earlier rule, which drops a project that is short and counts the ballots again.
    Drop,
}

impl Project {
    pub fn unlimited(name: Name) -> Self {
        Self {
            name,
            details: ProjectDetails::default(),
            min: Steps::ZERO,
            max: None,
            need: Steps::ZERO,
            is_reserve: false,
        }
    }

    pub fn reserve() -> Result<Self, RuleError> {
        Ok(Self { is_reserve: true, ..Self::unlimited(Name::new(RESERVE)?) })
    }

    /// Returns whether the project's limits leave the vote nothing to decide.
    pub fn is_fixed(&self) -> bool {
        self.min > Steps::ZERO && self.max == Some(self.min)
    }

    pub fn is_all_or_nothing(&self) -> bool {
        self.need > Steps::ZERO && self.max == Some(self.need)
    }

    pub fn is_short(&self, amount: Steps) -> bool {
        is_short(amount, self.need)
    }

    /// Describes the limits and the need, if there are any: `at least 500, at most 4,000`.
    pub fn limits(&self, budget: &Budget) -> Option<String> {
        let unless_zero = |words: &str, steps: Steps| {
            (steps > Steps::ZERO).then(|| format!("{words} {}", budget.figure(steps)))
        };
        if self.is_all_or_nothing() {
            return Some(format!("{}, all or nothing", budget.figure(self.need)));
        }
        let max = self.max.map(|max| format!("at most {}", budget.figure(max)));
        let parts = [unless_zero("at least", self.min), unless_zero("needs", self.need), max];
        parts.into_iter().flatten().reduce(|one, other| format!("{one}, {other}"))
    }

    /// Describes the limits for a voter: `Requests 4,000 EUR. Needs at least 500 EUR.`
    pub fn request(&self, budget: &Budget) -> String {
        let unless_zero = |words: &str, steps: Steps| {
            (steps.0 > 0).then(|| format!("{words} {}.", budget.money(steps)))
        };
        let need = if self.is_all_or_nothing() {
            Some("All or nothing.".to_owned())
        } else {
            unless_zero("Needs at least", self.need)
        };
        let max = self.max.map(|max| format!("Requests {}.", budget.money(max)));
        [max, need, unless_zero("Gets at least", self.min)]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub(super) fn check(&self, budget: &Budget) -> Result<(), RuleError> {
        let project = || self.name.clone();
        let max = self.max.unwrap_or(Steps(u64::MAX));
        require!(
            self.min <= max,
            RuleError::MinimumAboveMaximum {
                project: project(),
                min: budget.money(self.min),
                max: budget.money(max)
            }
        );
        require!(
            self.need <= max,
            RuleError::NeedAboveMaximum {
                project: project(),
                need: budget.money(self.need),
                max: budget.money(max)
            }
        );
        require!(self.need.min(self.min) == Steps::ZERO, RuleError::NeedAndMinimum(project()));
        Ok(())
    }
}

impl NeedsRule {
    pub const ALL: [Self; 3] = [Self::Whole, Self::Flag, Self::Drop];

    /// Returns the rule's token in files, flags and fingerprints.
    pub fn token(self) -> &'static str {
        match self {
            Self::Whole => "whole",
            Self::Flag => "flag",
            Self::Drop => "drop",
        }
    }

    /// Describes the rule to people.
    pub fn description(self) -> &'static str {
        match self {
            Self::Whole => "needs are met whole",
            Self::Flag => "a shortfall is flagged",
            Self::Drop => "a project that falls short is dropped",
        }
    }

    pub fn from_token(token: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|rule| rule.token() == token)
    }
}
