//! Gives columns their roles from the options, the labels and the kinds of cell.
//!
//! Every other column of numbers starts as a project. `layout` then checks that by arithmetic.

use super::exporters::KnownFormTool;
use super::headed_table::HeadedTable;
use super::stats::{ColumnStats, MajorityCellKind};
use crate::import::label::LabelMeaning;
use crate::import::options::ColumnOptionKind;
use crate::import::preview::ColumnRole;
use crate::import::problem::TableProblem;
use crate::text::fold;

/// Returns the roles that the options, the meeting or the exporter give. These never change.
pub fn settled(
    table: HeadedTable<'_>,
    stats: &[ColumnStats],
    exporter: Option<&KnownFormTool>,
) -> Result<Vec<Option<ColumnRole>>, TableProblem> {
    let options = table.options;
    let first = table.header.cells().next().map(|cell| cell.column);
    let may_be_voters = options.voter_column.is_none() && !options.no_names;
    let known = |column: usize| {
        let heading = table.heading(column);
        let label = table.label(column);
        if Some(column) == first && may_be_voters && label.is_some_and(LabelMeaning::names_voters) {
            (stats[column].filled > 0).then_some(ColumnRole::Voter)
        } else if table.is_known_project(heading) && heading != "weight" {
            Some(ColumnRole::Project)
        } else if label == Some(LabelMeaning::Balance) {
            Some(ColumnRole::Total)
        } else {
            exporter?.role(table, column)
        }
    };
    let mut roles: Vec<Option<ColumnRole>> = (0..stats.len()).map(known).collect();
    let named = [
        (ColumnOptionKind::Skip, &options.skip_columns[..], ColumnRole::Skipped),
        (ColumnOptionKind::Keep, &options.keep_columns, ColumnRole::Project),
        (ColumnOptionKind::Weight, options.weight_column.as_slice(), ColumnRole::Weight),
        (ColumnOptionKind::Voter, options.voter_column.as_slice(), ColumnRole::Voter),
    ];
    for (option, names, role) in named {
        for name in names {
            let is_alike = |text: &str| role == ColumnRole::Skipped && fold(text) == fold(name);
            let alike = table.header.cells().filter(|it| is_alike(it.text)).map(|it| it.column);
            for column in alike.chain([table.named(option, name)?]) {
                match roles.get_mut(column) {
                    Some(own) => *own = Some(role),
                    None if role == ColumnRole::Skipped => {}
                    None => return Err(TableProblem::EmptyColumn(option)),
                }
            }
        }
    }
    Ok(roles)
}

/// Returns the role that a column's label and cells suggest.
pub fn presumed(
    table: HeadedTable<'_>,
    stats: &[ColumnStats],
    column: usize,
    has_weights: bool,
) -> ColumnRole {
    let own = stats[column];
    let is_first = stats[..column].iter().all(|it| it.filled == 0);
    let is_id = match table.label(column) {
        Some(LabelMeaning::Id | LabelMeaning::Account) => true,
        Some(LabelMeaning::Numbering) => is_first,
        _ => is_first && table.heading(column).is_empty(),
    };
    match (own.holds(), table.label(column)) {
        (
            MajorityCellKind::Numbers | MajorityCellKind::Nothing,
            Some(LabelMeaning::Total | LabelMeaning::Average),
        ) => ColumnRole::Total,
        (MajorityCellKind::Nothing, _) => ColumnRole::Empty,
        (MajorityCellKind::Times, _) | (_, Some(LabelMeaning::Timestamp)) => ColumnRole::Time,
        (MajorityCellKind::Emails, _) => ColumnRole::Email,
        (MajorityCellKind::Numbers, Some(LabelMeaning::Weight)) if !has_weights => {
            ColumnRole::Weight
        }
        (MajorityCellKind::Numbers, _) if is_id => ColumnRole::Numbering,
        (MajorityCellKind::Numbers, Some(LabelMeaning::Comment)) if own.numbers < own.filled => {
            ColumnRole::Comments
        }
        (MajorityCellKind::Numbers, _) if own.has_more_than_zero || own.numbers < own.filled => {
            ColumnRole::Project
        }
        (MajorityCellKind::Numbers, _) => ColumnRole::Empty,
        (MajorityCellKind::Words, _) => ColumnRole::Comments,
    }
}

/// Makes a project of each column with no amounts that stands among the projects or next to them,
/// unless its heading is that of something else.
pub fn add_unfunded(table: HeadedTable<'_>, stats: &[ColumnStats], roles: &mut [ColumnRole]) {
    let projects: Vec<usize> =
        (0..roles.len()).filter(|&it| roles[it] == ColumnRole::Project).collect();
    // A sheet that is still blank has only its headings to go by.
    let after_names = roles.iter().position(|&role| role == ColumnRole::Voter);
    let Some(first) = projects.first().copied().or(after_names) else { return };
    let last = projects.last().copied().unwrap_or(first);

    let is_prompt = |column: usize| table.heading(column).ends_with([':', '?']);
    let is_project = |column: usize| {
        let is_other = stats[column].numbers == 0
            && (table.label(column).is_some_and(LabelMeaning::is_for_text)
                || (is_prompt(column) && !projects.iter().any(|&it| is_prompt(it))));
        let is_weight = table.label(column) == Some(LabelMeaning::Weight);
        !(table.heading(column).is_empty() || is_other || is_weight)
    };
    let is_empty = |column: &usize| roles[*column] == ColumnRole::Empty;
    let is_next = |column: &usize| {
        is_empty(column) || (projects.is_empty() && roles[*column] == ColumnRole::Weight)
    };
    let before = (0..first).rev().take_while(is_empty);
    let after = (last + 1..roles.len()).take_while(is_next);
    let unfunded = before.chain(first..last).chain(after).filter(is_empty);
    for column in unfunded.filter(|&it| is_project(it)).collect::<Vec<_>>() {
        roles[column] = ColumnRole::Project;
    }
}
