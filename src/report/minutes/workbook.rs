//! This module writes the minutes as a workbook that is ready to print, with a sheet for each
//! section and amounts as numbers.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use super::block::DocumentBlock;
use crate::report::table::{Cell, Table};
use crate::text::NumberStyle;
use crate::text::words::shorten;

/// Text is cut to this length so that it fits in a cell.
const MAX_TEXT_LENGTH: usize = 32_000;
/// This is Excel's code for A4 paper.
const A4: u8 = 9;
/// Widths are measured in letters.
const WIDEST_COLUMN: usize = 60;
const WIDEST_HEADING: usize = 13;
const PORTRAIT_WIDTH: usize = 110;
const LABEL_WIDTH: usize = 20;
const COLUMN_PADDING: usize = 3;
/// Heights are measured in points.
const LINE_POINTS: f64 = 14.5;
const ROW_PADDING: f64 = 2.0;
const TALLEST_ROW: f64 = 400.0;
/// A paragraph spans at most this many columns.
const MAX_MERGED: usize = 10;
/// A table with more rows than this keeps its header in view.
const LONG_TABLE: usize = 30;
/// This many rows decide a column's width.
const SAMPLE_ROWS: usize = 200;

/// A `SheetWriter` writes blocks down one sheet, a row at a time.
struct SheetWriter<'a> {
    sheet: &'a mut Worksheet,
    widths: Vec<usize>,
    row: u32,
}

pub(super) fn bytes(blocks: &[DocumentBlock]) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    for blocks in blocks.chunk_by(|_, next| !matches!(next, DocumentBlock::Section(_))) {
        // Each row goes to a temporary file once it is written.
        let sheet = workbook.add_worksheet_with_constant_memory()?;
        sheet.set_name(if let DocumentBlock::Section(name) = &blocks[0] {
            name
        } else {
            "Decision"
        })?;
        let mut page = SheetWriter::set_up(sheet, blocks)?;
        blocks.iter().try_for_each(|block| page.block(block))?;
    }
    workbook.save_to_buffer()
}

impl<'a> SheetWriter<'a> {
    fn set_up(sheet: &'a mut Worksheet, blocks: &[DocumentBlock]) -> Result<Self, XlsxError> {
        let table = blocks.iter().find_map(|it| {
            if let DocumentBlock::Table { table, .. } = it { Some(table) } else { None }
        });
        let mut widths = table.map_or(vec![LABEL_WIDTH, WIDEST_COLUMN], widths);
        // Paragraphs run across all the columns.
        widths[0] += WIDEST_COLUMN.saturating_sub(widths.iter().sum());
        for (column, &width) in (0..).zip(&widths) {
            sheet.set_column_width(column, width as f64)?;
        }
        let whole: usize = widths.iter().sum();
        if whole > PORTRAIT_WIDTH {
            sheet.set_landscape();
        }
        let across = whole.div_ceil(2 * PORTRAIT_WIDTH).try_into().unwrap_or(0);
        sheet.set_paper_size(A4).set_print_fit_to_pages(across, 0).set_screen_gridlines(false);
        sheet.set_footer("&L&A&RPage &P of &N");
        Ok(Self { sheet, widths, row: 0 })
    }

    fn block(&mut self, block: &DocumentBlock) -> Result<(), XlsxError> {
        let bold = text_format().set_bold();
        match block {
            DocumentBlock::Title(text) | DocumentBlock::Section(text) => {
                self.write_across(0, text, &bold.set_font_size(14), 1.4)
            }
            DocumentBlock::Warning(text) => self.write_across(0, text, &bold, 1.1),
            DocumentBlock::Paragraph(text) | DocumentBlock::SmallPrint(text) => {
                self.write_across(0, text, &text_format(), 1.0)
            }
            DocumentBlock::Facts(facts) => facts.iter().try_for_each(|(name, value)| {
                self.sheet.write_string_with_format(self.row, 0, *name, &bold)?;
                self.write_across(1, value, &text_format(), 1.0)
            }),
            DocumentBlock::Table { table, .. } => self.table(table),
            DocumentBlock::Signatures(roles) => roles.iter().try_for_each(|role| {
                let line = Format::new().set_border_bottom(FormatBorder::Thin);
                self.write_across(0, &format!("{role}, signature and date"), &line, 2.5)
            }),
            DocumentBlock::Chart(_) => Ok(()),
        }
    }

