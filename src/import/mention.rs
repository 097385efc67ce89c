//! These values stand for the parts of a file that errors and notices mention.

use std::fmt;

use crate::text::words::{list_with, quote};

/// A position as the user sees it in the file. Rows and lines count from 1, and columns from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Line(u32),
    Row(usize),
    Column(usize),
    Cell { row: usize, column: usize },
}

/// Text from the file, which is shown cleaned, shortened and in quotes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Quoted(String);

/// A row or a column with its label if it has one, such as `"Comments" (column F)`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LabelledPlace {
    pub label: Option<Quoted>,
    pub place: Place,
}

/// The first items of a list, and its length. The rest are not kept, since a sheet may have
/// 100,000 rows.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ShortList<T> {
    first: Vec<T>,
    total: usize,
}

impl Quoted {
    pub fn new(text: &str) -> Self {
        Self(text.to_owned())
    }
}

impl<T> ShortList<T> {
    /// Keeps at most `most` items, and calls `keep` only for those.
    pub fn new<I>(items: impl IntoIterator<Item = I>, most: usize, keep: impl Fn(I) -> T) -> Self {
        let mut items = items.into_iter();
        let first: Vec<T> = items.by_ref().take(most).map(keep).collect();
        Self { total: first.len() + items.count(), first }
    }

    pub fn total(&self) -> usize {
        self.total
    }

    pub fn non_empty(self) -> Option<Self> {
        (self.total > 0).then_some(self)
    }

    /// Writes a list such as `Ana, Ben and 3 more`.
    pub fn join_with(&self, name: impl Fn(&T) -> String) -> String {
        list_with(0..self.total, self.first.len(), |index| name(&self.first[index]))
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Row(row) => write!(f, "row {row}"),
            Self::Column(column) => write!(f, "column {}", letters(column)),
            Self::Cell { row, column } => write!(f, "row {row}, cell {}{row}", letters(column)),
        }
    }
}

impl fmt::Display for Quoted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&quote(&self.0))
    }
}

impl fmt::Display for LabelledPlace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.label {
            Some(label) => write!(f, "{label} ({})", self.place),
            None => self.place.fmt(f),
        }
    }
}

impl<T: fmt::Display> fmt::Display for ShortList<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.join_with(T::to_string))
    }
}

/// Returns a column's name in a spreadsheet: `A`, `B`, ..., `AA`.
pub(super) fn letters(column: usize) -> String {
    let last = ('A'..='Z').nth(column % 26).unwrap_or('A');
    match column / 26 {
        0 => last.to_string(),
        before => format!("{}{last}", letters(before - 1)),
    }
}
