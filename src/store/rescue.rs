//! Writes and finds the copies that hold what a failed save left in memory.

use std::fs;
use std::path::{Path, PathBuf};

use super::disk::resolved;
use super::{SessionFile, StoreError, load, unused_path};
use crate::session::Session;

/// A rescue copy has this at the end of its name, before any number.
const SUFFIX: &str = "rescue";

pub fn write_rescue_copy(folder: &Path, session: &Session) -> Result<SessionFile, StoreError> {
    fs::create_dir_all(folder).map_err(|error| StoreError::writing(folder, &error))?;
    SessionFile::create(&unused_path(folder, &session.settings().title, SUFFIX, "toml"), session)
}

/// Finds a rescue copy of this meeting that has more events than the file at `path`.
pub fn newer_rescue_copy(folders: &[PathBuf], path: &Path, session: &Session) -> Option<PathBuf> {
    let own = resolved(path);
    let folders = folders.iter().map(PathBuf::as_path).chain(own.parent());
    let files = folders.filter_map(|folder| fs::read_dir(folder).ok()).flatten().flatten();
    let copies = files.filter(|entry| {
        let name = entry.file_name().to_string_lossy().into_owned();
        let stem = name.strip_suffix(".toml").unwrap_or_default();
        stem.trim_end_matches(|it: char| it == '-' || it.is_ascii_digit()).ends_with(SUFFIX)
            && entry.path().is_file()
    });
    let newer = copies.filter_map(|entry| {
        let copy =
            load(&entry.path()).ok().filter(|it| it.event_count() > session.event_count())?;
        (copy.identity() == session.identity())
            .then(|| (copy.event_count(), resolved(&entry.path())))
    });
    newer.max().map(|(_, path)| path)
}
