//! Which column says who voted. Its entries nearly all differ, where an answer to a question repeats.

use foldhash::HashSet;

use super::census::{Census, Holds};
use super::headed::Headed;
use super::wording::Wording;
use crate::import::grid::GridRow;
use crate::import::sketch::Role;
use crate::text::fold;

/// Rows that are enough to tell names from answers.
const SAMPLE_ROWS: usize = 300;

/// Gives the voters' column its role, if there is one, and those that tell namesakes apart.
pub fn find(table: Headed<'_>, rows: &[GridRow<'_>], census: &[Census<'_>], roles: &mut [Role]) {
    let is_free = |role: Role| {
        matches!(role, Role::Comments | Role::FormData | Role::Numbering | Role::Email)
    };
    let free: Vec<usize> =
        (0..roles.len()).filter(|&it| is_free(roles[it]) && census[it].filled > 0).collect();
    for &column in &free {
        let wording = table.wording(column);
        roles[column] = match census[column].holds() {
            Holds::Times => Role::Time,
            Holds::Emails => Role::Email,
            _ if wording.is_timestamp() => Role::Time,
            _ if wording.is_account() => Role::Account,
            Holds::Words if wording.is_surname() => Role::Surname,
            _ => roles[column],
        };
    }
    if !table.options.no_names && !roles.contains(&Role::Voter) {
        let sample = &rows[..rows.len().min(SAMPLE_ROWS)];
        let first_project = roles.iter().position(|&role| role == Role::Project);
        let rank = |column: usize| {
            rank(table, sample, column, census[column], roles[column], first_project)
        };
        if let Some((_, column)) =
            free.iter().filter_map(|&column| Some((rank(column)?, column))).min()
        {
            roles[column] = Role::Voter;
        }
    }
}

/// The lower, the better it names the voters.
fn rank(
    table: Headed<'_>,
    rows: &[GridRow<'_>],
    column: usize,
    own: Census<'_>,
    role: Role,
    first_project: Option<usize>,
) -> Option<u8> {
    let wording = table.wording(column);
    let entries: Vec<&str> = rows.iter().filter_map(|row| Some(row.get(column)?.text)).collect();
    let names: Vec<_> =
        entries.iter().filter(|it| !Wording::of(it).is_no_name()).map(|it| fold(it)).collect();
    let distinct = names.iter().collect::<HashSet<_>>().len();
    let (varies, all_differ) = (2 * distinct > names.len(), distinct == rows.len());
    let is_words = own.is_mostly_words() && role != Role::Time && !names.is_empty();
    let is_ahead = first_project.is_none_or(|first| column < first);
    let may_be_names =
        is_words && role != Role::FormData && !wording.is_question() && !wording.mentions_comment();
    let is_first = table.header.cells().next().is_none_or(|first| column <= first.column);
    Some(match role {
        Role::Comments | Role::FormData if is_words && wording.is_voter() => 0,
        Role::Comments | Role::FormData
            if is_words
                && wording.mentions_voter()
                && !wording.is_question()
                && (varies || names[0].contains(' ')) =>
        {
            1
        }
        Role::Comments | Role::Surname
            if may_be_names
                && is_ahead
                && (varies || (is_first && (distinct > 1 || rows.len() < 3)))
                && 2 * entries.len() > rows.len()
                && ((is_first && entries.len() == rows.len())
                    || 2 * own.sentences <= own.filled) =>
        {
            2
        }
        Role::Email if distinct > 1 || names.len() < 3 => 3,
        Role::Account if varies => 4,
        Role::Comments if may_be_names && all_differ && own.sentences == 0 => 5,
        Role::Numbering | Role::FormData if all_differ && (is_first || wording.mentions_id()) => 6,
        _ => return None,
    })
}
