//! Whether a table is a long one, and its columns: a voter and a project that never come together
//! twice, and amounts that give each voter the same total.

use foldhash::{HashMap, HashSet};

use super::amounts::roughly;
use super::census::Holds;
use super::evidence::{FIRM, Grain, SharedTotal, Sum, common_unit};
use super::headed::Headed;
use super::layout::WideLayout;
use super::wording::Wording;
use crate::capacity;
use crate::import::grid::GridRow;
use crate::import::sketch::Role;
use crate::import::{Options, Problems};
use crate::text::fold;

/// A long table has few columns, and every three of them are tried.
const WIDEST: usize = 16;
/// What it says that no pair repeats and the keys are words, even if the totals differ.
const SHAPE_BITS: f64 = 4.0;

#[derive(Debug, Clone, Copy)]
pub struct LongKeys {
    pub voter: usize,
    pub project: usize,
    pub amount: usize,
    pub weight: Option<usize>,
}

/// A column's entries as numbers from 0, in order of first appearance.
struct Groups {
    column: usize,
    of_row: Vec<u32>,
    count: usize,
    is_words: bool,
}

impl LongKeys {
    /// As the options or the usual headings name them.
    pub fn named(table: Headed<'_>) -> Result<Option<Self>, Problems> {
        let options = table.options;
        let find = |name: &Option<String>, word: &str| match name {
            Some(name) => table.named(&format!("--{word}-column"), name).map(Some),
            None => Ok(table.headed(word)),
        };
        let (project, amount) =
            (find(&options.project_column, "project")?, find(&options.amount_column, "amount")?);
        let by_wording =
            || table.header.cells().find(|it| Wording::of(it.text).is_voter()).map(|it| it.column);
        let voter = find(&options.voter_column, "voter")?.or_else(by_wording);
        let is_asked = options.project_column.is_some() || options.amount_column.is_some();
        match (voter, project, amount) {
            (Some(voter), Some(project), Some(amount)) if voter != project && project != amount && voter != amount => {
                Ok((is_asked || !is_ballot_sheet(table, voter, project)).then(|| Self::new(table, voter, project, amount)))
            }
            (Some(voter), Some(project), None) if !is_asked && !is_ballot_sheet(table, voter, project) => {
                let mut numbers = table.below().flat_map(GridRow::cells).filter(|&it| table.is_numeric(it));
                let first = numbers.find(|it| ![voter, project].contains(&it.column)).map(|it| it.column);
                let choice = |amount: usize| (format!("{} are the amounts", table.describe(amount)), Self::new(table, voter, project, amount).selected_by(table));
                let is_only = numbers.all(|it| Some(it.column) == first || [voter, project].contains(&it.column));
                let cause = format!("{} suggests a row for each voter and project. Name the amounts with --amount-column", table.describe(project));
                let repeats = table.below().filter_map(|row| row.get(voter)).map(|it| it.text).collect::<HashSet<_>>().len() < table.below().count();
                if repeats || !is_only { Ok(None) } else { Err(Problems::doubt(cause, first.map(choice))) }
            }
            _ if is_asked => Err("a long table needs three different columns. Name them with --voter-column, --project-column and --amount-column".into()),
            _ => Ok(None),
        }
    }

    /// The ways to read as long a table that `wide` does not explain, each with its evidence.
    pub fn by_evidence(wide: &WideLayout<'_>) -> Vec<(Self, f64)> {
        let (table, rows) = (wide.body.table, &wide.body.ballots);
        let usable =
            |&column: &usize| wide.census[column].filled > 0 && wide.roles[column] != Role::Skipped;
        let columns: Vec<usize> = (0..wide.roles.len()).filter(usable).take(WIDEST + 1).collect();
        if !(3..=WIDEST).contains(&columns.len())
            || wide.shared.bits >= 4.0 * FIRM
            || wide.exporter.is_some()
            || asks_for_wide(table.options)
        {
            return Vec::new();
        }
        let keys = columns.iter().filter(|&&it| wide.census[it].filled == rows.len());
        let named = wide
            .column(Role::Voter)
            .filter(|&it| table.wording(it).is_voter() && wide.census[it].is_mostly_words());
        if named.is_some_and(|voter| Groups::of(wide, voter).is_none()) {
            return Vec::new();
        }
        let mut keys: Vec<Groups> = keys.filter_map(|&column| Groups::of(wide, column)).collect();
        // An id and a name say the same, and the name says it better.
        keys.sort_by_key(|it| (wide.census[it.column].holds() == Holds::Times, !it.is_words));
        let keys: Vec<&Groups> = keys
            .iter()
            .enumerate()
            .filter(|&(place, it)| keys[..place].iter().all(|other| other.of_row != it.of_row))
            .map(|it| it.1)
            .collect();
        let amounts: Vec<usize> = columns
            .into_iter()
            .filter(|&it| {
                matches!(wide.roles[it], Role::Project | Role::OtherNumbers | Role::Numbering)
                    && wide.census[it].numbers > 0
            })
            .collect();
        let mut found = Vec::new();
        for (voter, project) in
            keys.iter().flat_map(|&voter| keys.iter().map(move |&project| (voter, project)))
        {
            if voter.column == project.column
                || project.count > capacity::PROJECTS
                || !voter.pairs_once_with(project)
            {
                continue;
            }
            let others =
                || amounts.iter().copied().filter(|&it| it != voter.column && it != project.column);
            let rivals = others().filter(|&it| wide.roles[it] != Role::Numbering).count();
            for amount in others() {
                if rivals > 0 && wide.roles[amount] == Role::Numbering {
                    continue;
                }
                let shared = voter.shared_total(table, rows, amount).bits;
                let says_so = table.wording(voter.column).mentions_voter()
                    || table.wording(project.column).is_project();
                let bits = match () {
                    () if voter.is_words && project.is_words && rivals <= 1 => {
                        SHAPE_BITS + shared + 3.0 * f64::from(says_so)
                    }
                    () => {
                        shared - 3.5 * f64::from(rivals > 1) + 2.0 * f64::from(voter.is_words) - 1.0
                    }
                };
                found.push((Self::new(table, voter.column, project.column, amount), bits));
            }
        }
        found.retain(|&(_, bits)| bits >= SHAPE_BITS / 2.0);
        found
    }

