//! Reads Excel workbooks cell by cell, so that a sheet's claimed size is never allocated.

use std::cmp::Reverse;
use std::io::Cursor;

use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Xlsx};

use super::ReadErrors;
use super::grid::Grid;
use super::problem::WorkbookProblem;
use super::sheet::{Sheet, UNCALCULATED, check_size, damaged, date_text};

/// This is Excel's serial number for 31 December 9999.
const LAST_DAY: f64 = 2_958_465.0;

enum XlsxValue {
    Text(String),
    Number(f64),
}

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, ReadErrors> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = Vec::new();
    for listed in workbook
        .sheets_metadata()
        .to_vec()
        .into_iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet)
    {
        let mut merged =
            MergedRanges::new(workbook.merge_cells_by_sheet_name(&listed.name).map_err(damaged)?);
        let percentages = percentages(&mut workbook, &listed.name)?;
        let mut cells = workbook.worksheet_cells_reader(&listed.name).map_err(damaged)?;
        let mut grid = Grid::default();
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let row = cell.pos.0 as usize;
            let column = cell.pos.1 as usize;
            let value = match cell.value {
                _ if merged.covers(cell.pos)? => continue,
                DataRef::Int(number) => XlsxValue::Number(number as f64),
                DataRef::Float(number) => XlsxValue::Number(number),
                DataRef::String(text) | DataRef::DurationIso(text) => XlsxValue::Text(text),
                DataRef::DateTimeIso(text) => XlsxValue::Text(date_text(&text)),
                DataRef::SharedString(text) => XlsxValue::Text(text.to_owned()),
                DataRef::Bool(value) => XlsxValue::Text(value.to_string().to_uppercase()),
                DataRef::DateTime(time) if (0.0..=LAST_DAY).contains(&time.as_f64()) => {
                    let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
                    let clock = format!("{hour:02}:{minute:02}:{second:02}");
                    // Less than a day is a time of day, or a length of time.
                    let iso = format!("{year}-{month:02}-{day:02} {clock}.{milli:03}");
                    XlsxValue::Text(if time.as_f64() < 1.0 { clock } else { date_text(&iso) })
                }
                DataRef::DateTime(_) => XlsxValue::Text("#DATE!".to_owned()),
                DataRef::Error(error) => XlsxValue::Text(error.to_string()),
                DataRef::Empty => {
                    XlsxValue::Text(cell.formula.map_or("", |_| UNCALCULATED).to_owned())
                }
            };
            match value {
                XlsxValue::Text(text) => grid.push(row, column, &text, false)?,
                XlsxValue::Number(number) => grid.push_number(
                    row,
                    column,
                    number,
                    percentages.binary_search(&cell.pos).is_ok(),
                )?,
            }
        }
        sheets.push(Sheet {
            name: listed.name,
            hidden: listed.visible != SheetVisible::Visible,
            grid,
        });
        check_size(&sheets)?;
    }
    Ok(sheets)
}

/// Returns the positions of the cells that show their number as a percentage, in order.
fn percentages(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    sheet: &str,
) -> Result<Vec<(u32, u32)>, ReadErrors> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    // A sign in quotes or after a backslash is only printed.
    let multiplies =
        |code: &str| code.replace("\\%", "").split('"').step_by(2).any(|part| part.contains('%'));
    let formats = cells.styles().iter().map(|style| style.number_format.as_ref());
    let is_percentage: Vec<bool> =
        formats.map(|it| it.is_some_and(|it| multiplies(&it.format_code))).collect();
    let mut found = Vec::new();
    if is_percentage.contains(&true) {
        while let Some((row, column, style)) = cells.next_style_id().map_err(damaged)? {
            found.extend((is_percentage.get(style) == Some(&true)).then_some((row, column)));
        }
    }
    found.sort_unstable();
    Ok(found)
}

/// Merged ranges, of which only the first cell can be seen. Cells must be asked about in order.
struct MergedRanges {
    /// These ranges have not begun yet. The next to begin is at the end.
    ahead: Vec<Dimensions>,
    open: Vec<Dimensions>,
}

impl MergedRanges {
    /// No real row crosses this many ranges. The limit bounds the work for each cell.
    const MAX_OPEN: usize = 2500;

    fn new(mut ahead: Vec<Dimensions>) -> Self {
        ahead.sort_by_key(|range| Reverse(range.start));
        Self { ahead, open: Vec::new() }
    }

    fn covers(&mut self, cell: (u32, u32)) -> Result<bool, ReadErrors> {
        while let Some(range) = self.ahead.pop_if(|range| range.start <= cell) {
            self.open.push(range);
        }
        self.open.retain(|range| range.end >= cell);
        if self.open.len() > Self::MAX_OPEN {
            return Err(WorkbookProblem::TooManyMergedCells.into());
        }
        Ok(self.open.iter().any(|range| range.start != cell && range.contains(cell.0, cell.1)))
    }
}
