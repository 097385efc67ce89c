//! What a grid of cells means. Every way to read it is weighed by its evidence: each table in it,
//! wide or long, as it stands or turned. A reading that clearly leads is taken, and any other case
//! is a question.
//!
//! For a wide table, `body` sorts the rows, `projects` picks the columns that share a total, and
//! `layout` puts the two together. `keys` does the like for a long one.

mod amounts;
mod asides;
mod body;
mod census;
mod doubts;
mod evidence;
mod exporters;
mod headed;
mod headings;
mod keys;
mod layout;
mod long;
mod projects;
mod reading;
mod repeats;
mod sample;
mod sections;
mod summaries;
mod time;
mod unfunded;
mod voters;
mod wide;
mod wording;

use evidence::{CLEAR_LEAD, FIRM};
use headed::Headed;
use keys::LongKeys;
use layout::WideLayout;
use reading::{Shape, TableReading};

use super::grid::Grid;
use super::numeral::is_numeric;
use super::{BallotFile, Options, Problems, Role, Sketch};
use crate::capacity;

/// Rows beyond the ballots that a sheet may have: totals, notes and replaced answers.
const SPARE_ROWS: usize = 1000;
/// Most tables have a row for each voter.
const AGAINST_TURNING: f64 = 3.0;
/// So much that nothing else need be tried.
const BEYOND_DOUBT: f64 = 60.0;

pub(super) fn read(
    grid: &Grid,
    options: &Options,
    sketch: Option<&mut Option<Sketch>>,
) -> Result<BallotFile, Problems> {
    let closed_up = without_stray_headings(grid, options)?;
    let grid = closed_up.as_ref().unwrap_or(grid);
    let upright = (options.transpose != Some(true)).then(|| readings(grid, options));
    let is_settled = upright.iter().flatten().flatten().any(|it| it.bits >= BEYOND_DOUBT);
    let turns = options.transpose.unwrap_or(!is_settled && !options.shapes_a_table());
    let turned_grid = turns.then(|| grid.transposed(sections::first_full_row(grid)));
    let turned = turned_grid
        .as_ref()
        .map(|it| it.as_ref().map_err(Clone::clone).and_then(|it| readings(it, options)));
    let mut all = match (upright, turned) {
        (Some(Ok(upright)), turned) => {
            let turned = rivals(&upright, turned.into_iter().flatten().flatten());
            upright.into_iter().chain(turned).collect()
        }
        (None, Some(turned)) => turned?,
        (Some(Err(_)), Some(Ok(turned))) if turned.iter().any(|it| it.bits > CLEAR_LEAD) => turned,
        (upright, _) => upright.unwrap_or(Ok(Vec::new()))?,
    };
    all.sort_by(|a, b| b.bits.total_cmp(&a.bits));
    let best = all.first().ok_or("it has a header but no ballots. Add a row for each voter")?;
    let (least, is_turned, header) =
        (best.bits - CLEAR_LEAD, best.table.grid.is_transposed(), best.table.header.index());
    all.retain(|it| {
        let is_other_table =
            it.table.grid.is_transposed() == is_turned && it.table.header.index() != header;
        it.bits > least || (is_other_table && (it.bits >= FIRM || least < 0.0))
    });
    let result = all[0].read(sketch);
    if all.len() == 1 {
        return result;
    }
    Err(Problems::doubt(
        "it can be read in more than one way",
        all.iter().map(|it| it.against(&all)),
    ))
}

/// The turned readings that deserve a hearing: those with evidence of their own. Where nothing
/// confirms the upright one, little is enough to draw level with it.
fn rivals<'a>(
    upright: &[TableReading<'a>],
    turned: impl Iterator<Item = TableReading<'a>>,
) -> Vec<TableReading<'a>> {
    let best = upright.iter().max_by(|a, b| a.bits.total_cmp(&b.bits));
    let unsure = best.and_then(TableReading::wide).filter(|layout| layout.is_unconfirmed());
    let heard = turned.filter_map(|reading| {
        let is_firm = reading.wide().is_some_and(|it| it.shared.is_firm());
        let has_projects = reading.wide().is_some_and(|it| it.column(Role::Project).is_some());
        match unsure.filter(|it| is_firm || (has_projects && it.may_be_sideways())) {
            Some(layout) => Some(TableReading { bits: reading.bits.max(layout.bits), ..reading }),
            None => Some(reading).filter(|it| it.bits > 0.0),
        }
    });
    heard.collect()
}

/// Whether a sheet could hold ballots at all, as against notes.
pub(super) fn has_amounts(grid: &Grid) -> bool {
    grid.rows().skip(1).any(|row| row.cells().skip(1).any(|cell| is_numeric(cell.text, "")))
}

fn without_stray_headings(grid: &Grid, options: &Options) -> Result<Option<Grid>, Problems> {
    if options.skip_headings.is_empty() {
        return Ok(None);
    }
    let table = sections::tables(grid, options)?[0];
    let columns = options.skip_headings.iter().map(|name| table.named("--skip-heading", name));
    grid.closed_up(&columns.collect::<Result<Vec<_>, _>>()?, table.header.length()).map(Some)
}

fn readings<'a>(grid: &'a Grid, options: &'a Options) -> Result<Vec<TableReading<'a>>, Problems> {
    let (mut all, mut failure) = (Vec::new(), None);
    for table in
        sections::tables(grid, options)?.into_iter().filter(|it| it.below().next().is_some())
    {
        match readings_of(table) {
            Ok(readings) => all.extend(readings),
            Err(problems) => _ = failure.get_or_insert(problems),
        }
    }
    failure.filter(|_| all.is_empty()).map_or(Ok(all), Err)
}

fn readings_of(table: Headed<'_>) -> Result<Vec<TableReading<'_>>, Problems> {
    let is_guessed_turn = table.grid.is_transposed() && table.options.transpose.is_none();
    let long =
        |(keys, bits): (LongKeys, f64)| TableReading { table, shape: Shape::Long(keys), bits };
    if let Some(keys) = LongKeys::named(table)?.filter(|_| !is_guessed_turn) {
        return Ok(vec![long((keys, BEYOND_DOUBT))]);
    }
    let layout = WideLayout::of(table)?;
    let keys = if is_guessed_turn { Vec::new() } else { LongKeys::by_evidence(&layout) };
    if keys.is_empty() && layout.body.ballots.len() > capacity::VOTERS + SPARE_ROWS {
        return Err(Problems::too_many_ballots());
    }
    // A long table's voters repeat, which a wide one's do not.
    let repeats = keys.iter().any(|(keys, _)| {
        layout.column(Role::Voter).is_some_and(|it| it == keys.voter || it == keys.project)
    });
    let against = AGAINST_TURNING * f64::from(is_guessed_turn)
        + 4.0 * f64::from(repeats && layout.column(Role::Time).is_none());
    let wide =
        TableReading { table, bits: layout.bits - against, shape: Shape::Wide(Box::new(layout)) };
    Ok([wide].into_iter().chain(keys.into_iter().map(long)).collect())
}
