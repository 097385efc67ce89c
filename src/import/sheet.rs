//! One sheet of a workbook, whichever kind that is.

use std::fmt::Display;

use super::ReadErrors;
use super::grid::Grid;
use crate::capacity::FILE_BYTES;

/// Stands in a cell that would otherwise read as blank, and so as zero.
pub(super) const UNCALCULATED: &str = "=formula without a saved result";

pub(super) struct Sheet {
    pub name: String,
    pub hidden: bool,
    pub grid: Grid,
}

pub(super) fn damaged(error: impl Display) -> ReadErrors {
    format!(
        "it cannot be read as an .xlsx or .ods workbook ({error}). Open it in a spreadsheet \
         program and save it again"
    )
    .into()
}

/// Holds all of a workbook's sheets together to the size limit.
pub(super) fn require_room(sheets: &[Sheet]) -> Result<(), ReadErrors> {
    if sheets.len() > 1000
        || sheets.iter().map(|sheet| sheet.grid.bytes()).sum::<usize>() > FILE_BYTES
    {
        return Err(ReadErrors::too_large());
    }
    Ok(())
}

/// A date as both kinds of workbook give it: `2026-03-04`, with its time unless that is midnight.
pub(super) fn date_text(iso: &str) -> String {
    let (date, time) = iso.split_once(['T', ' ']).unwrap_or((iso, ""));
    let time =
        if time.contains('.') { time.trim_end_matches('0').trim_end_matches('.') } else { time };
    if matches!(time, "" | "00:00:00") { date.to_owned() } else { format!("{date} {time}") }
}
