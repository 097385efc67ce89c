//! Sorts the rows below a header into ballots and others, by their labels and their shape.

use foldhash::HashSet;

use super::exporters::KnownFormTool;
use super::headed_table::HeadedTable;
use super::stats::{ColumnStats, MajorityCellKind, is_email, is_mistyped};
use super::time::is_dated;
use crate::import::ReadErrors;
use crate::import::assumption::Assumption;
use crate::import::grid::{GridCell, GridRow};
use crate::import::label::LabelMeaning;
use crate::import::preview::SkipReason;
use crate::import::problem::{Ambiguity, RowDoubt};

/// Extra headings and summaries are looked for within this many rows of a table's ends.
pub const EDGE: usize = 4;
/// This many rows show what the ballots look like.
const NEARBY: usize = 12;
/// A cell that stands alone with more words than this is a note, and not a voter's name.
const MAX_NAME_LENGTH: usize = 5;

/// The rows below a table's header, divided into ballots and skipped rows.
pub struct ClassifiedRows<'a> {
    pub table: HeadedTable<'a>,
    pub ballots: Vec<GridRow<'a>>,
    pub skipped_rows: Vec<(GridRow<'a>, SkipReason)>,
}

impl HeadedTable<'_> {
    /// Returns why the options or the row's own text exclude it, whatever its numbers are.
    pub fn stated_skip_reason(self, row: GridRow<'_>) -> Option<SkipReason> {
        let first = row.cells().next()?.text;
        if self.options.skip_rows.contains(&row.place()) || !self.is_wanted(row) {
            return Some(SkipReason::Skipped);
        } else if self.is_header_again(row) {
            return Some(SkipReason::Heading);
        }
        let is_note = || {
            first.starts_with(['*', '#'])
                || first.contains(": ")
                || first.split(' ').count() > MAX_NAME_LENGTH
        };
        let reason = match LabelMeaning::of(first) {
            Some(LabelMeaning::Total) => SkipReason::Total,
            Some(LabelMeaning::Average) => SkipReason::Average,
            Some(LabelMeaning::Extreme) => SkipReason::Extreme,
            Some(LabelMeaning::Guidance) => SkipReason::Guidance,
            _ if row.cells().len() == 1 && is_note() => SkipReason::Note,
            _ => return None,
        };
        Some(reason).filter(|_| !self.is_confirmed(row))
    }

    /// Returns whether the user or the meeting's roster says that the row is a ballot.
    pub fn is_confirmed(self, row: GridRow<'_>) -> bool {
        self.options.keep_rows.contains(&row.place())
            || row.cells().take(2).any(|it| self.is_known_voter(it.text))
    }

    /// Asks whether a row is a ballot.
    pub fn ask_about_row(self, row: GridRow<'_>, doubt: RowDoubt) -> ReadErrors {
        let place = self.grid.row_place(row.place());
        let choices = [
            (
                Assumption::RowIsNoBallot(place),
                self.options.with(|it| it.skip_rows.push(row.place())),
            ),
            (
                Assumption::RowIsBallot(place),
                self.options.with(|it| it.keep_rows.push(row.place())),
            ),
        ];
        ReadErrors::ambiguous(Ambiguity::Row(self.describe_row(row), doubt), choices)
    }
}

impl<'a> ClassifiedRows<'a> {
    pub fn of(table: HeadedTable<'a>, exporter: Option<&KnownFormTool>) -> Self {
        let mut body = Self { table, ballots: Vec::new(), skipped_rows: Vec::new() };
        let is_preview = exporter.map(|exporter| exporter.previews(table));
        for row in table.below() {
            let is_preview =
                is_preview.as_ref().is_some_and(|it| it(row)) && !table.is_confirmed(row);
            match table.stated_skip_reason(row).or(is_preview.then_some(SkipReason::Preview)) {
                Some(reason) => body.skipped_rows.push((row, reason)),
                None => body.ballots.push(row),
            }
        }
        for _ in 0..EDGE {
            if body.starts_with_headings() {
                body.skipped_rows.push((body.ballots.remove(0), SkipReason::Heading));
            }
        }
        body
    }

    /// Returns whether the row has no name, or lacks a time or an address that most others have.
    pub fn is_unnamed(&self, row: GridRow<'_>) -> bool {
        let others = self.ballots.iter().filter(|it| it.index() != row.index()).take(NEARBY);
        let start = |row: &GridRow<'_>| row.cells().next().map(|cell| cell.column);
        let is_typed = |cell: GridCell<'_>| is_email(cell.text) || is_dated(cell.text);
        let has = |row: &GridRow<'_>, column: usize| row.get(column).is_some_and(is_typed);
        let is_lacking = |cell: GridCell<'_>| {
            let having = || others.clone().filter(|it| has(it, cell.column)).count();
            is_typed(cell) && !has(&row, cell.column) && 2 * having() > others.clone().count()
        };
        let is_after_a_name = |other: &GridRow<'_>| {
            start(other) < start(&row)
                && other.cells().next().is_some_and(|it| !self.table.is_numeric(it))
        };
        others.clone().all(is_after_a_name)
            || others.clone().take(1).flat_map(|it| it.cells()).any(is_lacking)
    }

    /// Returns whether the first row has words where the rows below it have numbers.
    fn starts_with_headings(&self) -> bool {
        let table = self.table;
        let [row, rest @ ..] = &self.ballots[..] else { return false };
        let Ok(below) = ColumnStats::of_columns(table, &rest[..rest.len().min(NEARBY)]) else {
            return false;
        };
        let over = |cell: &GridCell<'_>| below.get(cell.column).map(ColumnStats::holds);
        let over_numbers: Vec<_> =
            row.cells().filter(|it| over(it) == Some(MajorityCellKind::Numbers)).collect();
        let is_word = |cell: &GridCell<'_>| {
            !table.is_numeric(*cell) && !is_mistyped(cell.text) && !cell.text.starts_with('=')
        };
        let has_a_time =
            row.cells().any(|it| over(&it) == Some(MajorityCellKind::Times) && is_dated(it.text));
        if over_numbers.is_empty() || !over_numbers.iter().all(is_word) || has_a_time {
            return false;
        }
        let names_voters =
            |text: &str| LabelMeaning::of(text).is_some_and(LabelMeaning::names_voters);
        let has_a_voter = row.cells().next().is_some_and(|first| {
            names_voters(table.heading(first.column)) && !names_voters(first.text)
        });
        let numbers = below.iter().filter(|it| it.holds() == MajorityCellKind::Numbers).count();
        let different: HashSet<&str> = over_numbers.iter().map(|cell| cell.text).collect();
        let names_projects = 2 * different.len() >= numbers && !has_a_voter;
        (names_projects || self.is_unnamed(*row)) && !table.is_confirmed(*row)
    }
}
