//! Loads and saves session files.

use std::fs;
use std::path::{Path, PathBuf};

use jiff::Timestamp;

use super::disk::resolved;
use super::disk::write_atomically;
use super::lock::LockOutcome;
use super::{
    Overwrite, Readers, StoreError, StoreErrorKind, looks_like_session, parse, read_bytes, render,
};
use crate::session::Session;

/// A session's file, which is locked while a meeting has it open.
#[derive(Debug)]
pub struct SessionFile {
    path: PathBuf,
    locking: LockOutcome,
    /// The bytes last read or written. A save checks them, so that it never replaces somebody
    /// else's change.
    on_disk: Vec<u8>,
    /// The file is made private when this becomes true. After that its owner's choice stands.
    has_hidden_ballots: bool,
}

/// Reads a session without locking its file.
pub fn load(path: &Path) -> Result<Session, StoreError> {
    parse_session(path, &read_bytes(path)?)
}

/// Parses a session. A ballots file gets advice to use `import`, in place of a TOML error.
fn parse_session(path: &Path, bytes: &[u8]) -> Result<Session, StoreError> {
    if !looks_like_session(path, bytes) {
        return Err(StoreError::new(path, StoreErrorKind::NotASession));
    }
    parse(path, bytes)
}

/// Returns the time for a new event, in whole seconds so that it reads well in a file.
pub fn now() -> Timestamp {
    Timestamp::from_second(Timestamp::now().as_second().max(0)).unwrap_or_default()
}

/// Writes a document. Even when allowed to overwrite, it never replaces a session.
pub fn write_export(
    path: &Path,
    bytes: &[u8],
    overwrite: Overwrite,
    readers: Readers,
) -> Result<(), StoreError> {
    if path.is_file() && load(path).is_ok() {
        return Err(StoreError::new(path, StoreErrorKind::WouldReplaceSession));
    }
    write_atomically(path, bytes, overwrite, readers)
}

impl SessionFile {
    pub fn open(path: &Path) -> Result<(Self, Session), StoreError> {
        let mut file = Self::claim(path)?;
        let session = parse_session(path, &file.on_disk)?;
        file.has_hidden_ballots = session.has_hidden_ballots();
        Ok((file, session))
    }

    /// Locks and reads a file without parsing it.
    pub fn claim(path: &Path) -> Result<Self, StoreError> {
        let locking = LockOutcome::of(path);
        Ok(Self {
            path: path.to_owned(),
            locking,
            on_disk: read_bytes(path)?,
            has_hidden_ballots: false,
        })
    }

    /// Saves a session in a new file. It never overwrites one.
    pub fn create(path: &Path, session: &Session) -> Result<Self, StoreError> {
        let on_disk = render(path, session)?.into_bytes();
        let has_hidden_ballots = session.has_hidden_ballots();
        let readers = if has_hidden_ballots { Readers::Owner } else { Readers::Usual };
        write_atomically(path, &on_disk, Overwrite::Never, readers)?;
        Ok(Self {
            path: path.to_owned(),
            locking: LockOutcome::of(path),
            on_disk,
            has_hidden_ballots,
        })
    }

