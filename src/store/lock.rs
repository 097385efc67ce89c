//! Allows one writer for each session. The system drops a lock when its process dies, so none goes
//! stale.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use super::disk::{hidden_name, remove_unfinished, resolved};

/// A lock on a file beside the session. The session's own file cannot hold it, because each save
/// replaces that file.
#[derive(Debug)]
pub(super) struct Lock {
    path: PathBuf,
    _file: File,
}

/// The result of trying to lock a session.
#[derive(Debug)]
pub(super) enum LockOutcome {
    Held(#[expect(dead_code, reason = "it works by being dropped")] Lock),
    /// Another copy of the app has the session open.
    Taken,
    /// The folder cannot hold a lock. Saves still check that the file has not changed.
    Impossible,
}

impl LockOutcome {
    pub fn of(session: &Path) -> Self {
        let session = resolved(session);
        let path = session.with_file_name(hidden_name(&session, ".lock"));
        let opened = File::options().create(true).truncate(false).write(true).open(&path);
        let Ok(file) = opened.or_else(|_| File::open(&path)) else { return Self::Impossible };
        match file.try_lock() {
            Ok(()) if is_still_at(&file, &path) => {
                remove_unfinished(&session);
                Self::Held(Lock { path, _file: file })
            }
            Ok(()) | Err(TryLockError::WouldBlock) => Self::Taken,
            Err(TryLockError::Error(_)) => Self::Impossible,
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        fs::remove_file(&self.path).ok();
    }
}

/// The last holder may have removed the file between our opening it and locking it.
#[cfg(unix)]
fn is_still_at(file: &File, path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    matches!((file.metadata(), fs::metadata(path)), (Ok(held), Ok(named)) if held.ino() == named.ino())
}

#[cfg(not(unix))]
fn is_still_at(_file: &File, path: &Path) -> bool {
    path.exists()
}
