//! Finds the separator of CSV or similar text, and splits the text into cells.

use csv::{ReaderBuilder, StringRecord};
use memchr::{memchr, memchr2_iter, memrchr};

use super::ReadErrors;
use super::grid::{Grid, WIDEST};
use super::numeral::is_numeric;
use super::problem::FileProblem;
use crate::text::line_of;

/// The earlier separator wins a tie, since commas also occur inside numbers and names.
const SEPARATORS: [u8; 4] = *b"\t;,|";
const SAMPLE_ROWS: usize = 100;
const SAMPLE_BYTES: usize = 1 << 20;

pub(super) fn grid(text: &str) -> Result<Grid, ReadErrors> {
    let first_line = text.lines().next().unwrap_or_default().trim_matches(['"', ' ']);
    let declared = first_line
        .get(..4)
        .filter(|start| start.eq_ignore_ascii_case("sep="))
        .and_then(|_| first_line.as_bytes().get(4).copied());
    let declared = declared.filter(|&byte| byte.is_ascii() && byte != b'"');
    let separator = declared.unwrap_or_else(|| likeliest_separator(text));
    let mut grid = Grid::default();
    for_each_record(text, separator, |line, record| {
        let is_declaration = line == 1 && declared.is_some();
        add_row(&mut grid, line as usize - 1, if is_declaration { &[] } else { record })
    })?;
    Ok(grid)
}

/// Numbers the rows as a spreadsheet does, where a cell with line breaks takes up just one.
pub(super) fn spreadsheet_rows(text: &str, separator: u8) -> Result<Grid, ReadErrors> {
    let mut grid = Grid::default();
    let mut breaks = 0;
    for_each_record(text, separator, |line, record| {
        let row = (line as usize).saturating_sub(1 + breaks);
        breaks += record.iter().map(|cell| cell.matches('\n').count()).sum::<usize>();
        add_row(&mut grid, row, record)
    })?;
    Ok(grid)
}

fn add_row(grid: &mut Grid, row: usize, record: &[&str]) -> Result<(), ReadErrors> {
    if record.len() > WIDEST {
        return Err(ReadErrors::too_many_projects());
    }
    for (column, cell) in record.iter().enumerate() {
        grid.push(row, column, unwrapped(cell), false)?;
    }
    grid.end_row(record.len());
    Ok(())
}

/// Calls `visit` with each record and the line, from 1, that it starts on.
pub(super) fn for_each_record(
    text: &str,
    separator: u8,
    mut visit: impl FnMut(u32, &[&str]) -> Result<(), ReadErrors>,
) -> Result<(), ReadErrors> {
    if let Some(offset) = unclosed_quote(text, separator) {
        let line = line_of(text.as_bytes(), offset);
        return Err(FileProblem::UnclosedQuote { line }.into());
    }
    // Below the last quotation mark, splitting does what the parser does, in a third of the time.
    let end_of_line =
        |quote: usize| text[quote..].find('\n').map_or(text.len(), |end| quote + end + 1);
    let (quoted, plain) = text.split_at(memrchr(b'"', text.as_bytes()).map_or(0, end_of_line));
    let mut visit =
        |line: usize, cells: &[&str]| visit(u32::try_from(line).unwrap_or(u32::MAX), cells);

    let mut reader = reader(quoted.as_bytes(), separator);
    let mut record = StringRecord::new();
    while reader.read_record(&mut record).map_err(|error| FileProblem::Csv(error.to_string()))? {
        // The position is where the last record ended, before any empty lines.
        let (offset, line) =
            record.position().map_or((0, 1), |position| (position.byte(), position.line()));
        let [offset, line] = [offset, line].map(|number| usize::try_from(number).unwrap_or(0));
        let skipped =
            quoted.as_bytes().iter().skip(offset).take_while(|&&byte| byte == b'\n').count();
        visit(line + skipped, &record.iter().take(WIDEST + 1).collect::<Vec<_>>())?;
    }

    let mut line = line_of(quoted.as_bytes(), quoted.len());
    let mut start = 0;
    let mut cells = Vec::new();
    for end in memchr2_iter(separator, b'\n', plain.as_bytes()).chain([plain.len()]) {
        if cells.len() <= WIDEST {
            cells.push(&plain[start..end]);
        }
        start = end + 1;
        if plain.as_bytes().get(end) != Some(&separator) {
            visit(line, &cells)?;
            cells.clear();
            line += 1;
        }
    }
    Ok(())
}

fn reader(text: &[u8], separator: u8) -> csv::Reader<&[u8]> {
    ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text)
}

/// The right separator splits many rows, frees many numbers and leaves no tabs or semicolons
/// behind.
fn likeliest_separator(text: &str) -> u8 {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    let score = |separator: &u8| -> i64 {
        let cell = |cell: &str| {
            i64::from(is_numeric(cell.trim(), "")) - i64::from(cell.trim().contains(['\t', ';']))
        };
        let row = |record: StringRecord| {
            if record.len() > 1 { 1 + record.iter().map(cell).sum::<i64>() } else { -1 }
        };
        reader(sample, *separator).records().take(SAMPLE_ROWS).flatten().map(row).sum()
    };
    SEPARATORS.into_iter().rev().max_by_key(score).unwrap_or(b',')
}

/// Finds a quotation mark that never closes. The parser would silently take the rest of the file as
/// one cell, which would lose ballots.
fn unclosed_quote(text: &str, separator: u8) -> Option<usize> {
    let text = text.as_bytes();
    let next_quote = |from: usize| memchr(b'"', &text[from..]).map(|found| from + found);
    let mut from = 0;
    loop {
        let opening = next_quote(from)?;
        from = opening + 1;
        if opening > 0 && text[opening - 1] != separator && text[opening - 1] != b'\n' {
            continue;
        }
        let closing = loop {
            let Some(quote) = next_quote(from) else { return Some(opening) };
            from = quote + 1;
            if text.get(from) != Some(&b'"') {
                break quote;
            }
            from += 1;
        };
        // If it is on a later line and does not end a cell, this mark opens another cell.
        let ends_cell =
            text.get(from).is_none_or(|&byte| byte == separator || byte.is_ascii_whitespace());
        if !ends_cell && text[opening..closing].contains(&b'\n') {
            return Some(opening);
        }
    }
}

/// Takes off quotes that follow a stray space, and the `'` that keeps a name from being a formula.
fn unwrapped(cell: &str) -> &str {
    let quoted =
        cell.strip_prefix(' ').and_then(|cell| cell.trim().strip_prefix('"')?.strip_suffix('"'));
    let cell = quoted.unwrap_or(cell);
    cell.strip_prefix('\'')
        .filter(|rest| rest.trim_start_matches('\'').starts_with(['=', '+', '-', '@']))
        .unwrap_or(cell)
}
