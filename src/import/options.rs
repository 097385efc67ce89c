//! What the user can say when a file does not speak for itself.

use encoding_rs::Encoding;

use crate::text::{Mark, Name};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

/// A column is named by its header or, failing that, by its letter.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Options {
    /// A name, or a number from 1.
    pub sheet: Option<String>,
    pub transpose: bool,
    pub header_row: Option<u32>,
    pub voter_column: Option<String>,
    pub project_column: Option<String>,
    pub amount_column: Option<String>,
    pub skip_columns: Vec<String>,
    pub decimal: Option<Mark>,
    pub date_order: Option<DateOrder>,
    pub encoding: Option<&'static Encoding>,
    /// May follow an amount, like a currency.
    pub unit: String,
    /// The meeting's own names, which are never mistaken for totals or comments.
    pub known_projects: Vec<Name>,
    pub known_voters: Vec<Name>,
    /// Under seal, no message repeats a number from the file.
    pub is_sealed: bool,
}

impl Options {
    pub fn encoding_named(name: &str) -> Result<&'static Encoding, &'static str> {
        Encoding::for_label_no_replacement(name.as_bytes())
            .ok_or("that encoding is unknown; try one such as windows-1252, shift_jis or utf-16")
    }

    /// Whether any option that only a table can use is set.
    pub fn shapes_a_table(&self) -> bool {
        self.transpose
            || self.header_row.is_some()
            || !self.skip_columns.is_empty()
            || [&self.voter_column, &self.project_column, &self.amount_column]
                .iter()
                .any(|column| column.is_some())
    }
}
