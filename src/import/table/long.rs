//! A table with a row for each voter and project.

use foldhash::HashMap;

use super::labels::Wording;
use super::{Headed, is_numeric};
use crate::capacity;
use crate::count::Weight;
use crate::import::ballot_file::NAMED;
use crate::import::grid::GridRow;
use crate::import::{BallotFile, Problems, Row};
use crate::text::words::{count, list, quote};
use crate::text::{Mark, Name, fold};

#[derive(Debug, Clone, Copy)]
pub(super) struct Columns {
    voter: usize,
    project: usize,
    amount: usize,
    weight: Option<usize>,
}

/// One voter's rows: each one's project, and its index in the grid.
struct Gathered {
    voter: Name,
    weight: Option<Weight>,
    place: u32,
    entries: Vec<(u32, u32)>,
}

/// Names in order of first appearance.
#[derive(Default)]
struct Gathering {
    voters: Vec<Gathered>,
    voter_at: HashMap<String, usize>,
    projects: Vec<Name>,
    project_at: HashMap<String, u32>,
}

impl Columns {
    /// `None` if the table is not a long one.
    pub fn find(table: Headed<'_>) -> Result<Option<Self>, Problems> {
        let options = table.options;
        let find = |name: &Option<String>, word: &str| match name {
            Some(name) => table.named(&format!("--{word}-column"), name).map(Some),
            None => Ok(table.headed(word)),
        };
        let (project, amount) =
            (find(&options.project_column, "project")?, find(&options.amount_column, "amount")?);
        let is_asked = options.project_column.is_some() || options.amount_column.is_some();
        let by_label = |test: fn(&Wording) -> bool| {
            table.header.cells().find(|cell| test(&Wording::of(cell.text))).map(|cell| cell.column)
        };
        let voter = find(&options.voter_column, "voter")?.or_else(|| by_label(Wording::is_voter));
        let is_skipped = |column: usize| {
            options.skip_columns.iter().any(|name| table.headed(name) == Some(column))
        };
        match (voter, project, amount) {
            (Some(voter), Some(project), Some(amount))
                if voter != project && project != amount && voter != amount =>
            {
                let weight = by_label(Wording::is_weight).filter(|&column| {
                    ![voter, project, amount].contains(&column) && !is_skipped(column)
                });
                Ok(Some(Self { voter, project, amount, weight }))
            }
            (Some(_), Some(project), None)
                if !is_skipped(project)
                    && table
                        .body()
                        .filter_map(|row| row.get(project))
                        .any(|cell| !is_numeric(cell.text, "")) =>
            {
                let column = table.describe(project);
                Err(format!(
                    "{column} suggests a row for each voter and project, but no column is headed \
                     `amount`. Name it with --amount-column"
                )
                .into())
            }
            _ if is_asked => Err("a long table needs three different columns. Name them with \
                                  --voter-column, --project-column and --amount-column"
                .into()),
            _ => Ok(None),
        }
    }
}

