//! Reads a long table, which has a row for each voter and project.

use foldhash::{HashMap, HashSet};

use super::headed_table::HeadedTable;
use super::keys::{DistinctEntries, LongKeys};
use super::totals::{RANKING, is_ranking};
use crate::capacity;
use crate::count::Weight;
use crate::import::grid::GridRow;
use crate::import::label::KnownLabel;
use crate::import::preview::{ColumnRole, SkipReason};
use crate::import::{BallotFile, Correction, Notice, ReadErrors, Row};
use crate::text::words::quote;
use crate::text::{DecimalMark, Name, fold};

/// A column with more entries than this does not name rounds.
const MOST_ROUNDS: usize = 12;

/// One voter's rows. Each entry holds a project's index and the row's index in the grid.
struct VoterRows {
    voter: Name,
    weight: Option<Weight>,
    place: u32,
    entries: Vec<(u32, u32)>,
}

/// Collects the voters and the projects in order of first appearance.
#[derive(Default)]
struct LongTableBuilder {
    voters: Vec<VoterRows>,
    voter_at: HashMap<String, usize>,
    projects: Vec<Name>,
    project_at: HashMap<String, u32>,
}

impl LongKeys {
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
                KnownLabel::of(it) == Some(KnownLabel::Total)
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
            DistinctEntries::of(rows, self.voter).zip(DistinctEntries::of(rows, self.project))
        else {
            return Ok(());
        };
        let unused =
            self.roles(table).into_iter().enumerate().filter(|it| it.1 == ColumnRole::Unused);
        for round in unused
            .filter(|it| !table.is_skipped(it.0))
            .filter_map(|it| DistinctEntries::of(rows, it.0))
        {
            let different = |keys: &[&DistinctEntries]| {
                let key = |row: usize| keys.iter().map(|it| it.of_row[row]).collect::<Vec<_>>();
                (0..rows.len()).map(key).collect::<HashSet<_>>().len()
            };
            let separates_repeats =
                || different(&[&voter, &project]) < different(&[&voter, &project, &round]);
            if (2..=MOST_ROUNDS).contains(&round.count)
                && (table.label(round.column) == Some(KnownLabel::Round) || separates_repeats())
            {
                return Err(self.which_round(table, rows, &round));
            }
        }
        if table.options.amount_column.is_some() || project.count > capacity::PROJECTS {
            return Ok(());
        }
        let cause = if project.count == 1 {
            "it names only one project, which would get everything"
        } else if is_ranking(
            &self.ballots(table, rows, &voter, &project),
            &(0..project.count).collect::<Vec<_>>(),
        ) {
            RANKING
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
        round: &DistinctEntries,
    ) -> ReadErrors {
        let column = table.handle(round.column);
        let options = self.selected_by(table);
        let choices = (0..round.count).rev().filter_map(|group| {
            let entry =
                rows[round.of_row.iter().position(|&it| it == group)?].get(round.column)?.text;
            let only = options.with(|it| it.only_rows = Some((column.clone(), entry.to_owned())));
            Some((format!("only the rows of {}", table.quote(entry)), only))
        });
        let together = options.with(|it| it.skip_columns.push(column.clone()));
        let choices = choices.chain([("all the rows, added together".to_owned(), together)]);
        ReadErrors::ambiguous(
            format!("{} seems to hold several rounds", table.describe(round.column)),
            choices,
        )
    }
}

/// Reads the ballots. `skipped_rows` must be in the file's order.
pub(super) fn read(
    table: HeadedTable<'_>,
    columns: LongKeys,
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
            problems.add(table.at(
                extra,
                "this row has more cells than the header. Put quotes around text or numbers that \
                 hold the separator",
            ))?;
        } else if let Err(problem) = builder.add(table, columns, row) {
            problems.add(problem)?;
        }
        if builder.voters.len() > capacity::VOTERS {
            return Err(ReadErrors::too_many_ballots());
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
        Some(Notice::Lookalikes(quote(first), quote(name)))
    })
}

impl LongTableBuilder {
    fn add(
        &mut self,
        table: HeadedTable<'_>,
        columns: LongKeys,
        row: GridRow<'_>,
    ) -> Result<(), String> {
        let missing = |column: usize, what: &str| {
            format!(
                "{}: the {what} is missing. Fill it in, or delete the row",
                table.grid.cell_name(row.place() - 1, column)
            )
        };
        let voter = row.get(columns.voter);
        let project = row.get(columns.project);
        let amount = row.get(columns.amount);
        let voter = match (voter, project.or(amount)) {
            (Some(voter), _) => voter,
            (None, None) => return Ok(()),
            (None, Some(_)) => return Err(missing(columns.voter, "voter")),
        };
        if KnownLabel::of(voter.text) == Some(KnownLabel::NoName) {
            return Err(table.at(
                voter,
                "these rows may be several people's. Give each voter a name or a number",
            ));
        }
        let key = fold(voter.text);
        if !self.voter_at.contains_key(&*key) {
            self.voters.push(VoterRows {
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
                    format!(
                        "{} has another weight further up. Use one weight for each voter",
                        table.quote(&voter_rows.voter)
                    ),
                ));
            }
        }
        let Some(project) = project else {
            return amount.map_or(Ok(()), |_| Err(missing(columns.project, "project")));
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
