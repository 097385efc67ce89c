//! What a grid of cells means. A reading is either certain or a question, and `docs/importing.md`
//! gives the three grounds for certainty: a plain sheet, arithmetic, and a known exporter.
//!
//! `sections` finds the tables in the grid. For a wide one, `rows` and `summaries` set aside what is
//! no ballot, `columns` and `totals` find the projects, `layout` puts those together, and `ambiguity`
//! asks about whatever is left unclear. `keys` recognises a long one. `choice` then picks among the
//! tables, their shapes and the two ways round.

mod ambiguity;
mod amounts;
mod choice;
mod columns;
mod exporters;
mod headed_table;
mod headings;
mod keys;
mod layout;
mod long;
mod reading;
mod repeats;
mod rows;
mod sections;
mod stats;
mod summaries;
mod time;
mod totals;
mod voters;
mod wide;

use headed_table::HeadedTable;
use keys::LongKeys;
use layout::WideLayout;
use reading::{Shape, TableReading};
use totals::Proof;

use super::grid::Grid;
use super::numeral::is_numeric;
use super::{BallotFile, Options, ReadErrors, SheetPreview};
use crate::capacity;

/// Rows beyond the ballots that a sheet may have: totals, notes and replaced answers.
const SPARE_ROWS: usize = 1000;

pub(super) fn read(
    grid: &Grid,
    options: &Options,
    sketch: Option<&mut Option<SheetPreview>>,
) -> Result<BallotFile, ReadErrors> {
    let closed_up = without_stray_headings(grid, options)?;
    let grid = closed_up.as_ref().unwrap_or(grid);
    let upright =
        if options.transpose == Some(true) { Ok(Vec::new()) } else { readings(grid, options) };
    let is_settled = upright.iter().flatten().any(TableReading::is_declared);
    let may_turn = options.transpose.unwrap_or(!is_settled && !options.shapes_a_table());
    let turned_grid = may_turn.then(|| grid.transposed(sections::first_full_row(grid)));
    let turned = match &turned_grid {
        Some(grid) => grid.as_ref().map_err(Clone::clone).and_then(|it| readings(it, options)),
        None => Ok(Vec::new()),
    };
    let is_proven =
        |readings: &Vec<TableReading<'_>>| readings.iter().any(|it| it.proof == Proof::Proven);
    let all = match (upright, turned) {
        (_, turned) if options.transpose == Some(true) => turned?,
        (Ok(upright), turned) => choice::way_round(upright, turned.unwrap_or_default()),
        (Err(_), Ok(turned)) if is_proven(&turned) => turned,
        (Err(problems), _) => return Err(problems),
    };
    let first = all.first().ok_or("it has a header but no ballots. Add a row for each voter")?;
    let result = first.read(sketch);
    // A long table's shape alone does not show which of its columns are the voters.
    if all.len() == 1 && (first.wide().is_some() || first.proof == Proof::Proven) {
        return result;
    }
    let cause = "nothing shows for certain how it is laid out";
    Err(ReadErrors::doubt(cause, all.iter().map(|it| it.against(&all))))
}

/// Whether a sheet could hold ballots at all, as against notes.
pub(super) fn has_amounts(grid: &Grid) -> bool {
    grid.rows().skip(1).any(|row| row.cells().skip(1).any(|cell| is_numeric(cell.text, "")))
}

fn without_stray_headings(grid: &Grid, options: &Options) -> Result<Option<Grid>, ReadErrors> {
    if options.skip_headings.is_empty() {
        return Ok(None);
    }
    let table = sections::tables(grid, options)?[0];
    let columns = options.skip_headings.iter().map(|name| table.named("--skip-heading", name));
    grid.closed_up(&columns.collect::<Result<Vec<_>, _>>()?, table.header.length()).map(Some)
}

/// The readings of a grid, as it stands, between which nothing decides.
fn readings<'a>(grid: &'a Grid, options: &'a Options) -> Result<Vec<TableReading<'a>>, ReadErrors> {
    let (mut tables, mut failure) = (Vec::new(), None);
    for table in
        sections::tables(grid, options)?.into_iter().filter(|it| it.below().next().is_some())
    {
        match shapes_of(table) {
            Ok(readings) => tables.push(readings),
            Err(problems) => _ = failure.get_or_insert(problems),
        }
    }
    failure.filter(|_| tables.is_empty()).map_or_else(|| Ok(choice::among_tables(tables)), Err)
}

fn shapes_of(table: HeadedTable<'_>) -> Result<Vec<TableReading<'_>>, ReadErrors> {
    if let Some((column, _)) = &table.options.only_rows {
        table.named("--only-rows", column)?;
    }
    let may_be_long = !table.grid.is_transposed() || table.options.transpose.is_some();
    let long =
        |(keys, proof): (LongKeys, Proof)| TableReading { table, shape: Shape::Long(keys), proof };
    if let Some(keys) = LongKeys::named(table)?.filter(|_| may_be_long) {
        return Ok(vec![long((keys, Proof::Proven))]);
    }
    let layout = WideLayout::of(table)?;
    let is_wide = layout.proof == Proof::Proven || layout.exporter.is_some() || !may_be_long;
    let keys = if is_wide { Vec::new() } else { LongKeys::by_shape(&layout) };
    if keys.is_empty() && layout.body.ballots.len() > capacity::VOTERS + SPARE_ROWS {
        return Err(ReadErrors::too_many_ballots());
    }
    let wide = TableReading { table, proof: layout.proof, shape: Shape::Wide(Box::new(layout)) };
    Ok(choice::wide_or_long(wide, keys.into_iter().map(long).collect()))
}
