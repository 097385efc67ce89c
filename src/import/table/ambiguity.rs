//! Checks a wide table for what is still unclear once its layout is known. Each check returns a
//! question for the user, or nothing.

use foldhash::HashSet;

use super::layout::WideLayout;
use super::stats::CellKind;
use super::totals::{ProofStrength, RANKING, SampledRowValues, is_ranking, is_same, sum, values};
use crate::import::grid::{GridCell, GridRow};
use crate::import::label::KnownLabel;
use crate::import::preview::{ColumnRole, SkipReason};
use crate::import::{Correction, ReadErrors};
use crate::text::words::{count, list};

/// A row with this many times the usual total may be the costs.
const ABOVE_USUAL: f64 = 1.2;
/// Without a usual total, a row of costs must be this many times as large as every other row.
const DWARFS: f64 = 8.0;
const PERCENT: f64 = 100.0;

impl WideLayout<'_> {
    /// Fails with the first ambiguity. A literal sheet is excused from most checks, and may get a
    /// warning back instead.
    pub fn require_unambiguous(&self) -> Result<Option<ReadErrors>, ReadErrors> {
        let broken =
            self.missing_header().or_else(|| self.short_rows()).or_else(|| self.long_rows());
        broken.or_else(|| self.voting_power()).or_else(|| self.stray_text()).map_or(Ok(()), Err)?;
        let unlike_a_split = self.ranking().or_else(|| self.single_project());
        if self.is_literal {
            return Ok(unlike_a_split);
        }
        let question =
            (unlike_a_split.or_else(|| self.named_pairs()).or_else(|| self.question.clone()))
                .or_else(|| self.odd_row())
                .or_else(|| self.odd_column())
                .or_else(|| self.unproven());
        question.map_or(Ok(None), Err)
    }

    /// Returns whether the table has names or timestamps, then numbers, and otherwise only labelled
    /// columns.
    pub fn is_plain(&self) -> bool {
        let table = self.body.table;
        let is_explained = |(column, role): (usize, &ColumnRole)| match role {
            ColumnRole::Comments => table.label(column).is_some(),
            ColumnRole::Voter => {
                self.column(ColumnRole::Project).is_none_or(|first| column < first)
            }
            _ => true,
        };
        self.column(ColumnRole::Voter).or(self.column(ColumnRole::Time)).is_some()
            && self.roles.iter().enumerate().all(is_explained)
    }

    /// Returns whether the user or the meeting has named any project.
    pub fn has_named_projects(&self) -> bool {
        self.settled.contains(&Some(ColumnRole::Project))
    }

    /// Without a header, the first ballot would be lost and its amounts would name the projects.
    fn missing_header(&self) -> Option<ReadErrors> {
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
            || (counts_up && self.proof == ProofStrength::Proven);
        let name = table.grid.row_name(table.header.place());
        let cause = format!(
            "{name} looks like a ballot, not a header. Add a header such as `voter,Library,Garden`"
        );
        (starts_alike && is_ballot && !is_confirmed)
            .then(|| ReadErrors::from(cause).with_correction(Correction::HeaderRow))
    }

    /// Rows that all stop short of the header may lack their last amounts, or any others.
    fn short_rows(&self) -> Option<ReadErrors> {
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
                !table.heading(it).is_empty() && table.label(it) != Some(KnownLabel::Comment)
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
        Some(ReadErrors::ambiguous(cause, choices))
    }

    /// A few digits past the header's end are the tail of a number such as `40,000` that had no
    /// quotes, and then the amounts before it have moved too.
    fn long_rows(&self) -> Option<ReadErrors> {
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
        let problem = "the row has more cells than the header, so its amounts may stand under the \
                       wrong projects. Put quotes around numbers that hold the separator";
        Some(ReadErrors::from(table.at(tail, problem)).with_correction(Correction::LeaveOut))
    }

    /// Asks about a column of text that may be a project with mistyped amounts. The other columns'
    /// totals can show that it is not.
    fn stray_text(&self) -> Option<ReadErrors> {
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
        let place = table.grid.cell_name(cell.row, cell.column);
        let why =
            format!("may be a project, but has text such as {} in {place}", table.quote(cell.text));
        Some(self.ask_about_column(column, &why))
    }

    fn ranking(&self) -> Option<ReadErrors> {
        let may_be = self.is_literal || !self.has_named_projects();
        (may_be && is_ranking(&self.numbers, &self.columns(ColumnRole::Project)))
            .then(|| ReadErrors::from(RANKING).with_correction(Correction::KeepColumn))
    }

    fn single_project(&self) -> Option<ReadErrors> {
        let table = self.body.table;
        let [only] = &self.columns(ColumnRole::Project)[..] else { return None };
        let names = self.column(ColumnRole::Voter).and_then(|it| u32::try_from(it + 1).ok());
        let is_other = |&(column, _): &(usize, u32)| {
            column != *only && self.roles[column] != ColumnRole::Voter
        };
        let others = (0..self.roles.len())
            .zip(1..)
            .filter(is_other)
            .map(|it| it.1)
            .filter(|&it| Some(it) > names);
        let turned = table.options.with(|it| {
            it.transpose = Some(true);
            it.header_row = names;
            it.skip_rows.extend(others);
        });
        let turned = ("it is one ballot, down the column".to_owned(), turned);
        let as_is = table.options.with(|it| it.keep_columns.push(table.handle(*only)));
        let choices = (!table.grid.is_transposed()).then_some(turned).into_iter();
        let choices = choices.chain([("there is only that project".to_owned(), as_is)]);
        let cause =
            format!("only {} holds amounts, so it would get everything", table.describe(*only));
        (!self.has_named_projects()).then(|| ReadErrors::ambiguous(cause, choices))
    }

    /// Columns of text that hold the same few entries in different orders are choices of projects.
    fn named_pairs(&self) -> Option<ReadErrors> {
        let is_beside_amounts = |&it: &usize| self.roles.get(it + 1) == Some(&ColumnRole::Project);
        let picks: Vec<usize> =
            self.columns(ColumnRole::Comments).into_iter().filter(is_beside_amounts).collect();
        let entries = |column: usize| -> HashSet<&str> {
            let cells = self.body.ballots.iter().filter_map(|row| row.get(column));
            cells.map(|it| it.text).filter(|it| KnownLabel::of(it).is_none()).collect()
        };
        let [one, other, ..] = picks[..] else { return None };
        let texts = |row: &GridRow<'_>| Some(row.get(one)?.text != row.get(other)?.text);
        let are_picks = !entries(one).is_disjoint(&entries(other))
            && self.body.ballots.iter().filter_map(texts).all(|differ| differ);
        let cause = format!(
            "{} seems to name a project, with its amount in the next column. Give each project a \
             column of its own, or each amount a row under the headings `voter,project,amount`",
            self.body.table.describe(one)
        );
        (are_picks && !self.has_named_projects())
            .then(|| ReadErrors::from(cause).with_correction(Correction::KeepColumn))
    }

    /// A first or last row that is unlike the ballots may be the costs.
    fn odd_row(&self) -> Option<ReadErrors> {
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
            return Some(table.ask_about_row(row, "may be a total of the other rows"));
        }
        let ids = self
            .column(ColumnRole::Voter)
            .filter(|&it| self.stats[it].holds() == CellKind::Numbers);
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
                    usual.proof() == ProofStrength::Proven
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
            let why = if is_far && !is_same(total, PERCENT) {
                "adds up to far more than the ballots, so it may be a row of costs"
            } else if lacks_id
                || (self.column(ColumnRole::Time).is_some()
                    && rows.len() > 2
                    && self.body.is_unnamed(row))
            {
                "lacks the number or the time that the other rows have, so it may be no ballot"
            } else {
                return None;
            };
            (total > 0.0 && !table.is_confirmed(row)).then(|| table.ask_about_row(row, why))
        })
    }

    /// Asks about a column that does not look like amounts, unless the totals show that it is.
    fn odd_column(&self) -> Option<ReadErrors> {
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
                    table.label(column) == Some(KnownLabel::Fact)
                        || (has_grid && !in_grid(column))
                        || (values.len() > 1 && dwarfs && sizes[(sizes.len() - 1) / 2] > 0.0)
                        || (counts_up && !self.is_plain())
                }
            };
            is_odd.then(|| {
                self.ask_about_column(column, "may hold something other than a project's amounts")
            })
        })
    }

    /// Without a shared total, only a plain sheet or a known export says which numbers are amounts.
    fn unproven(&self) -> Option<ReadErrors> {
        let table = self.body.table;
        let options = self.body.table.options;
        let all = self.columns(ColumnRole::Project);
        let is_by_name = self
            .column(ColumnRole::Voter)
            .and_then(|it| table.label(it))
            .is_some_and(KnownLabel::names_voters);
        // Two rows nearly always agree over some of their columns.
        let is_hinted = self.proof == ProofStrength::Hint
            && (!is_by_name || self.numbers.0.len() > 2 || !self.is_plain());
        let is_told = self.has_named_projects()
            || options.no_names
            || options.voter_column.is_some()
            || !options.skip_columns.is_empty();
        if self.proof >= ProofStrength::Agreed
            || (!is_hinted && (self.is_plain() || self.exporter.is_some() || is_told))
        {
            return None;
        }
        let handles =
            |columns: &[usize]| columns.iter().map(|&it| table.handle(it)).collect::<Vec<_>>();
        let without = |set: &Vec<usize>| {
            all.iter()
                .copied()
                .filter(|it| !set.contains(it) && self.stats[*it].filled > 0)
                .collect::<Vec<_>>()
        };
        let hinted = self.hints.iter().map(|set| {
            let names = list(without(set).iter().map(|&it| table.describe(it)), 4);
            (
                format!("without {names}"),
                options.with(|it| it.skip_columns.extend(handles(&without(set)))),
            )
        });
        let first = *all.first()?;
        let by_number =
            (self.column(ColumnRole::Voter).is_none() && !options.no_names).then(|| {
                let meaning = format!("{} says who voted", table.describe(first));
                (meaning, options.with(|it| it.voter_column = Some(table.handle(first))))
            });
        let mut disputed: Vec<usize> = self.hints.iter().flat_map(without).chain([first]).collect();
        disputed.sort_unstable();
        disputed.dedup();
        let every = options.with(|it| it.keep_columns.extend(handles(&disputed)));
        let choices =
            hinted.take(3).chain([("every column of numbers is a project".to_owned(), every)]);
        let cause = "the rows share no total over all the columns of numbers, so nothing shows which of those are the projects";
        Some(ReadErrors::ambiguous(cause, choices.chain(by_number)))
    }

    /// The voting tool Snapshot counts by tokens, where a committee may mean to count by people.
    fn voting_power(&self) -> Option<ReadErrors> {
        let table = self.body.table;
        let column =
            table.headed("voting_power").filter(|&it| self.roles[it] == ColumnRole::FormData)?;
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
        (powers().min() != powers().max()).then(|| ReadErrors::ambiguous(cause, choices))
    }
}
