//! The saved meetings: listing, opening and starting them.

use std::path::{Path, PathBuf};

use jiff::Timestamp;

use super::{Declined, Desk};
use crate::session::{Change, Session};
use crate::store::{self, FolderEntry, Listed, SessionFile};
use crate::text::Name;

/// Beside the current folder. It is listed too, and takes what the sessions folder cannot.
const LOCAL: &str = "sessions";

#[derive(Debug, Clone)]
pub struct Shelf {
    pub folder: PathBuf,
}

/// What a file turned out to hold.
#[derive(Debug)]
pub enum Found {
    Meeting(Box<Desk>),
    Ballots(Vec<u8>),
}

impl Shelf {
    pub fn list(&self) -> Vec<Listed> {
        store::list_sessions(&[&self.folder, Path::new(LOCAL)])
    }

    /// Saves a new meeting under a name that follows its title.
    pub fn create(&self, session: Session) -> Result<Desk, Declined> {
        let file = SessionFile::create_in(&self.folder, &session).or_else(|error| {
            SessionFile::create_in(Path::new(LOCAL), &session).map_err(|_| error)
        })?;
        Ok(Desk::new(session, file))
    }

    pub fn open(path: &Path) -> Result<Desk, Declined> {
        let (file, session) = SessionFile::open(path)?;
        Ok(Desk::new(session, file))
    }

    pub fn watch(path: &Path) -> Result<Desk, Declined> {
        Ok(Desk::watching(store::load(path)?))
    }

    pub fn rename(path: &Path, title: Name, now: Timestamp) -> Result<(), Declined> {
        let (mut file, mut session) = SessionFile::open(path)?;
        if session.settings().title != title {
            session.record(Change::SetTitle(title), now)?;
            file.save(&session)?;
        }
        Ok(())
    }

    /// Refuses while another copy of the app has the meeting open.
    pub fn delete(path: &Path) -> Result<(), Declined> {
        Ok(SessionFile::claim(path)?.delete()?)
    }

    pub fn read(path: &Path) -> Result<Vec<u8>, Declined> {
        Ok(store::read_bytes(path)?)
    }

    pub fn browse(folder: &Path) -> Vec<FolderEntry> {
        store::list_folder(folder)
    }

    pub fn look_into(path: &Path) -> Result<Found, Declined> {
        let bytes = store::read_bytes(path)?;
        Ok(if store::looks_like_session(path, &bytes) {
            Found::Meeting(Box::new(Self::open(path)?))
        } else {
            Found::Ballots(bytes)
        })
    }
}
