//! Builds a list from a file's bytes or from pasted text.

use std::path::Path;

use super::cells::{is_amount, is_header};
use super::columns::TITLE_ROWS;
use super::role::ColumnValueType;
use super::{List, ListColumn, ListKind, ListRole};
use crate::import::error::PastedListError;
use crate::import::grid::{Grid, GridRow};
use crate::import::label::LabelMeaning;
use crate::import::mention::{Quoted, ShortList};
use crate::import::problem::{FileProblem, ListProblem};
use crate::import::sheet::Sheet;
use crate::import::{ImportError, Notice, ReadErrors, delimited, workbook};
use crate::text::{decode, fold};

impl List {
    /// Reads a file of text or a workbook. `path` only names it.
    pub fn from_file(kind: ListKind, path: &Path, bytes: &[u8]) -> Result<Self, ImportError> {
        let read = || {
            if let Some(sheets) = workbook::sheets_in(bytes)? {
                return Self::new(kind, choose_sheet(kind, sheets)?);
            }
            let decoded = decode(bytes, None).map_err(FileProblem::Decode)?;
            let code_page = Notice::code_page(&decoded);
            Ok(Self { code_page, ..Self::new(kind, grid_of(kind, &decoded.text)?)? })
        };
        read().map_err(|problems| problems.in_file(path))
    }

    pub fn from_paste(kind: ListKind, text: &str) -> Result<Self, PastedListError> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let text = text.trim_matches('\n');
        let separator = ['\t', ';', ','].into_iter().find(|&mark| text.contains(mark));
        let names: Vec<&str> = text.split(separator.as_slice()).collect();
        // One line is a row if it has an amount, and otherwise it is several names.
        let is_names = !text.contains('\n') && !names.iter().any(|it| is_amount(it.trim()));
        let grid = if is_names { one_column(names.into_iter()) } else { grid_of(kind, text) };
        grid.and_then(|grid| Self::new(kind, grid)).map_err(PastedListError)
    }

    /// Returns whether the list names projects with their requests, and has no other amounts that
    /// could be votes.
    pub fn holds_applications(&self) -> bool {
        /// These could be a reference, a cost, a request and a need.
        const MAX_NUMBERS: usize = 4;
        const REQUESTS: [&str; 6] =
            ["requested", "requesting", "request", "asked", "applied", "sought"];
        // Only whole headings count here, since a ballot's project can have any word in its name.
        let is_headed = |role: ListRole| {
            self.columns.iter().any(|it| it.likely == role && self.kind.is_heading(&it.heading))
        };
        let says_request = |it: &ListColumn| {
            it.likely == ListRole::Requested
                && fold(&it.heading)
                    .split(|c: char| !c.is_alphabetic())
                    .any(|word| REQUESTS.contains(&word))
        };
        let numbers = || self.columns.iter().filter(|it| it.content == ColumnValueType::Numbers);
        let is_explained = numbers().count() <= MAX_NUMBERS
            && numbers().all(|it| self.kind.suggestion(&it.heading, it.content).is_some());
        let has_voters = self
            .columns
            .iter()
            .any(|it| LabelMeaning::of(&it.heading) == Some(LabelMeaning::Voter));
        let has_details = is_headed(ListRole::Applicant) || is_headed(ListRole::Description);
        let has_requests = self.columns.iter().any(says_request)
            || (has_details && is_headed(ListRole::Requested));
        self.kind == ListKind::Applications
            && is_headed(ListRole::Name)
            && has_requests
            && is_explained
            && !has_voters
    }
}

/// Returns whether a file that was given as ballots is a list of applications.
pub fn is_list_of_applications(bytes: &[u8]) -> bool {
    /// No list of applications is larger, and reading a large election twice would be slow.
    const LARGEST: usize = 1 << 20;
    // Another sheet of a workbook may hold the ballots.
    let is_alone = || {
        workbook::sheets_in(bytes)
            .is_ok_and(|it| it.iter().flatten().filter(|it| it.grid.len() > 0).count() < 2)
    };
    bytes.len() <= LARGEST
        && List::from_file(ListKind::Applications, Path::new(""), bytes)
            .is_ok_and(|it| it.holds_applications())
        && is_alone()
}

/// Takes the only sheet, or else the only one whose name or headings are those of such a list.
fn choose_sheet(kind: ListKind, mut sheets: Vec<Sheet>) -> Result<Grid, ReadErrors> {
    sheets.retain(|sheet| !sheet.hidden && sheet.grid.len() > 0);
    let tests: [&dyn Fn(&Sheet) -> bool; 2] = [
        &|sheet| kind.sheet_words().iter().any(|word| fold(&sheet.name).contains(word)),
        &|sheet| has_headings(kind, &sheet.grid),
    ];
    for passes in tests {
        if sheets.iter().any(passes) {
            sheets.retain(passes);
        }
    }
    if sheets.len() > 1 {
        let sheets = ShortList::new(&sheets, 10, |it| Quoted::new(&it.name));
        return Err(ListProblem::SeveralSheets { kind, sheets }.into());
    }
    Ok(sheets.pop().map(|sheet| sheet.grid).unwrap_or_default())
}

/// Splits text into a grid. Tabs always separate columns. Commas and semicolons also occur in
/// names, so they do so only under a row of headings, or in even rows that hold an amount.
fn grid_of(kind: ListKind, text: &str) -> Result<Grid, ReadErrors> {
    if text.starts_with("sep=") {
        return delimited::grid(text);
    } else if text.lines().take(TITLE_ROWS).any(|line| line.trim().contains('\t')) {
        return delimited::spreadsheet_rows(text, b'\t');
    }
    let mut failure = None;
    for separator in *b";," {
        match delimited::spreadsheet_rows(text, separator) {
            Ok(grid) if has_columns(kind, &grid) => return Ok(grid),
            Ok(_) => {}
            Err(problems) => failure = Some(problems),
        }
    }
    let unquoted =
        |line: &str| match line.trim().strip_prefix('"').and_then(|it| it.strip_suffix('"')) {
            Some(inner) => inner.replace("\"\"", "\""),
            None => line.to_owned(),
        };
    failure.map_or_else(|| one_column(text.lines().map(unquoted)), Err)
}

fn has_headings(kind: ListKind, grid: &Grid) -> bool {
    (0..grid.len().min(TITLE_ROWS)).any(|row| is_header(kind, grid, row))
}

fn has_columns(kind: ListKind, grid: &Grid) -> bool {
    let is_headed = (0..grid.len().min(TITLE_ROWS))
        .any(|row| grid.row(row).length() > Some(1) && is_header(kind, grid, row));
    // In "Pond 6,000" the comma groups thousands.
    let is_cut_number = |row: GridRow<'_>| {
        let pairs = row.cells().zip(row.cells().skip(1));
        pairs.into_iter().any(|(one, next)| {
            one.text.ends_with(char::is_numeric)
                && next.text.len() == 3
                && next.text.starts_with('0')
        })
    };
    let is_even = |row: GridRow<'_>| row.length() == grid.row(0).length() && !is_cut_number(row);
    let has_amount =
        |row: GridRow<'_>| row.cells().len() > 1 && row.cells().any(|it| is_amount(it.text));
    is_headed || (grid.rows().all(is_even) && grid.rows().any(has_amount))
}

fn one_column(cells: impl Iterator<Item = impl AsRef<str>>) -> Result<Grid, ReadErrors> {
    let mut grid = Grid::default();
    for (row, cell) in cells.enumerate() {
        grid.push(row, 0, cell.as_ref(), false)?;
    }
    Ok(grid)
}
