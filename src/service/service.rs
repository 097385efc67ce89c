//! One open meeting and its file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use jiff::Timestamp;

use super::{
    RemoteVote, Request, RequestOutcome, RescueFolders, RescueOutcome, SaveStatus, ServiceError,
    ServiceResult, Snapshot,
};
use crate::report::Document;
use crate::session::{Passphrase, Privacy, Session};
use crate::store::{self, Overwrite, Readers, SessionFile, StoreError};

/// A batch of more changes than this, as from a sheet, is accepted only if it fits in the file.
const MANY_CHANGES: usize = 20;

/// Owns one open meeting and its file, and carries out requests on them.
#[derive(Debug)]
pub struct MeetingService {
    session: Arc<Session>,
    on_disk: Arc<Session>,
    /// A replay has no file.
    file: Option<SessionFile>,
    is_scratch: bool,
    /// If the last save failed, this is its error.
    save_error: Option<StoreError>,
}

impl MeetingService {
    pub fn new(session: Session, file: SessionFile) -> Self {
        Self { file: Some(file), ..Self::watching(session) }
    }

    /// Serves a meeting whose file is deleted when the app ends.
    pub fn scratch(session: Session, file: SessionFile) -> Self {
        Self { is_scratch: true, ..Self::new(session, file) }
    }

