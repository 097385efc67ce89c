//! Reads files within the size limit, and writes them so that a crash leaves the old file or the
//! new one.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use super::{StoreError, StoreErrorKind};
use crate::capacity::FILE_BYTES;

/// The ending of the temporary file that a save writes first.
const UNFINISHED: &str = ".saving";
const RANDOM_LETTERS: usize = 6;
const RETRIES: u32 = 9;
/// The pause before the first retry. Each later pause is twice as long.
const FIRST_PAUSE_MS: u64 = 10;

/// Whether a write may replace an existing file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Overwrite {
    Never,
    Allowed,
}

/// Who may read a file that is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Readers {
    /// A new file gets the system's usual permissions, and one that is replaced keeps its own.
    Usual,
    /// Only its owner may. On Windows a file has the permissions of its folder.
    Owner,
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, StoreError> {
    let file =
        retry_while_held(|| File::open(path)).map_err(|error| StoreError::reading(path, &error))?;
    let size = file.metadata().ok().and_then(|metadata| usize::try_from(metadata.len()).ok());
    read_into(Vec::with_capacity(size.unwrap_or(0).min(FILE_BYTES) + 1), path, file)
}

/// Reads a stream within the size limit. Errors call it `name`.
pub fn read_stream(name: &Path, stream: impl Read) -> Result<Vec<u8>, StoreError> {
    read_into(Vec::new(), name, stream)
}

/// Reads a text file in any common encoding.
pub fn read_text(path: &Path) -> Result<String, StoreError> {
    let bytes = read_bytes(path)?;
    let decoded = crate::text::decode(&bytes, None)
        .map_err(|error| StoreError::new(path, StoreErrorKind::Undecodable(error)))?;
    Ok(decoded.text.into_owned())
}

fn read_into(mut bytes: Vec<u8>, name: &Path, stream: impl Read) -> Result<Vec<u8>, StoreError> {
    stream
        .take(FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| StoreError::reading(name, &error))?;
    if bytes.len() > FILE_BYTES {
        return Err(StoreError::new(name, StoreErrorKind::TooLargeToRead));
    }
    Ok(bytes)
}

/// Writes beside `path`, syncs, renames over it and syncs the folder.
pub fn write_atomically(
    path: &Path,
    bytes: &[u8],
    overwrite: Overwrite,
    readers: Readers,
) -> Result<(), StoreError> {
    retry_while_held(|| write_and_rename(&resolved(path), bytes, overwrite, readers))
        .map_err(|error| StoreError::writing(path, &error))
}

/// Tries again for a few seconds while another program, such as a virus scanner, holds the file.
fn retry_while_held<T>(mut attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    /// These codes mean access denied, a sharing violation, a lock violation and a mapped file.
    const HELD_ON_WINDOWS: [i32; 4] = [5, 32, 33, 1224];
    let is_held = |error: &io::Error| {
        error.kind() == ErrorKind::ResourceBusy
            || (cfg!(windows)
                && error.raw_os_error().is_some_and(|it| HELD_ON_WINDOWS.contains(&it)))
    };
    for pause in (0..RETRIES).map(|doublings| Duration::from_millis(FIRST_PAUSE_MS << doublings)) {
        match attempt() {
            Err(error) if is_held(&error) => thread::sleep(pause),
            result => return result,
        }
    }
    attempt()
}

