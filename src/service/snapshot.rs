//! The meeting as it stood after the desk's last answer.

use std::path::PathBuf;
use std::sync::Arc;

use super::ServiceError;
use crate::session::Session;
use crate::store::StoreError;

/// Cheap to clone, and never changes.
#[derive(Debug, Clone)]
pub struct Snapshot {
    pub session: Arc<Session>,
    pub storage: Storage,
    /// The file last saved to, unless it is a scratch copy or another window's.
    pub path: Option<PathBuf>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Storage {
    Saved,
    /// Saved, in a file that goes away with the app.
    Scratch,
    Failed(StoreError),
    /// Another copy of the app has the file.
    ReadOnly,
    /// Opened for a replay only.
    Watching,
}

impl Snapshot {
    pub fn is_failing(&self) -> bool {
        matches!(self.storage, Storage::Failed(_))
    }

    pub fn require_writable(&self) -> Result<(), ServiceError> {
        match self.storage {
            Storage::ReadOnly | Storage::Watching => Err(ServiceError::ReadOnly),
            Storage::Saved | Storage::Scratch | Storage::Failed(_) => Ok(()),
        }
    }

    /// A second window could close its own copy of a hidden round.
    pub fn require_movable(&self) -> Result<(), ServiceError> {
        if self.session.round().is_under_seal() { self.require_writable() } else { Ok(()) }
    }
}
