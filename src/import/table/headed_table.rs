//! Looks up and describes the rows and columns of a table whose header has been found.

use crate::count::Weight;
use crate::import::Options;
use crate::import::grid::{Grid, GridCell, GridRow};
use crate::import::label::LabelMeaning;
use crate::import::mention::{LabelledPlace, Place, Quoted, letters};
use crate::import::numeral::is_numeric;
use crate::import::options::ColumnOptionKind;
use crate::import::problem::{CellProblem, TableProblem};
use crate::session::{RuleError, parse_weight};
use crate::text::words::suggest;
use crate::text::{Name, fold};

/// A header row and the rows below it, with the options for reading them.
#[derive(Clone, Copy)]
pub struct HeadedTable<'a> {
    pub grid: &'a Grid,
    pub header: GridRow<'a>,
    /// This is the index of the first row below the table.
    pub end: usize,
    pub options: &'a Options,
}

impl<'a> HeadedTable<'a> {
    pub fn below(self) -> impl DoubleEndedIterator<Item = GridRow<'a>> + Clone {
        (self.header.index() + 1..self.end).map(move |index| self.grid.row(index))
    }

    pub fn is_header_again(self, row: GridRow<'_>) -> bool {
        row.cells().map(|cell| cell.text).eq(self.header.cells().map(|cell| cell.text))
    }

    pub fn is_numeric(self, cell: GridCell<'_>) -> bool {
        is_numeric(cell.text, &self.options.unit)
    }

    /// Takes the file's text for a message.
    pub fn quote(self, text: &str) -> Quoted {
        Quoted::new(self.redacted(text))
    }

    /// While ballots are sealed, this hides text with a digit, which may be an amount.
    fn redacted(self, text: &str) -> &str {
        if self.may_show(text) { text } else { "…" }
    }

    pub fn may_show(self, text: &str) -> bool {
        !(self.options.is_sealed && text.contains(char::is_numeric))
            || self.is_known_project(text)
            || self.is_known_voter(text)
    }

    pub fn is_known_project(self, text: &str) -> bool {
        is_among(&self.options.known_projects, text)
    }

    pub fn is_known_voter(self, text: &str) -> bool {
        is_among(&self.options.known_voters, text)
    }

    pub fn label(self, column: usize) -> Option<LabelMeaning> {
        LabelMeaning::of(self.heading(column))
    }

    /// Returns the first column whose label passes the test.
    pub fn labelled(self, is_such: impl Fn(LabelMeaning) -> bool) -> Option<usize> {
        self.header
            .cells()
            .find(|it| LabelMeaning::of(it.text).is_some_and(&is_such))
            .map(|it| it.column)
    }

    pub fn is_skipped(self, column: usize) -> bool {
        self.options.skip_columns.iter().any(|name| self.find_column(name) == Some(column))
    }

    /// Returns whether the row is among those that the options ask for.
    pub fn is_wanted(self, row: GridRow<'_>) -> bool {
        self.options.only_rows.as_ref().is_none_or(|(column, entry)| {
            let cell = self.find_column(column).and_then(|column| row.get(column));
            cell.is_some_and(|cell| fold(cell.text) == fold(entry))
        })
    }

    /// Names a row for a message, such as `"Total" (row 9)`.
    pub fn describe_row(self, row: GridRow<'_>) -> LabelledPlace {
        let first = row.cells().next().filter(|&cell| !self.is_numeric(cell));
        LabelledPlace {
            label: first.map(|cell| self.quote(cell.text)),
            place: self.grid.row_place(row.place()),
        }
    }

    /// Returns a name by which an option can refer to this column and no other.
    pub fn handle(self, column: usize) -> String {
        let heading = self.heading(column);
        let letter = letters(column);
        let is_own = |text: &str| {
            self.header.cells().all(|it| it.column == column || fold(it.text) != fold(text))
        };
        let is_plain = |c: char| c.is_alphanumeric() || " _.,()[]?".contains(c);
        let is_usable = (1..=40).contains(&heading.len()) && heading.chars().all(is_plain);
        if is_usable && is_own(heading) && self.may_show(heading) {
            heading.to_owned()
        } else if letter.len() <= 2 && is_own(&letter) {
            letter
        } else {
            format!("@{}", column + 1)
        }
    }

    pub fn heading(self, column: usize) -> &'a str {
        self.header.get(column).map_or("", |cell| cell.text)
    }

    /// Names a column for a message, such as `"Comments" (column F)`.
    pub fn describe(self, column: usize) -> LabelledPlace {
        LabelledPlace {
            label: self.header.get(column).map(|cell| self.quote(cell.text)),
            place: self.grid.column_place(column),
        }
    }

    pub fn headed(self, name: &str) -> Option<usize> {
        let name = fold(name);
        self.header.cells().find(|cell| fold(cell.text) == name).map(|cell| cell.column)
    }

    /// Finds a column by its heading, its letter or its number.
    pub fn find_column(self, name: &str) -> Option<usize> {
        let by_letter = || (0..26 * 27).find(|&column| letters(column) == name);
        let by_number = || name.strip_prefix('@')?.parse::<usize>().ok()?.checked_sub(1);
        self.headed(name).or_else(by_letter).or_else(by_number)
    }

    /// Finds the column that an option names, which must exist.
    pub fn named(self, option: ColumnOptionKind, name: &str) -> Result<usize, TableProblem> {
        self.find_column(name).ok_or_else(|| {
            let hint = suggest(
                name,
                self.header.cells().map(|cell| cell.text).filter(|it| self.may_show(it)),
            );
            TableProblem::UnknownColumn { option, name: Quoted::new(name), hint }
        })
    }

    pub fn place(self, cell: GridCell<'_>) -> Place {
        self.grid.cell_place(cell.row, cell.column)
    }

    pub fn at(self, cell: GridCell<'_>, problem: CellProblem) -> TableProblem {
        TableProblem::Cell(self.place(cell), problem)
    }

    pub fn name(self, cell: GridCell<'_>) -> Result<Name, TableProblem> {
        Name::new(cell.text).map_err(|error| self.at(cell, CellProblem::Name(error)))
    }

    pub fn weight(self, cell: Option<GridCell<'_>>) -> Result<Weight, TableProblem> {
        let Some(cell) = cell else { return Ok(Weight::ONE) };
        parse_weight(cell.text).map_err(|_| {
            let error = RuleError::NotAWeight(self.redacted(cell.text).to_owned());
            self.at(cell, CellProblem::Weight(Box::new(error)))
        })
    }
}

fn is_among(names: &[Name], text: &str) -> bool {
    !names.is_empty() && {
        let key = fold(text);
        names.iter().any(|name| name.key() == key)
    }
}
