//! Classifies each column by its cells alone.

use super::headed_table::HeadedTable;
use super::time::{is_dated, is_time};
use crate::capacity;
use crate::import::ReadErrors;
use crate::import::grid::{GridCell, GridRow};
use crate::import::sheet::UNCALCULATED;

/// A form may add this many columns besides the projects.
const SPARE_COLUMNS: usize = 100;

/// What most of a column's cells hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MajorityCellKind {
    Nothing,
    /// At least half of the cells are amounts, perhaps with typos.
    Numbers,
    Times,
    Emails,
    Words,
}

/// Counts of the kinds of cell in one column.
#[derive(Debug, Clone, Copy, Default)]
pub struct ColumnStats {
    pub filled: usize,
    pub numbers: usize,
    pub has_more_than_zero: bool,
    times: usize,
    emails: usize,
    pub sentences: usize,
    /// This counts mistyped amounts, such as `5O`.
    mistyped: usize,
}

impl ColumnStats {
    pub fn of_columns(
        table: HeadedTable<'_>,
        rows: &[GridRow<'_>],
    ) -> Result<Vec<Self>, ReadErrors> {
        if table.header.cells().len() > capacity::PROJECTS + SPARE_COLUMNS {
            return Err(ReadErrors::too_many_projects());
        }
        let mut all =
            vec![
                Self::default();
                rows.iter().chain([&table.header]).map(|row| row.width()).max().unwrap_or(0)
            ];
        for cell in rows.iter().flat_map(|row| row.cells()) {
            all[cell.column].count(cell, table.is_numeric(cell));
        }
        if all.iter().filter(|it| it.filled > 0).count() > capacity::PROJECTS + SPARE_COLUMNS {
            return Err(ReadErrors::too_many_projects());
        }
        Ok(all)
    }

    pub fn holds(&self) -> MajorityCellKind {
        let is_most = |cells: usize| 2 * cells > self.filled;
        if self.filled == 0 {
            MajorityCellKind::Nothing
        } else if is_most(self.times) {
            MajorityCellKind::Times
        } else if is_most(self.emails) {
            MajorityCellKind::Emails
        } else if is_most(self.filled - self.numbers - self.mistyped)
            || self.sentences > self.numbers
        {
            MajorityCellKind::Words
        } else {
            MajorityCellKind::Numbers
        }
    }

    fn count(&mut self, GridCell { text, .. }: GridCell<'_>, is_numeric: bool) {
        // A dash is zero among amounts and no remark among comments, so it shows nothing.
        if is_numeric && !text.contains(|c: char| c.is_ascii_digit()) {
            return;
        }
        self.filled += 1;
        if is_numeric || text == UNCALCULATED {
            self.numbers += 1;
            self.has_more_than_zero = self.has_more_than_zero
                || !is_numeric
                || text.contains(|c| ('1'..='9').contains(&c));
            return;
        }
        // Parsing every name of a large file as a time would be slow.
        if self.times + 3 >= self.filled / 2 {
            self.times += usize::from(is_dated(text) || is_time(text));
        }
        self.emails += usize::from(is_email(text));
        self.sentences += usize::from(
            text.split(' ').filter(|it| it.contains(char::is_alphabetic)).nth(2).is_some(),
        );
        self.mistyped += usize::from(is_mistyped(text));
    }
}

pub fn is_email(text: &str) -> bool {
    text.find('@').is_some_and(|at| at > 0) && !text.contains(' ')
}

/// Returns whether the text is an amount with a typo, or a spreadsheet's error.
pub fn is_mistyped(text: &str) -> bool {
    let strays = || text.chars().filter(|c| !c.is_ascii_digit() && !"., ".contains(*c)).count();
    let is_error = text.starts_with('#') && text.ends_with(['!', '?', 'A']);
    is_error || (text.len() <= 8 && text.starts_with(|c: char| c.is_ascii_digit()) && strays() == 1)
}
