//! Rows that are no ballots: more headings, notes, totals, averages and requests. A row is left out
//! on strong evidence, asked about on some, and otherwise counted.

use super::body::{Body, EDGE};
use super::census::{Census, Holds, is_botched, is_email};
use super::evidence::{SharedTotal, is_same};
use super::exporters::Exporter;
use super::headed::Headed;
use super::sample::values;
use super::time::is_dated;
use super::wording::Wording;
use crate::import::grid::{GridCell, GridRow};
use crate::import::sketch::Aside;

impl<'a> Body<'a> {
    /// Sorts out what can be told before the projects are known.
    pub fn of(table: Headed<'a>, exporter: Option<&Exporter>) -> Self {
        let mut body = Self { table, ballots: Vec::new(), asides: Vec::new(), doubt: None };
        let is_preview = exporter.map(|exporter| exporter.previews(table));
        for row in table.below() {
            let is_preview =
                is_preview.as_ref().is_some_and(|it| it(row)) && !table.is_vouched_for(row);
            match table.calls_itself(row).or(is_preview.then_some(Aside::Preview)) {
                Some(aside) => body.asides.push((row, aside)),
                None => body.ballots.push(row),
            }
        }
        for _ in 0..EDGE {
            if !body.starts_with_headings() {
                break;
            }
            body.leave_out(0, Aside::Heading);
        }
        body.take_summaries();
        body
    }

    /// Looks at the rows at each end whose total is not that of the ballots. Says whether any went.
    pub fn take_outliers(
        &mut self,
        projects: &[usize],
        shared: SharedTotal,
        ids: Option<usize>,
    ) -> bool {
        let before = self.ballots.len();
        for from_top in [true, false] {
            while let Some(place) =
                self.ballots.len().checked_sub(1).map(|last| if from_top { 0 } else { last })
                && before - self.ballots.len() < EDGE
                && self.judge_outlier(place, projects, shared, ids)
            {
                self.leave_out(place, Aside::Guidance);
            }
        }
        if shared.is_firm() && self.ballots.len() <= 5000 {
            self.take_subtotals(projects, shared.total);
        }
        self.ballots.len() < before
    }

    /// Whether the first row has words, or the numbers of questions, over the numbers below it.
    fn starts_with_headings(&self) -> bool {
        let (table, Some(&row)) = (self.table, self.ballots.first()) else { return false };
        let Ok(below) = Census::of_columns(table, &self.nearby(0).collect::<Vec<_>>()) else {
            return false;
        };
        let over = |cell: &GridCell<'_>| below.get(cell.column).map(Census::holds);
        let over_numbers: Vec<_> =
            row.cells().filter(|it| over(it) == Some(Holds::Numbers)).collect();
        let is_word = |cell: &GridCell<'_>| {
            !table.is_numeric(*cell) && !is_botched(cell.text) && !cell.text.starts_with('=')
        };
        let has_ballot_marks =
            row.cells().any(|it| over(&it) == Some(Holds::Times) && is_dated(it.text));
        let is_named =
            row.cells().next().is_some_and(|first| table.wording(first.column).is_voter())
                && !self.lacks_what_others_have(0);
        let counted =
            below.iter().filter(|it| it.holds() == Holds::Numbers && !it.is_mostly_words()).count();
        !over_numbers.is_empty()
            && over_numbers.iter().all(is_word)
            && (2 * over_numbers.len() >= counted || self.lacks_what_others_have(0))
            && !(has_ballot_marks || is_named || table.is_vouched_for(row))
    }

    /// Whether the row at an end is surely no ballot. If it only may be none, that is asked.
    fn judge_outlier(
        &mut self,
        place: usize,
        projects: &[usize],
        shared: SharedTotal,
        ids: Option<usize>,
    ) -> bool {
        let (table, row) = (self.table, self.ballots[place]);
        let own = values(table, row, projects);
        let total: f64 = own.iter().sum();
        if total == 0.0 || self.ballots.len() < 2 || table.is_vouched_for(row) {
            return false;
        }
        let is_number = |row: GridRow<'_>| {
            ids.and_then(|it| row.get(it)).is_some_and(|it| table.is_numeric(it))
        };
        let lacks_id =
            !is_number(row) && self.nearby(place).count() > 1 && self.nearby(place).all(is_number);
        let says_so = row
            .cells()
            .next()
            .is_some_and(|it| !is_email(it.text) && Wording::of(it.text).mentions_guidance());
        let largest = self
            .nearby(place)
            .map(|it| values(table, it, projects).iter().sum())
            .fold(0.0, f64::max);
        let usual = if shared.bits >= 4.0 { shared.total } else { largest };
        let is_slip = own
            .iter()
            .any(|it| is_same(total - 0.9 * it, usual) || is_same(total + 9.0 * it, usual));
        let is_far = match () {
            () if shared.bits < 4.0 => {
                total > 8.0 * largest
                    && largest > 0.0
                    && !is_same(total, 100.0)
                    && self.ballots.len() > 3
            }
            // Somebody may have voted in percentages.
            () if is_slip || is_same(total, 100.0) => false,
            () => total >= 1.2 * usual || (place == 0 && total < usual / 2.0),
        };
        let is_odd = !is_same(total, usual);
        let is_counting =
            place == 0 && own.len() > 2 && own.windows(2).all(|it| is_same(it[1] - it[0], 1.0));
        if (is_odd && says_so) || (is_far && (lacks_id || is_counting || self.stands_out(place))) {
            return true;
        } else if is_far {
            self.ask(
                place,
                "adds up to quite another total than the ballots, so it may be a row of costs",
            );
        } else if lacks_id {
            self.ask(
                place,
                "has no number where the other rows have theirs, so it may be no ballot",
            );
        }
        false
    }
}
