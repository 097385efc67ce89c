//! Checks that a wide table has a header, and that its rows line up with it.

use super::layout::WideTableLayout;
use super::totals::{TotalsEvidenceStrength, is_same, sum, values};
use crate::import::assumption::Assumption;
use crate::import::grid::{GridCell, GridRow};
use crate::import::label::LabelMeaning;
use crate::import::mention::ShortList;
use crate::import::preview::ColumnRole;
use crate::import::problem::{Ambiguity, CellProblem, TableProblem};
use crate::import::{Correction, ReadErrors};

impl WideTableLayout<'_> {
    /// Without a header, the first ballot would be lost and its amounts would name the projects.
    pub fn missing_header(&self) -> Option<ReadErrors> {
        let table = self.body.table;
        let naming = self.naming_row();
        let projects = self.columns(ColumnRole::Project);
        let first = table.header.cells().next()?;
        let starts_alike = self.body.ballots.first()?.cells().next()?.column == first.column;
        let mut headings = projects.iter().filter_map(|&it| naming.get(it)).peekable();
        let is_ballot = headings.peek().is_some() && headings.all(|cell| table.is_numeric(cell));
        let own = values(table, naming, self.roles.len());
        let counts_up = projects.windows(2).all(|pair| is_same(own[pair[1]] - own[pair[0]], 1.0))
            && self
                .shared
                .is_some_and(|it| it.is_exact && !is_same(it.total, sum(&own, &projects)));
        let is_confirmed = table.options.header_row.is_some()
            || table.label(first.column).is_some()
            || (counts_up && self.proof == TotalsEvidenceStrength::Proven);
        let cause = TableProblem::BallotAsHeader(table.grid.row_place(table.header.place()));
        (starts_alike && is_ballot && !is_confirmed)
            .then(|| ReadErrors::from(cause).with_correction(Correction::HeaderRow))
    }

    /// Rows that all stop short of the header may lack their last amounts, or any others.
    pub fn short_rows(&self) -> Option<ReadErrors> {
        let table = self.body.table;
        let rows = &self.body.ballots;
        let full = table.header.length()?;
        let length = rows.get(rows.len() / 2)?.length()?;
        let projects = self.columns(ColumnRole::Project);
        let missing = full.checked_sub(length)?;
        let start = *projects.first()?;
        // A summary that does have every field leaves the first ones blank.
        let agrees = |row: &GridRow<'_>| {
            row.length() == Some(length) || (row.length() == Some(full) && row.get(start).is_none())
        };
        let is_short = rows.iter().filter(|row| row.length() == Some(length)).count() > 1
            && rows.iter().all(agrees);
        let lacking: Vec<usize> = (length..full)
            .filter(|&it| {
                !table.heading(it).is_empty() && table.label(it) != Some(LabelMeaning::Comment)
            })
            .collect();
        if !is_short
            || lacking.is_empty()
            || !table.options.keep_columns.is_empty()
            || self.body.table.is_known_project(table.heading(start))
        {
            return None;
        }
        let extra = start..start + missing;
        let heading = |column: usize| table.quote(table.heading(column));
        let shifted = table
            .options
            .with(|it| it.skip_headings.extend(extra.clone().map(|it| table.handle(it))));
        let as_is = table
            .options
            .with(|it| it.keep_columns.extend(lacking.iter().map(|&it| table.handle(it))));
        let choices = [
            (Assumption::NoCellsFor(ShortList::new(extra, 3, heading)), shifted),
            (Assumption::NothingGivenTo(ShortList::new(lacking, 3, heading)), as_is),
        ];
        Some(ReadErrors::ambiguous(Ambiguity::ShortRows { missing }, choices))
    }

    /// A few digits past the header's end are the tail of a number such as `40,000` that had no
    /// quotes, and then the amounts before it have moved too.
    pub fn long_rows(&self) -> Option<ReadErrors> {
        let table = self.body.table;
        let full = table.header.length()?;
        let is_tail = |cell: &GridCell<'_>| {
            let is_guessed_away = matches!(
                self.roles[cell.column],
                ColumnRole::OtherNumbers | ColumnRole::Empty | ColumnRole::Total
            );
            let is_short = cell.text.len() <= 3 && cell.text.bytes().all(|it| it.is_ascii_digit());
            cell.column >= full && is_guessed_away && is_short
        };
        let rows = self.body.ballots.iter().filter(|row| row.length() > Some(full));
        let tail = rows.flat_map(|row| row.cells()).find(is_tail)?;
        let problem = table.at(tail, CellProblem::ShiftedAmounts);
        Some(ReadErrors::from(problem).with_correction(Correction::LeaveOut))
    }
}
