//! A table with a row for each voter and a column for each project.

use std::collections::HashMap;

use super::labels::Wording;
use super::roles::{self, Role};
use super::summaries::NAMELESS;
use super::{Headed, is_numeric, repeats};
use crate::capacity;
use crate::import::ballot_file::NAMED;
use crate::import::grid::{GridCell, GridRow, letters};
use crate::import::{BallotFile, Problems, Row};
use crate::text::words::{list, quote};
use crate::text::{Mark, Name};

/// Rows beyond the ballots that a sheet may have: totals, notes and replaced answers.
const SPARE_ROWS: usize = 1000;

struct Layout<'a> {
    table: Headed<'a>,
    roles: Vec<Role>,
    /// For each column, its place among the projects.
    project_at: Vec<Option<usize>>,
}

pub(super) fn read(table: Headed<'_>) -> Result<BallotFile, Problems> {
    if table.grid.len() > capacity::VOTERS + SPARE_ROWS {
        return Err(Problems::too_many_ballots());
    }
    require_header(table)?;
    require_voters_in_rows(table)?;
    let (aside, body): (Vec<GridRow<'_>>, Vec<GridRow<'_>>) =
        table.body().partition(|&row| table.is_aside(row));
    let layout = Layout::new(table, roles::of_columns(table, &body)?);
    let projects = layout.projects(&body)?;

    let cells = body.iter().flat_map(|&row| layout.amounts(row)).map(|(_, cell)| cell);
    let (mut rows, summaries) =
        table.in_one_style(cells, |mark| layout.rows(&body, projects.len(), mark))?;
    let time_column = layout.roles.iter().enumerate().rfind(|&(column, &role)| {
        role == Role::Time && body.iter().any(|row| row.get(column).is_some())
    });
    let replaced = repeats::keep_latest(table, time_column.map(|(column, _)| column), &mut rows)?;
    if rows.len() > capacity::VOTERS {
        return Err(Problems::too_many_ballots());
    }

    let aside =
        aside.iter().map(|row| (row.cells().next().map_or("", |cell| cell.text), row.place()));
    let aside = aside.chain(summaries.iter().map(|row| (&*row.voter, row.place)));
    let aside = list(
        aside.map(|(text, place)| format!("{} ({})", quote(text), table.grid.row_name(place))),
        NAMED,
    );
    let mut notices = layout.notices();
    notices.extend((!aside.is_empty()).then(|| format!("Left out as totals or notes: {aside}.")));
    notices.extend(replaced);
    Ok(BallotFile { projects, rows, notices, ..BallotFile::default() })
}

/// Without a header, the first ballot would be lost and its amounts would name the projects.
fn require_header(table: Headed<'_>) -> Result<(), Problems> {
    let mut cells = table.header.cells();
    let is_headed = cells.next().is_some_and(|first| Wording::of(first.text).mentions_voter());
    let starts_with_name = table
        .body()
        .next()
        .and_then(|row| row.cells().next())
        .zip(table.header.cells().next())
        .is_some_and(|(below, first)| below.column == first.column);
    if table.options.header_row.is_none()
        && !is_headed
        && starts_with_name
        && cells.all(|cell| is_numeric(cell.text, ""))
    {
        let place = table.header.place();
        return Err(format!(
            "{} looks like a ballot, not a header. Add a header such as `voter,Library,Garden`, \
             or if it is one, use --header-row {place}",
            table.grid.row_name(place)
        )
        .into());
    }
    Ok(())
}

/// Read the wrong way round, a table still gives a result, in which the voters get the money.
fn require_voters_in_rows(table: Headed<'_>) -> Result<(), Problems> {
    let corner = table.header.cells().next().filter(|cell| Wording::of(cell.text).is_project());
    match corner.filter(|_| !table.options.transpose && table.options.voter_column.is_none()) {
        Some(cell) => Err(table
            .at(
                cell,
                format!(
                    "{} suggests that each row is a project and each column a voter. If so, use \
                     --transpose; if not, --voter-column {}",
                    quote(cell.text),
                    letters(cell.column)
                ),
            )
            .into()),
        None => Ok(()),
    }
}

impl<'a> Layout<'a> {
    fn new(table: Headed<'a>, roles: Vec<Role>) -> Self {
        let mut places = 0..;
        let project_at = roles
            .iter()
            .map(|&role| if role == Role::Project { places.next() } else { None })
            .collect();
        Self { table, roles, project_at }
    }

