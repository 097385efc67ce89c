//! Between the screens and the desk: carries each effect one way, and its answer back.

use std::path::Path;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use ratatui::layout::Rect;

use super::app::{App, Effect};
use super::home::{Errand, Fetched};
use super::toolkit::{Exit, Input};
use crate::desk::{Declined, Desk, Found, Shelf};
use crate::store::Config;

pub struct Clerk {
    pub app: App,
    pub desk: Option<Desk>,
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
        Self { app, desk, shelf, has_quit: false }
    }

    /// Gives the app an input and settles all that follows, so that no frame can run ahead of a save.
    pub fn feed(&mut self, input: Input, now: Timestamp) {
        let mut effect = self.app.update(input, now);
        while let Some(due) = effect {
            effect = self.settle(due, now);
        }
    }

    pub fn settle(&mut self, effect: Effect, now: Timestamp) -> Option<Effect> {
        match effect {
            Effect::Desk(request) => {
                let desk = self.desk.as_mut()?;
                return self.app.hear_desk(desk.serve(request, now), desk.standing());
            }
            Effect::Shelf(errand) => {
                let reply = self.run(errand, now).transpose()?;
                return self.app.hear_shelf(reply);
            }
            Effect::Leave(Exit::Home) => {
                self.desk = None;
                self.app.go_home(self.shelf.list());
            }
            Effect::Leave(Exit::Quit) => self.has_quit = true,
        }
        None
    }

    /// Where the meeting is saved, for the person at the prompt. Quitting asked first; any other
    /// end must not lose what a failed save left in memory.
    pub fn farewell(&self, now: Timestamp) -> Option<String> {
        let desk = self.desk.as_ref()?;
        let standing = desk.standing();
        if !standing.is_failing() {
            return Some(format!("The meeting is saved in {}", standing.path?.display()));
        } else if self.has_quit {
            return None;
        }
        Some(match desk.rescue(&[&self.shelf.folder, Path::new("."), &std::env::temp_dir()], now) {
            Some(path) => format!(
                "The last changes had not been saved, so the meeting was written to {}",
                path.display()
            ),
            None => "The last changes could not be saved anywhere.".to_owned(),
        })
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
                Found::Ballots(bytes) => return Ok(Some(Fetched::Ballots(bytes))),
            },
            Errand::Consult(path) => {
                let settings = Shelf::watch(&path)?.standing().session.settings().clone();
                return Ok(Some(Fetched::Settings(Box::new(settings))));
            }
            Errand::Rename(path, title) => return Shelf::rename(&path, title, now).map(listing),
            Errand::Delete(path) => return Shelf::delete(&path).map(listing),
        };
        self.app.enter(self.desk.insert(desk).standing(), is_new);
        Ok(None)
    }
}
