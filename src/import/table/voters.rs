//! Finds the column that says who voted. Its entries nearly all differ, while the answers to a
//! question repeat.

use foldhash::HashSet;

use super::headed_table::HeadedTable;
use super::stats::{ColumnStats, MajorityCellKind};
use crate::import::grid::GridRow;
use crate::import::label::LabelMeaning;
use crate::import::preview::ColumnRole;
use crate::text::fold;

/// This many rows are enough to tell names from answers.
const SAMPLE_ROWS: usize = 300;

/// The reasons to take a column for the voters, the strongest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum VoterColumnEvidence {
    Heading,
    LeadingNames,
    DistinctAnswers,
    Emails,
    Accounts,
    DistinctWords,
    Ids,
}

/// Gives the voters' column its role, if there is one, and those that tell namesakes apart.
pub fn find(
    table: HeadedTable<'_>,
    rows: &[GridRow<'_>],
    stats: &[ColumnStats],
    roles: &mut [ColumnRole],
) {
    let is_free = |role: ColumnRole| {
        matches!(
            role,
            ColumnRole::Comments | ColumnRole::FormData | ColumnRole::Numbering | ColumnRole::Email
        )
    };
    let free: Vec<usize> =
        (0..roles.len()).filter(|&it| is_free(roles[it]) && stats[it].filled > 0).collect();
    for &column in &free {
        roles[column] = match (stats[column].holds(), table.label(column)) {
            (MajorityCellKind::Times, _) | (_, Some(LabelMeaning::Timestamp)) => ColumnRole::Time,
            (MajorityCellKind::Emails, _) => ColumnRole::Email,
            (_, Some(LabelMeaning::Account)) => ColumnRole::Account,
            (MajorityCellKind::Words, Some(LabelMeaning::Surname)) => ColumnRole::Surname,
            _ => roles[column],
        };
    }
    if !table.options.no_names && !roles.contains(&ColumnRole::Voter) {
        let sample = &rows[..rows.len().min(SAMPLE_ROWS)];
        let first_project = roles.iter().position(|&role| role == ColumnRole::Project);
        let rank = |column: usize| {
            rank(table, sample, column, stats[column], roles[column], first_project)
        };
        if let Some((_, column)) =
            free.iter().filter_map(|&column| Some((rank(column)?, column))).min()
        {
            roles[column] = ColumnRole::Voter;
        }
    }
}

/// Ranks a column as the voters' column. The lowest rank wins, and `None` rules it out.
fn rank(
    table: HeadedTable<'_>,
    rows: &[GridRow<'_>],
    column: usize,
    own: ColumnStats,
    role: ColumnRole,
    first_project: Option<usize>,
) -> Option<VoterColumnEvidence> {
    let label = table.label(column);
    let entries: Vec<&str> = rows.iter().filter_map(|row| Some(row.get(column)?.text)).collect();
    let names: Vec<_> = entries
        .iter()
        .filter(|it| LabelMeaning::of(it) != Some(LabelMeaning::NoName))
        .map(|it| fold(it))
        .collect();
    let distinct = names.iter().collect::<HashSet<_>>().len();
    let varies = 2 * distinct > names.len();
    let all_differ = distinct == rows.len();
    let is_words =
        own.holds() == MajorityCellKind::Words && role != ColumnRole::Time && !names.is_empty();
    let is_ahead = first_project.is_none_or(|first| column < first);
    let is_first = table.header.cells().next().is_none_or(|first| column <= first.column);
    let is_question = table.heading(column).ends_with('?');
    let may_be_names =
        is_words && role != ColumnRole::FormData && label != Some(LabelMeaning::Comment);
    let is_mostly_filled = 2 * entries.len() > rows.len();
    let is_short = (is_first && entries.len() == rows.len()) || 2 * own.sentences <= own.filled;
    let differs = varies || (is_first && (distinct > 1 || rows.len() < 3));
    Some(match role {
        ColumnRole::Comments | ColumnRole::FormData
            if is_words && label.is_some_and(LabelMeaning::names_voters) =>
        {
            VoterColumnEvidence::Heading
        }
        ColumnRole::Comments | ColumnRole::Surname
            if may_be_names && is_ahead && is_mostly_filled && is_short && differs =>
        {
            if !is_question {
                VoterColumnEvidence::LeadingNames
            } else if all_differ {
                VoterColumnEvidence::DistinctAnswers
            } else {
                return None;
            }
        }
        ColumnRole::Email if distinct > 1 || names.len() < 3 => VoterColumnEvidence::Emails,
        ColumnRole::Account if varies => VoterColumnEvidence::Accounts,
        ColumnRole::Comments if may_be_names && all_differ && own.sentences == 0 => {
            VoterColumnEvidence::DistinctWords
        }
        ColumnRole::Numbering | ColumnRole::FormData
            if all_differ && (is_first || label == Some(LabelMeaning::Id)) =>
        {
            VoterColumnEvidence::Ids
        }
        _ => return None,
    })
}
