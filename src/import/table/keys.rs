//! Recognises a long table and finds its columns: a voter and a project, which occur together once,
//! and an amount.

use foldhash::{HashMap, HashSet};

use super::amounts::approximate_amount;
use super::headed_table::HeadedTable;
use super::layout::WideTableLayout;
use super::stats::MajorityCellKind;
use super::totals::{SampledRowValues, TotalsEvidenceStrength};
use crate::capacity;
use crate::import::grid::GridRow;
use crate::import::label::LabelMeaning;
use crate::import::options::ColumnOptionKind;
use crate::import::preview::ColumnRole;
use crate::import::problem::TableProblem;
use crate::import::{Correction, Options, ReadErrors};
use crate::text::fold;

/// A long table has few columns, and every three of them are tried.
const WIDEST: usize = 16;
/// The totals of this many voters stand for all of them.
const SAMPLE_VOTERS: usize = 64;
/// One row in this many may repeat a pair of voter and project.
const ROWS_PER_REPEAT: usize = 20;

/// The indices of the columns that a long table is read from.
#[derive(Debug, Clone, Copy)]
pub struct LongTableColumns {
    pub voter: usize,
    pub project: usize,
    pub amount: usize,
    pub weight: Option<usize>,
}

/// A column's entries as numbers from 0, in order of first appearance.
pub struct InternedColumn {
    pub column: usize,
    pub of_row: Vec<usize>,
    pub count: usize,
}

impl LongTableColumns {
    /// Finds the columns that the options or the usual headings name.
    pub fn named(table: HeadedTable<'_>) -> Result<Option<Self>, ReadErrors> {
        let options = table.options;
        let find = |name: &Option<String>, option: ColumnOptionKind, heading: &str| match name {
            Some(name) => table.named(option, name).map(Some),
            None => Ok(table.headed(heading)),
        };
        let project = find(&options.project_column, ColumnOptionKind::Project, "project")?;
        let amount = find(&options.amount_column, ColumnOptionKind::Amount, "amount")?;
        let voter = find(&options.voter_column, ColumnOptionKind::Voter, "voter")?
            .or_else(|| table.labelled(LabelMeaning::names_voters));
        let is_asked = options.project_column.is_some() || options.amount_column.is_some();
        match (voter, project, amount) {
            (Some(voter), Some(project), Some(amount))
                if voter != project && project != amount && voter != amount =>
            {
                Ok((is_asked || !is_ballot_sheet(table, voter, project))
                    .then(|| Self::new(table, voter, project, amount)))
            }
            _ if is_asked => Err(ReadErrors::from(TableProblem::LongColumnsNotDistinct)
                .with_correction(Correction::LongColumns)),
            _ => Ok(None),
        }
    }

    /// Returns the ways to read the table as a long one, each with the strength of its evidence.
    pub fn by_shape(wide: &WideTableLayout<'_>) -> Vec<(Self, TotalsEvidenceStrength)> {
        let table = wide.body.table;
        let rows = &wide.body.ballots;
        let usable =
            |&it: &usize| wide.stats[it].filled > 0 && wide.roles[it] != ColumnRole::Skipped;
        let columns: Vec<usize> = (0..wide.roles.len()).filter(usable).take(WIDEST + 1).collect();
        if !(3..=WIDEST).contains(&columns.len()) || asks_for_wide(table.options) {
            return Vec::new();
        }
        let is_words = |groups: &InternedColumn| {
            wide.stats[groups.column].holds() != MajorityCellKind::Numbers
        };
        let is_labelled =
            |groups: &InternedColumn| table.label(groups.column) == Some(LabelMeaning::Project);
        let mut keys: Vec<InternedColumn> =
            columns.iter().filter_map(|&it| InternedColumn::of(rows, it)).collect();
        keys.retain(|it| {
            it.count < rows.len()
                || is_labelled(it)
                || table.label(it.column).is_some_and(LabelMeaning::names_voters)
        });
        // If an id column and a name column group the rows alike, the names are preferred.
        keys.sort_by_key(|it| {
            (wide.stats[it.column].holds() == MajorityCellKind::Times, !is_words(it))
        });
        let is_new = |place: usize| {
            keys[..place].iter().all(|it| {
                it.of_row != keys[place].of_row || is_labelled(it) || is_labelled(&keys[place])
            })
        };
        let keys: Vec<&InternedColumn> =
            (0..keys.len()).filter(|&it| is_new(it)).map(|it| &keys[it]).collect();
        let is_amounts = |it: &usize| {
            matches!(
                wide.roles[*it],
                ColumnRole::Project | ColumnRole::OtherNumbers | ColumnRole::Total
            )
        };

        let mut found = Vec::new();
        for (voter, project) in
            keys.iter().flat_map(|&voter| keys.iter().map(move |&it| (voter, it)))
        {
            let names_voters = |it: &InternedColumn| {
                table.label(it.column).is_some_and(LabelMeaning::names_voters)
            };
            let is_by_labels = names_voters(voter) && is_labelled(project) && is_words(project);
            let both_repeat = [voter, project].iter().all(|it| (2..rows.len()).contains(&it.count));
            if voter.column == project.column
                || project.count > capacity::PROJECTS
                || is_labelled(voter)
                || names_voters(project)
            {
                continue;
            }
            let is_by_shape = || both_repeat && voter.pairs_once_with(project);
            if !is_by_labels && !is_by_shape() {
                continue;
            }
            let others = columns.iter().filter(|it| ![voter.column, project.column].contains(it));
            for &amount in others.filter(|it| is_amounts(it)) {
                let keys = Self::new(table, voter.column, project.column, amount);
                let shared = keys
                    .ballots(table, rows, voter, project)
                    .shared_total(&(0..project.count).collect::<Vec<_>>());
                let are_words = is_words(voter) && is_words(project);
                let proof = match shared {
                    Some(it)
                        if it.proves_a_choice()
                            || (are_words && (it.is_round() || is_by_labels)) =>
                    {
                        TotalsEvidenceStrength::Proven
                    }
                    Some(it) if are_words || it.is_round() => TotalsEvidenceStrength::Agreed,
                    _ if are_words || is_by_labels => TotalsEvidenceStrength::Hint,
                    _ => continue,
                };
                found.push((keys, proof));
            }
        }
        found
    }

