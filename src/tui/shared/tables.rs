//! The tables of projects and of voters have the same columns before and during a meeting.

use std::sync::LazyLock;

use crate::session::{
    Budget, DetailKind, Project, ProjectColumn, RuleError, Voter, parse_interests, parse_weight,
};
use crate::text::words::{list, shorten};
use crate::text::{Name, shorten_among};
use crate::tui::toolkit::TableColumnSpec;

/// The name comes first in both tables.
pub const NAME_COLUMN: usize = 0;

// These are indices into `VOTERS`.
pub const WEIGHT_COLUMN: usize = 1;
pub const INTERESTS_COLUMN: usize = 2;

pub static PROJECTS: LazyLock<[TableColumnSpec; ProjectColumn::ALL.len()]> =
    LazyLock::new(|| ProjectColumn::ALL.map(project_column));

fn project_column(column: ProjectColumn) -> TableColumnSpec {
    let (title, width, hint) = match column {
        ProjectColumn::Name => (
            "Projects",
            0,
            "Type one to a row, paste them, or open a file with Ctrl-O. Tab goes to the next \
             cell, and Enter on an empty row moves on.",
        ),
        ProjectColumn::Requested => {
            ("Requested", 12, "Optional: what it asked for. No ballot can give it more.")
        }
        ProjectColumn::Need => (
            "Needs",
            10,
            "Optional: the least that is of any use to it. Type all for all or nothing.",
        ),
        ProjectColumn::Guaranteed => (
            "Guaranteed",
            11,
            "Rarely needed: money that it gets before the vote, whatever the members say. Tab \
             goes on to its reference, applicant and description.",
        ),
        ProjectColumn::Detail(DetailKind::Reference) => {
            ("Reference", 10, "Optional: its number or code.")
        }
        ProjectColumn::Detail(DetailKind::Applicant) => ("Applicant", 0, "Optional: who applied."),
        ProjectColumn::Detail(DetailKind::Description) => {
            ("Description", 0, "Optional: what the money is for. Voters see it on their ballots.")
        }
    };
    let page = matches!(column, ProjectColumn::Detail(_)).into();
    let is_numeric = !matches!(column, ProjectColumn::Name | ProjectColumn::Detail(_));
    TableColumnSpec { title, width, is_numeric, hint, page }
}

pub const VOTERS: &[TableColumnSpec] = &[
    TableColumnSpec {
        title: "Voters",
        width: 0,
        is_numeric: false,
        hint: "Type one to a row, paste them, or open a file with Ctrl-O. Tab goes to the next \
               cell.",
        page: 0,
    },
    TableColumnSpec {
        title: "Weight",
        width: 7,
        is_numeric: true,
        hint: "Optional: how many ballots this voter's ballot counts as.",
        page: 0,
    },
    TableColumnSpec {
        title: "Interests",
        width: 0,
        is_numeric: false,
        hint: "Optional: projects that this voter must have no say on, by number or by a part of \
               the name, with ; between them.",
        page: 0,
    },
];

/// Parses a row into a voter and the indices of the projects in which they have an interest. An
/// error comes with the column to correct.
pub fn parse_voter(
    cells: &[&str],
    projects: &[&str],
) -> Result<(Voter, Vec<usize>), (usize, RuleError)> {
    let name = Name::new(cells[NAME_COLUMN]).map_err(|error| (NAME_COLUMN, error.into()))?;
    let weight = parse_weight(cells[WEIGHT_COLUMN]).map_err(|error| (WEIGHT_COLUMN, error))?;
    let interests = parse_interests(cells[INTERESTS_COLUMN], projects)
        .map_err(|error| (INTERESTS_COLUMN, error))?;
    Ok((Voter { name, weight }, interests))
}

/// Describes a project's limits and details. The text is empty if it has only a name.
pub fn describe_project(project: &Project, budget: &Budget) -> String {
    let details = project.details.line().map(|it| shorten(it.trim_end_matches('.'), 80));
    [project.limits(budget), details].into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

/// Describes a voter's interests. The text is empty if they have none.
pub fn interests_reading(places: &[usize], projects: &[&str]) -> String {
    let short_name = |&place: &usize| shorten_among(projects[place], projects.iter().copied(), 50);
    let names = list(places.iter().map(short_name), 3);
    if names.is_empty() { names } else { format!("an interest in {names}") }
}