    /// Serves a meeting for a replay, which cannot change it.
    pub fn watching(session: Session) -> Self {
        let session = Arc::new(session);
        Self {
            on_disk: Arc::clone(&session),
            session,
            file: None,
            is_scratch: false,
            save_error: None,
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        let storage = match (&self.file, &self.save_error) {
            (None, _) => SaveStatus::Watching,
            (Some(file), _) if file.is_read_only() => SaveStatus::ReadOnly,
            (_, Some(error)) => SaveStatus::Failed(error.clone()),
            _ if self.is_scratch => SaveStatus::Scratch,
            _ => SaveStatus::Saved,
        };
        let file = self.file.as_ref().filter(|file| !self.is_scratch && !file.is_read_only());
        Snapshot {
            session: Arc::clone(&self.session),
            on_disk: Arc::clone(&self.on_disk),
            storage,
            path: file.map(|it| it.path().to_owned()),
        }
    }

    /// Carries out a request, and saves any change before it answers.
    pub fn serve(&mut self, request: Request, now: Timestamp) -> ServiceResult {
        let answer = self.apply(request, now)?;
        Ok(if matches!(answer, RequestOutcome::Unsaved) && self.save() {
            RequestOutcome::Saved
        } else {
            answer
        })
    }

    /// Takes each vote that it can, and saves once for them all.
    pub fn serve_remote_votes(
        &mut self,
        votes: Vec<RemoteVote>,
        now: Timestamp,
    ) -> Vec<ServiceResult> {
        let take = |RemoteVote { voter, vote, stamp, version }| {
            if self.session.round().stamp(voter) != stamp {
                return Err(ServiceError::TermsChanged);
            } else if self.session.round().vote_version(voter) != version {
                return Err(ServiceError::VotedSince);
            }
            self.apply(Request::Vote { voter, vote }, now)
        };
        let answers: Vec<ServiceResult> = votes.into_iter().map(take).collect();
        let is_saved = answers.iter().any(Result::is_ok) && self.save();
        answers
            .into_iter()
            .map(|it| it.map(|done| if is_saved { RequestOutcome::Saved } else { done }))
            .collect()
    }

    /// When the app ends with changes that a failed save left in memory, writes them to the
    /// meeting's own file, or else to the first of `folders` that will take them.
    pub fn rescue(&mut self, folders: &RescueFolders, now: Timestamp) -> RescueOutcome {
        let is_saved = self.save();
        let Some(original) = &mut self.file else { return RescueOutcome::Failed };
        let own_path = original.path().to_owned();
        if is_saved {
            return RescueOutcome::InPlace(own_path);
        }
        let mut session = Session::clone(&self.session);
        let round = session.round();
        let is_secret = round.is_under_seal() && round.settings().privacy == Privacy::Secret;
        let reveals_ballot = is_secret && !round.is_locked();
        if round.is_under_seal() {
            session.note_move(true, now).ok();
        }
        let write = |folder: &PathBuf| store::write_rescue_copy(folder, &session).ok();
        let lasting = folders.lasting.iter().find_map(write);
        // A copy in the temporary folder may not outlast a reboot, so the original must stay then.
        let has_replaced = reveals_ballot
            && lasting.is_some()
            && own_path.exists()
            && original.delete_contents().is_ok();
        let Some(copy) = lasting.or_else(|| write(&folders.temporary)) else {
            return RescueOutcome::Failed;
        };
        if has_replaced && original.save_as(&own_path, &session).is_ok() && copy.delete().is_ok() {
            return RescueOutcome::InPlace(own_path);
        }
        let path = copy.path().to_owned();
        match (has_replaced, reveals_ballot) {
            (true, _) => RescueOutcome::Moved(path),
            (false, true) => RescueOutcome::RevealingCopy { path, original: own_path },
            (false, false) => RescueOutcome::Copy(path),
        }
    }

    /// Carries out a request. Returns [`RequestOutcome::Unsaved`] if the caller must still save.
    fn apply(&mut self, request: Request, now: Timestamp) -> ServiceResult {
        match request {
            Request::Vote { voter, vote } => {
                self.snapshot().require_writable()?;
                Arc::make_mut(&mut self.session).record_vote(voter, vote, now)?;
                Ok(RequestOutcome::Unsaved)
            }
            Request::Amend(changes) => {
                self.snapshot().require_writable()?;
                if changes.len() > MANY_CHANGES {
                    let after = self.session.after(&changes, now)?;
                    store::check_size(
                        self.file.as_ref().map_or(Path::new(""), SessionFile::path),
                        &after,
                    )?;
                    self.session = Arc::new(after);
                } else {
                    Arc::make_mut(&mut self.session).record_all(&changes, now)?;
                }
                Ok(RequestOutcome::Unsaved)
            }
            Request::Close => self.close(None, now),
            Request::CloseLocked(passphrase) => self.close(Some(&passphrase), now),
            Request::SaveAs(path) => self.save_as(path, now),
            Request::Adopt(motion) => {
                self.snapshot().require_writable()?;
                Arc::make_mut(&mut self.session).adopt(motion, now)?;
                Ok(RequestOutcome::Unsaved)
            }
            Request::Export { path, mut export, wording, overwrite, zone } => {
                if let Some(file) = wording {
                    export.document = Document::Letters { wording: Some(store::read_text(&file)?) };
                }
                let written = export.write(&self.session, &zone)?;
                store::write_export(&path, &written.bytes, overwrite, Readers::Usual)?;
                Ok(RequestOutcome::Wrote { path, notices: written.notices })
            }
            Request::WritePrivate { path, bytes } => {
                store::write_export(&path, &bytes, Overwrite::Never, Readers::Owner)?;
                Ok(RequestOutcome::Wrote { path, notices: Vec::new() })
            }
            Request::FetchSheet(path) => {
                let bytes = store::read_bytes(&path)?;
                if store::looks_like_session(&path, &bytes) {
                    return Err(ServiceError::NotASheet(path));
                }
                Ok(RequestOutcome::Sheet(bytes))
            }
        }
    }

    /// Saves the session, and returns whether that worked.
    fn save(&mut self) -> bool {
        self.save_error = self.file.as_mut().and_then(|file| file.save(&self.session).err());
        if self.save_error.is_none() {
            self.on_disk = Arc::clone(&self.session);
        }
        self.save_error.is_none()
    }

    /// Closes the round. A sealed round stays open unless its closing is saved.
    fn close(&mut self, passphrase: Option<&Passphrase>, now: Timestamp) -> ServiceResult {
        self.snapshot().require_writable()?;
        let before = Arc::clone(&self.session);
        match passphrase {
            Some(passphrase) => self.session = Arc::new(before.closed_with(passphrase, now)?),
            None => Arc::make_mut(&mut self.session).close(now)?,
        }
        if !before.round().is_under_seal() {
            return Ok(RequestOutcome::Unsaved);
        } else if self.save() {
            return Ok(RequestOutcome::Saved);
        }
        self.session = before;
        Err(ServiceError::ClosingNotSaved)
    }

    /// Saves to `path`. A meeting under seal is moved and never copied, because a copy could be
    /// closed and read with no trace in the original.
    fn save_as(&mut self, path: PathBuf, now: Timestamp) -> ServiceResult {
        self.snapshot().require_movable()?;
        let file = self.file.as_mut().ok_or(ServiceError::ReadOnly)?;
        let moves = self.session.round().is_under_seal() && path != file.path();
        let mut session = Arc::clone(&self.session);
        if moves {
            Arc::make_mut(&mut session).note_move(self.save_error.is_some(), now)?;
        }
        let old = file.save_as(&path, &session)?.filter(|_| moves);
        let undeleted = old.and_then(|old| Some((old.delete_contents().err()?, old)));
        let left_behind = undeleted.is_some();
        // After a failed save, any file that holds the ballots is better than none.
        if let Some((error, old)) = undeleted.filter(|_| self.save_error.is_none()) {
            std::mem::replace(file, old).delete().ok();
            return Err(ServiceError::CannotMove(error));
        }
        self.on_disk = Arc::clone(&session);
        self.session = session;
        self.is_scratch = false;
        self.save_error = None;
        Ok(RequestOutcome::SavedAs { path, left_behind })
    }
}
