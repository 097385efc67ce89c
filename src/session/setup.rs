//! Builds a new meeting's settings and checks them as a whole. The form, the flags and the imported
//! lists all produce a [`Setup`].

use std::sync::Arc;

use super::budget::parse_amount;
use super::error::require;
use super::project::RESERVE;
use super::settings::{check_attendance, check_binding, check_privacy};
use super::{
    Application, Budget, Interests, NeedsRule, Privacy, Project, Roster, RuleError, Settings,
    Terms, Voter, VoterId,
};
use crate::count::{Mechanism, Steps, Weight};
use crate::text::{Decimal, Name, NumberStyle, unit_named_in};

const DEFAULT_TITLE: &str = "Budget vote";

/// The description of a new meeting, before it has been checked.
#[derive(Debug, Clone)]
pub struct Setup {
    pub title: Name,
    pub budget: Budget,
    pub applications: Vec<Application>,
    /// The reserve becomes the last line of the ballot.
    pub reserve: Option<Application>,
    pub members: Vec<Member>,
    pub mechanism: Mechanism,
    pub privacy: Privacy,
    pub quorum: usize,
    pub shortfall: NeedsRule,
    pub is_shuffled: bool,
    pub has_receipts: bool,
    /// Each pair names an absent member and the holder of their vote.
    pub proxies: Vec<(Name, Name)>,
}

/// A voter, with the names of the projects in which they have an interest.
#[derive(Debug, Clone, PartialEq)]
pub struct Member {
    pub voter: Voter,
    pub interests: Vec<Name>,
}

/// A budget as it is typed. A blank unit or step takes its default.
#[derive(Debug, Clone, Default)]
pub struct BudgetText {
    pub amount: String,
    pub unit: String,
    pub step: String,
    /// This style applies unless the amount is typed in a way that shows another.
    pub style: NumberStyle,
}

/// The part of a setup that an error is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SetupField {
    Budget,
    Step,
    Projects,
    Voters,
    Mechanism,
    Quorum,
}

/// An error in a setup, with the field to correct.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SetupError {
    pub field: SetupField,
    pub reason: RuleError,
}

impl SetupField {
    pub(super) fn attach<T>(self, result: Result<T, RuleError>) -> Result<T, SetupError> {
        result.map_err(|reason| SetupError { field: self, reason })
    }
}

impl Setup {
    /// Makes a setup with the default rules, and no projects or voters yet.
    pub fn new(title: Name, budget: Budget) -> Self {
        Self {
            title,
            budget,
            applications: Vec::new(),
            reserve: None,
            members: Vec::new(),
            mechanism: Mechanism::default(),
            privacy: Privacy::default(),
            quorum: 0,
            shortfall: NeedsRule::default(),
            is_shuffled: false,
            has_receipts: false,
            proxies: Vec::new(),
        }
    }

    /// Returns the setup that reproduces an earlier meeting's settings.
    pub fn like(earlier: &Settings) -> Self {
        let terms = &earlier.terms;
        let application = |project: &Project| Application::of(project, &terms.budget);
        let member = |(id, voter): (VoterId, &Voter)| Member {
            voter: voter.clone(),
            interests: earlier
                .declared(id)
                .iter()
                .map(|&it| terms.projects[it].name.clone())
                .collect(),
        };
        Self {
            title: earlier.title.clone(),
            budget: terms.budget.clone(),
            applications: terms
                .projects
                .iter()
                .filter(|it| !it.is_reserve)
                .map(application)
                .collect(),
            reserve: terms.reserve().map(|place| application(&terms.projects[place])),
            members: earlier.roster.iter().map(member).collect(),
            mechanism: earlier.mechanism,
            privacy: earlier.privacy,
            quorum: earlier.quorum,
            shortfall: terms.shortfall,
            is_shuffled: earlier.is_shuffled,
            has_receipts: earlier.has_receipts,
            // A proxy is given for one meeting.
            proxies: Vec::new(),
        }
    }

    /// Gives the ballot a reserve, unless it has one.
    pub fn add_reserve(&mut self) {
        self.reserve = self.reserve.take().or(Name::new(RESERVE).ok().map(Application::named));
    }

    /// Drops every other project, and the interests in those.
    pub fn keep_only(&mut self, names: &[Name]) {
        self.applications.retain(|application| names.contains(&application.name));
        for member in &mut self.members {
            member.interests.retain(|name| names.contains(name));
        }
    }

