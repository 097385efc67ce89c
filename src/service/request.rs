//! What can be asked of the desk, and what it answers.

use std::path::PathBuf;

use jiff::tz::TimeZone;

use crate::count::Ballot;
use crate::report::{MinutesError, MinutesOptions};
use crate::session::{Change, Fingerprint, RuleError, VoterId};
use crate::store::{Overwrite, StoreError};

#[derive(Debug)]
pub enum Request {
    /// A ballot in whole steps, or with `None` an abstention. A voter who was absent is present again.
    Vote {
        voter: VoterId,
        ballot: Option<Ballot>,
    },
    /// All of these, or none.
    Amend(Vec<Change>),
    Close,
    /// Carries on in another file, or tries the same one again.
    SaveAs(PathBuf),
    Export {
        path: PathBuf,
        edition: MinutesOptions,
        overwrite: Overwrite,
        zone: TimeZone,
    },
    /// Fetches a filled sheet's bytes, for a preview to read.
    FetchSheet(PathBuf),
}

/// A vote that was filled in elsewhere, while the meeting may have moved on.
#[derive(Debug)]
pub struct RemoteVote {
    pub voter: VoterId,
    pub ballot: Option<Ballot>,
    /// Of the terms that its voter saw.
    pub stamp: Fingerprint,
}

pub type ServiceResult = Result<Completion, ServiceError>;

#[derive(Debug)]
pub enum Completion {
    /// The change is made, and on the disk.
    Saved,
    /// The change is made, but the save failed. It is in memory until one succeeds.
    Unsaved,
    /// `left_behind` if an old file with hidden ballots could not be deleted.
    SavedAs {
        path: PathBuf,
        left_behind: bool,
    },
    Wrote(PathBuf),
    Sheet(Vec<u8>),
}

/// Nothing was changed.
#[derive(Debug, thiserror::Error)]
pub enum ServiceError {
    #[error(transparent)]
    Refused(#[from] RuleError),
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error(transparent)]
    Minutes(#[from] MinutesError),
    #[error("another copy of Ladder has this meeting open, so this one is read-only")]
    ReadOnly,
    #[error("the meeting has changed since this ballot was filled in")]
    TermsChanged,
    #[error("the round stays open, because its closing could not be saved")]
    ClosingNotSaved,
    #[error("the meeting stays where it is: {0}")]
    CannotMove(StoreError),
    #[error("{} is a session. Name a filled ballot sheet", .0.display())]
    NotASheet(PathBuf),
}
