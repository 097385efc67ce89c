//! Describes what went wrong with a file, and what to do about it.

use std::io::{self, ErrorKind};
use std::path::Path;

/// An error in reading or writing a file. Its message starts with the file's name.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{file}: {problem}")]
pub struct StoreError {
    pub file: String,
    pub problem: String,
}

impl StoreError {
    pub(super) fn new(path: &Path, problem: impl Into<String>) -> Self {
        Self { file: path.display().to_string(), problem: problem.into() }
    }

    pub(super) fn reading(path: &Path, error: &io::Error) -> Self {
        Self::new(
            path,
            match error.kind() {
                ErrorKind::NotFound => {
                    "there is no such file. Check the name and the folder".to_owned()
                }
                ErrorKind::IsADirectory => "this is a folder. Name a file in it".to_owned(),
                _ => format!("it cannot be read: {error}. Check that you may open it"),
            },
        )
    }

    pub(super) fn writing(path: &Path, error: &io::Error) -> Self {
        Self::new(
            path,
            match error.kind() {
                ErrorKind::AlreadyExists => {
                    "this file already exists. Choose another name".to_owned()
                }
                ErrorKind::NotFound | ErrorKind::NotADirectory => {
                    "its folder does not exist. Choose another place".to_owned()
                }
                ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                    "the disk is full. Free some space or choose another place".to_owned()
                }
                ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
                    "writing there is not allowed. Choose another place".to_owned()
                }
                _ => format!("it cannot be written: {error}. Choose another place"),
            },
        )
    }
}
