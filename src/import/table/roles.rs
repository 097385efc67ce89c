//! What each column of a wide table is for. A heading alone never rules out a column of amounts:
//! "Notes" or "Email" may be a project.

use super::Headed;
use super::amounts::roughly;
use super::labels::Wording;
use super::time::is_time;
use crate::capacity;
use crate::import::Problems;
use crate::import::grid::GridRow;
use crate::import::numeral::is_numeric;
use crate::import::sheet::UNCALCULATED;
use crate::text::fold;
use crate::text::words::quote;

/// Columns beyond the projects that a form may add.
const SPARE_COLUMNS: usize = 100;
/// Rows that are enough to recognise a column of totals by.
const SAMPLE_ROWS: usize = 200;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Project,
    Voter,
    /// The rest of the voter's name.
    Surname,
    Weight,
    Time,
    Email,
    Numbering,
    Comments,
    Total,
    Skipped,
    Empty,
}

/// How many of a column's cells are of each kind.
#[derive(Debug, Clone, Copy, Default)]
struct Census {
    filled: usize,
    numbers: usize,
    times: usize,
    emails: usize,
    sentences: usize,
    /// Cells that go 1, 2, 3 or 0, 1, 2 down the rows.
    counting: [usize; 2],
}

pub(super) fn of_columns(table: Headed<'_>, body: &[GridRow<'_>]) -> Result<Vec<Role>, Problems> {
    let contents = survey(table, body)?;
    let labels: Vec<Wording> =
        (0..contents.len()).map(|column| Wording::of(table.heading(column))).collect();
    let mut roles: Vec<Role> = (0..contents.len())
        .map(|column| role(table, column, &labels[column], contents[column]))
        .collect();
    for name in &table.options.skip_columns {
        let first = table.named("--skip-column", name)?;
        let same_heading = table
            .header
            .cells()
            .filter(|cell| fold(cell.text) == fold(name))
            .map(|cell| cell.column);
        for column in same_heading.chain([first]).filter(|&column| column < contents.len()) {
            roles[column] = Role::Skipped;
        }
    }
    if let Some(column) = voter_column(table, &roles, &labels, &contents)? {
        *roles.get_mut(column).ok_or("--voter-column names an empty column. Check its letter")? =
            Role::Voter;
    }
    let is_surname =
        |&column: &usize| roles[column] == Role::Project && labels[column].is_surname();
    if let Some(column) = (0..roles.len()).find(is_surname) {
        roles[column] = Role::Surname;
    }
    for column in (0..roles.len()).rev() {
        let (label, unheaded) = (&labels[column], table.heading(column).is_empty());
        if roles[column] == Role::Project
            && !is_known(table, column)
            && (unheaded || label.may_be_summary() || label.may_be_balance())
            && adds_up(body, &roles, column, label.may_be_balance())
        {
            roles[column] = Role::Total;
        }
    }
    Ok(roles)
}

fn survey(table: Headed<'_>, body: &[GridRow<'_>]) -> Result<Vec<Census>, Problems> {
    if table.header.cells().len() > capacity::PROJECTS + SPARE_COLUMNS {
        return Err(Problems::too_many_projects());
    }
    let mut contents =
        vec![Census::default(); table.header.cells().last().map_or(0, |cell| cell.column + 1)];
    for (index, row) in body.iter().enumerate() {
        for cell in row.cells() {
            if cell.column >= contents.len() {
                contents.resize(cell.column + 1, Census::default());
            }
            let content = &mut contents[cell.column];
            content.filled += 1;
            if is_numeric(cell.text, &table.options.unit) {
                content.numbers += 1;
                for (start, counting) in content
                    .counting
                    .iter_mut()
                    .enumerate()
                    .filter(|(_, counting)| **counting == index)
                {
                    *counting += usize::from(cell.text.parse() == Ok(index + start));
                }
            } else {
                content.times +=
                    usize::from(content.times + 1 >= content.filled / 2 && is_time(cell.text));
                content.emails += usize::from(cell.text.contains('@') && !cell.text.contains(' '));
                content.sentences += usize::from(
                    cell.text != UNCALCULATED
                        && cell
                            .text
                            .split(' ')
                            .filter(|word| word.contains(char::is_alphabetic))
                            .count()
                            > 2,
                );
            }
        }
    }
    Ok(contents)
}

fn is_known(table: Headed<'_>, column: usize) -> bool {
    let heading = fold(table.heading(column));
    table.options.known_projects.iter().any(|project| project.key() == heading)
}