    /// Saves a session in `folder`, which is made if need be, under an unused name based on its
    /// title.
    pub fn create_in(folder: &Path, session: &Session) -> Result<Self, StoreError> {
        fs::create_dir_all(folder).map_err(|error| StoreError::writing(folder, &error))?;
        Self::create(&super::unused_path(folder, &session.settings().title, "", "toml"), session)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn is_read_only(&self) -> bool {
        matches!(self.locking, LockOutcome::Taken)
    }

    /// Returns once the session is safely on the disk.
    pub fn save(&mut self, session: &Session) -> Result<(), StoreError> {
        self.require_ours()?;
        let bytes = render(&self.path, session)?.into_bytes();
        let is_newly_hidden = session.has_hidden_ballots() && !self.has_hidden_ballots;
        let readers = if is_newly_hidden { Readers::Owner } else { Readers::Usual };
        write_atomically(&self.path, &bytes, Overwrite::Allowed, readers)?;
        self.has_hidden_ballots |= is_newly_hidden;
        self.on_disk = bytes;
        Ok(())
    }

    /// Carries on in a new file, or tries this one again. Returns the file left behind, if any.
    pub fn save_as(&mut self, path: &Path, session: &Session) -> Result<Option<Self>, StoreError> {
        if path != self.path {
            if let Some(folder) = path.parent() {
                fs::create_dir_all(folder).map_err(|error| StoreError::writing(folder, &error))?;
            }
            return Ok(Some(std::mem::replace(self, Self::create(path, session)?)));
        }
        if path.exists() {
            self.save(session)?;
        } else {
            // Our lock is released first, or `create` would take it for another copy's.
            self.locking = LockOutcome::Impossible;
            *self = Self::create(path, session)?;
        }
        Ok(None)
    }

    /// Deletes the file, unless somebody else has changed it.
    pub fn delete(&self) -> Result<(), StoreError> {
        if !self.path.exists() {
            return Ok(());
        }
        self.require_ours()?;
        fs::remove_file(&self.path).map_err(|error| StoreError::writing(&self.path, &error))
    }

    /// Deletes the file and, if it was opened through a link, the file that the link leads to.
    pub fn delete_contents(&self) -> Result<(), StoreError> {
        let target = resolved(&self.path);
        if self.path.is_symlink() && target.is_file() {
            self.require_ours()?;
            [&target, &self.path]
                .into_iter()
                .try_for_each(fs::remove_file)
                .map_err(|error| StoreError::writing(&target, &error))?;
        }
        self.delete()
    }

    fn require_ours(&self) -> Result<(), StoreError> {
        let problem = if self.is_read_only() {
            StoreErrorKind::OpenElsewhere
        } else if !self.path.exists() {
            StoreErrorKind::Vanished
        } else if read_bytes(&self.path)? != self.on_disk {
            StoreErrorKind::ChangedElsewhere
        } else {
            return Ok(());
        };
        Err(StoreError::new(&self.path, problem))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::session::Privacy;
    use crate::session::tests::paper;

    #[test]
    fn a_second_copy_is_read_only_until_the_first_lets_go() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("meeting.toml");
        let session = paper(Privacy::Open);
        let mut first = SessionFile::create(&path, &session).unwrap();
        first.save(&session).unwrap();
        let (mut second, _) = SessionFile::open(&path).unwrap();
        assert_eq!(second.save(&session).unwrap_err().problem, StoreErrorKind::OpenElsewhere);
        drop(first);
        assert!(!SessionFile::open(&path).unwrap().0.is_read_only());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn opening_removes_what_a_killed_save_left() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("meeting.toml");
        SessionFile::create(&path, &paper(Privacy::Secret)).unwrap();
        let unfinished = folder.path().join(".meeting.toml.Ab3xYz.saving");
        fs::write(&unfinished, "one more ballot").unwrap();
        SessionFile::open(&path).unwrap();
        assert!(!unfinished.exists());
    }

    #[cfg(unix)]
    #[test]
    fn a_session_is_private_from_the_moment_that_its_ballots_are_hidden() {
        use std::os::unix::fs::PermissionsExt;

        use crate::session::Change;
        use crate::session::tests::{NOW, setup, start};

        let folder = tempfile::tempdir().unwrap();
        let mode =
            |file: &SessionFile| fs::metadata(file.path()).unwrap().permissions().mode() & 0o777;
        assert_eq!(
            mode(&SessionFile::create_in(folder.path(), &paper(Privacy::Sealed)).unwrap()),
            0o600
        );
        let mut session = start(&setup(Privacy::Open));
        let mut file = SessionFile::create_in(folder.path(), &session).unwrap();
        fs::set_permissions(file.path(), fs::Permissions::from_mode(0o644)).unwrap();
        session.record(Change::SetPrivacy(Privacy::Secret), NOW).unwrap();
        file.save(&session).unwrap();
        assert_eq!(mode(&file), 0o600);
    }

    #[cfg(unix)]
    #[test]
    fn a_save_keeps_the_mode_and_the_link() {
        use std::os::unix::fs::{PermissionsExt, symlink};

        use crate::session::tests::{amounts, cast};

        let folder = tempfile::tempdir().unwrap();
        let (path, link) = (folder.path().join("meeting.toml"), folder.path().join("link.toml"));
        SessionFile::create(&path, &paper(Privacy::Open)).unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
        symlink(&path, &link).unwrap();
        let (mut file, mut session) = SessionFile::open(&link).unwrap();
        cast(&mut session, 0, &[100, 0, 0]).unwrap();
        file.save(&session).unwrap();
        assert_eq!(amounts(&load(&path).unwrap())[2], 0);
        assert!(link.is_symlink());
        assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o640);
    }
}
