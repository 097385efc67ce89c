//! Opens and creates session files for the commands.

use std::path::Path;

use super::console::{CliError, notice, with_progress};
use crate::session::Session;
use crate::store::{self, SessionFile};

pub(super) fn load(path: &Path) -> Result<Session, CliError> {
    Ok(with_progress("Reading", path, || store::load(path))?)
}

/// Opens a session for saving. `instead` says what to do if a meeting has it open.
pub(super) fn open_to_change(
    path: &Path,
    instead: &str,
) -> Result<(SessionFile, Session), CliError> {
    let (file, session) = SessionFile::open(path)?;
    if file.is_read_only() {
        return Err(CliError::in_file(
            path,
            format!("another copy of Ladder has this meeting open. {instead}, or quit that first"),
        ));
    }
    Ok((file, session))
}

pub(super) fn create(path: &Path, session: &Session) -> Result<(), CliError> {
    with_progress("Writing", path, || SessionFile::create(path, session))?;
    notice(&format!("Wrote {0}. Run the meeting with: ladder open {0}", path.display()));
    Ok(())
}