fn role(table: Headed<'_>, column: usize, label: &Wording, content: Census) -> Role {
    let Census { filled, numbers, times, emails, sentences, counting } = content;
    let (heading, has_text) = (table.heading(column), numbers < filled);
    let is_amounts = filled > 0 && !has_text;
    let is_first = table.header.cells().next().is_none_or(|first| column <= first.column);
    let is_counting = filled > 1 && counting.contains(&filled);
    match () {
        () if heading.is_empty() && filled == 0 => Role::Empty,
        // The voters' column is picked from among these afterwards.
        () if is_known(table, column) || label.is_voter() => Role::Project,
        () if label.is_weight() => Role::Weight,
        () if label.is_total() => Role::Total,
        () if label.is_timestamp()
            || (numbers == 0 && times > 0 && (2 * times > filled || label.mentions_time())) =>
        {
            Role::Time
        }
        () if (label.is_email() && !is_amounts) || (numbers == 0 && 2 * emails > filled) => {
            Role::Email
        }
        () if label.is_numbering()
            && (is_first || is_counting || has_text || label.mentions_id()) =>
        {
            Role::Numbering
        }
        () if is_first && is_counting && (heading.is_empty() || filled > 2) => Role::Numbering,
        () if filled == 0 && heading.ends_with('?') => Role::Comments,
        () if label.is_comment() && !is_amounts && 2 * numbers <= filled => Role::Comments,
        () if numbers == 0
            && has_text
            && (label.mentions_comment() || heading.ends_with('?') || sentences > 0) =>
        {
            Role::Comments
        }
        () => Role::Project,
    }
}

/// `None` for a form that collects no names.
fn voter_column(
    table: Headed<'_>,
    roles: &[Role],
    labels: &[Wording],
    contents: &[Census],
) -> Result<Option<usize>, Problems> {
    if let Some(name) = &table.options.voter_column {
        return table.named("--voter-column", name).map(Some);
    }
    let with_role = |wanted: Role| {
        (0..roles.len()).find(|&column| roles[column] == wanted && contents[column].filled > 0)
    };
    let candidates = || {
        (0..roles.len()).filter(|&column| {
            matches!(roles[column], Role::Project | Role::Comments) && contents[column].filled > 0
        })
    };
    let is_words = |column: usize| 2 * contents[column].numbers < contents[column].filled;
    let leading = roles.iter().position(|&role| role == Role::Project).unwrap_or(roles.len());
    let first =
        candidates().next().filter(|&column| column <= leading && !labels[column].is_comment());
    let named = (first.filter(|&column| labels[column].is_voter()))
        .or_else(|| {
            candidates().find(|&column| labels[column].mentions_voter() && is_words(column))
        })
        .or(first.filter(|&column| {
            is_words(column)
                || labels[column].mentions_voter() && !is_known(table, column) && column == 0
        }))
        .or_else(|| with_role(Role::Email))
        .or_else(|| with_role(Role::Numbering));
    match (named, first) {
        (None, Some(column)) if with_role(Role::Time).is_none() => {
            let heading = quote(table.heading(column));
            Err(format!(
                "{} holds numbers where the voters' names should be. Add a first column of names, \
                 or if these numbers are the names, use --voter-column {heading}",
                table.describe(column)
            )
            .into())
        }
        _ => Ok(named),
    }
}

/// Whether a column is each row's sum, or with `is_balance` what brings each row to the same sum.
fn adds_up(body: &[GridRow<'_>], roles: &[Role], column: usize, is_balance: bool) -> bool {
    let sums = |row: &GridRow<'_>| {
        let amounts =
            row.cells().filter(|cell| cell.column != column && roles[cell.column] == Role::Project);
        (amounts.filter_map(roughly).sum::<f64>(), row.get(column).and_then(roughly).unwrap_or(0.0))
    };
    let rows: Vec<(f64, f64)> =
        body.iter().take(SAMPLE_ROWS).map(sums).filter(|&(others, _)| others > 0.0).collect();
    let close = |one: f64, other: f64| (one - other).abs() <= 0.01 * other;
    let is_sum = rows.iter().all(|&(others, own)| close(own, others));
    let is_rest =
        is_balance && rows.iter().all(|&(others, own)| close(own + others, rows[0].0 + rows[0].1));
    !rows.is_empty() && (is_sum || is_rest)
}
