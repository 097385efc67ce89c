//! Asks about a row or a column of a wide table that is unlike the others.

use super::layout::WideTableLayout;
use super::stats::MajorityCellKind;
use super::totals::{SampledRowValues, TotalsEvidenceStrength, is_same, sum, values};
use crate::import::ReadErrors;
use crate::import::grid::GridRow;
use crate::import::label::LabelMeaning;
use crate::import::preview::{ColumnRole, SkipReason};
use crate::import::problem::{ColumnDoubt, RowDoubt};

/// A row with this many times the usual total may be the costs.
const ABOVE_USUAL: f64 = 1.2;
/// Without a usual total, a row of costs must be this many times as large as every other row.
const DWARFS: f64 = 8.0;
const PERCENT: f64 = 100.0;

impl WideTableLayout<'_> {
    /// Asks about a column of text that may be a project with mistyped amounts. The other columns'
    /// totals can show that it is not.
    pub fn stray_text(&self) -> Option<ReadErrors> {
        let table = self.body.table;
        let projects = self.columns(ColumnRole::Project);
        let is_unclear = |&column: &usize| {
            let own = self.stats[column];
            let is_told = |row: &&GridRow<'_>| {
                row.get(column).is_some_and(|it| own.numbers == 0 || table.is_numeric(it))
            };
            let rows = self.body.ballots.iter().filter(is_told);
            let mut totals = rows.map(|&row| sum(&values(table, row, self.roles.len()), &projects));
            match self.shared {
                None => own.numbers > 0,
                Some(shared) if own.numbers > 0 => !totals.all(|it| is_same(it, shared.total)),
                Some(shared) => {
                    let is_short =
                        |it: f64| it > 0.0 && it < shared.total && !is_same(it, shared.total);
                    own.sentences == 0 && table.label(column).is_none() && totals.all(is_short)
                }
            }
        };
        let column = self.columns(ColumnRole::Comments).into_iter().find(is_unclear)?;
        let cell = self
            .body
            .ballots
            .iter()
            .filter_map(|row| row.get(column))
            .find(|&it| !table.is_numeric(it))?;
        let doubt = ColumnDoubt::HasText { text: table.quote(cell.text), place: table.place(cell) };
        Some(self.ask_about_column(column, doubt))
    }

    /// A first or last row that is unlike the ballots may be the costs.
    pub fn odd_row(&self) -> Option<ReadErrors> {
        let table = self.body.table;
        let rows = &self.body.ballots;
        let projects = self.columns(ColumnRole::Project);
        let blank_in_total =
            self.body.skipped_rows.iter().filter(|it| it.1 == SkipReason::Total).find(
                |(row, _)| {
                    let is_funded = |&it: &usize| self.numbers.column(it).any(|value| value > 0.0);
                    table.stated_skip_reason(*row).is_none()
                        && projects.iter().any(|it| is_funded(it) && row.get(*it).is_none())
                },
            );
        if let Some(&(row, _)) = blank_in_total {
            return Some(table.ask_about_row(row, RowDoubt::Summary(SkipReason::Total)));
        }
        let ids = self
            .column(ColumnRole::Voter)
            .filter(|&it| self.stats[it].holds() == MajorityCellKind::Numbers);
        [0, self.numbers.0.len().checked_sub(1)?].into_iter().find_map(|place| {
            let row = if place == 0 { rows[0] } else { rows[rows.len() - 1] };
            let mut others = SampledRowValues(self.numbers.0.clone());
            let own = others.0.remove(place);
            let total = sum(&own, &projects);
            let sizes = others.ballots(&projects).map(|it| sum(it, &projects));
            let is_far = match others.shared_total(&projects) {
                Some(usual) => {
                    // A zero too many or too few is a slip in a ballot.
                    let is_slip = |&it: &usize| {
                        [-0.9, 9.0].iter().any(|by| is_same(total + by * own[it], usual.total))
                    };
                    usual.proof() == TotalsEvidenceStrength::Proven
                        && total >= ABOVE_USUAL * usual.total
                        && !projects.iter().any(is_slip)
                }
                None => sizes.clone().count() > 2 && total > DWARFS * sizes.fold(0.0, f64::max),
            };
            let lacks_id = ids.is_some_and(|it| {
                self.stats[it].numbers + 1 == rows.len()
                    && rows.len() > 2
                    && !row.get(it).is_some_and(|it| table.is_numeric(it))
            });
            let doubt = if is_far && !is_same(total, PERCENT) {
                RowDoubt::Costs
            } else if lacks_id
                || (self.column(ColumnRole::Time).is_some()
                    && rows.len() > 2
                    && self.body.is_unnamed(row))
            {
                RowDoubt::NoIdOrTime
            } else {
                return None;
            };
            (total > 0.0 && !table.is_confirmed(row)).then(|| table.ask_about_row(row, doubt))
        })
    }

    /// Asks about a column that does not look like amounts, unless the totals show that it is.
    pub fn odd_column(&self) -> Option<ReadErrors> {
        let table = self.body.table;
        let numbers = &self.numbers;
        let projects = self.columns(ColumnRole::Project);
        let highest = |column: usize| numbers.column(column).fold(0.0, f64::max);
        let zeros = |total: f64| {
            (1..10)
                .take_while(|&it| {
                    is_same(total, (total / 10_f64.powi(it)).round() * 10_f64.powi(it))
                })
                .count()
        };
        let in_grid = |column: usize| table.heading(column).ends_with(']');
        let has_grid = projects.iter().filter(|&&it| in_grid(it)).count() > 1;
        let mut sizes: Vec<f64> = projects.iter().map(|&it| highest(it)).collect();
        sizes.sort_unstable_by(f64::total_cmp);
        projects.iter().filter(|&&it| self.settled[it].is_none()).find_map(|&column| {
            let values: Vec<f64> = numbers.column(column).collect();
            let constant = numbers.constant(column, &projects).filter(|_| values.len() > 1);
            let is_apart =
                || [column.wrapping_sub(1), column + 1].iter().all(|it| !projects.contains(it));
            let is_odd = match (self.shared, constant) {
                (Some(shared), Some(own)) => {
                    zeros(shared.total - own) > zeros(shared.total) || is_apart()
                }
                (Some(shared), None) if shared.is_exact => false,
                _ => {
                    let counts_up =
                        values.len() > 2 && values.windows(2).all(|it| is_same(it[1] - it[0], 1.0));
                    let dwarfs = values
                        .iter()
                        .all(|&it| it > DWARFS * DWARFS * sizes[(sizes.len() - 1) / 2]);
                    table.label(column) == Some(LabelMeaning::Fact)
                        || (has_grid && !in_grid(column))
                        || (values.len() > 1 && dwarfs && sizes[(sizes.len() - 1) / 2] > 0.0)
                        || (counts_up && !self.is_plain())
                }
            };
            is_odd.then(|| self.ask_about_column(column, ColumnDoubt::UnlikeAmounts))
        })
    }
}
