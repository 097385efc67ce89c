//! Describes where a meeting goes when the app ends after a failed save.

use std::fmt;
use std::path::{Path, PathBuf};

use super::Snapshot;
use crate::store;

/// The folders in which a rescue copy can be, in the order in which they are tried.
pub struct RescueFolders {
    pub lasting: [PathBuf; 2],
    pub temporary: PathBuf,
}

/// Where the unsaved changes were written.
#[derive(Debug, PartialEq, Eq)]
pub enum RescueOutcome {
    InPlace(PathBuf),
    Copy(PathBuf),
    /// The original was deleted, since it differed from this file by a secret ballot.
    Moved(PathBuf),
    /// The original differs from the copy by a secret ballot, and could not be deleted.
    RevealingCopy {
        path: PathBuf,
        original: PathBuf,
    },
    Failed,
}

impl RescueFolders {
    pub fn new(sessions: &Path) -> Self {
        Self { lasting: [sessions.to_owned(), PathBuf::from(".")], temporary: std::env::temp_dir() }
    }

    /// Finds a rescue copy that has more of this meeting than its own file has.
    pub fn newer_copy(&self, snapshot: &Snapshot) -> Option<PathBuf> {
        let folders: Vec<PathBuf> = self.lasting.iter().chain([&self.temporary]).cloned().collect();
        store::newer_rescue_copy(&folders, snapshot.path.as_ref()?, &snapshot.session)
    }
}

impl fmt::Display for RescueOutcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const WRITTEN: &str = "The last changes had not been saved, so the meeting was written to";
        match self {
            Self::InPlace(path) => write!(f, "The meeting is saved in {}", path.display()),
            Self::Copy(path) => write!(f, "{WRITTEN} {}", path.display()),
            Self::Moved(path) => write!(
                f,
                "{WRITTEN} {}\nThe old file was deleted, because the pair would give a secret \
                 ballot away.",
                path.display()
            ),
            Self::RevealingCopy { path, original } => write!(
                f,
                "{WRITTEN} {}\nSet beside the old file, it gives a secret ballot away. Delete {}, \
                 or wherever that has gone.",
                path.display(),
                original.display()
            ),
            Self::Failed => f.write_str("The last changes could not be saved anywhere."),
        }
    }
}
