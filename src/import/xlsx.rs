//! Excel workbooks, read cell by cell: a sheet's claimed size is never allocated.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::Problems;
use super::grid::Grid;
use super::sheet::{Sheet, UNCALCULATED, damaged, require_room};

/// 31 December 9999.
const LAST_DAY: f64 = 2_958_465.0;

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, Problems> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = Vec::new();
    for listed in workbook
        .sheets_metadata()
        .to_vec()
        .into_iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet)
    {
        let mut cells = workbook.worksheet_cells_reader(&listed.name).map_err(damaged)?;
        let mut grid = Grid::default();
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let (row, column) = (cell.pos.0 as usize, cell.pos.1 as usize);
            let text = match cell.value {
                DataRef::Int(number) => Err(number as f64),
                DataRef::Float(number) => Err(number),
                DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                    Ok(text)
                }
                DataRef::SharedString(text) => Ok(text.to_owned()),
                DataRef::Bool(value) => Ok(value.to_string().to_uppercase()),
                DataRef::DateTime(time) if (0.0..=LAST_DAY).contains(&time.as_f64()) => {
                    let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
                    Ok(format!(
                        "{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}.{milli:03}"
                    ))
                }
                DataRef::DateTime(_) => Ok("#DATE!".to_owned()),
                DataRef::Error(error) => Ok(error.to_string()),
                DataRef::Empty => Ok(cell.formula.map_or("", |_| UNCALCULATED).to_owned()),
            };
            match text {
                Ok(text) => grid.push(row, column, &text, false)?,
                Err(number) => grid.push_number(row, column, number)?,
            }
        }
        sheets.push(Sheet {
            name: listed.name,
            hidden: listed.visible != SheetVisible::Visible,
            grid,
        });
        require_room(&sheets)?;
    }
    Ok(sheets)
}