    pub fn selected_by(self, table: Headed<'_>) -> Options {
        table.options.with(|it| {
            it.voter_column.get_or_insert(table.handle(self.voter));
            it.project_column = Some(table.handle(self.project));
            it.amount_column = Some(table.handle(self.amount));
        })
    }

    fn new(table: Headed<'_>, voter: usize, project: usize, amount: usize) -> Self {
        let options = table.options;
        let is_skipped =
            |column: usize| options.skip_columns.iter().any(|it| table.named("", it) == Ok(column));
        let headed =
            table.header.cells().filter(|it| Wording::of(it.text).is_weight()).map(|it| it.column);
        let named = options.weight_column.iter().filter_map(|name| table.named("", name).ok());
        let weight = named
            .chain(headed)
            .find(|it| ![voter, project, amount].contains(it) && !is_skipped(*it));
        Self { voter, project, amount, weight }
    }
}

fn asks_for_wide(options: &Options) -> bool {
    options.no_names || options.repeats.is_some() || !options.keep_columns.is_empty()
}

/// The app's own sheet may have projects called Project and Amount. Its voters never repeat.
fn is_ballot_sheet(table: Headed<'_>, voter: usize, project: usize) -> bool {
    let mut seen = HashSet::default();
    let is_amount = |row: GridRow<'_>| row.get(project).is_none_or(|cell| table.is_numeric(cell));
    let is_skipped = table.options.skip_columns.iter().any(|it| table.named("", it) == Ok(project));
    asks_for_wide(table.options)
        || is_skipped
        || table
            .below()
            .all(|row| is_amount(row) && seen.insert(row.get(voter).map(|cell| fold(cell.text))))
}

impl Groups {
    /// `None` unless entries repeat, as a key's do.
    fn of(wide: &WideLayout<'_>, column: usize) -> Option<Self> {
        let (rows, mut seen) = (&wide.body.ballots, HashMap::default());
        let mut of_row = Vec::with_capacity(rows.len());
        for row in rows {
            let next = u32::try_from(seen.len()).ok()?;
            of_row.push(*seen.entry(fold(row.get(column)?.text)).or_insert(next));
            if 5 * seen.len() > 4 * rows.len() {
                return None;
            }
        }
        let is_words = wide.census[column].holds() != Holds::Numbers;
        (seen.len() > 1).then_some(Self { column, of_row, count: seen.len(), is_words })
    }

    /// All but a few, since a repeated pair only adds up.
    fn pairs_once_with(&self, other: &Self) -> bool {
        let mut seen = HashSet::default();
        let mut again = self.of_row.iter().zip(&other.of_row).filter(|&pair| !seen.insert(pair));
        again.nth((self.of_row.len() / 20).min(200)).is_none()
    }

    fn shared_total(&self, table: Headed<'_>, rows: &[GridRow<'_>], amount: usize) -> SharedTotal {
        let mut sums = vec![Sum { total: 0.0, mark: 0.0 }; self.count.min(64)];
        let (mut unit, mut lowest, mut highest) = (0.0, f64::MAX, 0.0_f64);
        for (row, &group) in rows.iter().zip(&self.of_row) {
            let Some(sum) = sums.get_mut(group as usize) else { continue };
            let value =
                row.get(amount).and_then(|it| roughly(it, &table.options.unit)).unwrap_or(0.0);
            (sum.total, sum.mark) = (sum.total + value, sum.mark * 1.01 + value);
            (unit, lowest, highest) =
                (common_unit(unit, value), lowest.min(value), highest.max(value));
        }
        SharedTotal::of(&sums, Grain { unit: unit.max(1e-4), spread: highest - lowest })
    }
}