    pub fn selected_by(self, table: HeadedTable<'_>) -> Options {
        table.options.with(|it| {
            it.voter_column.get_or_insert(table.handle(self.voter));
            it.project_column = Some(table.handle(self.project));
            it.amount_column = Some(table.handle(self.amount));
        })
    }

    /// Returns the first voters' amounts, with a column for each project.
    pub fn ballots(
        self,
        table: HeadedTable<'_>,
        rows: &[GridRow<'_>],
        voter: &InternedColumn,
        project: &InternedColumn,
    ) -> SampledRowValues {
        let mut ballots = vec![vec![0.0; project.count]; voter.count.min(SAMPLE_VOTERS)];
        for ((row, &voter), &project) in rows.iter().zip(&voter.of_row).zip(&project.of_row) {
            if let Some((ballot, cell)) = ballots.get_mut(voter).zip(row.get(self.amount)) {
                ballot[project] += approximate_amount(cell, &table.options.unit).unwrap_or(0.0);
            }
        }
        SampledRowValues(ballots)
    }

    fn new(table: HeadedTable<'_>, voter: usize, project: usize, amount: usize) -> Self {
        let named = table.options.weight_column.iter().filter_map(|it| table.find_column(it));
        let weight = named
            .chain(table.labelled(|label| label == LabelMeaning::Weight))
            .find(|it| ![voter, project, amount].contains(it) && !table.is_skipped(*it));
        Self { voter, project, amount, weight }
    }
}

fn asks_for_wide(options: &Options) -> bool {
    options.no_names || options.repeats.is_some() || !options.keep_columns.is_empty()
}

/// The app's own sheet may have projects called Project and Amount. Its voters never repeat.
fn is_ballot_sheet(table: HeadedTable<'_>, voter: usize, project: usize) -> bool {
    let mut seen = HashSet::default();
    let is_amount = |row: GridRow<'_>| row.get(project).is_none_or(|cell| table.is_numeric(cell));
    asks_for_wide(table.options)
        || table.is_skipped(project)
        || table
            .below()
            .all(|row| is_amount(row) && seen.insert(row.get(voter).map(|cell| fold(cell.text))))
}

impl InternedColumn {
    /// Groups the rows by their entry in `column`. Returns `None` if any row has no entry.
    pub fn of(rows: &[GridRow<'_>], column: usize) -> Option<Self> {
        let mut seen = HashMap::default();
        let group = |row: &GridRow<'_>| {
            let next = seen.len();
            Some(*seen.entry(fold(row.get(column)?.text).into_owned()).or_insert(next))
        };
        let of_row = rows.iter().map(group).collect::<Option<_>>()?;
        Some(Self { column, of_row, count: seen.len() })
    }

    /// Returns whether pairs seldom repeat. A few may, since their amounts are added together.
    fn pairs_once_with(&self, other: &Self) -> bool {
        let mut seen = HashSet::default();
        let mut again = self.of_row.iter().zip(&other.of_row).filter(|&pair| !seen.insert(pair));
        again.nth(self.of_row.len() / ROWS_PER_REPEAT).is_none()
    }
}
