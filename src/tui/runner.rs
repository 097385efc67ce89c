//! Carries out the app's effects, and hands the replies back to it.

use std::path::PathBuf;
use std::sync::Arc;

use crossterm::event::KeyCode;
use jiff::Timestamp;
use jiff::tz::TimeZone;
use ratatui::layout::Rect;

use super::app::{App, Effect};
use super::home::{HomeEffect, HomeReply};
use super::shared::MeetingEffect;
use super::toolkit::{ExitTarget, Input, KeyPattern};
use crate::phones::{ListenError, ListenOptions, PhoneServer, PhonesHandle};
use crate::service::{
    MeetingService, OpenedFile, RequestOutcome, RescueFolders, SavedSessions, ServiceError,
    SharedService,
};
use crate::store::{Config, PhoneKeysFile};

/// A meeting that has had no port tries this one first.
const USUAL_PORT: u16 = 8470;

/// Owns the app and everything that its effects act on.
pub struct EffectRunner {
    pub app: App,
    pub service: Option<SharedService>,
    pub phones: Option<PhoneServer>,
    /// Another thread calls this when [`Self::prepare`] would have something new to show.
    pub wake: Arc<dyn Fn() + Send + Sync>,
    saved_sessions: SavedSessions,
    phone_keys: Option<PathBuf>,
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
        let mut runner = Self {
            phone_keys: config.phone_keys.clone(),
            app: App::new(config, zone, window),
            service: None,
            phones: None,
            wake: Arc::new(|| ()),
            saved_sessions,
            has_quit: false,
        };
        match service {
            Some(service) => runner.enter(service, false),
            None => runner.app.go_home(runner.saved_sessions.list()),
        }
        runner
    }

    /// Serves phones from the start.
    pub fn listen(&mut self, options: &ListenOptions) -> Result<(), ListenError> {
        let handle = self.start_phones(options)?;
        self.app.clear_status();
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
                if let (Ok(RequestOutcome::SavedAs { .. }), Some(phones)) = (&answer, &self.phones)
                {
                    phones.follow_file();
                }
                return self.app.on_service_reply(answer, snapshot);
            }
            Effect::Meeting(MeetingEffect::Listen(Some(ip))) => {
                let options = ListenOptions {
                    preferred_port: Some(USUAL_PORT),
                    keeps_public_url: true,
                    ..ListenOptions::at((ip, 0).into())
                };
                let started = self.start_phones(&options);
                return self.app.on_phones_started(started);
            }
            Effect::Meeting(MeetingEffect::Listen(None)) => {
                let ended = self.phones.take().map_or(Ok(()), PhoneServer::turn_off);
                let next = self.app.on_phones_started(Ok(None));
                if let Err(error) = ended {
                    self.app.warn(format!("phones are off, but their keys remain: {error}"));
                }
                return next;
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
        let folders = RescueFolders::new(&self.saved_sessions.folder);
        Some(service.with(|service| service.rescue(&folders, now)).to_string())
    }

    /// Opens a meeting's screens, and says what its last run left behind.
    fn enter(&mut self, service: MeetingService, is_new: bool) {
        let snapshot = self.service.insert(SharedService::new(service)).snapshot();
        let keys = self.phone_keys.as_ref().zip(snapshot.path.as_ref());
        let had_phones = keys
            .is_some_and(|(folder, path)| PhoneKeysFile::exists(folder, path, &snapshot.session));
        let is_open = !snapshot.session.round().is_closed();
        let folders = RescueFolders::new(&self.saved_sessions.folder);
        let rescued = if is_new { None } else { folders.newer_copy(&snapshot) };
        self.app.enter(snapshot, is_new);
        if let Some(path) = rescued {
            self.app.show_newer_copy(&path);
        }
        if had_phones && is_open {
            self.app.warn(
                "phones are off. P, or the same --listen as before, lets admitted ones carry on",
            );
        }
    }

    fn start_phones(
        &mut self,
        options: &ListenOptions,
    ) -> Result<Option<PhonesHandle>, ListenError> {
        let start = |service: &SharedService| {
            PhoneServer::start(service, options, self.phone_keys.clone(), Arc::clone(&self.wake))
        };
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
        self.enter(service, is_new);
        Ok(None)
    }
}
