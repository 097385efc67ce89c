//! Reads a long table, which has a row for each voter and project.

use foldhash::{HashMap, HashSet};

use super::headed_table::HeadedTable;
use super::keys::{InternedColumn, LongTableColumns};
use super::totals::is_ranking;
use crate::capacity;
use crate::count::Weight;
use crate::import::assumption::Assumption;
use crate::import::grid::GridRow;
use crate::import::label::LabelMeaning;
use crate::import::mention::Quoted;
use crate::import::preview::{ColumnRole, SkipReason};
use crate::import::problem::{Ambiguity, CellProblem, FileProblem, TableProblem};
use crate::import::{BallotFile, Correction, Notice, ReadErrors, Row};
use crate::text::{DecimalMark, Name, fold};

/// A column with more entries than this does not name rounds.
const MAX_ROUNDS: usize = 12;

/// One voter's rows. Each entry holds a project's index and the row's index in the grid.
struct RowsOfOneVoter {
    voter: Name,
    weight: Option<Weight>,
    place: u32,
    entries: Vec<(u32, u32)>,
}

/// Collects the voters and the projects in order of first appearance.
#[derive(Default)]
struct LongTableBuilder {
    voters: Vec<RowsOfOneVoter>,
    voter_at: HashMap<String, usize>,
    projects: Vec<Name>,
    project_at: HashMap<String, u32>,
}

impl LongTableColumns {
    pub fn roles(self, table: HeadedTable<'_>) -> Vec<ColumnRole> {
        let last = table.header.cells().last().map_or(0, |cell| cell.column);
        let keys = [
            (Some(self.voter), ColumnRole::Voter),
            (Some(self.project), ColumnRole::ProjectNames),
            (Some(self.amount), ColumnRole::Amounts),
            (self.weight, ColumnRole::Weight),
        ];
        let role = |column: usize| match keys.iter().find(|key| key.0 == Some(column)) {
            Some(&(_, role)) => role,
            None if table.heading(column).is_empty() => ColumnRole::Empty,
            None => ColumnRole::Unused,
        };
        (0..=last).map(role).collect()
    }

    pub fn skip_reason(self, table: HeadedTable<'_>, row: GridRow<'_>) -> Option<SkipReason> {
        let is_total = |column: usize| {
            row.get(column).map(|cell| cell.text).is_some_and(|it| {
                LabelMeaning::of(it) == Some(LabelMeaning::Total)
                    && !table.is_known_voter(it)
                    && !table.is_known_project(it)
            })
        };
        // The first cell may be a project's name, which can be any word.
        let own = table.stated_skip_reason(row).filter(|it| {
            matches!(it, SkipReason::Skipped | SkipReason::Heading | SkipReason::Note)
        });
        let is_kept = table.options.keep_rows.contains(&row.place());
        own.or_else(|| {
            (!is_kept && (is_total(self.voter) || is_total(self.project)))
                .then_some(SkipReason::Total)
        })
    }

