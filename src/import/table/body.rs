//! The rows below a header, as they are sorted into ballots and others.

use super::census::is_email;
use super::headed::Headed;
use super::time::is_dated;
use super::wording::Wording;
use crate::import::Problems;
use crate::import::grid::{GridCell, GridRow};
use crate::import::sketch::Aside;

/// Rows at each end, where whatever is no ballot stands.
pub const EDGE: usize = 4;

pub struct Body<'a> {
    pub table: Headed<'a>,
    pub ballots: Vec<GridRow<'a>>,
    pub asides: Vec<(GridRow<'a>, Aside)>,
    /// The first row that may be either.
    pub doubt: Option<Problems>,
}

impl Headed<'_> {
    /// What a row says that it is, even if its numbers are out of date.
    pub fn calls_itself(self, row: GridRow<'_>) -> Option<Aside> {
        let (first, place) = (row.cells().next()?.text, row.place());
        if self.options.skip_rows.contains(&place) {
            return Some(Aside::Skipped);
        } else if self.is_header_again(row) {
            return Some(Aside::Heading);
        }
        let is_alone = row.cells().len() == 1;
        let may_say_so =
            is_alone || (first.len() < 24 && !first.ends_with(|c: char| c.is_ascii_digit()));
        let wording = Some(first).filter(|_| may_say_so).map(Wording::of)?;
        let aside = match () {
            () if wording.is_total() => Aside::Total,
            () if wording.is_guidance() => Aside::Guidance,
            () if is_alone && (wording.is_prose() || first.starts_with('*')) => Aside::Note,
            () => return None,
        };
        Some(aside).filter(|_| !self.is_vouched_for(row))
    }

    pub fn is_vouched_for(self, row: GridRow<'_>) -> bool {
        self.options.keep_rows.contains(&row.place())
            || row.cells().take(2).any(|it| self.is_known_voter(it.text))
    }
}

impl<'a> Body<'a> {
    pub fn leave_out(&mut self, place: usize, aside: Aside) {
        self.asides.push((self.ballots.remove(place), aside));
    }

    pub fn ask(&mut self, place: usize, why: &str) {
        let (table, row) = (self.table, self.ballots[place]);
        let name = table.grid.row_name(row.place());
        let choices = [
            (
                format!("{name} is no ballot"),
                table.options.with(|it| it.skip_rows.push(row.place())),
            ),
            (
                format!("{name} is a ballot"),
                table.options.with(|it| it.keep_rows.push(row.place())),
            ),
        ];
        self.doubt
            .get_or_insert(Problems::doubt(format!("{} {why}", table.describe_row(row)), choices));
    }

    pub fn nearby(&self, place: usize) -> impl Iterator<Item = GridRow<'a>> + Clone {
        let around = place.saturating_sub(12)..(place + 12).min(self.ballots.len());
        around.filter(move |&other| other != place).map(|other| self.ballots[other])
    }

    /// Whether the row lacks a time or an address that its neighbours have.
    pub fn lacks_what_others_have(&self, place: usize) -> bool {
        let is_typed = |cell: GridCell<'_>| is_email(cell.text) || is_dated(cell.text);
        let (row, others) = (self.ballots[place], self.nearby(place));
        let has = |row: GridRow<'_>, column: usize| row.get(column).is_some_and(is_typed);
        let mut typed =
            others.clone().flat_map(|it| it.cells().take(40)).filter(|&cell| is_typed(cell));
        typed.any(|cell| {
            !has(row, cell.column)
                && 2 * others.clone().filter(|&it| has(it, cell.column)).count()
                    > others.clone().count()
        })
    }

    pub fn stands_out(&self, place: usize) -> bool {
        let row = self.ballots[place];
        let first = row.cells().next();
        let starts_late = self
            .nearby(place)
            .all(|it| it.cells().next().map(|it| it.column) < first.map(|it| it.column));
        starts_late
            || first.is_some_and(|it| Wording::of(it.text).may_be_summary())
            || self.lacks_what_others_have(place)
    }
}
