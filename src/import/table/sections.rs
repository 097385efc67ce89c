//! Finds the tables in a grid: each one's header, and where it ends.

use foldhash::HashSet;

use super::headed_table::HeadedTable;
use crate::import::grid::{Grid, GridRow};
use crate::import::numeral::is_numeric;
use crate::import::problem::TableProblem;
use crate::import::{Correction, Options, ReadErrors};

/// The header must be within this many rows of the top.
const HEADER_SEARCH_ROWS: usize = 20;
const MAX_TABLES: usize = 12;

/// Returns the grid's tables, of which there is always at least one.
pub fn tables<'a>(
    grid: &'a Grid,
    options: &'a Options,
) -> Result<Vec<HeadedTable<'a>>, ReadErrors> {
    let header = match options.header_row {
        None => find_header(grid, options)?,
        Some(wanted) => grid
            .rows()
            .find(|row| row.place() == wanted)
            .ok_or_else(|| TableProblem::EmptyHeader(grid.row_place(wanted)))?,
    };
    let mut tables = vec![HeadedTable { grid, header, end: grid.len(), options }];
    while let [.., last] = tables[..]
        && let Some((end, header)) = next_table(last)
    {
        if let Some(last) = tables.last_mut() {
            last.end = end;
        }
        if options.header_row.is_some() {
            break;
        } else if tables.len() == MAX_TABLES {
            return Err(
                ReadErrors::from(TableProblem::ManyTables).with_correction(Correction::HeaderRow)
            );
        }
        tables.push(HeadedTable { header, ..last });
    }
    Ok(tables)
}

/// Returns the index of the first row that is about as wide as the table. Those above it are
/// titles.
pub fn first_full_row(grid: &Grid) -> usize {
    let widest =
        grid.rows().take(HEADER_SEARCH_ROWS).map(|row| row.cells().len()).max().unwrap_or(0);
    let is_title = |row: &GridRow<'_>| {
        (row.width() == 1 && widest > 1)
            || (row.width() == 2 && widest > 2 && row.cells().len() == 2)
    };
    let titles = grid.rows().take(HEADER_SEARCH_ROWS).take_while(is_title).count();
    // A short row directly above amounts is not a title, but a project that few voters gave to.
    let starts_table = |&index: &usize| {
        let row = grid.row(index);
        grid.row(index - 1).place() + 1 < row.place()
            || (index == titles && !row.cells().any(|it| is_numeric(it.text, "")))
    };
    (1..=titles.min(grid.len().saturating_sub(1))).rev().find(starts_table).unwrap_or(0)
}

/// Returns where `table` ends, and the next table's header. That is a row of different words with
/// numbers below it, which is set off by a gap, a title or a width of its own.
fn next_table(table: HeadedTable<'_>) -> Option<(usize, GridRow<'_>)> {
    let grid = table.grid;
    let has_numbers = |row: GridRow<'_>| row.cells().any(|it| table.is_numeric(it));
    let first_ballot = table.below().find(|&row| has_numbers(row))?;
    (first_ballot.index() + 1..table.end.saturating_sub(1)).find_map(|index| {
        let above = grid.row(index - 1);
        let row = grid.row(index);
        if row.cells().len() < 2 || has_numbers(row) || table.is_header_again(row) {
            return None;
        }
        let has_gap = above.place() + 1 < row.place();
        let has_title = above.cells().len() == 1;
        // Somebody who gave no amounts also has only words, but none where the others have numbers.
        let over_numbers = grid.row(index + 1).cells().filter(|&cell| table.is_numeric(cell));
        let mut over_numbers = over_numbers.map(|cell| row.get(cell.column).is_some()).peekable();
        let heads_numbers =
            over_numbers.peek().is_some() && over_numbers.all(|is_headed| is_headed);
        let is_distinct =
            row.cells().map(|cell| cell.text).collect::<HashSet<_>>().len() == row.cells().len();
        let is_set_off = has_gap
            || has_title
            || row.width() > table.header.width()
            || row.width() < first_ballot.width();
        let drops_title = has_title && above.cells().all(|cell| !table.is_known_voter(cell.text));
        (heads_numbers && is_distinct && is_set_off)
            .then(|| (index - usize::from(drops_title), row))
    })
}

/// The header is the first row of several cells that has no wider row of words below it.
fn find_header<'a>(grid: &'a Grid, options: &Options) -> Result<GridRow<'a>, ReadErrors> {
    if grid.len() == 0 {
        return Err(TableProblem::Empty.into());
    }
    let head: Vec<GridRow<'_>> = grid.rows().take(HEADER_SEARCH_ROWS).collect();
    let is_words = |row: GridRow<'_>| row.cells().all(|cell| !is_numeric(cell.text, &options.unit));
    let first_column = |row: GridRow<'_>| row.cells().next().map_or(0, |cell| cell.column);
    let is_header = |row: &GridRow<'_>| {
        let below = &head[row.index() + 1..];
        let width = row.cells().len();
        let heads_one_project =
            below.first().is_some_and(|&next| first_column(next) < first_column(*row))
                && below.iter().all(|other| other.cells().len() <= 2);
        // Once ballots have begun under a row of words, a wider row further down is no header.
        let has_ballots = |other: &&GridRow<'_>| is_words(*row) && !is_words(**other) && width > 2;
        let is_outdone = below
            .iter()
            .take_while(|other| !has_ballots(other))
            .any(|&other| is_words(other) && other.cells().len() > width);
        (width > 1 || heads_one_project) && !is_outdone
    };
    head.iter().copied().find(is_header).ok_or_else(|| TableProblem::NoHeader.into())
}
