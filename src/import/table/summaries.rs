//! Rows that only sum up the others, which must not be counted as one more ballot.

use super::body::{Body, EDGE};
use super::evidence::{common_unit, is_same};
use super::sample::values;
use crate::import::grid::GridRow;
use crate::import::sketch::Aside;

impl<'a> Body<'a> {
    /// A row at either end that is the sum or the average of the others, column by column.
    pub fn take_summaries(&mut self) {
        let (table, count) = (self.table, self.ballots.len());
        let numeric = |row: GridRow<'a>| {
            row.cells().filter(move |&it| table.is_numeric(it)).map(|it| it.column)
        };
        let ends = (count.saturating_sub(EDGE)..count).chain(0..count.saturating_sub(EDGE).min(2));
        let ends: Vec<usize> = ends.filter(|&place| count > 2 && self.may_sum_up(place)).collect();
        let mut columns: Vec<usize> =
            ends.iter().flat_map(|&place| numeric(self.ballots[place])).collect();
        columns.sort_unstable();
        columns.dedup();
        let of = |place: usize| values(table, self.ballots[place], &columns);
        let sum = |places: &mut dyn Iterator<Item = usize>| {
            places.fold(vec![0.0; columns.len()], |sum, it| {
                sum.iter().zip(of(it)).map(|(a, b)| a + b).collect()
            })
        };
        let whole = sum(&mut (0..count).filter(|_| !ends.is_empty()));
        let mut found = Vec::new();
        for &place in &ends {
            // The rows summed are all but this one, those beyond it, and perhaps one at the far end.
            let own = of(place);
            let beyond = if 2 * place >= count { place..count } else { 0..place + 1 };
            let far = if 2 * place >= count { 0 } else { count - 1 };
            let verdict = [None, Some(far)].into_iter().find_map(|far| {
                let (less, rows) = (
                    sum(&mut beyond.clone().chain(far)),
                    count - beyond.len() - usize::from(far.is_some()),
                );
                let rest: Vec<f64> = whole.iter().zip(less).map(|(all, less)| all - less).collect();
                let mut funded = columns.iter().zip(&rest).filter(|it| *it.1 > 0.0);
                let leaves_some_out = funded.any(|(&column, _)| self.gives_nothing(place, column));
                self.summary(place, &own, &rest, rows)
                    .filter(|_| !leaves_some_out || self.stands_out(place))
            });
            found.extend(verdict.map(|(aside, is_sure)| (place, aside, is_sure)));
        }
        // What follows a total in the same proportions is its average or its shares.
        if let Some(&(total, ..)) = found.iter().find(|it| it.1 == Aside::Total && it.2) {
            let near = (total.saturating_sub(1)..(total + EDGE).min(count))
                .filter(|&it| 2 * total >= count && it > total);
            let alike: Vec<_> = near.filter(|&place| splits_like(&of(place), &of(total))).collect();
            found.retain(|it| it.2);
            found.extend(alike.into_iter().map(|place| (place, Aside::Average, true)));
        }
        found.sort_unstable_by_key(|&(place, ..)| std::cmp::Reverse(place));
        found.dedup_by_key(|it| it.0);
        for (place, aside, is_sure) in found {
            match () {
                () if table.is_vouched_for(self.ballots[place]) => {}
                () if is_sure => self.leave_out(place, aside),
                () => self.ask(place, &format!("may be {} of the other rows", aside.words())),
            }
        }
    }

    /// Whether the row has a zero there, or a blank in a column where others mean zero by that.
    fn gives_nothing(&self, place: usize, column: usize) -> bool {
        let is_zero = |row: GridRow<'_>| {
            row.get(column).is_none_or(|it| self.table.is_numeric(it))
                && values(self.table, row, &[column])[0] == 0.0
        };
        let row = self.ballots[place];
        let mut numbers = row.cells().filter(|&it| self.table.is_numeric(it)).map(|it| it.column);
        let is_among_numbers = numbers.next().is_some_and(|first| first <= column)
            && row.cells().any(|it| it.column >= column && self.table.is_numeric(it));
        is_zero(row) && (is_among_numbers || self.nearby(place).any(is_zero))
    }

    /// Summing a long table is slow, so it is done only for a row that stands out.
    fn may_sum_up(&self, place: usize) -> bool {
        let size = |row: GridRow<'_>| {
            row.cells()
                .filter(|&it| self.table.is_numeric(it))
                .map(|it| it.text.len())
                .sum::<usize>()
        };
        self.ballots.len() <= 500
            || self.stands_out(place)
            || self.nearby(place).all(|other| size(other) < size(self.ballots[place]))
    }

    /// What a row with the numbers `own` is to `rows` others that sum to `rest`, and whether that is sure.
    fn summary(
        &self,
        place: usize,
        own: &[f64],
        rest: &[f64],
        rows: usize,
    ) -> Option<(Aside, bool)> {
        let given = own.iter().filter(|&&it| it > 0.0).count();
        let fitting = |by: f64, slack: f64| -> Vec<f64> {
            let fits = |&(&own, &rest): &(&f64, &f64)| {
                own > 0.0 && (is_same(own, rest / by) || (own - rest / by).abs() < slack)
            };
            own.iter().zip(rest).filter(fits).map(|(own, _)| *own).collect()
        };
        let is_fractional = own.iter().any(|it| it.fract() != 0.0);
        let (sums, means) =
            (fitting(1.0, 0.0), fitting(rows as f64, if is_fractional { 0.051 } else { 0.0 }));
        let holds =
            |fitting: &[f64]| rows > 1 && !fitting.is_empty() && 4 * fitting.len() >= 3 * given;
        let unit = self
            .nearby(place)
            .flat_map(GridRow::cells)
            .filter_map(|it| it.text.parse().ok())
            .chain(own.iter().copied());
        let unit = unit.fold(0.0, common_unit).max(1e-4);
        // How unlikely it is that a ballot would hit these by chance.
        let luck = |fitting: &[f64]| {
            fitting.iter().map(|it| (1.0 + it / unit).log2().min(6.0)).sum::<f64>()
                + unit.log10().max(0.0)
        };
        if holds(&sums) {
            let bits = if self.stands_out(place) { 9.0 } else { luck(&sums) };
            return (bits >= 3.5).then_some((Aside::Total, bits >= 7.0));
        }
        let differs = self.nearby(place).filter(|it| {
            it.cells()
                .skip(1)
                .map(|it| it.text)
                .ne(self.ballots[place].cells().skip(1).map(|it| it.text))
        });
        let is_telling = rows > 2
            && means.len() > 2
            && differs.count() > 1
            && (is_fractional || place + 1 == self.ballots.len());
        let is_sure = self.stands_out(place) && holds(&means) && self.nearby(place).count() > 1;
        (is_sure || (holds(&means) && is_telling)).then_some((Aside::Average, is_sure))
    }

    /// A row that is the sum of the run of ballots above it, or of all such sums.
    pub fn take_subtotals(&mut self, projects: &[usize], total: f64) {
        let (mut run, mut found) = (vec![0.0; projects.len()], Vec::new());
        let mut all = run.clone();
        for (place, &row) in self.ballots.iter().enumerate() {
            let own = values(self.table, row, projects);
            let is_sum_of = |sums: &[f64]| own.iter().zip(sums).all(|(&a, &b)| is_same(a, b));
            if own.iter().sum::<f64>() > 1.9 * total
                && (is_sum_of(&run) || is_sum_of(&all))
                && !self.table.is_vouched_for(row)
            {
                found.push(place);
                run.fill(0.0);
            } else {
                for sums in [&mut run, &mut all] {
                    sums.iter_mut().zip(&own).for_each(|(sum, own)| *sum += own);
                }
            }
        }
        found.into_iter().rev().for_each(|place| self.leave_out(place, Aside::Total));
    }
}

/// Within the l1 distance that a rounded average keeps.
fn splits_like(one: &[f64], other: &[f64]) -> bool {
    let (own, others) = (one.iter().sum::<f64>(), other.iter().sum::<f64>());
    one.iter().zip(other).map(|(a, b)| (a / own - b / others).abs()).sum::<f64>() < 0.02
}
