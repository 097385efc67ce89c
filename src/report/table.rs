//! A table keeps text and numbers apart, so that each output format can write them in its own way.

use crate::text::words::{number, percent, signed_points};
use crate::text::{Decimal, NumberStyle};

/// This many rows decide whether a column is numeric.
const SAMPLE_ROWS: usize = 50;

#[derive(Debug, Clone)]
pub(super) enum Cell {
    Text(String),
    Amount(Decimal),
    Count(u64),
    /// The value is a share from 0 to 1.
    Percent(f64),
    /// The value is a difference between shares, shown in percentage points.
    Points(f64),
}

#[derive(Debug, Clone)]
pub(super) struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
    /// These rows hold the totals.
    pub footer: Vec<FooterRow>,
}

#[derive(Debug, Clone)]
pub(super) struct FooterRow {
    pub cells: Vec<Cell>,
    /// This is true if the row is one part of the total above it.
    pub is_part: bool,
}

impl Cell {
    pub fn text(text: &str) -> Self {
        Self::Text(text.to_owned())
    }

    /// Formats the cell for a person to read.
    pub fn shown(&self, style: NumberStyle) -> String {
        style.apply(match self {
            Self::Text(text) => return text.clone(),
            Self::Amount(amount) => amount.grouped(),
            Self::Count(count) => number(count),
            Self::Percent(share) => percent(*share),
            Self::Points(difference) => signed_points(*difference),
        })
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
            footer: Vec::new(),
        }
    }

    pub fn without_blank_columns(mut self) -> Self {
        for column in (0..self.header.len()).rev() {
            if self.rows.iter().all(|row| matches!(&row[column], Cell::Text(it) if it.is_empty())) {
                self.header.remove(column);
                let footer = self.footer.iter_mut().map(|row| &mut row.cells);
                self.rows.iter_mut().chain(footer).for_each(|row| _ = row.remove(column));
            }
        }
        self
    }

    /// Returns the first `rows` rows and the footer, from which a column's kind and width are
    /// judged.
    pub fn sample(&self, rows: usize) -> impl Iterator<Item = &Vec<Cell>> {
        self.rows.iter().take(rows).chain(self.footer.iter().map(|row| &row.cells))
    }

    pub fn is_numeric(&self, column: usize) -> bool {
        let mut cells = self.sample(SAMPLE_ROWS).filter_map(|row| row.get(column));
        cells.any(|cell| !matches!(cell, Cell::Text(_)))
    }
}
