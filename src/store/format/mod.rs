//! The session format, which `docs/session-format.md` describes. Every released version must stay
//! readable: `tests/data` holds a frozen file of each.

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

use super::StoreError;
use super::document::{read_document, require_parsable};
use crate::capacity::FILE_BYTES;
use crate::session::Session;
use crate::text::decode;

pub fn parse(path: &Path, bytes: &[u8]) -> Result<Session, StoreError> {
    read_document(path, bytes, read::session)
}

/// Refuses to produce what [`parse`] would refuse to read.
pub fn render(path: &Path, session: &Session) -> Result<String, StoreError> {
    render_within(path, session, 100)
}

/// Refuses a session that leaves too little of the limits for the meeting to go on in.
pub fn require_room(path: &Path, session: &Session) -> Result<(), StoreError> {
    render_within(path, session, 90).map(drop)
}

fn render_within(path: &Path, session: &Session, percentage: usize) -> Result<String, StoreError> {
    let text = write::session(session);
    if text.len() > FILE_BYTES / 100 * percentage + FILE_BYTES % 100 {
        let problem = format!(
            "the session would pass the limit of {} MiB. Count the ballots with `ladder tally` \
             instead",
            FILE_BYTES >> 20
        );
        return Err(StoreError::new(path, problem));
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
    let head = &bytes[..bytes.len().min(8192)];
    // The cut may fall inside a character.
    let mut heads =
        (0..4).filter_map(|less| decode(head.get(..head.len().checked_sub(less)?)?, None).ok());
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
        || heads.next().is_some_and(|head| head.text.lines().any(is_session_line))
}
