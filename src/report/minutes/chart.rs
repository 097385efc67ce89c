//! The chart has a bar for each award, against its request and the average ballot.

use crate::count::Steps;
use crate::session::{Budget, Decision};
use crate::text::Name;

/// A row holds one project's bars, whose lengths run from 0 to 1.
pub(super) struct ChartRow {
    pub name: Name,
    pub amount: String,
    pub awarded: f64,
    pub requested: f64,
    pub average: f64,
}

impl ChartRow {
    pub fn has_request(&self) -> bool {
        self.requested > 0.0
    }
}

pub(super) fn rows(decision: Decision<'_>) -> Vec<ChartRow> {
    let tally = decision.tally;
    let terms = tally.terms();
    let figures =
        terms.projects.iter().zip(&tally.lines).enumerate().map(|(place, (project, line))| {
            let is_remainder = project.is_reserve && decision.has_changes();
            let amount = if is_remainder { decision.not_awarded() } else { decision.award(place) };
            let requested = project.max.unwrap_or_default().min(terms.budget.total);
            [amount, requested, project.min + Budget::nearest(line.mean, terms.pool())]
        });
    let largest = figures.clone().flatten().max().unwrap_or(Steps::ONE);
    let rows = terms.projects.iter().zip(figures).map(|(project, figures)| {
        let [awarded, requested, average] = figures.map(|it| it.part_of(largest));
        let name = project.name.clone();
        let amount = terms.budget.figure(figures[0]);
        ChartRow { name, amount, awarded, requested, average }
    });
    rows.collect()
}
