//! Options let the user say how to read a file that is ambiguous.

use encoding_rs::Encoding;

use crate::text::{DecimalMark, Name, NumberStyle};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

/// How to treat rows with the same name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RepeatedNamePolicy {
    /// They are one person, whose latest answer counts.
    Latest,
    /// They are different people.
    Each,
}

/// The user's instructions for reading a file. Whatever they leave open is decided from the file.
///
/// A column is named by its heading, else by its letter, else as `@3`. Rows count from 1.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Options {
    /// The sheet is given by its name, or by its number from 1.
    pub sheet: Option<String>,
    pub transpose: Option<bool>,
    pub header_row: Option<u32>,
    pub voter_column: Option<String>,
    pub no_names: bool,
    pub weight_column: Option<String>,
    pub project_column: Option<String>,
    pub amount_column: Option<String>,
    pub skip_columns: Vec<String>,
    pub keep_columns: Vec<String>,
    /// These headings have no column below them.
    pub skip_headings: Vec<String>,
    pub skip_rows: Vec<u32>,
    pub keep_rows: Vec<u32>,
    /// Only the rows that have this entry (second) in this column (first) are read.
    pub only_rows: Option<(String, String)>,
    pub repeats: Option<RepeatedNamePolicy>,
    pub decimal: Option<DecimalMark>,
    pub date_order: Option<DateOrder>,
    pub encoding: Option<&'static Encoding>,
    /// This unit may follow an amount, as a currency does.
    pub unit: String,
    /// The meeting writes its numbers in this style, if that is known.
    pub style: Option<NumberStyle>,
    /// The meeting's own names are never mistaken for totals or comments.
    pub known_projects: Vec<Name>,
    pub known_voters: Vec<Name>,
    /// While ballots are sealed, no message repeats a number from the file.
    pub is_sealed: bool,
}

/// A flag, and its value if it takes one.
pub type FlagWithValue = (&'static str, Option<String>);

/// An option whose value names a column.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ColumnOptionKind {
    Voter,
    Weight,
    Project,
    Amount,
    Skip,
    Keep,
    SkipHeading,
    OnlyRows,
}

#[derive(Debug, thiserror::Error)]
#[error("that encoding is unknown; try one such as windows-1252, shift_jis or utf-16")]
pub struct UnknownEncoding;

impl ColumnOptionKind {
    pub fn flag(self) -> &'static str {
        match self {
            Self::Voter => "--voter-column",
            Self::Weight => "--weight-column",
            Self::Project => "--project-column",
            Self::Amount => "--amount-column",
            Self::Skip => "--skip-column",
            Self::Keep => "--keep-column",
            Self::SkipHeading => "--skip-heading",
            Self::OnlyRows => "--only-rows",
        }
    }
}

impl Options {
    pub fn encoding_named(name: &str) -> Result<&'static Encoding, UnknownEncoding> {
        Encoding::for_label_no_replacement(name.as_bytes()).ok_or(UnknownEncoding)
    }

    /// Returns whether any option is set that applies only to a table.
    pub fn shapes_a_table(&self) -> bool {
        self.transpose.is_some()
            || self.header_row.is_some()
            || self.voter_column.is_some()
            || self.no_names
            || self.weight_column.is_some()
            || self.project_column.is_some()
            || self.amount_column.is_some()
            || !self.skip_columns.is_empty()
            || !self.keep_columns.is_empty()
            || !self.skip_headings.is_empty()
            || !self.skip_rows.is_empty()
            || !self.keep_rows.is_empty()
            || self.only_rows.is_some()
            || self.repeats.is_some()
    }

    /// Returns the flags that a command with the `given` options needs in order to have these.
    pub fn flags_beyond(&self, given: &Self) -> Vec<FlagWithValue> {
        let given = given.flags();
        self.flags().into_iter().filter(|flag| !given.contains(flag)).collect()
    }

    pub(super) fn with(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut changed = self.clone();
        change(&mut changed);
        changed
    }

    fn flags(&self) -> Vec<FlagWithValue> {
        let switches = [
            self.transpose.map(|turns| if turns { "--transpose" } else { "--no-transpose" }),
            self.no_names.then_some("--no-names"),
        ];
        let word = |word: &str| word.to_owned();
        let singles = [
            ("--sheet", self.sheet.clone()),
            ("--header-row", self.header_row.map(|row| row.to_string())),
            (ColumnOptionKind::Voter.flag(), self.voter_column.clone()),
            (ColumnOptionKind::Weight.flag(), self.weight_column.clone()),
            (ColumnOptionKind::Project.flag(), self.project_column.clone()),
            (
                ColumnOptionKind::OnlyRows.flag(),
                self.only_rows.as_ref().map(|(column, entry)| format!("{column}={entry}")),
            ),
            (ColumnOptionKind::Amount.flag(), self.amount_column.clone()),
            (
                "--repeats",
                self.repeats
                    .map(|it| word(if it == RepeatedNamePolicy::Each { "each" } else { "latest" })),
            ),
            (
                "--decimal",
                self.decimal
                    .map(|it| word(if it == DecimalMark::Point { "point" } else { "comma" })),
            ),
            (
                "--date-order",
                self.date_order
                    .map(|it| word(if it == DateOrder::DayFirst { "dmy" } else { "mdy" })),
            ),
        ];
        let numbers = |rows: &[u32]| rows.iter().map(u32::to_string).collect();
        let lists = [
            (ColumnOptionKind::SkipHeading.flag(), self.skip_headings.clone()),
            (ColumnOptionKind::Skip.flag(), self.skip_columns.clone()),
            (ColumnOptionKind::Keep.flag(), self.keep_columns.clone()),
            ("--skip-row", numbers(&self.skip_rows)),
            ("--keep-row", numbers(&self.keep_rows)),
        ];
        let lists = lists
            .into_iter()
            .flat_map(|(flag, values)| values.into_iter().map(move |it| (flag, Some(it))));
        let singles = singles.into_iter().filter(|(_, value)| value.is_some());
        switches
            .into_iter()
            .flatten()
            .map(|flag| (flag, None))
            .chain(singles)
            .chain(lists)
            .collect()
    }
}