fn write_and_rename(
    path: &Path,
    bytes: &[u8],
    overwrite: Overwrite,
    readers: Readers,
) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    match &existing {
        Some(_) if overwrite == Overwrite::Never => return Err(ErrorKind::AlreadyExists.into()),
        // A rename would replace these without complaint.
        Some(old) if !old.is_file() || old.permissions().readonly() => {
            return Err(ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    let mut temporary = tempfile::Builder::new()
        .prefix(&hidden_name(path, "."))
        .rand_bytes(RANDOM_LETTERS)
        .suffix(UNFINISHED)
        .make_in(folder_of(path), |name| create_new(name, readers))?;
    if let Some(old) = existing.filter(|_| readers == Readers::Usual) {
        // Memory sticks have no permissions to keep.
        temporary.as_file().set_permissions(old.permissions()).ok();
    }
    temporary.as_file_mut().write_all(bytes)?;
    sync(temporary.as_file())?;
    let renamed = match overwrite {
        Overwrite::Allowed => temporary.persist(path)?,
        // Some memory sticks and shares have no rename that refuses to replace.
        Overwrite::Never => temporary.persist_noclobber(path).or_else(|failed| {
            if path.symlink_metadata().is_ok() { Err(failed) } else { failed.file.persist(path) }
        })?,
    };
    sync_rename(&renamed, folder_of(path))
}

#[cfg(not(windows))]
fn sync_rename(_renamed: &File, folder: &Path) -> io::Result<()> {
    // A folder that takes files but cannot be listed cannot be opened either.
    File::open(folder).map_or(Ok(()), |folder| sync(&folder))
}

/// Windows keeps a rename in its cache. Flushing the file under its new name writes out NTFS's
/// journal, and flushing the folder covers the file systems that have none.
#[cfg(windows)]
fn sync_rename(renamed: &File, folder: &Path) -> io::Result<()> {
    use std::os::windows::fs::OpenOptionsExt;

    /// A folder can be opened only with this flag.
    const FILE_FLAG_BACKUP_SEMANTICS: u32 = 0x0200_0000;
    sync(renamed)?;
    let folder = File::options().write(true).custom_flags(FILE_FLAG_BACKUP_SEMANTICS).open(folder);
    // Network shares refuse this, and the save is already as safe as they allow.
    folder.and_then(|folder| folder.sync_all()).ok();
    Ok(())
}

/// Sets the permissions as the file is created, so that nobody can open it in between.
#[cfg_attr(not(unix), expect(unused_variables, reason = "only Unix has modes"))]
fn create_new(path: &Path, readers: Readers) -> io::Result<File> {
    let mut options = File::options();
    #[cfg(unix)]
    if readers == Readers::Owner {
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    options.write(true).create_new(true).open(path)
}

/// On macOS a full sync also empties the drive's own cache, which a network share refuses to do.
fn sync(file: &File) -> io::Result<()> {
    let synced = file.sync_all();
    #[cfg(unix)]
    let synced =
        synced.or_else(
            |error| {
                if cannot_sync(&error) { Ok(rustix::fs::fsync(file)?) } else { Err(error) }
            },
        );
    // A file system that cannot sync at all must still take a save.
    synced.or_else(|error| if cannot_sync(&error) { Ok(()) } else { Err(error) })
}

fn cannot_sync(error: &io::Error) -> bool {
    /// These codes are `ENOTSUP` and `ENOTTY`.
    const ON_MACOS: [i32; 2] = [45, 25];
    matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Unsupported)
        || (cfg!(target_os = "macos")
            && error.raw_os_error().is_some_and(|it| ON_MACOS.contains(&it)))
}

/// Removes what killed saves left beside `path`. In a secret vote such a file would differ from the
/// session by one person's ballot. Call it only while holding the lock.
pub(super) fn remove_unfinished(path: &Path) {
    let prefix = hidden_name(path, ".");
    for entry in fs::read_dir(folder_of(path)).into_iter().flatten().flatten() {
        let name = entry.file_name();
        let rest = name.as_encoded_bytes().strip_prefix(prefix.as_encoded_bytes());
        if rest
            .and_then(|rest| rest.strip_suffix(UNFINISHED.as_bytes()))
            .is_some_and(|rest| rest.len() == RANDOM_LETTERS)
        {
            fs::remove_file(entry.path()).ok();
        }
    }
}

/// Follows links, so that a save replaces the file and not the link, and one file has one lock.
pub(super) fn resolved(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

/// Returns the file name of `path` with a dot before it and `ending` after it.
pub(super) fn hidden_name(path: &Path, ending: &str) -> OsString {
    [".".as_ref(), path.file_name().unwrap_or_default(), ending.as_ref()].into_iter().collect()
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_held_file_is_tried_again() {
        let mut results =
            [Err(ErrorKind::ResourceBusy), Err(ErrorKind::StorageFull), Ok(())].into_iter();
        let error = retry_while_held(|| Ok(results.next().unwrap()?)).unwrap_err();
        assert_eq!((error.kind(), results.len()), (ErrorKind::StorageFull, 1));
    }
}
