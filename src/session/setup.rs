//! Settings from typed text. The setup form and `ladder new` both come through here.

use std::sync::Arc;

use super::budget::parse_amount;
use super::settings::{check_attendance, check_binding, check_privacy};
use super::{Budget, Privacy, Project, Refusal, Roster, Settings, Terms, Voter};
use crate::count::{Mechanism, Weight};
use crate::text::{Decimal, Name, unit_named_in};

/// A blank text takes its default. Weights and limits are `NAME=NUMBER`.
#[derive(Debug, Clone, Default)]
pub struct Setup {
    pub title: String,
    pub budget: String,
    pub unit: String,
    pub step: String,
    pub projects: Vec<String>,
    pub voters: Vec<String>,
    pub mechanism: Mechanism,
    pub privacy: Privacy,
    pub quorum: String,
    pub weights: Vec<String>,
    pub maximums: Vec<String>,
    pub minimums: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SetupField {
    Title,
    Budget,
    Step,
    Projects,
    Voters,
    Mechanism,
    Quorum,
    Weights,
    Maximums,
    Minimums,
}

/// What is wrong, and where to put it right.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SetupError {
    pub field: SetupField,
    pub reason: Refusal,
}

impl SetupField {
    fn blame<T>(self, result: Result<T, impl Into<Refusal>>) -> Result<T, SetupError> {
        result.map_err(|reason| SetupError { field: self, reason: reason.into() })
    }
}

impl Setup {
    pub fn settings(&self) -> Result<Settings, SetupError> {
        let title = if self.title.trim().is_empty() { "Budget vote" } else { &self.title };
        let title = SetupField::Title.blame(Name::new(title))?;
        let terms = self.terms()?;
        let roster = self.roster()?;
        let quorum = SetupField::Quorum.blame(parse_quorum(&self.quorum))?;
        SetupField::Voters.blame(check_attendance(0, roster.len()))?;
        SetupField::Quorum.blame(check_attendance(quorum, roster.len()))?;
        SetupField::Weights.blame(check_privacy(self.privacy, &roster))?;
        SetupField::Mechanism.blame(check_binding(self.mechanism, &terms))?;
        Ok(Settings {
            title,
            terms: Arc::new(terms),
            roster,
            mechanism: self.mechanism,
            privacy: self.privacy,
            quorum,
        })
    }

    fn terms(&self) -> Result<Terms, SetupError> {
        let in_budget = unit_named_in(&self.budget).filter(|_| self.unit.trim().is_empty());
        let unit = in_budget.as_deref().unwrap_or(self.unit.trim());
        let amount = SetupField::Budget.blame(match self.budget.trim() {
            "" => Err(Refusal::BudgetMissing),
            text => parse_amount(text, unit),
        })?;
        let step = Some(self.step.trim()).filter(|step| !step.is_empty());
        let step = step.map(|step| parse_amount(step, unit));
        let budget = SetupField::Budget.blame(Budget::new(
            amount,
            SetupField::Step.blame(step.transpose())?,
            unit,
        ))?;

        let names = SetupField::Projects.blame(names(&self.projects))?;
        let mut projects: Vec<Project> = names.iter().cloned().map(Project::unlimited).collect();
        let plain = SetupField::Projects.blame(Terms::new(budget.clone(), projects.clone()))?;
        let find = |name: &str| plain.find(name);
        for (index, max) in SetupField::Maximums.blame(assignments(&self.maximums, find))? {
            projects[index].max = Some(SetupField::Maximums.blame(budget.parse(max))?);
        }
        SetupField::Maximums.blame(Terms::new(budget.clone(), projects.clone()))?;
        for (index, min) in SetupField::Minimums.blame(assignments(&self.minimums, find))? {
            projects[index].min = SetupField::Minimums.blame(budget.parse(min))?;
        }
        SetupField::Minimums.blame(Terms::new(budget, projects))
    }

    fn roster(&self) -> Result<Roster, SetupError> {
        let names = SetupField::Voters.blame(names(&self.voters))?;
        let voters = names.into_iter().map(|name| Voter { name, weight: Weight::ONE });
        let mut roster = SetupField::Voters.blame(Roster::new(voters.collect()))?;
        let weights = assignments(&self.weights, |name| roster.find(name));
        for (id, weight) in SetupField::Weights.blame(weights)? {
            let weighed = parse_weight(weight).and_then(|weight| roster.set_weight(id, weight));
            SetupField::Weights.blame(weighed)?;
        }
        Ok(roster)
    }
}

/// Blank is 1.
pub fn parse_weight(text: &str) -> Result<Weight, Refusal> {
    let number =
        if text.trim().is_empty() { Some(1) } else { text.parse().ok().and_then(Decimal::whole) };
    let weight = number.and_then(|number| Weight::new(number.try_into().ok()?).ok());
    weight.ok_or_else(|| Refusal::NotAWeight(text.to_owned()))
}

/// Blank is no quorum.
pub fn parse_quorum(text: &str) -> Result<usize, Refusal> {
    match text.trim() {
        "" => Ok(0),
        text => text.parse().map_err(|_| Refusal::NotAQuorum(text.to_owned())),
    }
}

fn names(texts: &[String]) -> Result<Vec<Name>, Refusal> {
    texts.iter().map(|text| Ok(Name::new(text)?)).collect()
}

/// Splits each `NAME=NUMBER` into what `find` makes of the name, and the number's text.
fn assignments<K: PartialEq>(
    lines: &[String],
    find: impl Fn(&str) -> Result<K, Refusal>,
) -> Result<Vec<(K, &str)>, Refusal> {
    let mut found: Vec<(K, &str)> = Vec::new();
    for line in lines {
        let parts = line.rsplit_once('=').filter(|(_, value)| !value.trim().is_empty());
        let (name, value) = parts.ok_or_else(|| Refusal::NotAnAssignment(line.clone()))?;
        let key = find(name)?;
        if found.iter().any(|(other, _)| *other == key) {
            return Err(Refusal::GivenTwice(name.to_owned()));
        }
        found.push((key, value));
    }
    Ok(found)
}
