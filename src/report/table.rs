//! A table that knows text from numbers, so that each format can treat them rightly.

use crate::text::Decimal;
use crate::text::words::{number, percent, signed_points};

#[derive(Debug, Clone)]
pub(super) enum Cell {
    Text(String),
    Amount(Decimal),
    Count(u64),
    /// A share.
    Percent(f64),
    /// A difference of shares.
    Points(f64),
}

#[derive(Debug, Clone)]
pub(super) struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

impl Cell {
    pub fn text(text: &str) -> Self {
        Self::Text(text.to_owned())
    }

    /// As a person reads it.
    pub fn shown(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Amount(amount) => amount.grouped(),
            Self::Count(count) => number(count),
            Self::Percent(share) => percent(*share),
            Self::Points(difference) => signed_points(*difference),
        }
    }
}

impl Table {
    pub fn new<'a>(
        header: impl IntoIterator<Item = &'a str>,
        rows: impl IntoIterator<Item = Vec<Cell>>,
    ) -> Self {
        Self {
            header: header.into_iter().map(str::to_owned).collect(),
            rows: rows.into_iter().collect(),
        }
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows
            .first()
            .and_then(|row| row.get(column))
            .is_some_and(|cell| !matches!(cell, Cell::Text(_)))
    }
}
