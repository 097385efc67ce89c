//! The read-only view of a meeting that screens and phones use.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::ServiceError;
use crate::session::{Round, Session, VoterId};
use crate::store::StoreError;

/// The meeting as it was after one request. It is cheap to clone, and never changes.
#[derive(Debug, Clone)]
pub struct Snapshot {
    pub session: Arc<Session>,
    /// This is the meeting as its file has it, which lags behind after a failed save.
    pub on_disk: Arc<Session>,
    pub storage: SaveStatus,
    /// This is the file last saved to, unless that is a scratch copy or another window has it.
    pub path: Option<PathBuf>,
}

/// Says whether the meeting's changes are reaching a file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum SaveStatus {
    Saved,
    /// The meeting is saved in a file that is deleted when the app ends.
    Scratch,
    /// The last save failed, so some changes are only in memory.
    Failed(StoreError),
    /// Another copy of the app has the file.
    ReadOnly,
    /// The meeting was opened for a replay only.
    Watching,
}

impl Snapshot {
    /// Returns the folder of the meeting's file, or else the current one.
    pub fn folder(&self) -> &Path {
        self.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""))
    }

    pub fn is_failing(&self) -> bool {
        matches!(self.storage, SaveStatus::Failed(_))
    }

    /// Returns whether the file has this voter's vote as it now stands.
    pub fn is_vote_saved(&self, voter: VoterId) -> bool {
        self.on_disk.round().vote_version(voter) == self.session.round().vote_version(voter)
    }

    /// Returns the current round as the file has it, if the file has its closing.
    pub fn saved_closing(&self) -> Option<&Round> {
        let saved = self.on_disk.round();
        (saved.is_closed() && saved.record() == self.session.round().record()).then_some(saved)
    }

    pub fn require_writable(&self) -> Result<(), ServiceError> {
        match self.storage {
            SaveStatus::ReadOnly | SaveStatus::Watching => Err(ServiceError::ReadOnly),
            SaveStatus::Saved | SaveStatus::Scratch | SaveStatus::Failed(_) => Ok(()),
        }
    }

    /// Refuses to save a sealed round elsewhere from a read-only window, which could then close its
    /// own copy and read the ballots.
    pub fn require_movable(&self) -> Result<(), ServiceError> {
        if self.session.round().is_under_seal() { self.require_writable() } else { Ok(()) }
    }
}
