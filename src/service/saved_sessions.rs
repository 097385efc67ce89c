//! The saved meetings: listing, opening and starting them.

use std::path::{Path, PathBuf};

use jiff::Timestamp;

use super::{MeetingService, ServiceError};
use crate::session::{Change, Session};
use crate::store::{self, FolderEntry, SessionFile, SessionSummary};
use crate::text::Name;

/// This folder, inside the current one, is listed too. A new meeting is saved there if the sessions
/// folder cannot be written.
const LOCAL_FOLDER: &str = "sessions";

/// The folder in which meetings are saved.
#[derive(Debug, Clone)]
pub struct SavedSessions {
    pub folder: PathBuf,
}

/// What a file turned out to hold.
#[derive(Debug)]
pub enum OpenedFile {
    Meeting(Box<MeetingService>),
    Ballots(Vec<u8>),
}

impl SavedSessions {
    pub fn list(&self) -> Vec<SessionSummary> {
        store::list_sessions(&[&self.folder, Path::new(LOCAL_FOLDER)])
    }

    /// Saves a new meeting under a name that follows its title.
    pub fn create(&self, session: Session) -> Result<MeetingService, ServiceError> {
        let file = SessionFile::create_in(&self.folder, &session).or_else(|error| {
            SessionFile::create_in(Path::new(LOCAL_FOLDER), &session).map_err(|_| error)
        })?;
        Ok(MeetingService::new(session, file))
    }

    pub fn open(path: &Path) -> Result<MeetingService, ServiceError> {
        let (file, session) = SessionFile::open(path)?;
        Ok(MeetingService::new(session, file))
    }

    /// Opens a meeting for a replay, without locking its file.
    pub fn watch(path: &Path) -> Result<MeetingService, ServiceError> {
        Ok(MeetingService::watching(store::load(path)?))
    }

    pub fn rename(path: &Path, title: Name, now: Timestamp) -> Result<(), ServiceError> {
        let (mut file, mut session) = SessionFile::open(path)?;
        if session.settings().title != title {
            session.record(Change::SetTitle(title), now)?;
            file.save(&session)?;
        }
        Ok(())
    }

    /// Deletes a meeting, unless another copy of the app has it open.
    pub fn delete(path: &Path) -> Result<(), ServiceError> {
        Ok(SessionFile::claim(path)?.delete()?)
    }

    pub fn read(path: &Path) -> Result<Vec<u8>, ServiceError> {
        Ok(store::read_bytes(path)?)
    }

    pub fn browse(folder: &Path) -> Vec<FolderEntry> {
        store::list_folder(folder)
    }

    pub fn open_or_read(path: &Path) -> Result<OpenedFile, ServiceError> {
        let bytes = store::read_bytes(path)?;
        Ok(if store::looks_like_session(path, &bytes) {
            OpenedFile::Meeting(Box::new(Self::open(path)?))
        } else {
            OpenedFile::Ballots(bytes)
        })
    }
}
