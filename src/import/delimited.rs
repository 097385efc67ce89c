//! CSV and its relatives: finds the separator and splits the text into cells.

use csv::{ReaderBuilder, StringRecord};

use super::Problems;
use super::grid::Grid;
use super::table::is_numeric;
use crate::text::line_of;

/// The earlier wins a tie, since commas turn up inside numbers and names as well.
const SEPARATORS: [u8; 4] = *b"\t;,|";
const SAMPLE_ROWS: usize = 100;
const SAMPLE_BYTES: usize = 1 << 20;

pub(super) fn grid(text: &str) -> Result<Grid, Problems> {
    let first_line = text.lines().next().unwrap_or_default().trim_matches(['"', ' ']);
    let declared = first_line
        .get(..4)
        .filter(|start| start.eq_ignore_ascii_case("sep="))
        .and_then(|_| first_line.bytes().nth(4));
    let declared = declared.filter(u8::is_ascii);
    let separator = declared.unwrap_or_else(|| likeliest_separator(text));
    let mut grid = Grid::default();
    for_each_record(text, separator, |line, record| {
        let cells = record.iter().enumerate().filter(|_| line > 1 || declared.is_none());
        cells.into_iter().try_for_each(|(column, cell)| {
            grid.push(line as usize - 1, column, unwrapped(cell), false)
        })
    })?;
    Ok(grid)
}

/// Calls `visit` with each record and the line, from 1, that it starts on.
pub(super) fn for_each_record(
    text: &str,
    separator: u8,
    mut visit: impl FnMut(u32, &StringRecord) -> Result<(), Problems>,
) -> Result<(), Problems> {
    if let Some(offset) = unclosed_quote(text.as_bytes(), separator) {
        let line = line_of(text.as_bytes(), offset);
        return Err(format!("line {line}: a quotation mark opens and never closes, which hides the rows below. Close or remove it").into());
    }
    let mut reader = reader(text.as_bytes(), separator);
    let mut record = StringRecord::new();
    while reader.read_record(&mut record).map_err(|error| error.to_string())? {
        // The position is where the last record ended, before any empty lines.
        let (offset, line) =
            record.position().map_or((0, 1), |position| (position.byte(), position.line()));
        let skipped = text
            .bytes()
            .skip(usize::try_from(offset).unwrap_or(0))
            .take_while(|&byte| byte == b'\n')
            .count();
        visit(u32::try_from(line + skipped as u64).unwrap_or(u32::MAX), &record)?;
    }
    Ok(())
}

fn reader(text: &[u8], separator: u8) -> csv::Reader<&[u8]> {
    ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text)
}

/// The right separator splits many rows, frees many numbers and leaves no tabs or semicolons behind.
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

/// The parser takes the rest of the file as one cell without complaint, which would lose ballots.
fn unclosed_quote(text: &[u8], separator: u8) -> Option<usize> {
    let next_quote =
        |from: usize| text[from..].iter().position(|&byte| byte == b'"').map(|found| from + found);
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
        // Lines later, this is the next cell's opening mark rather than a closing one.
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
