//! Defines a workbook's sheet, and the helpers that the XLSX and ODS readers share.

use std::fmt::Display;

use super::ReadErrors;
use super::grid::Grid;
use super::problem::{FileProblem, WorkbookProblem};
use crate::capacity::FILE_BYTES;

const MAX_SHEETS: usize = 1000;

/// This text replaces a formula with no saved result, which would otherwise read as zero.
pub(super) const UNCALCULATED: &str = "=formula without a saved result";

pub(super) struct Sheet {
    pub name: String,
    pub hidden: bool,
    pub grid: Grid,
}

pub(super) fn damaged(error: impl Display) -> ReadErrors {
    WorkbookProblem::Damaged(error.to_string()).into()
}

/// Checks that a workbook's sheets together are within the size limit.
pub(super) fn check_size(sheets: &[Sheet]) -> Result<(), ReadErrors> {
    if sheets.len() > MAX_SHEETS
        || sheets.iter().map(|sheet| sheet.grid.bytes()).sum::<usize>() > FILE_BYTES
    {
        return Err(FileProblem::TooLarge.into());
    }
    Ok(())
}

/// Formats an ISO date as `2026-03-04`, followed by its time unless that is midnight.
pub(super) fn date_text(iso: &str) -> String {
    let (date, time) = iso.split_once(['T', ' ']).unwrap_or((iso, ""));
    let time =
        if time.contains('.') { time.trim_end_matches('0').trim_end_matches('.') } else { time };
    if matches!(time, "" | "00:00:00") { date.to_owned() } else { format!("{date} {time}") }
}
