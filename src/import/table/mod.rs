//! What a grid of cells means: where its header is, and whether it is wide or long.

mod amounts;
mod headed;
mod labels;
mod long;
mod repeats;
mod roles;
mod summaries;
mod time;
mod wide;

use headed::Headed;

use super::grid::{Grid, GridRow};
use super::numeral::is_numeric;
use super::{BallotFile, Options, Problems};
use crate::text::words::quote;

/// How far down a header is looked for.
const HEAD: usize = 20;

pub(super) fn read(mut grid: Grid, options: &Options) -> Result<BallotFile, Problems> {
    if options.transpose {
        grid = without_titles(&grid)?.transposed()?;
    }
    let table = Headed { grid: &grid, header: find_header(&grid, options)?, options };
    if table.body().next().is_none() {
        return Err("it has a header but no ballots. Add a row for each voter".into());
    }
    let mut file = match long::Columns::find(table)? {
        Some(columns) => long::read(table, columns)?,
        None => wide::read(table)?,
    };
    if table.header.index() > 0 {
        let (first, header) = (
            grid.row(0).cells().next().map_or("", |cell| cell.text),
            grid.row_name(table.header.place()),
        );
        file.notices.push(format!(
            "Left out what stands above the header in {header}, from {}.",
            quote(first)
        ));
    }
    file.summarise();
    file.note_odd_totals(
        |place| grid.row_name(place),
        " If a column is no project, use --skip-column; if the columns are the voters, \
         --transpose.",
    );
    Ok(file)
}

/// Whether a sheet could hold ballots at all, as against notes.
pub(super) fn has_amounts(grid: &Grid) -> bool {
    grid.rows().skip(1).any(|row| row.cells().skip(1).any(|cell| is_numeric(cell.text, "")))
}

/// A title would otherwise become a column when the grid is turned.
fn without_titles(grid: &Grid) -> Result<Grid, Problems> {
    let mut rest = Grid::default();
    let first = find_header(grid, &Options::default())?.index();
    for cell in grid.rows().skip(first).flat_map(GridRow::cells) {
        rest.push(cell.row as usize, cell.column, cell.text, cell.stored_as_number)?;
    }
    Ok(rest)
}

/// The header is the first row of several cells that has no wider row of words below it.
fn find_header<'a>(grid: &'a Grid, options: &Options) -> Result<GridRow<'a>, Problems> {
    if let Some(wanted) = options.header_row {
        return grid.rows().find(|row| row.place() == wanted).ok_or_else(|| {
            format!(
                "{} is empty, so it cannot be the header. Check --header-row",
                grid.row_name(wanted)
            )
            .into()
        });
    }
    if grid.len() == 0 {
        return Err("it is empty. A ballots file has a header such as `voter,Library,Garden`, \
                    then a row for each voter"
            .into());
    }
    let head: Vec<GridRow<'_>> = grid.rows().take(HEAD).collect();
    let is_words = |row: GridRow<'_>| row.cells().all(|cell| !is_numeric(cell.text, &options.unit));
    let first_column = |row: GridRow<'_>| row.cells().next().map_or(0, |cell| cell.column);
    let is_header = |row: &GridRow<'_>| {
        let (below, width) = (&head[row.index() + 1..], row.cells().len());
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
    head.iter().copied().find(is_header).ok_or_else(|| {
        "no header was found. Put the voter's name in the first column and a project in each other \
         one, separated by commas, semicolons or tabs"
            .into()
    })
}
