//! Tests a reading by arithmetic. Ballots usually share a total, and other numbers seldom do.
//!
//! Floats only recognise a layout here, and never enter a ballot.

use super::amounts::approximate_amount;
use super::headed_table::HeadedTable;
use crate::import::grid::GridRow;

/// This many rows, spread over the table, stand for all of them.
const SAMPLE_ROWS: usize = 200;
/// Numbers below this agree by chance too often to prove anything.
pub const SMALL: f64 = 10.0;
/// A budget is usually a multiple of this.
const ROUND: f64 = 50.0;
/// This many different ballots prove a set of columns if their total is round.
const FEW_BALLOTS: usize = 3;
/// This many different ballots prove a set of columns with any total.
const ENOUGH_BALLOTS: usize = 6;
/// Up to this many columns of other numbers may stand at each side of the projects.
const SIDE: usize = 12;
const RELATIVE_TOLERANCE: f64 = 1e-9;
/// Rounding to one decimal moves a number by less than this.
const ROUNDING_TOLERANCE: f64 = 0.051;

/// How strongly the rows' totals support a reading.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum TotalsEvidenceStrength {
    None,
    /// Some of the columns give the rows one total, but that could be chance.
    Hint,
    /// All the columns do, though in too few different ballots to rule out another reading.
    Agreed,
    Proven,
}

/// Some rows' numbers by column, with zero for a blank or for text.
pub struct SampledRowValues(pub Vec<Vec<f64>>);

/// The total that nearly every row has over some columns.
#[derive(Debug, Clone, Copy)]
pub struct CommonRowTotal {
    pub total: f64,
    /// Every row that has amounts in those columns has this total.
    pub is_exact: bool,
    /// This counts the different ballots that have the total, up to `ENOUGH_BALLOTS`.
    different: usize,
}

impl SampledRowValues {
    pub fn sample(table: HeadedTable<'_>, rows: &[GridRow<'_>], width: usize) -> Self {
        let taken = rows.len().min(SAMPLE_ROWS);
        let rows = (0..taken).map(|place| rows[place * (rows.len() - 1) / (taken - 1).max(1)]);
        Self(rows.map(|row| values(table, row, width)).collect())
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = f64> + Clone {
        self.0.iter().map(move |row| row[column])
    }

    /// Returns the rows that have an amount in one of these columns.
    pub fn ballots(&self, columns: &[usize]) -> impl Iterator<Item = &Vec<f64>> + Clone {
        self.0.iter().filter(|row| sum(row, columns) > 0.0)
    }

    /// Finds a total that at least three rows in four have.
    pub fn shared_total(&self, columns: &[usize]) -> Option<CommonRowTotal> {
        let mut totals: Vec<f64> = self.ballots(columns).map(|row| sum(row, columns)).collect();
        totals.sort_unstable_by(f64::total_cmp);
        // A total that most rows have is also the middle one.
        let total = *totals.get(totals.len() / 2)?;
        let agreeing = self.0.iter().filter(|row| is_same(sum(row, columns), total));
        let count = agreeing.clone().count();
        if columns.len() < 2
            || count < 2
            || 4 * count < 3 * totals.len()
            || 2 * totals.len() < self.0.len()
        {
            return None;
        }
        let mut different: Vec<&Vec<f64>> = Vec::new();
        for row in agreeing {
            let is_like = |other: &&Vec<f64>| columns.iter().all(|&it| is_same(row[it], other[it]));
            if different.len() < ENOUGH_BALLOTS && !different.iter().any(is_like) {
                different.push(row);
            }
        }
        Some(CommonRowTotal { total, is_exact: count == totals.len(), different: different.len() })
    }

    /// Returns the largest sets of `columns` that share a total and hold all of `kept`. Projects
    /// stand together, so these are runs of neighbours, or else runs with one column missing.
    pub fn sets_with_a_total(
        &self,
        columns: &[usize],
        kept: &[usize],
    ) -> Vec<(Vec<usize>, CommonRowTotal)> {
        let ends = (0..=SIDE).flat_map(|front| (0..=SIDE).map(move |back| (front, back)));
        let runs =
            ends.filter_map(|(front, back)| columns.get(front..columns.len().checked_sub(back)?));
        let with_total = |set: Vec<usize>| {
            let shared = self.shared_total(&set).filter(|it| it.total >= SMALL)?;
            let is_telling = shared.is_exact || shared.proves_a_choice();
            (is_telling && kept.iter().all(|it| set.contains(it))).then_some((set, shared))
        };
        let mut sets: Vec<_> = runs.clone().filter_map(|run| with_total(run.to_vec())).collect();
        if sets.is_empty() && columns.len() <= 2 * SIDE {
            let gapped = runs.flat_map(|run| {
                (1..run.len().saturating_sub(1)).map(|gap| [&run[..gap], &run[gap + 1..]].concat())
            });
            sets = gapped.filter_map(with_total).collect();
        }
        let is_within = |set: &[usize], other: &[usize]| {
            set.len() < other.len() && set.iter().all(|it| other.binary_search(it).is_ok())
        };
        sets.iter()
            .filter(|it| !sets.iter().any(|other| is_within(&it.0, &other.0)))
            .cloned()
            .collect()
    }

    /// Returns whether `column` is the sum of `parts`. One row in five may be out of date.
    pub fn is_sum(&self, column: usize, parts: &[usize]) -> bool {
        let mut misses = self.0.iter().filter(|row| !is_about(row[column], sum(row, parts)));
        parts.len() > 1 && misses.nth(self.0.len() / 5).is_none()
    }

    /// Returns whether the rows share no total, and the last column is their sum wherever it is
    /// filled.
    pub fn ends_in_some_sums(&self, columns: &[usize]) -> bool {
        let Some((&last, parts)) = columns.split_last() else { return false };
        let mut filled = self.0.iter().filter(|row| row[last] > 0.0);
        parts.len() > 1
            && filled.clone().count() > 1
            && filled.all(|row| row[last] >= SMALL && is_same(row[last], sum(row, parts)))
            && self.shared_total(columns).is_none()
    }

    /// Returns the number above zero that every ballot has in this column, if there is one.
    pub fn constant(&self, column: usize, projects: &[usize]) -> Option<f64> {
        let mut values = self.ballots(projects).map(|row| row[column]);
        values.next().filter(|&first| first > 0.0 && values.all(|it| is_same(it, first)))
    }
}