    /// Writes text from column `first` to the last, in a row that is tall enough for it.
    fn write_across(
        &mut self,
        first: u16,
        text: &str,
        format: &Format,
        size: f64,
    ) -> Result<(), XlsxError> {
        let text = shorten(text, MAX_TEXT_LENGTH);
        let widths = self.widths.iter().take(MAX_MERGED);
        let last = widths.len().try_into().unwrap_or(1) - 1_u16;
        self.set_height(size * lines(&text, widths.skip(first.into()).sum()))?;
        if first < last {
            self.sheet.merge_range(self.row, first, self.row, last, &text, format)?;
        } else {
            self.sheet.write_string_with_format(self.row, first, text, format)?;
        }
        self.row += 1;
        Ok(())
    }

    fn table(&mut self, table: &Table) -> Result<(), XlsxError> {
        let ruled = |border: FormatBorder| text_format().set_border_bottom(border);
        let plain = ruled(FormatBorder::Hair);
        let strong = ruled(FormatBorder::Thin).set_bold();
        self.row += 1;
        self.sheet.set_repeat_rows(self.row, self.row)?;
        if table.rows.len() > LONG_TABLE {
            self.sheet.set_freeze_panes(self.row + 1, 1)?;
        }
        let headings = table.header.iter().zip(&self.widths);
        self.set_height(headings.map(|(text, &width)| lines(text, width)).fold(1.0, f64::max))?;
        for (column, heading) in (0..).zip(&table.header) {
            let side = if table.is_numeric(column.into()) {
                FormatAlign::Right
            } else {
                FormatAlign::Left
            };
            self.sheet.write_string_with_format(
                self.row,
                column,
                heading,
                &strong
                    .clone()
                    .set_align(side)
                    .set_indent((column > 0 && side == FormatAlign::Left).into()),
            )?;
        }
        self.row += 1;
        table.rows.iter().try_for_each(|row| self.cells(row, &plain))?;
        for row in &table.footer {
            self.cells(&row.cells, if row.is_part { &plain } else { &strong })?;
        }
        self.row += 1;
        Ok(())
    }

    fn cells(&mut self, cells: &[Cell], format: &Format) -> Result<(), XlsxError> {
        let height = |(cell, &width): (&Cell, &usize)| {
            if let Cell::Text(text) = cell { lines(text, width) } else { 1.0 }
        };
        self.set_height(cells.iter().zip(&self.widths).map(height).fold(1.0, f64::max))?;
        let numbers = |pattern: &str| format.clone().set_num_format(pattern);
        let mut money = None;
        for (column, cell) in (0..).zip(cells) {
            let sheet = &mut *self.sheet;
            let row = self.row;
            match cell {
                // Text is written as a string, so that it is never a formula.
                Cell::Text(text) => {
                    let format = format.clone().set_indent((column > 0).into());
                    sheet.write_string_with_format(
                        row,
                        column,
                        shorten(text, MAX_TEXT_LENGTH),
                        &format,
                    )
                }
                Cell::Amount(amount) => {
                    let pattern = || format!("#,##0.{}", "0".repeat(amount.scale() as usize));
                    let money =
                        money.get_or_insert_with(|| numbers(pattern().trim_end_matches('.')));
                    sheet.write_number_with_format(row, column, amount.to_f64(), money)
                }
                Cell::Count(count) => {
                    sheet.write_number_with_format(row, column, *count as f64, &numbers("0"))
                }
                Cell::Percent(part) | Cell::Points(part) => {
                    sheet.write_number_with_format(row, column, *part, &numbers("0.0%"))
                }
            }?;
        }
        self.row += 1;
        Ok(())
    }

    /// Sets the height of the row, because Excel does not grow a row for wrapped text until it is
    /// edited.
    fn set_height(&mut self, lines: f64) -> Result<(), XlsxError> {
        let height = (LINE_POINTS * lines + ROW_PADDING).min(TALLEST_ROW);
        self.sheet.set_row_height(self.row, height).map(drop)
    }
}

fn text_format() -> Format {
    Format::new().set_text_wrap().set_align(FormatAlign::Top)
}

fn widths(table: &Table) -> Vec<usize> {
    let width = |(column, heading): (usize, &String)| {
        let cells =
            table.sample(SAMPLE_ROWS).map(|row| row[column].shown(NumberStyle::Point).width());
        cells.fold(heading.width().min(WIDEST_HEADING), usize::max).min(WIDEST_COLUMN)
            + COLUMN_PADDING
    };
    table.header.iter().enumerate().map(width).collect()
}

fn lines(text: &str, width: usize) -> f64 {
    textwrap::wrap(text, width.max(2)).len() as f64
}
