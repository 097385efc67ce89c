//! Converts a file's names and figures to ids and steps. A name means whoever had it at that point
//! in the meeting.

use std::collections::BTreeMap;

use super::schema::{DecimalValue, DecimalsByName, NameRef, StringsByName};
use crate::count::{Ballot, Steps};
use crate::session::{Amendment, Budget, ProjectId, Roster, RuleError, Terms, VoterId};
use crate::store::parse_error::{ParseError, locate};
use crate::text::Name;

pub fn voter(name: &NameRef<'_>, roster: &Roster) -> Result<VoterId, ParseError> {
    locate(name, roster.find(name.get_ref()))
}

pub fn voters(names: &[NameRef<'_>], roster: &Roster) -> Result<Vec<VoterId>, ParseError> {
    names.iter().map(|name| voter(name, roster)).collect()
}

pub fn project(name: &NameRef<'_>, terms: &Terms) -> Result<ProjectId, ParseError> {
    locate(name, terms.find(name.get_ref()).map(|place| terms.ids()[place]))
}

pub fn projects(names: &[NameRef<'_>], terms: &Terms) -> Result<Vec<ProjectId>, ParseError> {
    names.iter().map(|name| project(name, terms)).collect()
}

pub fn steps(figure: &DecimalValue, budget: &Budget) -> Result<Steps, ParseError> {
    locate(figure, budget.steps_in(figure.get_ref().0))
}

/// Reads a table of amounts by project name into the projects' order.
pub fn by_project(
    table: &DecimalsByName<'_>,
    terms: &Terms,
) -> Result<Vec<Option<Steps>>, ParseError> {
    let mut amounts = vec![None; terms.projects.len()];
    for (&name, figure) in table.get_ref() {
        if amounts[locate(figure, terms.find(name))?]
            .replace(steps(figure, &terms.budget)?)
            .is_some()
        {
            return locate(figure, Err(RuleError::GivenTwice(name.to_owned())));
        }
    }
    Ok(amounts)
}

/// Reads a table like [`by_project`], with zero for a project that is left out.
pub fn amounts(table: &DecimalsByName<'_>, terms: &Terms) -> Result<Vec<Steps>, ParseError> {
    Ok(by_project(table, terms)?.into_iter().map(Option::unwrap_or_default).collect())
}

pub fn ballot(table: &DecimalsByName<'_>, terms: &Terms) -> Result<Ballot, ParseError> {
    locate(table, terms.ballot_of(&amounts(table, terms)?))
}

/// Gathers an adoption's tables into one amendment for each project that they name.
pub fn amendments(
    amounts: Option<&DecimalsByName<'_>>,
    deferred: &[NameRef<'_>],
    [reasons, conditions]: [&StringsByName<'_>; 2],
    terms: &Terms,
) -> Result<BTreeMap<ProjectId, Amendment>, ParseError> {
    let mut all: BTreeMap<ProjectId, Amendment> = BTreeMap::new();
    let amounts = amounts.map(|table| by_project(table, terms)).transpose()?.unwrap_or_default();
    for (&id, amount) in terms.ids().iter().zip(amounts).filter(|(_, amount)| amount.is_some()) {
        all.entry(id).or_default().amount = amount;
    }
    for id in projects(deferred, terms)? {
        all.entry(id).or_default().is_deferred = true;
    }
    for (name, text) in reasons {
        let id = terms.ids()[locate(text, terms.find(name))?];
        all.entry(id).or_default().reason = Some(locate(text, Name::new(text.get_ref()))?);
    }
    for (name, text) in conditions {
        let id = terms.ids()[locate(text, terms.find(name))?];
        all.entry(id).or_default().condition = Some(locate(text, Name::new(text.get_ref()))?);
    }
    Ok(all)
}
