//! Converts a file's names and figures to ids and steps. A name means whoever had it at that point
//! in the meeting.

use super::schema::{Figure, Figures, NameRef};
use crate::count::{Ballot, Steps};
use crate::session::{Budget, ProjectId, Roster, RuleError, Terms, VoterId};
use crate::store::parse_error::{ParseError, locate};

pub fn voter(name: &NameRef<'_>, roster: &Roster) -> Result<VoterId, ParseError> {
    locate(name, roster.find(name.get_ref()))
}

pub fn project(name: &NameRef<'_>, terms: &Terms) -> Result<ProjectId, ParseError> {
    locate(name, terms.find(name.get_ref()).map(|place| terms.ids()[place]))
}

pub fn projects(names: &[NameRef<'_>], terms: &Terms) -> Result<Vec<ProjectId>, ParseError> {
    names.iter().map(|name| project(name, terms)).collect()
}

pub fn steps(figure: &Figure, budget: &Budget) -> Result<Steps, ParseError> {
    locate(figure, budget.steps_in(figure.get_ref().0))
}

/// Reads a table of amounts by project name into the projects' order.
pub fn by_project(table: &Figures<'_>, terms: &Terms) -> Result<Vec<Option<Steps>>, ParseError> {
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
pub fn amounts(table: &Figures<'_>, terms: &Terms) -> Result<Vec<Steps>, ParseError> {
    Ok(by_project(table, terms)?.into_iter().map(Option::unwrap_or_default).collect())
}

pub fn ballot(table: &Figures<'_>, terms: &Terms) -> Result<Ballot, ParseError> {
    locate(table, terms.ballot_of(&amounts(table, terms)?))
}
