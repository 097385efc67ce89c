//! Keeps what lets phones carry on after a restart. It lives beside the user's own data, where only
//! they can read it, because a session gets passed around.

use std::collections::BTreeMap;
use std::fs;
use std::net::SocketAddr;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::disk::{resolved, write_atomically};
use super::{Overwrite, Readers, StoreError, StoreErrorKind, read_bytes};
use crate::session::{Fingerprint, Session, VoteVersion};

/// A file's name has this many digits of each of two hashes.
const NAME_DIGITS: usize = 20;

/// The secrets and the admitted phones of one meeting. Voters are given by their ids.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct PhoneKeys {
    pub joining_secret: String,
    /// Every personal link is derived from this key.
    pub link_key: String,
    /// The meeting was last served here.
    pub address: Option<SocketAddr>,
    /// Phones last got through here, so this is the address that they have.
    pub known_address: Option<SocketAddr>,
    pub public_url: Option<String>,
    pub links: BTreeMap<usize, SavedLink>,
    pub phones: Vec<SavedPhone>,
}

/// The state of one member's personal link.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct SavedLink {
    /// This rises with each new link, which ends the one before.
    pub issue: u32,
    pub is_withdrawn: bool,
    /// This counts the times that the member has moved to another device.
    pub device_changes: u32,
}

/// A phone that was admitted. Only the hash of its key is kept.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SavedPhone {
    pub voter: usize,
    pub key_hash: String,
    pub came_by_link: bool,
    pub is_shut_out: bool,
    /// These are the named votes that the phone cast. A secret vote is never among them.
    pub casts: BTreeMap<usize, VoteVersion>,
}

/// The file that holds the [`PhoneKeys`] of one session file. A copy of a session has its own.
#[derive(Debug, Clone, PartialEq)]
pub struct PhoneKeysFile {
    path: PathBuf,
    session: PathBuf,
}

#[derive(Serialize, Deserialize)]
struct FileContents<T> {
    session: String,
    keys: T,
}

impl PhoneKeysFile {
    pub fn new(folder: &Path, session_path: &Path, session: &Session) -> Self {
        let session_path = resolved(session_path);
        let place = Sha256::digest(session_path.as_os_str().as_encoded_bytes());
        let name = format!(
            "{}-{}.json",
            digits(&session.identity()),
            digits(&Fingerprint::of_digest(&place))
        );
        Self { path: folder.join(name), session: session_path }
    }

    /// Returns whether this session file has keys.
    pub fn exists(folder: &Path, session_path: &Path, session: &Session) -> bool {
        folder.exists() && Self::new(folder, session_path, session).path.exists()
    }

    /// Reads the keys, if there are any. It takes over those of this meeting's file before a move.
    pub fn load(&self) -> Result<Option<PhoneKeys>, StoreError> {
        if !self.path.exists() {
            let Some((old_path, keys)) = self.left_by_a_move() else { return Ok(None) };
            self.save(&keys)?;
            fs::remove_file(old_path).ok();
        }
        read(&self.path).map(|contents| Some(contents.keys))
    }

    pub fn save(&self, keys: &PhoneKeys) -> Result<(), StoreError> {
        let failed = |error: std::io::Error| StoreError::writing(&self.path, &error);
        self.path.parent().map_or(Ok(()), fs::create_dir_all).map_err(failed)?;
        let contents = FileContents { session: self.session.to_string_lossy().into_owned(), keys };
        let bytes = serde_json::to_vec(&contents).map_err(|error| failed(error.into()))?;
        write_atomically(&self.path, &bytes, Overwrite::Allowed, Readers::Owner)
    }

    pub fn delete(&self) -> Result<(), StoreError> {
        match fs::remove_file(&self.path) {
            Err(error) if self.path.exists() => Err(StoreError::writing(&self.path, &error)),
            _ => Ok(()),
        }
    }

    /// Finds the keys of the same meeting whose session file is no longer where it was.
    fn left_by_a_move(&self) -> Option<(PathBuf, PhoneKeys)> {
        let identity = self.path.file_name()?.to_str()?.get(..NAME_DIGITS)?;
        let entries = fs::read_dir(self.path.parent()?).ok()?.flatten();
        entries.filter(|it| it.file_name().to_string_lossy().starts_with(identity)).find_map(|it| {
            let contents = read(&it.path()).ok()?;
            (!Path::new(&contents.session).exists()).then(|| (it.path(), contents.keys))
        })
    }
}

fn read(path: &Path) -> Result<FileContents<PhoneKeys>, StoreError> {
    serde_json::from_slice(&read_bytes(path)?)
        .map_err(|_| StoreError::new(path, StoreErrorKind::DamagedPhoneKeys))
}

fn digits(hash: &Fingerprint) -> String {
    hash.to_string().chars().take(NAME_DIGITS).collect()
}
