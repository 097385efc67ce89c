//! Reads the projects' names from whichever row of headings has them.

use std::collections::{HashMap, HashSet};

use super::layout::WideTableLayout;
use crate::capacity;
use crate::import::grid::GridRow;
use crate::import::preview::{ColumnRole, SkipReason};
use crate::import::problem::{CellProblem, TableProblem};
use crate::import::{Correction, ReadErrors};
use crate::text::{Name, fold};

impl<'a> WideTableLayout<'a> {
    /// Returns the row that best gives each project a different name, in words and not in codes.
    pub fn naming_row(&self) -> GridRow<'a> {
        let table = self.body.table;
        let columns = self.columns(ColumnRole::Project);
        let below = self
            .body
            .skipped_rows
            .iter()
            .filter(|it| it.1 == SkipReason::Heading)
            .map(|it| it.0)
            .take(4);
        let above = (0..table.header.index()).rev().take(2).map(|index| table.grid.row(index));
        let faults = |row: &GridRow<'a>| {
            let texts = || columns.iter().filter_map(|&column| Some(row.get(column)?.text));
            let is_code = |text: &&str| {
                text.starts_with('{')
                    || (!text.contains(' ') && text.contains(|c: char| c.is_ascii_digit()))
            };
            (
                columns.len() - texts().map(fold).collect::<HashSet<_>>().len(),
                2 * texts().filter(is_code).count() > columns.len(),
            )
        };
        let others = below
            .chain(above)
            .filter(|_| table.options.header_row.is_none() || self.exporter.is_some());
        [table.header].into_iter().chain(others).min_by_key(faults).unwrap_or(table.header)
    }

    pub fn project_names(&self) -> Result<Vec<Name>, ReadErrors> {
        let table = self.body.table;
        let columns = self.columns(ColumnRole::Project);
        let row = self.naming_row();
        if columns.len() > capacity::PROJECTS {
            return Err(ReadErrors::too_many_projects());
        } else if columns.is_empty() {
            return Err(TableProblem::NoAmounts.into());
        }
        let headings: Vec<&str> =
            columns.iter().map(|&it| row.get(it).map_or("", |cell| cell.text)).collect();
        let headings = without_question(&headings, row.index() != table.header.index());
        let mut names = Vec::new();
        let mut seen = HashMap::new();
        let mut problems = ReadErrors::default();
        for (column, heading) in columns.into_iter().zip(headings) {
            let stray = self
                .body
                .ballots
                .iter()
                .take_while(|_| heading.is_empty())
                .find_map(|row| row.get(column));
            match (Name::new(heading), stray) {
                (_, Some(cell)) => {
                    problems.add(table.at(cell, CellProblem::NoHeading(table.quote(cell.text))))?
                }
                (Err(error), None) => problems
                    .add(TableProblem::BadHeading { column: table.describe(column), error })?,
                (Ok(name), None) => {
                    if let Some(first) = seen.insert(name.key().into_owned(), column) {
                        let first = table.describe(first);
                        let second = table.describe(column);
                        problems.add(TableProblem::SameHeading(first, second))?;
                    }
                    names.push(name);
                }
            }
        }
        problems.with_correction(Correction::LeaveOut).finish().map(|()| names)
    }
}

/// A form's grid question heads each column `Question [Project]`, or in a second row of headings
/// `Question - Project`.
fn without_question<'a>(headings: &[&'a str], is_second_row: bool) -> Vec<&'a str> {
    let bracketed = |heading: &'a str| heading.strip_suffix(']')?.split_once(" [");
    let dashed = |heading: &'a str| heading.split_once(" - ").filter(|_| is_second_row);
    let parts: Option<Vec<(&str, &str)>> =
        headings.iter().map(|it| bracketed(it).or_else(|| dashed(it))).collect();
    match parts {
        Some(parts) if parts.len() > 1 && parts.iter().all(|it| it.0 == parts[0].0) => {
            parts.into_iter().map(|it| it.1).collect()
        }
        _ => headings.to_vec(),
    }
}
