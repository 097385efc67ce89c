//! `App` is the whole interface as a value. It takes inputs and replies, and gives effects and
//! frames.

use std::fmt::Display;
use std::path::Path;
use std::time::Duration;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use ratatui::prelude::*;

use super::home::{HomeEffect, HomeReply, HomeScreen, HomeState};
use super::insight::ReplayScreen;
use super::shared::{MeetingEffect, MeetingState};
use super::toolkit::{
    ConfirmDialog, ExitTarget, Input, InputError, KeyPattern, ScreenStack, StackEffect, Theme,
    Transition, UiContext, WrappedText, make_printable, take_focus,
};
use super::voting::VotingScreen;
use super::{chair, routes};
use crate::phones::{ListenError, NOT_ENCRYPTED, PhonesHandle};
use crate::service::{RequestOutcome, SaveStatus, ServiceError, ServiceResult, Snapshot};
use crate::store::{Config, SessionSummary};

const SMALLEST: Size = Size::new(72, 20);

/// Work that a screen asks to have done. Each effect must be answered before the next input.
#[derive(Debug)]
pub enum Effect {
    Home(HomeEffect),
    Meeting(MeetingEffect),
    Leave(ExitTarget),
}

/// The screens that are open, which belong either to the home screen or to a meeting.
enum HomeOrMeetingStack {
    Home(Box<ScreenStack<HomeState>>),
    Meeting(Box<ScreenStack<MeetingState>>),
}

/// The state of the whole interface.
pub struct App {
    config: Config,
    active: HomeOrMeetingStack,
    context: UiContext,
    window: Rect,
}

impl App {
    pub fn new(config: Config, zone: TimeZone, window: Rect) -> Self {
        let context = UiContext::new(Theme::named(config.theme, config.numbers), zone);
        Self { active: home(&config, Vec::new()), config, context, window }
    }

    pub fn go_home(&mut self, saved: Vec<SessionSummary>) {
        self.context.theme.numbers = self.config.numbers;
        self.active = home(&self.config, saved);
    }

    /// Opens a meeting's screens. `is_new` says that its file has just been created.
    pub fn enter(&mut self, snapshot: Snapshot, is_new: bool) {
        if let Some(path) = snapshot.path.as_ref().filter(|_| is_new) {
            self.context.say(format!("Saved as {}", path.display()));
        }
        self.context.theme.numbers = snapshot.session.settings().numbers();
        let meeting = MeetingState::new(snapshot, self.config.clone());
        let stack = if meeting.snapshot().storage == SaveStatus::Watching {
            let replay = ReplayScreen::new(&meeting);
            ScreenStack::new(meeting, replay, routes::in_meeting)
        } else {
            ScreenStack::new(meeting, VotingScreen::default(), routes::in_meeting)
        };
        self.active = HomeOrMeetingStack::Meeting(Box::new(stack));
    }

    pub fn warn(&mut self, reason: impl Display) {
        self.context.warn(reason);
    }

    /// Says that a rescue copy has votes which the open file lacks.
    pub fn show_newer_copy(&mut self, path: &Path) {
        let HomeOrMeetingStack::Meeting(stack) = &mut self.active else { return };
        let paragraphs = vec![
            "A rescue copy is written when the app ends after a failed save. This one holds more \
             than the file that is open, so it may have votes that this lacks. Before anybody \
             votes here, quit and open it. Then go on with just one of the two."
                .to_owned(),
            format!("\n{}", path.display()),
        ];
        let notice = ConfirmDialog::notice("This meeting has a newer rescue copy", paragraphs);
        stack.follow(Ok(Transition::open(notice)), &mut self.context);
    }

    pub fn clear_status(&mut self) {
        self.context.status = None;
    }

    pub fn update(&mut self, input: Input, now: Timestamp) -> Option<Effect> {
        let input = match input {
            Input::Tick => input,
            Input::Key(KeyPattern::Char('q') | KeyPattern::Ctrl('c')) if self.is_too_small() => {
                Input::Key(KeyPattern::Ctrl('c'))
            }
            // Nobody should vote on a screen that they cannot see.
            _ if self.is_too_small() => return None,
            _ => {
                self.context.status = None;
                input
            }
        };
        self.context.now = now;
        match &mut self.active {
            HomeOrMeetingStack::Home(stack) => {
                effect(stack.handle(input, &mut self.context), Effect::Home)
            }
            HomeOrMeetingStack::Meeting(stack) => {
                effect(stack.handle(input, &mut self.context), Effect::Meeting)
            }
        }
    }

    /// Takes the reply to an [`Effect::Home`] that did not open a meeting.
    pub fn on_home_reply(&mut self, answer: Result<HomeReply, ServiceError>) -> Option<Effect> {
        let HomeOrMeetingStack::Home(stack) = &mut self.active else { return None };
        effect(stack.answer(answer.map_err(InputError::from), &mut self.context), Effect::Home)
    }

