//! Rows of totals and averages, which must not be counted as one more ballot.

use super::Headed;
use super::labels::Wording;
use crate::import::Row;
use crate::import::grid::GridRow;
use crate::text::fold;

/// The l1 distance within which a rounded average still matches.
const TOLERANCE: f64 = 0.02;
/// Stands for the name of a row that has none, until the row proves to be a total.
pub(super) const NAMELESS: &str = "(no name)";

impl Headed<'_> {
    /// A row that calls itself the total, even if its numbers are out of date.
    pub(super) fn is_total(self, text: &str) -> bool {
        text.len() < 40
            && text.contains(['t', 'T', 'm', 'M'])
            && Wording::of(text).is_total()
            && !self.is_known_voter(text)
    }

    /// A row of totals, costs or the like, or a note.
    pub(super) fn is_aside(self, row: GridRow<'_>) -> bool {
        let is_guidance = |text: &str| {
            text.len() < 12 && Wording::of(text).is_guidance() && !self.is_known_voter(text)
        };
        self.is_note(row)
            || row
                .cells()
                .next()
                .is_some_and(|cell| self.is_total(cell.text) || is_guidance(cell.text))
    }

    /// A line of prose on its own, such as a footnote.
    pub(super) fn is_note(self, row: GridRow<'_>) -> bool {
        let is_prose = |text: &str| {
            text.starts_with(['#', '*']) || text.contains(": ") || text.split(' ').count() > 5
        };
        row.cells().len() == 1
            && row.cells().all(|cell| is_prose(cell.text) && !self.is_known_voter(cell.text))
    }

    /// Takes out the rows that both sound like a summary and split like the sum of the others.
    pub(super) fn take_summaries(self, rows: &mut Vec<Row>, projects: usize) -> Vec<Row> {
        let is_suspect = |row: &Row| {
            &*row.voter == NAMELESS
                || (Wording::of(&row.voter).may_be_summary() && !self.is_known_voter(&row.voter))
        };
        // Summaries stand at the top or the bottom.
        let ends: Vec<usize> =
            (0..rows.len()).filter(|&index| index < 5 || index + 10 >= rows.len()).collect();
        let suspects: Vec<usize> =
            ends.into_iter().filter(|&index| is_suspect(&rows[index])).collect();
        if suspects.is_empty() {
            return Vec::new();
        }
        let others = rows
            .iter()
            .enumerate()
            .filter(|(index, _)| !suspects.contains(index))
            .map(|(_, row)| row);
        let shares = summed_shares(others, projects);
        let matches = |row: &Row| {
            row.ballot.as_ref().is_none_or(|ballot| ballot.distance_to(&shares) < TOLERANCE)
        };
        let found: Vec<usize> =
            suspects.into_iter().rev().filter(|&index| matches(&rows[index])).collect();
        found.into_iter().map(|index| rows.remove(index)).collect()
    }

    fn is_known_voter(self, text: &str) -> bool {
        self.options.known_voters.iter().any(|voter| voter.key() == fold(text))
    }
}

fn summed_shares<'a>(rows: impl Iterator<Item = &'a Row>, projects: usize) -> Vec<f64> {
    let mut sums = vec![0.0; projects];
    for (ballot, total) in rows.filter_map(|row| Some((row.ballot.as_ref()?, row.total().to_f64())))
    {
        ballot.entries().for_each(|(project, points)| {
            sums[project] += total * points as f64 / ballot.total() as f64
        });
    }
    let all = sums.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    sums.into_iter().map(|sum| sum / all).collect()
}
