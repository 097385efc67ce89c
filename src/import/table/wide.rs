//! Reads the ballots of a table with a row for each voter, once its layout is known.

use super::layout::WideTableLayout;
use super::repeats::{RespondentColumns, resolve_repeats};
use super::stats::MajorityCellKind;
use crate::capacity;
use crate::import::grid::{GridCell, GridRow};
use crate::import::label::LabelMeaning;
use crate::import::mention::ShortList;
use crate::import::notice::{MAX_NAMED, Notice};
use crate::import::preview::ColumnRole;
use crate::import::problem::{FileProblem, RowDoubt};
use crate::import::{BallotFile, ReadErrors, Row};
use crate::text::{DecimalMark, Name};

impl<'a> WideTableLayout<'a> {
    /// Returns the ballots, and the number of each replaced row with that of its replacement.
    pub fn read(&self) -> Result<(BallotFile, Vec<(u32, u32)>), ReadErrors> {
        let doubts = self.require_unambiguous()?.into_iter().flat_map(ReadErrors::into_problems);
        let table = self.body.table;
        let body = &self.body.ballots;
        let projects = self.project_names()?;
        let mut places = 0..;
        let project_at: Vec<Option<usize>> = self
            .roles
            .iter()
            .map(|&it| if it == ColumnRole::Project { places.next() } else { None })
            .collect();
        let amounts = |row: GridRow<'a>| {
            row.cells().filter_map(|cell| Some((project_at[cell.column]?, cell)))
        };
        let cells = body.iter().flat_map(|&row| amounts(row)).map(|(_, cell)| cell);
        let [voter, surname, weight] =
            [ColumnRole::Voter, ColumnRole::Surname, ColumnRole::Weight].map(|it| self.column(it));
        let is_form = self.roles.iter().any(|it| {
            matches!(
                it,
                ColumnRole::Time | ColumnRole::Email | ColumnRole::Numbering | ColumnRole::FormData
            )
        });
        let read_rows = |mark: DecimalMark| {
            let mut problems = ReadErrors::default();
            let mut rows = Vec::with_capacity(body.len());
            for &row in body {
                let amounts = table.amounts(amounts(row), mark, &mut problems)?;
                let cell = |column: Option<usize>| row.get(column?);
                let name = match (cell(voter), cell(surname)) {
                    (Some(first), Some(last)) => table
                        .name(GridCell { text: &format!("{} {}", first.text, last.text), ..first }),
                    (Some(only), None) if !self.is_no_name(only) => table.name(only),
                    (None, _) if amounts.is_empty() => continue,
                    (None, _)
                        if voter.is_some()
                            && !is_form
                            && !table.options.keep_rows.contains(&row.place()) =>
                    {
                        return Err(table.ask_about_row(row, RowDoubt::NoVoter));
                    }
                    _ => Ok(Name::new(&format!("Answer {}", rows.len() + 1))
                        .map_err(FileProblem::GeneratedName)?),
                };
                match name.and_then(|name| Ok((name, table.weight(cell(weight))?))) {
                    Ok((name, weight)) => rows.push(Row::new(name, weight, row.place(), &amounts)?),
                    Err(problem) => problems.add(problem)?,
                }
            }
            problems.finish().map(|()| rows)
        };
        let mut rows = table.in_one_style(cells, read_rows)?;
        let repeats = resolve_repeats(table, body, &self.identity(), &mut rows)?;
        if rows.len() > capacity::VOTERS {
            return Err(FileProblem::TooManyBallots.into());
        }
        let notices = self
            .notices(&projects)
            .into_iter()
            .chain(repeats.notices)
            .chain(self.warnings.clone())
            .chain(doubts.map(Notice::ReadAsItStands))
            .collect();
        Ok((BallotFile { projects, rows, notices, ..BallotFile::default() }, repeats.replaced))
    }

    fn is_no_name(&self, cell: GridCell<'_>) -> bool {
        LabelMeaning::of(cell.text) == Some(LabelMeaning::NoName)
            && !self.body.table.is_known_voter(cell.text)
    }

    fn identity(&self) -> RespondentColumns {
        let voter = self.column(ColumnRole::Voter);
        let is_address = |&column: &usize| self.stats[column].holds() == MajorityCellKind::Emails;
        let accounts = self
            .columns(ColumnRole::Account)
            .into_iter()
            .chain(self.columns(ColumnRole::Email))
            .chain(voter.filter(is_address));
        let time = self
            .columns(ColumnRole::Time)
            .into_iter()
            .max_by_key(|&column| self.stats[column].filled);
        RespondentColumns { voter, accounts: accounts.collect(), time }
    }

    fn notices(&self, projects: &[Name]) -> Vec<Notice> {
        let table = self.body.table;
        let took = |role: ColumnRole| Some(Notice::Took(role, table.describe(self.column(role)?)));
        let voters = match self.column(ColumnRole::Voter) {
            None => Some(Notice::Nameless),
            Some(0) => None,
            Some(_) => took(ColumnRole::Voter),
        };
        let unfunded = self
            .columns(ColumnRole::Project)
            .into_iter()
            .zip(projects)
            .filter(|it| !self.stats[it.0].has_more_than_zero);
        let unfunded = ShortList::new(unfunded, MAX_NAMED, |it| table.quote(it.1)).non_empty();
        let exporter = self.exporter.map(|exporter| Notice::Exporter(exporter.name));
        [exporter, voters, took(ColumnRole::Weight), unfunded.map(Notice::Unfunded)]
            .into_iter()
            .flatten()
            .collect()
    }
}