    /// Takes the service's reply to an [`Effect::Meeting`].
    pub fn on_service_reply(
        &mut self,
        answer: ServiceResult,
        snapshot: Snapshot,
    ) -> Option<Effect> {
        let HomeOrMeetingStack::Meeting(stack) = &mut self.active else { return None };
        let context = &mut self.context;
        let was_failing = stack.state.snapshot().is_failing();
        let is_unsaved = matches!(answer, Ok(RequestOutcome::Unsaved));
        let save_failed = is_unsaved || matches!(answer, Err(ServiceError::ClosingNotSaved));
        stack.state.catch_up(snapshot);
        let depth = stack.depth();
        let navigation = stack.answer(answer.map_err(InputError::from), context);
        // A receipt that has just opened must not lie under the form, for the chair to find.
        let has_opened = stack.depth() > depth;
        if is_unsaved {
            context.warn("not saved. Everything is still in memory; press S to save it");
        }
        if save_failed && !has_opened && (!was_failing || stack.is_at_root()) {
            let form = Transition::open(chair::save_form(&stack.state));
            stack.follow(Ok(form), context);
        }
        effect(navigation, Effect::Meeting)
    }

    /// Takes the reply to a [`MeetingEffect::Listen`], or the news that phones were on from the
    /// start.
    pub fn on_phones_started(
        &mut self,
        answer: Result<Option<PhonesHandle>, ListenError>,
    ) -> Option<Effect> {
        let HomeOrMeetingStack::Meeting(stack) = &mut self.active else { return None };
        let answer = answer.map(|handle| stack.state.phones = handle);
        if let Some(phones) = &stack.state.phones {
            let moved = phones.earlier_address.map(|address| {
                format!(
                    "The address has changed. Any links to the old one need --listen {address}."
                )
            });
            let is_exposed = stack.is_at_root() && stack.state.round().is_under_seal();
            let exposed = is_exposed.then_some(NOT_ENCRYPTED);
            let warnings: Vec<&str> = moved.as_deref().into_iter().chain(exposed).collect();
            if !warnings.is_empty() {
                self.context.warn(warnings.join(" "));
            }
        }
        effect(
            stack.answer(
                answer.map(|()| RequestOutcome::Saved).map_err(InputError::from),
                &mut self.context,
            ),
            Effect::Meeting,
        )
    }

    /// Takes in changes from elsewhere, such as votes from phones. The open screens stay open.
    pub fn catch_up(&mut self, snapshot: Snapshot) {
        if let HomeOrMeetingStack::Meeting(stack) = &mut self.active {
            stack.state.catch_up(snapshot);
        }
    }

    /// Recounts and lays out for a window of this size. Call it before each [`Self::view`].
    pub fn prepare(&mut self, window: Rect) {
        self.window = window;
        match &mut self.active {
            HomeOrMeetingStack::Home(stack) => stack.prepare(window, &mut self.context),
            HomeOrMeetingStack::Meeting(stack) => stack.prepare(window, &mut self.context),
        }
    }

    /// Draws a frame, and returns where the terminal's cursor belongs.
    pub fn view(&self, buf: &mut Buffer) -> Option<Position> {
        let window = self.window.intersection(buf.area);
        let theme = &self.context.theme;
        buf.set_style(buf.area, theme.text);
        match &self.active {
            // The window may have changed since it was measured.
            _ if self.is_too_small() || window != self.window => {
                let message = format!(
                    "This window is too small: {}. Make it at least {SMALLEST}. Nothing is lost \
                     meanwhile.",
                    window.as_size()
                );
                WrappedText(&message, theme.strong).render(window, buf);
            }
            HomeOrMeetingStack::Home(stack) => stack.view(&self.context, window, buf),
            HomeOrMeetingStack::Meeting(stack) => stack.view(&self.context, window, buf),
        }
        make_printable(buf);
        take_focus(buf)
    }

    /// Whether the screen on top has a meaning for this key.
    pub fn binds(&self, key: KeyPattern) -> bool {
        match &self.active {
            HomeOrMeetingStack::Home(stack) => stack.binds(key),
            HomeOrMeetingStack::Meeting(stack) => stack.binds(key),
        }
    }

    /// Returns how soon the top screen wants an [`Input::Tick`], if it is animated.
    pub fn pace(&self) -> Option<Duration> {
        match &self.active {
            HomeOrMeetingStack::Home(stack) => stack.pace(),
            HomeOrMeetingStack::Meeting(stack) => stack.pace(),
        }
    }

    fn is_too_small(&self) -> bool {
        self.window.width < SMALLEST.width || self.window.height < SMALLEST.height
    }
}

fn home(config: &Config, saved: Vec<SessionSummary>) -> HomeOrMeetingStack {
    let home_state = HomeState::new(config.clone(), saved);
    HomeOrMeetingStack::Home(Box::new(ScreenStack::new(
        home_state,
        HomeScreen::default(),
        |_, _, _| Ok(Transition::Stay),
    )))
}

fn effect<R>(navigation: Option<StackEffect<R>>, ask: fn(R) -> Effect) -> Option<Effect> {
    navigation.map(|navigation| match navigation {
        StackEffect::Ask(request) => ask(request),
        StackEffect::Leave(exit) => Effect::Leave(exit),
    })
}
