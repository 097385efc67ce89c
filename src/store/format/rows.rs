//! Reads and writes imported ballots, one to a line inside a single string. As TOML tables they
//! would need some thirty times the memory.
//!
//! A row is `NAME | 55 45 0`, with points for each project in turn, or `NAME | 3=1 17=1`, with
//! project numbers from 1. A row with no points abstains.

use std::fmt::Write;

use jiff::Timestamp;
use toml::Spanned;

use super::schema::NameRef;
use crate::count::Ballot;
use crate::session::{Change, Event, Session, VoterId};
use crate::store::parse_error::{ParseError, locate};
use crate::text::words::quote;

pub(super) fn write(rows: &mut String, name: &str, ballot: Option<&Ballot>, projects: usize) {
    rows.extend([name, " |"]);
    if let Some(ballot) = ballot {
        if 2 * ballot.entries().count() >= projects {
            ballot
                .spread_out(projects)
                .into_iter()
                .try_for_each(|points| write!(rows, " {points}"))
                .ok();
        } else {
            ballot
                .entries()
                .try_for_each(|(project, points)| write!(rows, " {}={points}", project + 1))
                .ok();
        }
    }
    rows.push('\n');
}

pub(super) fn restore(
    projects: &[NameRef<'_>],
    rows: &Spanned<&str>,
    at: Option<Timestamp>,
    session: &mut Session,
) -> Result<(), ParseError> {
    let place = |name: &NameRef<'_>| locate(name, session.settings().terms.find(name.get_ref()));
    let columns: Vec<usize> = projects.iter().map(place).collect::<Result<_, _>>()?;
    let mut likely = VoterId(0);
    for (index, row) in rows.get_ref().lines().enumerate().filter(|(_, row)| !row.trim().is_empty())
    {
        let restored = read(row, &columns, &mut likely, session).and_then(|change| {
            session.restore(Event { at, change }).map_err(|error| error.to_string())
        });
        locate(rows, restored).map_err(|error| error.lower_by(index + 1))?;
    }
    Ok(())
}

/// Rows mostly follow the roster, so the `likely` voter is tried before the name is looked up.
fn read(
    row: &str,
    columns: &[usize],
    likely: &mut VoterId,
    session: &Session,
) -> Result<Change, String> {
    let malformed = || {
        format!(
            "{} is not a row; write `NAME | 55 45 0` with a number for every project, or `NAME | \
             1=55 2=45`",
            quote(row)
        )
    };
    let (name, points) = row.rsplit_once('|').ok_or_else(malformed)?;
    let name = name.trim();
    let roster = &session.settings().roster;
    let is_likely = roster.get(*likely).is_ok_and(|voter| *voter.name == *name);
    let voter =
        if is_likely { *likely } else { roster.find(name).map_err(|error| error.to_string())? };
    *likely = VoterId(voter.0 + 1);
    let is_numbered = points.contains('=');
    let entry = |(place, word): (usize, &str)| -> Option<(usize, u128)> {
        let (place, points) = match word.split_once('=') {
            Some((number, points)) => (number.parse::<usize>().ok()?.checked_sub(1)?, points),
            None if is_numbered => return None,
            None => (place, word),
        };
        Some((*columns.get(place)?, points.parse().ok()?))
    };
    let words = points.split_ascii_whitespace().take(columns.len() + 1);
    let mut entries: Vec<(usize, u128)> =
        words.enumerate().map(entry).collect::<Option<_>>().ok_or_else(malformed)?;
    if entries.len() > columns.len()
        || !(is_numbered || entries.is_empty() || entries.len() == columns.len())
    {
        return Err(malformed());
    }
    let ballot = Ballot::unless_empty(&mut entries).map_err(|error| error.to_string())?;
    Ok(Change::Import(voter, ballot))
}
