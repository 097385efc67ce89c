//! The numbers of some rows, spread over the table: enough to weigh a reading by.

use super::amounts::roughly;
use super::evidence::{Grain, SharedTotal, Sum, common_unit, is_same};
use super::headed::Headed;
use crate::import::grid::GridRow;

const ROWS: usize = 64;

/// One column. A blank, or text, is zero.
pub struct Series {
    pub column: usize,
    pub values: Vec<f64>,
    pub unit: f64,
    pub lowest: f64,
    pub highest: f64,
}

impl Series {
    /// Of `columns`, over rows that have a number above zero in one of them.
    pub fn sample(table: Headed<'_>, rows: &[GridRow<'_>], columns: &[usize]) -> Vec<Self> {
        let taken = rows.len().min(ROWS);
        let rows = (0..taken).map(|place| rows[place * (rows.len() - 1) / (taken - 1).max(1)]);
        let numbers: Vec<Vec<f64>> = rows.map(|row| values(table, row, columns)).collect();
        let numbers: Vec<_> = numbers.iter().filter(|row| row.iter().any(|&it| it > 0.0)).collect();
        let series = columns.iter().enumerate().map(|(place, &column)| {
            let values: Vec<f64> = numbers.iter().map(|row| row[place]).collect();
            let all = || values.iter().copied();
            let (lowest, highest) = (all().fold(f64::MAX, f64::min), all().fold(0.0, f64::max));
            Self { column, unit: all().fold(0.0, common_unit), lowest, highest, values }
        });
        series.collect()
    }

    pub fn is_constant(&self) -> bool {
        is_same(self.lowest, self.highest)
    }

    /// Whether it goes up by the same step in every row.
    pub fn is_counting(&self) -> bool {
        let mut steps = self.values.windows(2).map(|pair| pair[1] - pair[0]);
        steps.next().is_some_and(|first| first > 0.0 && steps.all(|step| is_same(step, first)))
    }

    pub fn distinct(&self) -> usize {
        let mut values = self.values.clone();
        values.sort_unstable_by(f64::total_cmp);
        values.dedup();
        values.len()
    }
}

/// A row's numbers in these columns.
pub fn values(table: Headed<'_>, row: GridRow<'_>, columns: &[usize]) -> Vec<f64> {
    let value = |&column: &usize| roughly(row.get(column)?, &table.options.unit);
    columns.iter().map(|column| value(column).unwrap_or(0.0)).collect()
}

pub fn sums(projects: &[&Series]) -> Vec<Sum> {
    let mut sums =
        vec![Sum { total: 0.0, mark: 0.0 }; projects.first().map_or(0, |it| it.values.len())];
    for series in projects {
        let salt = (series.column as f64 + 2.0).ln();
        for (sum, value) in sums.iter_mut().zip(&series.values) {
            sum.total += value;
            sum.mark += value * salt;
        }
    }
    sums
}

pub fn grain(projects: &[&Series]) -> Grain {
    let unit = projects.iter().map(|series| series.unit).fold(0.0, common_unit).max(1e-4);
    // The second widest, since a total can only stay put if two columns move.
    let mut spreads: Vec<f64> =
        projects.iter().map(|series| series.highest - series.lowest).collect();
    spreads.sort_unstable_by(|a, b| b.total_cmp(a));
    Grain { unit, spread: spreads.get(1).copied().unwrap_or(0.0) }
}

pub fn shared_total(projects: &[&Series]) -> SharedTotal {
    if projects.len() < 2 {
        return SharedTotal::default();
    }
    // Somebody who gave no amounts may still have an id.
    let mut sums = sums(projects);
    let cast = sums.iter().filter(|sum| sum.total > 0.0).count();
    if 2 * cast >= sums.len() {
        sums.retain(|sum| sum.total > 0.0);
    }
    SharedTotal::of(&sums, grain(projects))
}
