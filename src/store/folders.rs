//! Finds saved sessions, and names new files.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use jiff::Timestamp;

use super::disk::resolved;
use super::{EXAMPLES, parse, read_bytes};
use crate::text::fold;

/// Larger sessions are listed by file name, so that the home screen opens at once.
const PEEK_BYTES: u64 = 256 << 10;
/// How much of a title goes into a file name.
const STEM_CHARACTERS: usize = 40;
/// Windows reserves names up to this length, such as `con` and `com1`, for devices.
const DEVICE_NAME_LENGTH: usize = 4;

/// What the home screen shows about one saved session.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SessionSummary {
    pub path: PathBuf,
    pub title: String,
    pub state: String,
    pub modified: Option<Timestamp>,
}

/// A file or a folder to choose from.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct FolderEntry {
    pub is_file: bool,
    pub name: String,
}

/// Lists folders first and then files, by name. A folder that cannot be read is empty.
pub fn list_folder(folder: &Path) -> Vec<FolderEntry> {
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let entry = |entry: fs::DirEntry| {
        Some(FolderEntry {
            is_file: !entry.path().is_dir(),
            name: entry.file_name().into_string().ok()?,
        })
    };
    let mut entries: Vec<FolderEntry> = entries.filter_map(entry).collect();
    entries.sort_by_cached_key(|it| (it.is_file, fold(&it.name).into_owned()));
    entries
}

/// Lists the sessions in `folders`, newest first. Untouched copies of the examples are left out.
pub fn list_sessions(folders: &[&Path]) -> Vec<SessionSummary> {
    let mut seen = HashSet::new();
    let entries = folders.iter().filter_map(|folder| fs::read_dir(folder).ok()).flatten().flatten();
    let mut sessions: Vec<SessionSummary> = entries
        .map(|entry| entry.path())
        .filter(|path| {
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
        })
        .filter(|path| seen.insert(resolved(path)))
        .filter_map(describe)
        .collect();
    sessions.sort_by(|a, b| b.modified.cmp(&a.modified).then_with(|| a.path.cmp(&b.path)));
    sessions
}

fn describe(path: PathBuf) -> Option<SessionSummary> {
    let metadata = fs::metadata(&path).ok().filter(fs::Metadata::is_file)?;
    let mut title = path.file_stem()?.to_string_lossy().into_owned();
    let mut state = "a large session".to_owned();
    if metadata.len() <= PEEK_BYTES {
        let bytes = read_bytes(&path).unwrap_or_default();
        if EXAMPLES.iter().any(|example| example.text.as_bytes() == bytes) {
            return None;
        }
        state = parse(&path, &bytes).map_or("cannot be read".to_owned(), |session| {
            title = session.settings().title.to_string();
            let round = session.round();
            let turnout = round.turnout();
            if round.is_closed() {
                "closed".to_owned()
            } else {
                format!("{} of {} voted", turnout.took_part, turnout.voters)
            }
        });
    }
    Some(SessionSummary {
        path,
        title,
        state,
        modified: metadata.modified().ok().and_then(|time| time.try_into().ok()),
    })
}

/// Returns a path in `folder`, named after `title`, that no file has yet.
pub fn unused_path(folder: &Path, title: &str, suffix: &str, extension: &str) -> PathBuf {
    let title: String = fold(title).chars().take(STEM_CHARACTERS).collect();
    let mut stem = title
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("-");
    if !suffix.is_empty() {
        stem.extend([if stem.is_empty() { "" } else { "-" }, suffix]);
    } else if stem.len() <= DEVICE_NAME_LENGTH {
        stem.push_str(if stem.is_empty() { "vote" } else { "-vote" });
    }
    let mut path = folder.join(format!("{stem}.{extension}"));
    let mut copy = 1_u64;
    while path.symlink_metadata().is_ok() {
        copy += 1;
        path = folder.join(format!("{stem}-{copy}.{extension}"));
    }
    path
}
