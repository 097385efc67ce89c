//! This module writes one table as a plain sheet for other programs: headings first, then the rows.

use rust_xlsxwriter::{Format, Workbook, XlsxError};

use crate::report::csv::{csv_file, texts, write};
use crate::report::table::{Cell, Table};
use crate::text::NumberStyle;

/// Columns are at most this many letters wide.
const WIDEST_COLUMN: usize = 60;

pub(super) fn csv(table: &Table) -> Vec<u8> {
    let header = texts(table.header.iter().map(String::as_str));
    let text = write([header].into_iter().chain(table.rows.iter().cloned()));
    csv_file(&text)
}

pub(super) fn workbook(name: &str, table: &Table) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().set_name(name)?.set_freeze_panes(1, 0)?;
    for (column, heading) in (0..).zip(&table.header) {
        let cells = || table.rows.iter().map(|row| &row[usize::from(column)]);
        let lengths = cells().map(|cell| cell.shown(NumberStyle::Point).chars().count());
        sheet.set_column_width(
            column,
            (lengths.fold(heading.len(), usize::max).min(WIDEST_COLUMN) + 2) as f64,
        )?;
        sheet.write_string_with_format(0, column, heading, &Format::new().set_bold())?;
        for (row, cell) in (1..).zip(cells()) {
            match cell {
                Cell::Amount(amount) => sheet.write_number(row, column, amount.to_f64())?,
                // Text is written as a string, so that it is never a formula.
                other => sheet.write_string(row, column, other.shown(NumberStyle::Point))?,
            };
        }
    }
    workbook.save_to_buffer()
}
