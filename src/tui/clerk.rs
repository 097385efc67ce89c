//! Between the screens and the desk: carries each effect one way, and its answer back.

use std::net::SocketAddr;
use std::path::Path;
use std::sync::Arc;

use crossterm::event::KeyCode;
use jiff::Timestamp;
use jiff::tz::TimeZone;
use ratatui::layout::Rect;

use super::app::{App, Effect};
use super::home::{Errand, Fetched};
use super::shared::Chore;
use super::toolkit::{Exit, Input, Key};
use crate::desk::{Declined, Desk, Found, SharedDesk, Shelf};
use crate::phones::{Doorway, ListenError, Phones};
use crate::store::Config;

/// The same each time if it is free, so that a phone finds its draft again after a restart.
const USUAL_PORT: u16 = 8470;

pub struct Clerk {
    pub app: App,
    pub desk: Option<SharedDesk>,
    pub phones: Option<Phones>,
    /// Called from another thread when [`Self::prepare`] would have something new to show.
    pub wake: Arc<dyn Fn() + Send + Sync>,
    shelf: Shelf,
    pub has_quit: bool,
}

impl Clerk {
    /// Without a desk, on the home screen.
    pub fn new(config: Config, desk: Option<Desk>, zone: TimeZone, window: Rect) -> Self {
        let shelf = Shelf { folder: config.sessions.clone() };
        let mut app = App::new(config, zone, window);
        match &desk {
            Some(desk) => app.enter(desk.standing(), false),
            None => app.go_home(shelf.list()),
        }
        Self {
            app,
            desk: desk.map(SharedDesk::new),
            phones: None,
            wake: Arc::new(|| ()),
            shelf,
            has_quit: false,
        }
    }

    /// Serves phones at exactly this address.
    pub fn listen(&mut self, address: SocketAddr) -> Result<(), ListenError> {
        let doorway = self.start_phones(address)?;
        self.app.hear_phones(Ok(doorway));
        Ok(())
    }

    /// Call it before each frame.
    pub fn prepare(&mut self, window: Rect) {
        if let Some(desk) = &self.desk {
            self.app.catch_up(desk.standing());
        }
        self.app.prepare(window);
    }

    /// Gives the app an input and settles all that follows, so that no frame can run ahead of a save.
    pub fn feed(&mut self, input: Input, now: Timestamp) {
        if let Input::Key(key @ Key::Alt(code)) = input
            && !self.app.binds(key)
        {
            // Esc and a quick key after it arrive as Alt and that key, but an arrow never does.
            if code.as_char().is_some() || matches!(code, KeyCode::Enter | KeyCode::Tab) {
                self.feed(Input::Key(Key::Code(KeyCode::Esc)), now);
            }
            return self.feed(Input::Key(Key::of(code)), now);
        }
        let mut effect = self.app.update(input, now);
        while let Some(due) = effect {
            effect = self.settle(due, now);
        }
    }

    pub fn settle(&mut self, effect: Effect, now: Timestamp) -> Option<Effect> {
        match effect {
            Effect::Meeting(Chore::Desk(request)) => {
                let (answer, standing) =
                    self.desk.as_ref()?.with(|desk| (desk.serve(request, now), desk.standing()));
                return self.app.hear_desk(answer, standing);
            }
            Effect::Meeting(Chore::Listen(ip)) => {
                self.phones = None;
                let started = ip.map_or(Ok(None), |ip| {
                    self.start_phones((ip, USUAL_PORT).into())
                        .or_else(|_| self.start_phones((ip, 0).into()))
                });
                return self.app.hear_phones(started);
            }
            Effect::Shelf(errand) => {
                let reply = self.run(errand, now).transpose()?;
                return self.app.hear_shelf(reply);
            }
            Effect::Leave(Exit::Home) => {
                (self.phones, self.desk) = (None, None);
                self.app.go_home(self.shelf.list());
            }
            Effect::Leave(Exit::Quit) => self.has_quit = true,
        }
        None
    }

    /// Where the meeting is saved, for the person at the prompt. Quitting asked first; any other
    /// end must not lose what a failed save left in memory.
    pub fn farewell(&mut self, now: Timestamp) -> Option<String> {
        self.phones = None;
        let desk = self.desk.as_ref()?;
        let standing = desk.standing();
        if !standing.is_failing() {
            return Some(format!("The meeting is saved in {}", standing.path?.display()));
        } else if self.has_quit {
            return None;
        }
        let folders = [&self.shelf.folder, Path::new("."), &std::env::temp_dir()];
        Some(match desk.with(|desk| desk.rescue(&folders, now)) {
            Some(path) => format!(
                "The last changes had not been saved, so the meeting was written to {}",
                path.display()
            ),
            None => "The last changes could not be saved anywhere.".to_owned(),
        })
    }

    fn start_phones(&mut self, address: SocketAddr) -> Result<Option<Doorway>, ListenError> {
        let start = |desk: &SharedDesk| Phones::start(desk, address, Arc::clone(&self.wake));
        self.phones = self.desk.as_ref().map(start).transpose()?;
        Ok(self.phones.as_ref().map(|phones| phones.doorway.clone()))
    }

    /// `None` if the errand led into a meeting.
    fn run(&mut self, errand: Errand, now: Timestamp) -> Result<Option<Fetched>, Declined> {
        let is_new = matches!(errand, Errand::Create(_));
        let listing = |()| Some(Fetched::Listing(self.shelf.list()));
        let desk = match errand {
            Errand::Open(path) => Shelf::open(&path)?,
            Errand::Watch(path) => Shelf::watch(&path)?,
            Errand::Create(session) => self.shelf.create(*session)?,
            Errand::Preview(session) => Desk::watching(*session),
            Errand::LookInto(path) => match Shelf::look_into(&path)? {
                Found::Meeting(desk) => *desk,
                Found::Ballots(bytes) => return Ok(Some(Fetched::File(bytes))),
            },
            Errand::ReadFile(path) => return Ok(Some(Fetched::File(Shelf::read(&path)?))),
            Errand::ListFolder(path) => return Ok(Some(Fetched::Folder(Shelf::browse(&path)))),
            Errand::Consult(path) => {
                let settings = Shelf::watch(&path)?.standing().session.settings().clone();
                return Ok(Some(Fetched::Settings(Box::new(settings))));
            }
            Errand::Rename(path, title) => return Shelf::rename(&path, title, now).map(listing),
            Errand::Delete(path) => return Shelf::delete(&path).map(listing),
        };
        self.app.enter(self.desk.insert(SharedDesk::new(desk)).standing(), is_new);
        Ok(None)
    }
}