impl CommonRowTotal {
    /// Returns the strength of the evidence, if no column had to be left out to find the total.
    pub fn proof(self) -> TotalsEvidenceStrength {
        if self.total >= SMALL && self.different >= FEW_BALLOTS {
            TotalsEvidenceStrength::Proven
        } else {
            TotalsEvidenceStrength::Agreed
        }
    }

    /// Returns whether the total is enough evidence to pick one set of columns out of many.
    pub fn proves_a_choice(self) -> bool {
        self.proof() == TotalsEvidenceStrength::Proven
            && (self.is_round() || self.has_many_ballots())
    }

    pub fn has_many_ballots(self) -> bool {
        self.different >= ENOUGH_BALLOTS
    }

    pub fn is_round(self) -> bool {
        is_same(self.total, (self.total / ROUND).round() * ROUND)
    }
}

/// Returns whether nearly every row numbers its choices 1, 2, 3 and so on, and most have several.
pub fn is_ranking(numbers: &SampledRowValues, projects: &[usize]) -> bool {
    let choices = |row: &Vec<f64>| {
        let mut given: Vec<f64> =
            projects.iter().map(|&it| row[it]).filter(|&it| it > 0.0).collect();
        given.sort_unstable_by(f64::total_cmp);
        given.iter().zip(1..).all(|(&it, place)| is_same(it, place.into())).then_some(given.len())
    };
    let ranked: Vec<usize> = numbers.ballots(projects).filter_map(choices).collect();
    4 * ranked.len() >= 3 * numbers.ballots(projects).count()
        && 2 * ranked.iter().filter(|&&choices| choices > 1).count() > ranked.len()
}

/// Returns a row's numbers in the first `width` columns.
pub fn values(table: HeadedTable<'_>, row: GridRow<'_>, width: usize) -> Vec<f64> {
    let mut values = vec![0.0; width];
    for cell in row.cells().take_while(|cell| cell.column < width) {
        values[cell.column] = approximate_amount(cell, &table.options.unit).unwrap_or(0.0);
    }
    values
}

pub fn sum(row: &[f64], columns: &[usize]) -> f64 {
    columns.iter().map(|&column| row[column]).sum()
}

pub fn is_same(one: f64, other: f64) -> bool {
    (one - other).abs() <= RELATIVE_TOLERANCE * one.abs().max(other.abs())
}

/// Returns whether `shown` is `exact`, or is that rounded to one decimal or more.
pub fn is_about(shown: f64, exact: f64) -> bool {
    let has_fraction = shown.fract() != 0.0 || exact.fract() != 0.0;
    is_same(shown, exact)
        || (has_fraction && (shown - exact).abs() < ROUNDING_TOLERANCE && exact > 1.0)
}
