//! Carries out the app's effects, and hands the replies back to it.

use std::net::SocketAddr;
use std::path::Path;
use std::sync::Arc;

use crossterm::event::KeyCode;
use jiff::Timestamp;
use jiff::tz::TimeZone;
use ratatui::layout::Rect;

use super::app::{App, Effect};
use super::home::{HomeEffect, HomeReply};
use super::shared::MeetingEffect;
use super::toolkit::{ExitTarget, Input, KeyPattern};
use crate::phones::{ListenError, PhoneServer, PhonesHandle};
use crate::service::{MeetingService, OpenedFile, SavedSessions, ServiceError, SharedService};
use crate::store::Config;

/// The port to try first. A phone keeps its draft across a restart only if the port stays the same.
const USUAL_PORT: u16 = 8470;

/// Owns the app and everything that its effects act on.
pub struct EffectRunner {
    pub app: App,
    pub service: Option<SharedService>,
    pub phones: Option<PhoneServer>,
    /// Another thread calls this when [`Self::prepare`] would have something new to show.
    pub wake: Arc<dyn Fn() + Send + Sync>,
    saved_sessions: SavedSessions,
    pub has_quit: bool,
}

impl EffectRunner {
    /// Starts in the service's meeting, or on the home screen if there is no service.
    pub fn new(
        config: Config,
        service: Option<MeetingService>,
        zone: TimeZone,
        window: Rect,
    ) -> Self {
        let saved_sessions = SavedSessions { folder: config.sessions.clone() };
        let mut app = App::new(config, zone, window);
        match &service {
            Some(service) => app.enter(service.snapshot(), false),
            None => app.go_home(saved_sessions.list()),
        }
        Self {
            app,
            service: service.map(SharedService::new),
            phones: None,
            wake: Arc::new(|| ()),
            saved_sessions,
            has_quit: false,
        }
    }

    /// Serves phones at exactly this address.
    pub fn listen(&mut self, address: SocketAddr) -> Result<(), ListenError> {
        let handle = self.start_phones(address)?;
        self.app.on_phones_started(Ok(handle));
        Ok(())
    }

    /// Brings the app up to date with the service. Call it before each frame.
    pub fn prepare(&mut self, window: Rect) {
        if let Some(service) = &self.service {
            self.app.catch_up(service.snapshot());
        }
        self.app.prepare(window);
    }

    /// Gives the app an input and carries out every effect that follows, so that no frame is drawn
    /// before its save is done.
    pub fn feed(&mut self, input: Input, now: Timestamp) {
        if let Input::Key(key @ KeyPattern::Alt(code)) = input
            && !self.app.binds(key)
        {
            // Esc and a quick key after it arrive as Alt and that key, but an arrow never does.
            if code.as_char().is_some() || matches!(code, KeyCode::Enter | KeyCode::Tab) {
                self.feed(Input::Key(KeyPattern::Code(KeyCode::Esc)), now);
            }
            return self.feed(Input::Key(KeyPattern::of(code)), now);
        }
        let mut effect = self.app.update(input, now);
        while let Some(current) = effect {
            effect = self.run_effect(current, now);
        }
    }

    /// Carries out one effect, and returns the next one if the reply leads to another.
    pub fn run_effect(&mut self, effect: Effect, now: Timestamp) -> Option<Effect> {
        match effect {
            Effect::Meeting(MeetingEffect::Service(request)) => {
                let (answer, snapshot) = self
                    .service
                    .as_ref()?
                    .with(|service| (service.serve(request, now), service.snapshot()));
                return self.app.on_service_reply(answer, snapshot);
            }
            Effect::Meeting(MeetingEffect::Listen(ip)) => {
                self.phones = None;
                let started = ip.map_or(Ok(None), |ip| {
                    self.start_phones((ip, USUAL_PORT).into())
                        .or_else(|_| self.start_phones((ip, 0).into()))
                });
                return self.app.on_phones_started(started);
            }
            Effect::Home(effect) => {
                let reply = self.run_home_effect(effect, now).transpose()?;
                return self.app.on_home_reply(reply);
            }
            Effect::Leave(ExitTarget::Home) => {
                self.phones = None;
                self.service = None;
                self.app.go_home(self.saved_sessions.list());
            }
            Effect::Leave(ExitTarget::Quit) => self.has_quit = true,
        }
        None
    }

    /// Returns a message that says where the meeting is saved, to print after the app ends.
    ///
    /// If the last save failed, this first writes a rescue copy. It does not if the user quit,
    /// because they have already agreed to lose the changes.
    pub fn exit_message(&mut self, now: Timestamp) -> Option<String> {
        self.phones = None;
        let service = self.service.as_ref()?;
        let snapshot = service.snapshot();
        if !snapshot.is_failing() {
            return Some(format!("The meeting is saved in {}", snapshot.path?.display()));
        } else if self.has_quit {
            return None;
        }
        let folders = [&self.saved_sessions.folder, Path::new("."), &std::env::temp_dir()];
        Some(match service.with(|service| service.rescue(&folders, now)) {
            Some(path) => format!(
                "The last changes had not been saved, so the meeting was written to {}",
                path.display()
            ),
            None => "The last changes could not be saved anywhere.".to_owned(),
        })
    }

    fn start_phones(&mut self, address: SocketAddr) -> Result<Option<PhonesHandle>, ListenError> {
        let start =
            |service: &SharedService| PhoneServer::start(service, address, Arc::clone(&self.wake));
        self.phones = self.service.as_ref().map(start).transpose()?;
        Ok(self.phones.as_ref().map(|phones| phones.handle.clone()))
    }

    /// Carries out an effect of the home screen. Returns `None` if the effect opened a meeting.
    fn run_home_effect(
        &mut self,
        effect: HomeEffect,
        now: Timestamp,
    ) -> Result<Option<HomeReply>, ServiceError> {
        let is_new = matches!(effect, HomeEffect::Create(_));
        let listing = |()| Some(HomeReply::Listing(self.saved_sessions.list()));
        let service = match effect {
            HomeEffect::Open(path) => SavedSessions::open(&path)?,
            HomeEffect::Watch(path) => SavedSessions::watch(&path)?,
            HomeEffect::Create(session) => self.saved_sessions.create(*session)?,
            HomeEffect::Preview(session) => MeetingService::watching(*session),
            HomeEffect::OpenOrRead(path) => match SavedSessions::open_or_read(&path)? {
                OpenedFile::Meeting(service) => *service,
                OpenedFile::Ballots(bytes) => return Ok(Some(HomeReply::File(bytes))),
            },
            HomeEffect::ReadFile(path) => {
                return Ok(Some(HomeReply::File(SavedSessions::read(&path)?)));
            }
            HomeEffect::ListFolder(path) => {
                return Ok(Some(HomeReply::Folder(SavedSessions::browse(&path))));
            }
            HomeEffect::Load(path) => {
                return Ok(Some(HomeReply::Session(
                    SavedSessions::watch(&path)?.snapshot().session,
                )));
            }
            HomeEffect::Rename(path, title) => {
                return SavedSessions::rename(&path, title, now).map(listing);
            }
            HomeEffect::Delete(path) => return SavedSessions::delete(&path).map(listing),
        };
        self.app.enter(self.service.insert(SharedService::new(service)).snapshot(), is_new);
        Ok(None)
    }
}