pub(super) fn read(table: Headed<'_>, columns: Columns) -> Result<BallotFile, Problems> {
    let (mut gathering, mut problems, mut totals) = (Gathering::default(), Problems::default(), 0);
    let width = table.header.cells().last().map_or(0, |cell| cell.column);
    for row in table.body() {
        let is_total =
            |column: usize| row.get(column).is_some_and(|cell| table.is_total(cell.text));
        if is_total(columns.voter) || is_total(columns.project) || table.is_note(row) {
            totals += 1;
        } else if let Some(extra) =
            row.cells().last().filter(|cell| cell.column > width.max(columns.amount))
        {
            problems.add(table.at(
                extra,
                "this row has more cells than the header. Put quotes around text or numbers that \
                 hold the separator",
            ))?;
        } else if let Err(problem) = gathering.add(table, columns, row) {
            problems.add(problem)?;
        }
        if gathering.voters.len() > capacity::VOTERS {
            return Err(Problems::too_many_ballots());
        } else if gathering.projects.len() > capacity::PROJECTS {
            return Err(Problems::too_many_projects());
        }
    }

    // Side by side, repeated pairs are added up as they are read.
    for voter in &mut gathering.voters {
        voter.entries.sort_unstable();
    }
    let cell = |&(project, row): &(u32, u32)| {
        Some((project as usize, table.grid.row(row as usize).get(columns.amount)?))
    };
    let read_rows = |mark: Mark| {
        let (mut problems, mut rows) =
            (problems.clone(), Vec::with_capacity(gathering.voters.len()));
        for voter in &gathering.voters {
            let amounts =
                table.amounts(voter.entries.iter().filter_map(cell), mark, &mut problems)?;
            rows.push(Row::new(
                voter.voter.clone(),
                voter.weight.unwrap_or(Weight::ONE),
                voter.place,
                &amounts,
            )?);
        }
        problems.finish().map(|()| (rows, ()))
    };
    let (rows, ()) =
        table.in_one_style(table.body().filter_map(|row| row.get(columns.amount)), read_rows)?;

    let used = [Some(columns.voter), Some(columns.project), Some(columns.amount), columns.weight];
    let unused = table
        .header
        .cells()
        .filter(|cell| !used.contains(&Some(cell.column)))
        .map(|cell| table.describe(cell.column));
    let left_out = list(
        unused.chain((totals > 0).then(|| count(totals, "row") + " of totals or notes")),
        NAMED,
    );
    let mut notices =
        vec!["Each row is one voter's amount for one project; repeated pairs add up.".to_owned()];
    notices.extend(
        columns.weight.map(|column| format!("Took the weights from {}.", table.describe(column))),
    );
    notices.extend((!left_out.is_empty()).then(|| format!("Left out {left_out}.")));
    notices.extend(lookalikes(&gathering.projects));
    Ok(BallotFile { projects: gathering.projects, rows, notices, ..BallotFile::default() })
}

/// A name is typed again on every row here, so a slip makes a second project.
fn lookalikes(projects: &[Name]) -> Option<String> {
    let mut seen: HashMap<String, &Name> = HashMap::default();
    projects.iter().find_map(|name| {
        let first = seen.insert(name.key().replace(|c: char| !c.is_alphanumeric(), ""), name)?;
        Some(format!(
            "{} and {} were read as different projects; check for a typo.",
            quote(first),
            quote(name)
        ))
    })
}

impl Gathering {
    fn add(&mut self, table: Headed<'_>, columns: Columns, row: GridRow<'_>) -> Result<(), String> {
        let missing = |column: usize, what: &str| {
            format!(
                "{}: the {what} is missing. Fill it in, or delete the row",
                table.grid.cell_name(row.place() - 1, column)
            )
        };
        let (voter, project, amount) =
            (row.get(columns.voter), row.get(columns.project), row.get(columns.amount));
        let voter = match (voter, project.or(amount)) {
            (Some(voter), _) => voter,
            (None, None) => return Ok(()),
            (None, Some(_)) => return Err(missing(columns.voter, "voter")),
        };
        let key = fold(voter.text);
        if !self.voter_at.contains_key(&*key) {
            self.voters.push(Gathered {
                voter: table.name(voter)?,
                weight: None,
                place: row.place(),
                entries: Vec::new(),
            });
            self.voter_at.insert(key.to_string(), self.voters.len() - 1);
        }
        let gathered = &mut self.voters[self.voter_at[&*key]];
        if let Some(cell) = columns.weight.and_then(|column| row.get(column)) {
            let weight = table.weight(Some(cell))?;
            if *gathered.weight.get_or_insert(weight) != weight {
                return Err(table.at(
                    cell,
                    format!(
                        "{} has another weight further up. Use one weight for each voter",
                        gathered.voter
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
        gathered.entries.push((self.project_at[&*key], small(row.index())));
        Ok(())
    }
}
