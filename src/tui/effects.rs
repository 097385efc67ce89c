//! Everything that the screens ask of the disk, and what they hear back.

use std::collections::VecDeque;
use std::fmt::Display;
use std::path::{Path, PathBuf};

use jiff::Timestamp;

use super::app::App;
use super::meeting::{Meeting, Storage};
use super::stack::Input;
use crate::import::{self, BallotFile, Options};
use crate::report::{self, Edition};
use crate::session::Session;
use crate::store::{self, Overwrite, SessionFile};

#[derive(Debug)]
pub enum Effect {
    /// Lets go of the session and lists the saved ones.
    GoHome,
    Open(PathBuf),
    Watch(PathBuf),
    /// Saves a new session in the sessions folder and opens it.
    Create(Box<Session>),
    /// Replays a session that has no file.
    Preview(Box<Session>),
    Save,
    SaveAs(PathBuf),
    Export(PathBuf, Edition, Overwrite),
    ReadBallots(PathBuf, Box<Options>),
    Quit,
}

#[derive(Debug)]
pub enum Reply {
    Sessions(Vec<store::Listed>),
    Opened {
        session: Box<Session>,
        storage: Storage,
    },
    Saved(Result<Storage, String>),
    /// The session with its move to another file minuted.
    Moved(Box<Session>),
    Ballots(Box<BallotFile>),
    Done(String),
    Failed(String),
}

/// Carries out effects, and holds the open session's file between them.
#[derive(Debug, Default)]
pub struct Disk {
    file: Option<SessionFile>,
    scratch: bool,
    pub has_quit: bool,
}

type Replies = Result<Vec<Reply>, String>;

impl Disk {
    /// Gives the app an input and settles all that follows, so that no frame can run ahead of a save.
    pub fn feed(&mut self, app: &mut App, input: Input, now: Timestamp) {
        let effects = app.update(input, now);
        self.settle(app, effects, now);
    }

    pub fn settle(&mut self, app: &mut App, effects: Vec<Effect>, now: Timestamp) {
        let mut effects = VecDeque::from(effects);
        while let Some(effect) = effects.pop_front() {
            for reply in
                self.perform(effect, app).unwrap_or_else(|reason| vec![Reply::Failed(reason)])
            {
                effects.extend(app.update(Input::Reply(reply), now));
            }
        }
    }

    pub fn adopt(&mut self, file: SessionFile, session: Session, scratch: bool) -> Reply {
        (self.file, self.scratch) = (Some(file), scratch);
        Reply::Opened { session: Box::new(session), storage: self.storage() }
    }

    pub fn path(&self) -> Option<&Path> {
        self.file
            .as_ref()
            .filter(|file| !self.scratch && !file.is_read_only())
            .map(SessionFile::path)
    }

    fn storage(&self) -> Storage {
        match &self.file {
            None => Storage::Watching,
            Some(file) if file.is_read_only() => Storage::ReadOnly,
            Some(_) if self.scratch => Storage::Scratch,
            Some(file) => Storage::Saved(file.path().to_owned()),
        }
    }

    fn perform(&mut self, effect: Effect, app: &App) -> Replies {
        let folder = &app.shell().config.sessions;
        let session = || app.meeting().map(|meeting| &meeting.session).ok_or("no meeting is open");
        let watch = |session: Box<Session>| Reply::Opened { session, storage: Storage::Watching };
        let reply = match effect {
            Effect::GoHome => {
                self.file = None;
                Reply::Sessions(store::list_sessions(&[folder, Path::new("sessions")]))
            }
            Effect::Open(path) => {
                let (file, session) = SessionFile::open(&path).map_err(text)?;
                self.adopt(file, session, false)
            }
            Effect::Watch(path) => watch(Box::new(store::load(&path).map_err(text)?)),
            Effect::Preview(session) => watch(session),
            Effect::Create(session) => {
                let file = SessionFile::create_in(folder, &session).or_else(|error| {
                    SessionFile::create_in(Path::new("sessions"), &session).map_err(|_| error)
                });
                let file = file.map_err(text)?;
                let place = Reply::Done(format!("Saved as {}", file.path().display()));
                return Ok(vec![self.adopt(file, *session, false), place]);
            }
            Effect::Save => {
                let saved = self.file.as_mut().ok_or("no file is open")?.save(session()?);
                Reply::Saved(saved.map(|()| self.storage()).map_err(text))
            }
            Effect::SaveAs(path) => {
                return self.save_as(
                    &path,
                    app.meeting().ok_or("no meeting is open")?,
                    app.shell().now,
                );
            }
            Effect::Export(path, edition, overwrite) => {
                let minutes =
                    report::minutes(session()?, edition, &app.shell().zone).map_err(text)?;
                store::write_export(&path, &minutes, overwrite).map_err(text)?;
                Reply::Done(format!("Wrote {}", path.display()))
            }
            Effect::ReadBallots(path, options) => {
                let bytes = store::read_bytes(&path).map_err(text)?;
                match (store::looks_like_session(&path, &bytes), app.meeting()) {
                    (true, None) => return self.perform(Effect::Open(path), app),
                    (true, Some(_)) => {
                        return Err(format!(
                            "{} is a session. Name a filled ballot sheet",
                            path.display()
                        ));
                    }
                    (false, _) => Reply::Ballots(Box::new(
                        import::read(&path, &bytes, &options).map_err(text)?,
                    )),
                }
            }
            Effect::Quit => {
                self.has_quit = true;
                return Ok(Vec::new());
            }
        };
        Ok(vec![reply])
    }

    /// Under seal a meeting is moved and never copied: a copy could be closed and looked at, with
    /// no trace in the original.
    fn save_as(&mut self, path: &Path, meeting: &Meeting, now: Timestamp) -> Replies {
        let file = self.file.as_mut().ok_or("no file is open")?;
        let (mut session, mut message) =
            (meeting.session.clone(), format!("Saved as {}", path.display()));
        if !session.round().is_under_seal() || path == file.path() {
            file.save_as(path, &session).map_err(text)?;
        } else {
            meeting.require_writable().map_err(text)?;
            let is_failing = matches!(meeting.storage, Storage::Failed(_));
            session.note_move(is_failing, now).map_err(text)?;
            let old = file.save_as(path, &session).map_err(text)?;
            if let Some(old) = old
                && let Err(error) = old.delete()
            {
                if !is_failing {
                    std::mem::replace(file, old).delete().ok();
                    return Err(format!("the meeting stays where it is: {error}"));
                }
                message =
                    format!("Delete the old file, which still holds hidden ballots. {message}");
            }
        }
        self.scratch = false;
        Ok(vec![
            Reply::Moved(Box::new(session)),
            Reply::Saved(Ok(self.storage())),
            Reply::Done(message),
        ])
    }
}

fn text(error: impl Display) -> String {
    error.to_string()
}
