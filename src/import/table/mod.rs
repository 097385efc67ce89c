//! Works out which ballots a grid of cells holds.
//!
//! A table is wide if it has a row for each voter and a column for each project. It is long if it
//! has a row for each pair of voter and project. A table is read only if its layout is certain, and
//! otherwise the user is asked. `docs/importing.md` gives the three grounds for certainty: a plain
//! sheet, arithmetic, and a known exporter.
//!
//! `sections` finds the tables in the grid. For a wide one, `rows` and `summaries` set aside the
//! rows that are not ballots, `columns` and `totals` find the projects, `layout` puts those
//! together, and `ambiguity` asks about whatever is left unclear, with the checks in `alignment`
//! and `outliers`. `keys` recognises a long one. `choice` then picks a table, a shape and an
//! orientation, and `wide` or `long` reads it.

mod alignment;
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
mod outliers;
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
use keys::LongTableColumns;
use layout::WideTableLayout;
use reading::{TableInterpretation, WideOrLong};
use totals::TotalsEvidenceStrength;

use super::grid::Grid;
use super::numeral::is_numeric;
use super::options::ColumnOptionKind;
use super::problem::{Ambiguity, FileProblem, TableProblem};
use super::{BallotFile, Options, ReadErrors, SheetPreview};
use crate::capacity;

/// A sheet may have this many rows besides its ballots: totals, notes and replaced answers.
const SPARE_ROWS: usize = 1000;

pub(super) fn read(
    grid: &Grid,
    options: &Options,
    preview: Option<&mut Option<SheetPreview>>,
) -> Result<BallotFile, ReadErrors> {
    let without_columns = without_stray_headings(grid, options)?;
    let grid = without_columns.as_ref().unwrap_or(grid);
    let upright =
        if options.transpose == Some(true) { Ok(Vec::new()) } else { readings(grid, options) };
    let is_settled = upright.iter().flatten().any(TableInterpretation::is_declared);
    let may_turn = options.transpose.unwrap_or(!is_settled && !options.shapes_a_table());
    let turned_grid = may_turn.then(|| grid.transposed(sections::first_full_row(grid)));
    let turned = match &turned_grid {
        Some(grid) => grid.as_ref().map_err(Clone::clone).and_then(|it| readings(it, options)),
        None => Ok(Vec::new()),
    };
    let is_proven = |readings: &Vec<TableInterpretation<'_>>| {
        readings.iter().any(|it| it.proof == TotalsEvidenceStrength::Proven)
    };
    let all = match (upright, turned) {
        (_, turned) if options.transpose == Some(true) => turned?,
        (Ok(upright), turned) => choice::orientation(upright, turned.unwrap_or_default()),
        (Err(_), Ok(turned)) if is_proven(&turned) => turned,
        (Err(problems), _) => return Err(problems),
    };
    let first = all.first().ok_or(TableProblem::NoBallots)?;
    let result = first.read(preview);
    // A long table's shape alone does not show which of its columns are the voters.
    if all.len() == 1 && (first.wide().is_some() || first.proof == TotalsEvidenceStrength::Proven) {
        return result;
    }
    Err(ReadErrors::ambiguous(Ambiguity::Layout, all.iter().map(|it| it.as_choice(&all))))
}

/// Returns whether a sheet has numbers that could be ballots, and not just notes.
pub(super) fn has_amounts(grid: &Grid) -> bool {
    grid.rows().skip(1).any(|row| row.cells().skip(1).any(|cell| is_numeric(cell.text, "")))
}

fn without_stray_headings(grid: &Grid, options: &Options) -> Result<Option<Grid>, ReadErrors> {
    if options.skip_headings.is_empty() {
        return Ok(None);
    }
    let table = sections::tables(grid, options)?[0];
    let columns =
        options.skip_headings.iter().map(|name| table.named(ColumnOptionKind::SkipHeading, name));
    grid.without_columns(&columns.collect::<Result<Vec<_>, _>>()?, table.header.length()).map(Some)
}

/// Returns the plausible readings of a grid, without transposing it.
fn readings<'a>(
    grid: &'a Grid,
    options: &'a Options,
) -> Result<Vec<TableInterpretation<'a>>, ReadErrors> {
    let mut tables = Vec::new();
    let mut failure = None;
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

fn shapes_of(table: HeadedTable<'_>) -> Result<Vec<TableInterpretation<'_>>, ReadErrors> {
    if let Some((column, _)) = &table.options.only_rows {
        table.named(ColumnOptionKind::OnlyRows, column)?;
    }
    let may_be_long = !table.grid.is_transposed() || table.options.transpose.is_some();
    let long = |(keys, proof): (LongTableColumns, TotalsEvidenceStrength)| TableInterpretation {
        table,
        shape: WideOrLong::Long(keys),
        proof,
    };
    if let Some(keys) = LongTableColumns::named(table)?.filter(|_| may_be_long) {
        return Ok(vec![long((keys, TotalsEvidenceStrength::Proven))]);
    }
    let layout = WideTableLayout::of(table)?;
    let is_wide =
        layout.proof == TotalsEvidenceStrength::Proven || layout.exporter.is_some() || !may_be_long;
    let keys = if is_wide { Vec::new() } else { LongTableColumns::by_shape(&layout) };
    if keys.is_empty() && layout.body.ballots.len() > capacity::VOTERS + SPARE_ROWS {
        return Err(FileProblem::TooManyBallots.into());
    }
    let wide = TableInterpretation {
        table,
        proof: layout.proof,
        shape: WideOrLong::Wide(Box::new(layout)),
    };
    Ok(choice::wide_or_long(wide, keys.into_iter().map(long).collect()))
}
