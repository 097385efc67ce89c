//! The requests that a meeting service takes, and its answers.

use std::path::PathBuf;

use jiff::tz::TimeZone;

use crate::report::{DocumentWithFormat, ExportError};
use crate::session::{
    AnonymousVote, Change, Fingerprint, Motion, Passphrase, RuleError, VoteVersion, VoterId,
};
use crate::store::{Overwrite, StoreError};

/// Something that a screen or a command asks the open meeting to do.
#[derive(Debug)]
pub enum Request {
    /// Casts a ballot in whole steps, or an abstention. An absent voter becomes present.
    Vote {
        voter: VoterId,
        vote: AnonymousVote,
    },
    /// Makes all of these changes, or none of them.
    Amend(Vec<Change>),
    /// Closes the current round.
    Close,
    /// Decrypts and closes a locked round, in one save.
    CloseLocked(Passphrase),
    Adopt(Motion),
    /// Continues the meeting in another file, or tries the same file again.
    SaveAs(PathBuf),
    /// Writes the minutes to a file.
    Export {
        path: PathBuf,
        export: Box<DocumentWithFormat>,
        wording: Option<PathBuf>,
        overwrite: Overwrite,
        zone: TimeZone,
    },
    /// Writes a new file that only its owner can read.
    WritePrivate {
        path: PathBuf,
        bytes: Vec<u8>,
    },
    /// Fetches a filled sheet's bytes, for a preview to read.
    FetchSheet(PathBuf),
}

/// A vote that was filled in elsewhere, while the meeting may have moved on.
#[derive(Debug)]
pub struct RemoteVote {
    pub voter: VoterId,
    pub vote: AnonymousVote,
    /// Identifies the projects and limits that the voter was shown.
    pub stamp: Fingerprint,
    /// This is the version at the review, so that a vote sent twice counts once.
    pub version: VoteVersion,
}

pub type ServiceResult = Result<RequestOutcome, ServiceError>;

/// What a request that succeeded has done.
#[derive(Debug)]
pub enum RequestOutcome {
    /// The change is made, and on the disk.
    Saved,
    /// The change is made, but the save failed. It is in memory until one succeeds.
    Unsaved,
    /// The meeting is now in `path`. `left_behind` is true if an old file with hidden ballots could
    /// not be deleted.
    SavedAs { path: PathBuf, left_behind: bool },
    /// The minutes were written to this file.
    Wrote { path: PathBuf, notices: Vec<String> },
    /// These are the bytes of the sheet that was asked for.
    Sheet(Vec<u8>),
}

/// Why a request failed. The meeting is unchanged.
#[derive(Debug, thiserror::Error)]
pub enum ServiceError {
    #[error(transparent)]
    Refused(#[from] RuleError),
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error(transparent)]
    Export(#[from] ExportError),
    #[error("another copy of Ladder has this meeting open, so this one is read-only")]
    ReadOnly,
    #[error("the meeting has changed since this ballot was filled in")]
    TermsChanged,
    #[error("another vote was recorded for this voter after this one was reviewed")]
    VotedSince,
    #[error("the round stays open, because its closing could not be saved")]
    ClosingNotSaved,
    #[error("the meeting stays where it is: {0}")]
    CannotMove(StoreError),
    #[error("{} is a session. Name a filled ballot sheet", .0.display())]
    NotASheet(PathBuf),
}
