//! One open meeting and its file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use jiff::Timestamp;

use super::{Completion, RemoteVote, Request, ServiceError, ServiceResult, Snapshot, Storage};
use crate::report;
use crate::session::{Attendance, Change, Session};
use crate::store::{self, SessionFile, StoreError};

/// More than these at once, as from a sheet, must be seen to fit the file before they are accepted.
const MANY_CHANGES: usize = 20;

#[derive(Debug)]
pub struct MeetingService {
    session: Arc<Session>,
    /// `None` for a replay.
    file: Option<SessionFile>,
    is_scratch: bool,
    /// Why the file lacks the latest changes.
    failure: Option<StoreError>,
}

impl MeetingService {
    pub fn new(session: Session, file: SessionFile) -> Self {
        Self { file: Some(file), ..Self::watching(session) }
    }

    /// On a file that goes away with the app.
    pub fn scratch(session: Session, file: SessionFile) -> Self {
        Self { is_scratch: true, ..Self::new(session, file) }
    }

    /// For a replay, which changes nothing.
    pub fn watching(session: Session) -> Self {
        Self { session: Arc::new(session), file: None, is_scratch: false, failure: None }
    }

    pub fn snapshot(&self) -> Snapshot {
        let storage = match (&self.file, &self.failure) {
            (None, _) => Storage::Watching,
            (Some(file), _) if file.is_read_only() => Storage::ReadOnly,
            (_, Some(failure)) => Storage::Failed(failure.clone()),
            _ if self.is_scratch => Storage::Scratch,
            _ => Storage::Saved,
        };
        let file = self.file.as_ref().filter(|file| !self.is_scratch && !file.is_read_only());
        Snapshot {
            session: Arc::clone(&self.session),
            storage,
            path: file.map(|it| it.path().to_owned()),
        }
    }

    pub fn serve(&mut self, request: Request, now: Timestamp) -> ServiceResult {
        let answer = self.apply(request, now)?;
        Ok(if matches!(answer, Completion::Unsaved) && self.save() {
            Completion::Saved
        } else {
            answer
        })
    }

    /// Takes each vote that it can, and saves once for them all.
    pub fn serve_posted(&mut self, votes: Vec<RemoteVote>, now: Timestamp) -> Vec<ServiceResult> {
        let take = |RemoteVote { voter, ballot, stamp }| {
            if self.session.round().stamp(voter) != stamp {
                return Err(ServiceError::TermsChanged);
            }
            self.apply(Request::Vote { voter, ballot }, now)
        };
        let answers: Vec<ServiceResult> = votes.into_iter().map(take).collect();
        let is_saved = answers.iter().any(Result::is_ok) && self.save();
        answers
            .into_iter()
            .map(|it| it.map(|done| if is_saved { Completion::Saved } else { done }))
            .collect()
    }

    /// When the app ends with changes that a failed save left in memory, writes the meeting to the
    /// first of `folders` that will take it.
    pub fn rescue(&self, folders: &[&Path], now: Timestamp) -> Option<PathBuf> {
        let mut session = Session::clone(&self.session);
        if session.round().is_under_seal() {
            session.note_move(true, now).ok();
        }
        let file = folders.iter().find_map(|folder| SessionFile::create_in(folder, &session).ok());
        file.map(|file| file.path().to_owned())
    }

    /// Answers [`Completion::Unsaved`] for a change that is now due to be saved.
    fn apply(&mut self, request: Request, now: Timestamp) -> ServiceResult {
        match request {
            Request::Vote { voter, ballot } => {
                let was_absent = self.session.round().attendance(voter) == Attendance::Absent;
                let vote = ballot.map_or(Change::Abstain(voter), |it| Change::Cast(voter, it));
                let changes =
                    was_absent.then_some(Change::Present(voter)).into_iter().chain([vote]);
                self.apply(Request::Amend(changes.collect()), now)
            }
            Request::Amend(changes) => {
                self.snapshot().require_writable()?;
                if changes.len() > MANY_CHANGES {
                    let after = self.session.after(&changes, now)?;
                    store::require_room(
                        self.file.as_ref().map_or(Path::new(""), SessionFile::path),
                        &after,
                    )?;
                    self.session = Arc::new(after);
                } else {
                    Arc::make_mut(&mut self.session).record_all(&changes, now)?;
                }
                Ok(Completion::Unsaved)
            }
            Request::Close => self.close(now),
            Request::SaveAs(path) => self.save_as(path, now),
            Request::Export { path, edition, overwrite, zone } => {
                store::write_export(
                    &path,
                    &report::minutes(&self.session, edition, &zone)?,
                    overwrite,
                )?;
                Ok(Completion::Wrote(path))
            }
            Request::FetchSheet(path) => {
                let bytes = store::read_bytes(&path)?;
                if store::looks_like_session(&path, &bytes) {
                    return Err(ServiceError::NotASheet(path));
                }
                Ok(Completion::Sheet(bytes))
            }
        }
    }

    fn save(&mut self) -> bool {
        self.failure = self.file.as_mut().and_then(|file| file.save(&self.session).err());
        self.failure.is_none()
    }

    /// A seal is lifted only by a closing that the file shows.
    fn close(&mut self, now: Timestamp) -> ServiceResult {
        self.snapshot().require_writable()?;
        let before = Arc::clone(&self.session);
        Arc::make_mut(&mut self.session).close(now)?;
        if !before.round().is_under_seal() {
            return Ok(Completion::Unsaved);
        } else if self.save() {
            return Ok(Completion::Saved);
        }
        self.session = before;
        Err(ServiceError::ClosingNotSaved)
    }

    /// Under seal a meeting is moved and never copied: a copy could be closed and looked at, with
    /// no trace in the original.
    fn save_as(&mut self, path: PathBuf, now: Timestamp) -> ServiceResult {
        self.snapshot().require_movable()?;
        let file = self.file.as_mut().ok_or(ServiceError::ReadOnly)?;
        let moves = self.session.round().is_under_seal() && path != file.path();
        let mut session = Arc::clone(&self.session);
        if moves {
            Arc::make_mut(&mut session).note_move(self.failure.is_some(), now)?;
        }
        let old = file.save_as(&path, &session)?.filter(|_| moves);
        let undeleted = old.and_then(|old| Some((old.delete().err()?, old)));
        let left_behind = undeleted.is_some();
        // After a failed save, any file that holds the ballots is better than none.
        if let Some((error, old)) = undeleted.filter(|_| self.failure.is_none()) {
            std::mem::replace(file, old).delete().ok();
            return Err(ServiceError::CannotMove(error));
        }
        (self.session, self.is_scratch, self.failure) = (session, false, None);
        Ok(Completion::SavedAs { path, left_behind })
    }
}