    pub fn settings(&self) -> Result<Settings, SetupError> {
        let terms = SetupField::Projects.attach(self.terms())?;
        let voters = self.members.iter().map(|it| it.voter.clone());
        let roster = SetupField::Voters.attach(Roster::new(voters.collect()))?;
        let interests = SetupField::Voters.attach(self.interests(&roster, &terms))?;
        SetupField::Voters.attach(check_attendance(0, roster.len()))?;
        SetupField::Quorum.attach(check_attendance(self.quorum, roster.len()))?;
        SetupField::Voters.attach(check_privacy(self.privacy, &roster))?;
        SetupField::Mechanism.attach(check_binding(self.mechanism, &terms))?;
        Ok(Settings {
            title: self.title.clone(),
            terms: Arc::new(terms),
            roster,
            interests,
            mechanism: self.mechanism,
            privacy: self.privacy,
            quorum: self.quorum,
            is_shuffled: self.is_shuffled,
            has_receipts: self.has_receipts,
            lock: None,
        })
    }

    fn terms(&self) -> Result<Terms, RuleError> {
        require!(!self.applications.is_empty(), RuleError::NoProjects);
        let projects = self.applications.iter().map(|it| it.project(&self.budget));
        let reserve = self
            .reserve
            .iter()
            .map(|it| Ok(Project { is_reserve: true, ..it.project(&self.budget)? }));
        let projects = projects.chain(reserve).collect::<Result<_, _>>()?;
        Ok(Terms::new(self.budget.clone(), projects)?.with_shortfall(self.shortfall))
    }

    fn interests(&self, roster: &Roster, terms: &Terms) -> Result<Interests, RuleError> {
        let mut interests = Interests::default();
        for (id, member) in roster.ids().zip(&self.members).filter(|it| !it.1.interests.is_empty())
        {
            let projects = member.interests.iter().map(|name| Ok(terms.ids()[terms.find(name)?]));
            interests.set(id, projects.collect::<Result<_, RuleError>>()?);
        }
        for (absent, holder) in &self.proxies {
            let voter = roster.find(absent)?;
            require!(
                interests.holder_of(voter).is_none(),
                RuleError::GivenTwice(absent.to_string())
            );
            interests.set_proxy(voter, Some(roster.find(holder)?), roster)?;
        }
        Ok(interests)
    }
}

impl Member {
    pub fn named(name: Name) -> Self {
        Self { voter: Voter { name, weight: Weight::ONE }, interests: Vec::new() }
    }
}

impl BudgetText {
    pub fn of(budget: &Budget) -> Self {
        // A step keeps its trailing zeros, since amounts are shown with as many decimals.
        let step = if budget.step().scale() > Decimal::CENT.scale() {
            budget.typed(Steps::ONE)
        } else {
            budget.style.apply(budget.step().to_string())
        };
        Self {
            amount: budget.typed(budget.total),
            unit: budget.unit().to_owned(),
            step,
            style: budget.style,
        }
    }

    /// Returns the unit that was typed, or else the one that the amount names.
    pub fn unit(&self) -> Option<String> {
        let typed = Some(self.unit.trim()).filter(|unit| !unit.is_empty());
        typed.map(str::to_owned).or_else(|| unit_named_in(&self.amount))
    }

    pub fn in_cents(self) -> Self {
        Self { step: self.style().typed(Decimal::CENT), ..self }
    }

    pub fn style(&self) -> NumberStyle {
        NumberStyle::shown_by(&self.amount).unwrap_or(self.style)
    }

    pub fn parse(&self) -> Result<Budget, SetupError> {
        let unit = self.unit().unwrap_or_default();
        let style = self.style();
        let amount = SetupField::Budget.attach(match self.amount.trim() {
            "" => Err(RuleError::BudgetMissing),
            text => parse_amount(text, &unit, style),
        })?;
        let step = Some(self.step.trim()).filter(|step| !step.is_empty());
        let step =
            SetupField::Step.attach(step.map(|it| parse_amount(it, &unit, style)).transpose())?;
        SetupField::Budget.attach(Budget::new(amount, step, &unit, style))
    }
}

/// Reads a quorum. A blank means that there is none.
pub fn parse_quorum(text: &str) -> Result<usize, RuleError> {
    match text.trim() {
        "" => Ok(0),
        text => text.parse().map_err(|_| RuleError::NotAQuorum(text.to_owned())),
    }
}

/// Reads a title. A blank gives the default one.
pub fn parse_title(text: &str) -> Result<Name, RuleError> {
    Ok(Name::new(if text.trim().is_empty() { DEFAULT_TITLE } else { text })?)
}
