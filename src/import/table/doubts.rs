//! What can still be wrong with a wide table's best reading, however well its totals agree.

use super::evidence::is_same;
use super::layout::WideLayout;
use super::sample::Series;
use super::time::is_dated;
use crate::import::Problems;
use crate::import::grid::{GridCell, GridRow};
use crate::import::sketch::{Aside, Role};
use crate::text::words::{count, list};

impl WideLayout<'_> {
    pub fn require_no_doubt(&self) -> Result<(), Problems> {
        let doubt = (self.missing_header().or_else(|| self.short_rows()))
            .or_else(|| self.long_rows())
            .or_else(|| self.body.doubt.clone())
            .or_else(|| self.doubt.clone())
            .or_else(|| self.numbers_for_names())
            .or_else(|| self.voting_power());
        doubt.map_or(Ok(()), Err)
    }

    /// Whether neither a shared total nor a heading says that the rows are the voters.
    pub fn is_unconfirmed(&self) -> bool {
        let table = self.body.table;
        self.shared.bits < 3.0
            && self.body.ballots.len() > 1
            && self.column(Role::Voter).is_none_or(|it| !table.wording(it).mentions_voter())
            && self.column(Role::Time).or(self.column(Role::Email)).is_none()
    }

    /// Whether the table is so narrow that it would show little if its columns were the ballots,
    /// and they agree, or this reading has to leave things out by guesswork.
    pub fn may_be_sideways(&self) -> bool {
        let (table, projects) = (self.body.table, self.columns(Role::Project));
        let is_guess = |(column, role): (usize, &Role)| {
            matches!(role, Role::Comments | Role::Total)
                && !(table.wording(column).mentions_comment() || table.wording(column).is_total())
        };
        let agree = || {
            let series = Series::sample(table, &self.body.ballots, &projects);
            let sums: Vec<f64> = series.iter().map(|it| it.values.iter().sum()).collect();
            sums.len() > 1 && sums.windows(2).all(|pair| is_same(pair[0], pair[1]))
        };
        projects.len() <= 3
            && (self.roles.iter().enumerate().any(is_guess)
                || self.body.asides.iter().any(|it| it.1 == Aside::Heading)
                || projects.iter().any(|&it| is_dated(table.heading(it)))
                || agree())
    }

    /// Without a header, the first ballot would be lost and its amounts would name the projects.
    pub fn missing_header(&self) -> Option<Problems> {
        let (table, naming) = (self.body.table, self.naming_row());
        let first = table.header.cells().next()?;
        let starts_alike = self.body.ballots.first()?.cells().next()?.column == first.column;
        let mut headings =
            self.columns(Role::Project).into_iter().filter_map(|it| naming.get(it)).peekable();
        let is_ballot = headings.peek().is_some() && headings.all(|cell| table.is_numeric(cell));
        let place = table.header.place();
        let cause = format!(
            "{} looks like a ballot, not a header. Add a header such as `voter,Library,Garden`, or \
             if it is one, use --header-row {place}",
            table.grid.row_name(place)
        );
        let is_vouched_for =
            table.options.header_row.is_some() || table.wording(first.column).mentions_voter();
        (starts_alike && is_ballot && !is_vouched_for).then(|| cause.into())
    }

    /// Rows that all stop short of the header may lack their last amounts, or any others.
    fn short_rows(&self) -> Option<Problems> {
        let (table, rows) = (self.body.table, &self.body.ballots);
        let (full, length) = (table.header.length()?, rows.get(rows.len() / 2)?.length()?);
        let (projects, missing) = (self.columns(Role::Project), full.checked_sub(length)?);
        let start = *projects.first()?;
        // A summary that does have every field leaves the first ones blank.
        let agrees = |row: &GridRow<'_>| {
            row.length() == Some(length) || (row.length() == Some(full) && row.get(start).is_none())
        };
        let is_short = rows.iter().filter(|row| row.length() == Some(length)).count() > 1
            && rows.iter().all(agrees);
        let lacking: Vec<usize> = (length..full)
            .filter(|&it| !table.heading(it).is_empty() && !table.wording(it).is_comment())
            .collect();
        if !is_short
            || lacking.is_empty()
            || !table.options.keep_columns.is_empty()
            || self.body.table.is_known_project(table.heading(start))
        {
            return None;
        }
        let extra = start..start + missing;
        let names = |columns: &mut dyn Iterator<Item = usize>| {
            list(columns.map(|it| table.quote(table.heading(it))), 3)
        };
        let shifted = table
            .options
            .with(|it| it.skip_headings.extend(extra.clone().map(|it| table.handle(it))));
        let as_is = table
            .options
            .with(|it| it.keep_columns.extend(lacking.iter().map(|&it| table.handle(it))));
        let choices = [
            (format!("the rows have no cell for {}", names(&mut extra.clone())), shifted),
            (format!("the rows give nothing to {}", names(&mut lacking.iter().copied())), as_is),
        ];
        let cause = format!(
            "the rows have {} fewer than the header, so the amounts may stand under the wrong headings",
            count(missing, "cell")
        );
        Some(Problems::doubt(cause, choices))
    }

    /// A few digits past the header's end are the tail of a number such as `40,000` that had no
    /// quotes, and then the amounts before it have moved too.
    fn long_rows(&self) -> Option<Problems> {
        let table = self.body.table;
        let full = table.header.length()?;
        let is_tail = |cell: &GridCell<'_>| {
            let is_guessed_away = self.roles[cell.column] == Role::OtherNumbers;
            let is_short = cell.text.len() <= 3 && cell.text.bytes().all(|it| it.is_ascii_digit());
            cell.column >= full && is_guessed_away && is_short
        };
        let rows = self.body.ballots.iter().filter(|row| row.length() > Some(full));
        let tail = rows.flat_map(|row| row.cells()).find(is_tail)?;
        let problem = format!(
            "the row has more cells than the header, so its amounts may stand under the wrong \
             projects. Put quotes around numbers that hold the separator, or use --skip-column {}",
            table.handle(tail.column)
        );
        Some(table.at(tail, problem).into())
    }

    /// With no names and no shared total, a first column of different numbers may be either.
    fn numbers_for_names(&self) -> Option<Problems> {
        let (table, options) = (self.body.table, self.body.table.options);
        let first = self
            .census
            .iter()
            .position(|it| it.filled > 0)
            .filter(|&it| self.roles[it] == Role::Project)?;
        let series = Series::sample(table, &self.body.ballots, &[first]).pop()?;
        let is_settled = options.no_names
            || !options.keep_columns.is_empty()
            || self.shared.bits >= 3.0
            || self.column(Role::Voter).is_some();
        let choices = [
            ("the ballots have no names".to_owned(), options.with(|it| it.no_names = true)),
            (
                "those numbers are the names".to_owned(),
                options.with(|it| it.voter_column = Some(table.handle(first))),
            ),
        ];
        let cause =
            format!("{} holds numbers where the voters' names should be", table.describe(first));
        (!is_settled && series.distinct() == series.values.len())
            .then(|| Problems::doubt(cause, choices))
    }

    /// Snapshot counts by tokens, where a committee may mean to count by people.
    fn voting_power(&self) -> Option<Problems> {
        let table = self.body.table;
        let column = table.headed("voting_power").filter(|&it| self.roles[it] == Role::FormData)?;
        let powers = || self.body.ballots.iter().map(|row| row.get(column).map(|cell| cell.text));
        let choices = [
            (
                "each voter counts once".to_owned(),
                table.options.with(|it| it.skip_columns.push(table.handle(column))),
            ),
            (
                "the power is a weight".to_owned(),
                table.options.with(|it| it.weight_column = Some(table.handle(column))),
            ),
        ];
        let cause = format!(
            "the voters differ in {}, and a weight must be a whole number up to a million",
            table.describe(column)
        );
        (powers().min() != powers().max()).then(|| Problems::doubt(cause, choices))
    }
}