    fn column(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&other| other == role)
    }

    fn amounts(&self, row: GridRow<'a>) -> impl Iterator<Item = (usize, GridCell<'a>)> {
        row.cells().filter_map(|cell| Some((self.project_at[cell.column]?, cell)))
    }

    fn projects(&self, body: &[GridRow<'a>]) -> Result<Vec<Name>, Problems> {
        let table = self.table;
        let columns: Vec<usize> =
            (0..self.roles.len()).filter(|&column| self.roles[column] == Role::Project).collect();
        if columns.len() > capacity::PROJECTS {
            return Err(Problems::too_many_projects());
        } else if columns.is_empty() {
            return Err("no column holds a project's amounts. Put the voter's name in the first \
                        column and a project in each other one"
                .into());
        }
        // A form's grid question heads each column `Question [Project]`.
        let in_grid = |column: usize| table.heading(column).strip_suffix(']')?.split_once(" [");
        let question = in_grid(columns[0]).map(|(question, _)| question);
        let is_one_question = columns.len() > 1
            && columns
                .iter()
                .all(|&column| in_grid(column).is_some_and(|(other, _)| Some(other) == question));

        let (mut names, mut seen, mut problems) = (Vec::new(), HashMap::new(), Problems::default());
        for column in columns {
            let heading = in_grid(column)
                .filter(|_| is_one_question)
                .map_or(table.heading(column), |(_, project)| project);
            match (
                Name::new(heading),
                body.iter().find_map(|row| row.get(column).filter(|_| heading.is_empty())),
            ) {
                (_, Some(cell)) => problems.add(table.at(
                    cell,
                    format!(
                        "{} stands in a column with no heading. Name the project, put quotes \
                         around numbers that hold the separator, or use --skip-column {}",
                        quote(cell.text),
                        letters(column)
                    ),
                ))?,
                (Err(error), None) => {
                    problems.add(format!("{}: {error}", table.describe(column)))?
                }
                (Ok(name), None) => {
                    if let Some(first) = seen.insert(name.key().into_owned(), column) {
                        problems.add(format!(
                            "{} and {} have the same heading. Rename one",
                            table.describe(first),
                            table.describe(column)
                        ))?;
                    }
                    names.push(name);
                }
            }
        }
        problems.finish().map(|()| names)
    }

    /// The ballots, and the rows that only sum them up.
    fn rows(
        &self,
        body: &[GridRow<'a>],
        projects: usize,
        mark: Mark,
    ) -> Result<(Vec<Row>, Vec<Row>), Problems> {
        let (table, mut problems, mut rows) =
            (self.table, Problems::default(), Vec::with_capacity(body.len()));
        let (voter_column, weight_column) = (self.column(Role::Voter), self.column(Role::Weight));
        let surname_column = self.column(Role::Surname);
        for &row in body {
            let amounts = table.amounts(self.amounts(row), mark, &mut problems)?;
            let voter = match voter_column.map(|column| row.get(column)) {
                Some(Some(cell)) if table.is_total(cell.text) => continue,
                Some(Some(cell)) => match surname_column.and_then(|column| row.get(column)) {
                    Some(surname) => table.name(GridCell {
                        text: &format!("{} {}", cell.text, surname.text),
                        ..cell
                    }),
                    None => table.name(cell),
                },
                Some(None) if amounts.is_empty() => continue,
                None if self.column(Role::Time).and_then(|column| row.get(column)).is_some() => {
                    Name::new(&format!("Answer {}", rows.len() + 1))
                        .map_err(|error| error.to_string())
                }
                _ => Name::new(NAMELESS).map_err(|error| error.to_string()),
            };
            match voter.and_then(|voter| {
                Ok((voter, table.weight(weight_column.and_then(|column| row.get(column)))?))
            }) {
                Ok((voter, weight)) => rows.push(Row::new(voter, weight, row.place(), &amounts)?),
                Err(problem) => problems.add(problem)?,
            }
        }
        let summaries = table.take_summaries(&mut rows, projects);
        for row in rows.iter().filter(|row| &*row.voter == NAMELESS) {
            problems.add(format!(
                "{}: there are amounts but no voter. Add the name, or delete the row",
                table.grid.row_name(row.place)
            ))?;
        }
        problems.finish().map(|()| (rows, summaries))
    }

    fn notices(&self) -> Vec<String> {
        let left_out = self.roles.iter().enumerate().filter_map(|(column, role)| {
            let what = match role {
                Role::Project | Role::Voter | Role::Surname | Role::Weight | Role::Empty => {
                    return None;
                }
                Role::Time => "timestamps",
                Role::Email => "e-mail addresses",
                Role::Numbering => "numbering",
                Role::Comments => "comments",
                Role::Total => "totals",
                Role::Skipped => "asked",
            };
            Some(format!("{} as {what}", self.table.describe(column)))
        });
        let left_out = Some(list(left_out, NAMED))
            .filter(|columns| !columns.is_empty())
            .map(|columns| format!("Left out {columns}."));
        let weights = self
            .column(Role::Weight)
            .map(|column| format!("Took the weights from {}.", self.table.describe(column)));
        let names = match self.column(Role::Voter) {
            None => Some("The answers have no names, so each counts once.".to_owned()),
            Some(0) => None,
            Some(column) => Some(format!("Took the voters from {}.", self.table.describe(column))),
        };
        [names, weights, left_out].into_iter().flatten().collect()
    }
}
