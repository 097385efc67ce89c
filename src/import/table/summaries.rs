//! Finds rows that are the sum, mean, highest or lowest of the others, and so are not ballots.

use super::rows::{ClassifiedRows, EDGE};
use super::totals::{SMALL, is_about, is_same, values};
use crate::import::grid::GridRow;
use crate::import::label::LabelMeaning;
use crate::import::preview::SkipReason;

/// In a longer table, summaries are looked for only if a row at an end stands out.
const LONG_TABLE: usize = 2000;

/// A row whose numbers can be calculated from the other rows.
pub struct SummaryRow<'a> {
    pub row: GridRow<'a>,
    pub kind: SkipReason,
    /// The row's name, or its lack of one, also suggests a summary.
    pub is_marked: bool,
    /// A ballot could not have these numbers by chance.
    pub is_proven: bool,
}

/// Figures for each column over some rows.
#[derive(Clone)]
struct ColumnAggregates {
    rows: usize,
    sum: Vec<f64>,
    highest: Vec<f64>,
    lowest: Vec<f64>,
    has_fractions: bool,
}

impl<'a> ClassifiedRows<'a> {
    pub fn summaries(&self, width: usize) -> Vec<SummaryRow<'a>> {
        let rows = &self.ballots;
        let numbers = |row: GridRow<'_>| values(self.table, row, width);
        let size = |row: &GridRow<'_>| numbers(*row).iter().sum::<f64>();
        let stands_out = |row: &GridRow<'_>| {
            Self::is_marked(*row) || size(row) > SMALL * size(&rows[rows.len() / 2])
        };
        if rows.len() > LONG_TABLE
            && !rows.iter().rev().take(EDGE).chain(rows.first()).any(stands_out)
        {
            return Vec::new();
        }
        // A subtotal sums the rows since the last one, and a row at the top sums those below it.
        let mut found: Vec<SummaryRow<'a>> = Vec::new();
        let [mut all, mut since_total, mut below_first] =
            [(); 3].map(|()| ColumnAggregates::new(width));
        for (place, &row) in rows.iter().enumerate() {
            let own = numbers(row);
            let follows_total = since_total.rows == 0;
            let is_last = place + 1 == rows.len() || (place + EDGE >= rows.len() && follows_total);
            let summary = (self.summary(row, &own, &all, is_last || Self::is_marked(row)))
                .or_else(|| self.summary(row, &own, &since_total, false));
            if let Some(summary) = summary {
                found.push(SummaryRow { is_proven: summary.is_proven || follows_total, ..summary });
                since_total = ColumnAggregates::new(width);
            } else {
                all.add(&own);
                since_total.add(&own);
                if place > 0 {
                    below_first.add(&own);
                }
            }
        }
        found.extend(
            rows.first().and_then(|&row| {
                self.summary(row, &numbers(row), &below_first, Self::is_marked(row))
            }),
        );
        found
    }

    fn is_marked(row: GridRow<'_>) -> bool {
        Self::claimed_kind(row).is_some()
    }

    /// Returns the kind of summary that the row's name would mean, if it is not a voter's.
    fn claimed_kind(row: GridRow<'_>) -> Option<SkipReason> {
        match LabelMeaning::of(row.cells().next()?.text)? {
            LabelMeaning::SumOrName => Some(SkipReason::Total),
            LabelMeaning::MeanOrName => Some(SkipReason::Average),
            _ => None,
        }
    }

    /// Checks whether a row with the numbers `own` summarises the `others`. It looks only for a
    /// sum, unless `may_be_any` is set.
    fn summary(
        &self,
        row: GridRow<'a>,
        own: &[f64],
        others: &ColumnAggregates,
        may_be_any: bool,
    ) -> Option<SummaryRow<'a>> {
        let given = || (0..own.len()).filter(|&column| own[column] > 0.0);
        let span = given().next()?..=given().next_back()?;
        // Beside its figures a summary may leave blanks, but only under numbers such as ids.
        let compared = || {
            (0..own.len()).filter(|&it| {
                span.contains(&it)
                    || others.lowest[it] == 0.0
                    || row.get(it).is_some_and(|it| self.table.is_numeric(it))
            })
        };
        let is = |figure: &dyn Fn(usize) -> f64| compared().all(|it| is_about(own[it], figure(it)));
        let is_large = given().any(|column| own[column] >= SMALL);
        let differs = given().any(|it| !is_same(others.highest[it], others.lowest[it]));
        if others.rows < 2 || self.table.is_confirmed(row) {
            return None;
        }
        let (kind, is_telling, is_proven) = if is(&|it| others.sum[it]) {
            let adds = given().filter(|&it| own[it] > others.highest[it]).count() > 1;
            (SkipReason::Total, adds || is_large, adds && own.iter().sum::<f64>() >= SMALL)
        } else if may_be_any && is(&|it| others.sum[it] / others.rows as f64) {
            let has_fractions = own.iter().any(|it| it.fract() != 0.0) && !others.has_fractions;
            (SkipReason::Average, differs && (has_fractions || is_large), has_fractions && is_large)
        } else if may_be_any && (is(&|it| others.highest[it]) || is(&|it| others.lowest[it])) {
            (SkipReason::Extreme, differs && is_large && !self.is_like_another(row, own), false)
        } else {
            return None;
        };
        let is_marked =
            Self::claimed_kind(row) == Some(kind) || (is_telling && self.is_unnamed(row));
        (is_telling || is_marked).then_some(SummaryRow { row, kind, is_marked, is_proven })
    }

    /// Returns whether another row has the same numbers, as two members who vote alike do.
    fn is_like_another(&self, row: GridRow<'_>, own: &[f64]) -> bool {
        let mut others = self.ballots.iter().filter(|other| other.index() != row.index());
        others.any(|&other| values(self.table, other, own.len()) == own)
    }
}

impl ColumnAggregates {
    fn new(width: usize) -> Self {
        let zeros = vec![0.0; width];
        let lowest = vec![f64::INFINITY; width];
        Self { rows: 0, sum: zeros.clone(), highest: zeros, lowest, has_fractions: false }
    }

    fn add(&mut self, row: &[f64]) {
        if row.iter().all(|&value| value == 0.0) {
            return;
        }
        self.rows += 1;
        for (column, &value) in row.iter().enumerate() {
            self.sum[column] += value;
            self.highest[column] = self.highest[column].max(value);
            self.lowest[column] = self.lowest[column].min(value);
            self.has_fractions |= value.fract() != 0.0;
        }
    }
}
