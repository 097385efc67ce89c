//! The minutes for a spreadsheet: one sheet of rows, as CSV or as a workbook with real numbers.

use rust_xlsxwriter::{Format, FormatAlign, Workbook, XlsxError};

use super::document::Block;
use crate::report::csv::{texts, write};
use crate::report::table::Cell;
use crate::text::words::shorten;

/// The most that a workbook's cell can hold.
const LONGEST_TEXT: usize = 32_000;

struct SheetRow {
    cells: Vec<Cell>,
    is_heading: bool,
}

pub(super) fn csv(blocks: Vec<Block>) -> String {
    let rows = rows(blocks);
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let padded = rows.into_iter().map(|SheetRow { mut cells, .. }| {
        cells.resize(width, Cell::text(""));
        cells
    });
    // Without the byte-order mark, Excel reads accents in the local code page.
    format!("\u{feff}{}", write(padded))
}

pub(super) fn xlsx(blocks: Vec<Block>) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    let sheet =
        workbook.add_worksheet().set_name("Minutes")?.set_landscape().set_print_fit_to_pages(1, 0);
    sheet.set_column_width(0, 28)?.set_column_range_width(1, 10, 15)?;
    let numbers = |pattern: &str| Format::new().set_num_format(pattern);
    let (plain, bold) = (Format::new().set_align(FormatAlign::Left), Format::new().set_bold());
    for (row, SheetRow { cells, is_heading }) in (0..).zip(rows(blocks)) {
        for (column, cell) in (0..).zip(cells) {
            let (number, format) = match cell {
                // Written as a string, so that it is never a formula.
                Cell::Text(text) => {
                    let text = shorten(&text, LONGEST_TEXT);
                    sheet.write_string_with_format(
                        row,
                        column,
                        text,
                        if is_heading { &bold } else { &plain },
                    )?;
                    continue;
                }
                Cell::Amount(amount) => (
                    amount.to_f64(),
                    numbers(
                        format!("#,##0.{}", "0".repeat(amount.scale() as usize))
                            .trim_end_matches('.'),
                    ),
                ),
                Cell::Count(count) => (count as f64, numbers("0")),
                Cell::Percent(share) => (share, numbers("0.0%")),
                Cell::Points(difference) => (difference, numbers("+0.0%;-0.0%;0.0%")),
            };
            sheet.write_number_with_format(row, column, number, &format)?;
        }
    }
    workbook.save_to_buffer()
}

fn rows(blocks: Vec<Block>) -> Vec<SheetRow> {
    let (heading, plain) = (
        |cells: Vec<Cell>| SheetRow { cells, is_heading: true },
        |cells: Vec<Cell>| SheetRow { cells, is_heading: false },
    );
    let mut rows = Vec::new();
    for block in blocks {
        match block {
            Block::Title(text) | Block::Warning(text) => rows.push(heading(vec![Cell::Text(text)])),
            Block::Section(text) => {
                rows.extend([plain(Vec::new()), heading(vec![Cell::Text(text)])])
            }
            Block::Paragraph(text) => rows.push(plain(vec![Cell::Text(text)])),
            Block::Facts(facts) => {
                rows.extend(facts.iter().map(|(name, value)| plain(texts([*name, value]))))
            }
            Block::Table { caption, table } => {
                rows.extend([
                    plain(Vec::new()),
                    heading(vec![Cell::Text(caption)]),
                    heading(table.header.into_iter().map(Cell::Text).collect()),
                ]);
                rows.extend(table.rows.into_iter().map(plain).chain([plain(Vec::new())]));
            }
            Block::Chart(_) => {}
        }
    }
    rows
}