    /// Fails if the table seems to hold several rounds, rankings, or only one project.
    fn require_unambiguous(
        self,
        table: HeadedTable<'_>,
        rows: &[GridRow<'_>],
    ) -> Result<(), ReadErrors> {
        let Some((voter, project)) =
            InternedColumn::of(rows, self.voter).zip(InternedColumn::of(rows, self.project))
        else {
            return Ok(());
        };
        let unused =
            self.roles(table).into_iter().enumerate().filter(|it| it.1 == ColumnRole::Unused);
        for round in unused
            .filter(|it| !table.is_skipped(it.0))
            .filter_map(|it| InternedColumn::of(rows, it.0))
        {
            let different = |keys: &[&InternedColumn]| {
                let key = |row: usize| keys.iter().map(|it| it.of_row[row]).collect::<Vec<_>>();
                (0..rows.len()).map(key).collect::<HashSet<_>>().len()
            };
            let separates_repeats =
                || different(&[&voter, &project]) < different(&[&voter, &project, &round]);
            if (2..=MAX_ROUNDS).contains(&round.count)
                && (table.label(round.column) == Some(LabelMeaning::Round) || separates_repeats())
            {
                return Err(self.which_round(table, rows, &round));
            }
        }
        if table.options.amount_column.is_some() || project.count > capacity::PROJECTS {
            return Ok(());
        }
        let cause = if project.count == 1 {
            Ambiguity::OneProjectNamed
        } else if is_ranking(
            &self.ballots(table, rows, &voter, &project),
            &(0..project.count).collect::<Vec<_>>(),
        ) {
            Ambiguity::Ranking
        } else {
            return Ok(());
        };
        Err(ReadErrors::from(cause).with_correction(Correction::LongColumns))
    }

    /// Offers each round, the last first, and then their sum.
    fn which_round(
        self,
        table: HeadedTable<'_>,
        rows: &[GridRow<'_>],
        round: &InternedColumn,
    ) -> ReadErrors {
        let column = table.handle(round.column);
        let options = self.selected_by(table);
        let choices = (0..round.count).rev().filter_map(|group| {
            let entry =
                rows[round.of_row.iter().position(|&it| it == group)?].get(round.column)?.text;
            let only = options.with(|it| it.only_rows = Some((column.clone(), entry.to_owned())));
            Some((Assumption::OnlyRound(table.quote(entry)), only))
        });
        let together = options.with(|it| it.skip_columns.push(column.clone()));
        let choices = choices.chain([(Assumption::AllRounds, together)]);
        ReadErrors::ambiguous(Ambiguity::SeveralRounds(table.describe(round.column)), choices)
    }
}

/// Reads the ballots. `skipped_rows` must be in the file's order.
pub(super) fn read(
    table: HeadedTable<'_>,
    columns: LongTableColumns,
    skipped_rows: &[(GridRow<'_>, SkipReason)],
) -> Result<BallotFile, ReadErrors> {
    let mut builder = LongTableBuilder::default();
    let mut problems = ReadErrors::default();
    let width = table.header.cells().last().map_or(0, |cell| cell.column);
    let body = || {
        table.below().filter(|row| {
            skipped_rows.binary_search_by_key(&row.index(), |it| it.0.index()).is_err()
        })
    };
    columns.require_unambiguous(table, &body().collect::<Vec<_>>())?;
    for row in body() {
        if let Some(extra) =
            row.cells().last().filter(|cell| cell.column > width.max(columns.amount))
        {
            problems.add(table.at(extra, CellProblem::ExtraCell))?;
        } else if let Err(problem) = builder.add(table, columns, row) {
            problems.add(problem)?;
        }
        if builder.voters.len() > capacity::VOTERS {
            return Err(FileProblem::TooManyBallots.into());
        } else if builder.projects.len() > capacity::PROJECTS {
            return Err(ReadErrors::too_many_projects());
        }
    }

    // Sorting puts repeated pairs side by side, so that they are added up as they are read.
    for voter in &mut builder.voters {
        voter.entries.sort_unstable();
    }
    let cell = |&(project, row): &(u32, u32)| {
        Some((project as usize, table.grid.row(row as usize).get(columns.amount)?))
    };
    let read_rows = |mark: DecimalMark| {
        let mut problems = problems.clone();
        let mut rows = Vec::with_capacity(builder.voters.len());
        for voter in &builder.voters {
            let amounts =
                table.amounts(voter.entries.iter().filter_map(cell), mark, &mut problems)?;
            rows.push(Row::new(
                voter.voter.clone(),
                voter.weight.unwrap_or(Weight::ONE),
                voter.place,
                &amounts,
            )?);
        }
        problems.finish().map(|()| rows)
    };
    let rows = table.in_one_style(body().filter_map(|row| row.get(columns.amount)), read_rows)?;

    let mut notices = vec![Notice::Long];
    let roles = columns.roles(table).into_iter().enumerate().filter(|(_, role)| role.is_read());
    notices.extend(roles.map(|(column, role)| Notice::Took(role, table.describe(column))));
    notices.extend(lookalikes(&builder.projects));
    Ok(BallotFile { projects: builder.projects, rows, notices, ..BallotFile::default() })
}

/// A name is typed again on every row here, so a slip makes a second project.
fn lookalikes(projects: &[Name]) -> Option<Notice> {
    let mut seen: HashMap<String, &Name> = HashMap::default();
    projects.iter().find_map(|name| {
        let first = seen.insert(name.key().replace(|c: char| !c.is_alphanumeric(), ""), name)?;
        Some(Notice::Lookalikes(Quoted::new(first), Quoted::new(name)))
    })
}

impl LongTableBuilder {
    fn add(
        &mut self,
        table: HeadedTable<'_>,
        columns: LongTableColumns,
        row: GridRow<'_>,
    ) -> Result<(), TableProblem> {
        let at = |column: usize, problem: CellProblem| {
            TableProblem::Cell(table.grid.cell_place(row.place() - 1, column), problem)
        };
        let voter = row.get(columns.voter);
        let project = row.get(columns.project);
        let amount = row.get(columns.amount);
        let voter = match (voter, project.or(amount)) {
            (Some(voter), _) => voter,
            (None, None) => return Ok(()),
            (None, Some(_)) => return Err(at(columns.voter, CellProblem::MissingVoter)),
        };
        if LabelMeaning::of(voter.text) == Some(LabelMeaning::NoName) {
            return Err(table.at(voter, CellProblem::AnonymousVoter));
        }
        let key = fold(voter.text);
        if !self.voter_at.contains_key(&*key) {
            self.voters.push(RowsOfOneVoter {
                voter: table.name(voter)?,
                weight: None,
                place: row.place(),
                entries: Vec::new(),
            });
            self.voter_at.insert(key.to_string(), self.voters.len() - 1);
        }
        let voter_rows = &mut self.voters[self.voter_at[&*key]];
        if let Some(cell) = columns.weight.and_then(|column| row.get(column)) {
            let weight = table.weight(Some(cell))?;
            if *voter_rows.weight.get_or_insert(weight) != weight {
                return Err(table.at(
                    cell,
                    CellProblem::SecondWeight { voter: table.quote(&voter_rows.voter) },
                ));
            }
        }
        let Some(project) = project else {
            return amount
                .map_or(Ok(()), |_| Err(at(columns.project, CellProblem::MissingProject)));
        };
        let small = |number: usize| u32::try_from(number).unwrap_or(u32::MAX);
        let key = fold(project.text);
        if !self.project_at.contains_key(&*key) {
            self.projects.push(table.name(project)?);
            self.project_at.insert(key.to_string(), small(self.projects.len() - 1));
        }
        voter_rows.entries.push((self.project_at[&*key], small(row.index())));
        Ok(())
    }
}
