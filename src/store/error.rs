//! Describes what went wrong with a file, and what to do about it.

use std::io::{self, ErrorKind};
use std::path::Path;

use super::parse_error::ParseError;
use crate::capacity::FILE_BYTES;
use crate::text::DecodeError;

/// An error in reading or writing a file. Its message starts with the file's name.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{file}: {problem}")]
pub struct StoreError {
    pub file: String,
    pub problem: StoreErrorKind,
}

/// What is wrong with a file. Each message ends with the cure.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum StoreErrorKind {
    #[error("there is no such file. Check the name and the folder")]
    NotFound,
    #[error("this is a folder. Name a file in it")]
    IsFolder,
    #[error("it cannot be read: {system_message}. Check that you may open it")]
    Unreadable { system_message: String },
    #[error("this file already exists. Choose another name")]
    AlreadyExists,
    #[error("its folder does not exist. Choose another place")]
    NoFolder,
    #[error("the disk is full. Free some space or choose another place")]
    DiskFull,
    #[error("writing there is not allowed. Choose another place")]
    WritingForbidden,
    #[error("it cannot be written: {system_message}. Choose another place")]
    Unwritable { system_message: String },
    #[error("it is larger than the limit of {} MiB. Remove what is not ballots, or split it", FILE_BYTES >> 20)]
    TooLargeToRead,
    #[error("the session would pass the limit of {} MiB. Count the ballots with `ladder tally` instead", FILE_BYTES >> 20)]
    TooLargeToWrite,
    #[error("it has more entries than a session can hold. Import large votes from a ballots file")]
    TooManyEntries,
    #[error(transparent)]
    Undecodable(DecodeError),
    #[error("line {line}: this is not Unicode text. Save the file as UTF-8")]
    NotUnicode { line: usize },
    #[error("line {line}: {error}")]
    Invalid { line: usize, error: Box<ParseError> },
    #[error("it is damaged. Delete it, and then let the members in again")]
    DamagedPhoneKeys,
    #[error(
        "this is not a session. To make one from ballots, use `ladder import FILE --output \
         SESSION`"
    )]
    NotASession,
    #[error("this file is a session. Choose another name")]
    WouldReplaceSession,
    #[error("another copy of Ladder has it open. Close that one first")]
    OpenElsewhere,
    #[error(
        "it was moved or deleted during the meeting. Save it there again, or choose another place"
    )]
    Vanished,
    #[error(
        "another program changed it during the meeting, and it was left as it is. Save under \
         another name"
    )]
    ChangedElsewhere,
}

impl StoreError {
    pub(super) fn new(path: &Path, problem: StoreErrorKind) -> Self {
        Self { file: path.display().to_string(), problem }
    }

    pub(super) fn reading(path: &Path, error: &io::Error) -> Self {
        let problem = match error.kind() {
            ErrorKind::NotFound => StoreErrorKind::NotFound,
            ErrorKind::IsADirectory => StoreErrorKind::IsFolder,
            _ => StoreErrorKind::Unreadable { system_message: error.to_string() },
        };
        Self::new(path, problem)
    }

    pub(super) fn writing(path: &Path, error: &io::Error) -> Self {
        let problem = match error.kind() {
            ErrorKind::AlreadyExists => StoreErrorKind::AlreadyExists,
            ErrorKind::NotFound | ErrorKind::NotADirectory => StoreErrorKind::NoFolder,
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                StoreErrorKind::DiskFull
            }
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
                StoreErrorKind::WritingForbidden
            }
            _ => StoreErrorKind::Unwritable { system_message: error.to_string() },
        };
        Self::new(path, problem)
    }
}
