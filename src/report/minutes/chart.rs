//! The result as a chart: a bar for each amount, and beside it the deviation from the mean.

use crate::count::Steps;
use crate::session::Tally;
use crate::text::Name;
use crate::text::words::signed_points;

pub(super) struct ChartRow {
    pub name: Name,
    pub amount: String,
    /// From 0 to 1 for the largest amount.
    pub length: f64,
    pub points: String,
    /// From -1 to 1 for the furthest from the mean.
    pub gap: f64,
}

pub(super) fn rows(tally: &Tally) -> Vec<ChartRow> {
    let terms = tally.terms();
    let largest = tally.lines.iter().map(|line| line.amount).max().unwrap_or(Steps::ONE);
    let furthest = tally.lines.iter().map(|line| line.deviation.abs()).fold(0.01, f64::max);
    let rows = terms.projects.iter().zip(&tally.lines).map(|(project, line)| ChartRow {
        name: project.name.clone(),
        amount: terms.budget.figure(line.amount),
        length: line.amount.part_of(largest),
        points: signed_points(line.deviation),
        gap: line.deviation / furthest,
    });
    rows.collect()
}
