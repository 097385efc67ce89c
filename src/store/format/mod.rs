//! Reads and writes the session format, which `docs/session-format.md` describes.
//!
//! A file holds the opening settings and then the events. `schema` declares the keys. `read` and
//! `events` replay them through the meeting's own rules, so a file that breaks a rule does not
//! open. `write` does the reverse. Every released version must stay readable, and `tests/data`
//! holds a frozen file of each.

mod events;
mod lookup;
mod read;
mod rows;
mod schema;
#[cfg(test)]
mod tests;
mod write;

use std::path::Path;

pub use schema::number_style;

use super::document::{WHOLE_LIMIT, read_document, require_parsable};
use super::{StoreError, StoreErrorKind};
use crate::capacity::FILE_BYTES;
use crate::session::Session;
use crate::text::decode;

/// The percentage of the limits that a session may fill and still have space to grow.
const STARTING_LIMIT: usize = 90;
/// How much of a file is read to tell whether it is a session.
const HEAD_BYTES: usize = 8192;
const MAX_CHARACTER_BYTES: usize = 4;

pub fn parse(path: &Path, bytes: &[u8]) -> Result<Session, StoreError> {
    read_document(path, bytes, read::session)
}

/// Refuses to produce what [`parse`] would refuse to read.
pub fn render(path: &Path, session: &Session) -> Result<String, StoreError> {
    render_within(path, session, WHOLE_LIMIT)
}

/// Refuses a session that leaves too little of the limits for the meeting to go on in.
pub fn check_size(path: &Path, session: &Session) -> Result<(), StoreError> {
    render_within(path, session, STARTING_LIMIT).map(drop)
}

fn render_within(path: &Path, session: &Session, percentage: usize) -> Result<String, StoreError> {
    let text = write::session(session);
    if text.len() > FILE_BYTES / 100 * percentage + FILE_BYTES % 100 {
        return Err(StoreError::new(path, StoreErrorKind::TooLargeToWrite));
    }
    require_parsable(path, &text, percentage)?;
    Ok(text)
}

/// Tells a session from a ballots file, by its name or else by its first lines.
pub fn looks_like_session(path: &Path, bytes: &[u8]) -> bool {
    let is_session_line = |line: &str| {
        let key = line.split_once('=').map(|(key, _)| key.trim());
        line.trim() == "[[event]]" || matches!(key, Some("format" | "projects" | "voters"))
    };
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    // The cut may fall inside a character.
    let mut heads = (0..MAX_CHARACTER_BYTES)
        .filter_map(|less| decode(head.get(..head.len().checked_sub(less)?)?, None).ok());
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
        || heads.next().is_some_and(|head| head.text.lines().any(is_session_line))
}
