//! The whole interface as a value: inputs and answers go in, effects and frames come out.

use std::time::Duration;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use ratatui::prelude::*;

use super::home::{Home, HomeEffect, HomeReply, HomeState};
use super::insight::ReplayScreen;
use super::shared::{MeetingEffect, MeetingState};
use super::toolkit::{
    Exit, Input, InputError, Key, Navigation, Next, Prose, Stack, Theme, UiContext, make_printable,
    take_focus,
};
use super::voting::Voting;
use super::{chair, routes};
use crate::phones::{ListenError, NOT_ENCRYPTED, PhonesHandle};
use crate::service::{Completion, ServiceError, ServiceResult, Snapshot, Storage};
use crate::store::{Config, SessionSummary};

const SMALLEST: Size = Size::new(72, 20);

/// What the screens want of the world. Each must be settled before the next input.
#[derive(Debug)]
pub enum Effect {
    Home(HomeEffect),
    Meeting(MeetingEffect),
    Leave(Exit),
}

enum ActiveStack {
    Home(Box<Stack<HomeState>>),
    Meeting(Box<Stack<MeetingState>>),
}

pub struct App {
    config: Config,
    place: ActiveStack,
    context: UiContext,
    window: Rect,
}

impl App {
    pub fn new(config: Config, zone: TimeZone, window: Rect) -> Self {
        let context = UiContext::new(Theme::named(config.theme), zone);
        Self { place: home(&config, Vec::new()), config, context, window }
    }

    pub fn go_home(&mut self, saved: Vec<SessionSummary>) {
        self.place = home(&self.config, saved);
    }

    /// `is_new` if the meeting's file has just been made.
    pub fn enter(&mut self, snapshot: Snapshot, is_new: bool) {
        if let Some(path) = snapshot.path.as_ref().filter(|_| is_new) {
            self.context.say(format!("Saved as {}", path.display()));
        }
        let meeting = MeetingState::new(snapshot, self.config.clone());
        let stack = if meeting.snapshot().storage == Storage::Watching {
            let replay = ReplayScreen::new(&meeting);
            Stack::new(meeting, replay, routes::in_meeting)
        } else {
            Stack::new(meeting, Voting::default(), routes::in_meeting)
        };
        self.place = ActiveStack::Meeting(Box::new(stack));
    }

    pub fn update(&mut self, input: Input, now: Timestamp) -> Option<Effect> {
        let input = match input {
            Input::Tick => input,
            Input::Key(Key::Char('q') | Key::Ctrl('c')) if self.is_too_small() => {
                Input::Key(Key::Ctrl('c'))
            }
            // Nobody should vote on a screen that they cannot see.
            _ if self.is_too_small() => return None,
            _ => {
                self.context.status = None;
                input
            }
        };
        self.context.now = now;
        match &mut self.place {
            ActiveStack::Home(stack) => {
                effect(stack.handle(input, &mut self.context), Effect::Home)
            }
            ActiveStack::Meeting(stack) => {
                effect(stack.handle(input, &mut self.context), Effect::Meeting)
            }
        }
    }

    /// Settles an [`Effect::Home`] that did not lead into a meeting.
    pub fn on_home_reply(&mut self, answer: Result<HomeReply, ServiceError>) -> Option<Effect> {
        let ActiveStack::Home(stack) = &mut self.place else { return None };
        effect(stack.answer(answer.map_err(InputError::from), &mut self.context), Effect::Home)
    }

    /// Settles an [`Effect::Meeting`].
    pub fn on_service_reply(
        &mut self,
        answer: ServiceResult,
        snapshot: Snapshot,
    ) -> Option<Effect> {
        let (ActiveStack::Meeting(stack), context) = (&mut self.place, &mut self.context) else {
            return None;
        };
        let (was_failing, is_unsaved) =
            (stack.state.snapshot().is_failing(), matches!(answer, Ok(Completion::Unsaved)));
        let save_failed = is_unsaved || matches!(answer, Err(ServiceError::ClosingNotSaved));
        stack.state.catch_up(snapshot);
        let wish = stack.answer(answer.map_err(InputError::from), context);
        if is_unsaved {
            context.warn("not saved. Everything is still in memory; press S to save it");
        }
        if save_failed && (!was_failing || stack.is_at_root()) {
            let form = Next::open(chair::save_form(&stack.state));
            stack.follow(Ok(form), context);
        }
        effect(wish, Effect::Meeting)
    }

    /// Settles a [`MeetingEffect::Listen`], or tells of phones that were on from the start.
    pub fn on_phones_started(
        &mut self,
        answer: Result<Option<PhonesHandle>, ListenError>,
    ) -> Option<Effect> {
        let ActiveStack::Meeting(stack) = &mut self.place else { return None };
        let answer = answer.map(|handle| stack.state.phones = handle);
        if stack.is_at_root() && stack.state.phones.is_some() && stack.state.round().is_under_seal()
        {
            self.context.warn(NOT_ENCRYPTED);
        }
        effect(
            stack.answer(
                answer.map(|()| Completion::Saved).map_err(InputError::from),
                &mut self.context,
            ),
            Effect::Meeting,
        )
    }

    /// Takes in what the desk has done for others. Whatever is on screen stays there.
    pub fn catch_up(&mut self, snapshot: Snapshot) {
        if let ActiveStack::Meeting(stack) = &mut self.place {
            stack.state.catch_up(snapshot);
        }
    }

    /// Recounts and lays out for a window of this size. Call it before each [`Self::view`].
    pub fn prepare(&mut self, window: Rect) {
        self.window = window;
        match &mut self.place {
            ActiveStack::Home(stack) => stack.prepare(window, &mut self.context),
            ActiveStack::Meeting(stack) => stack.prepare(window, &mut self.context),
        }
    }

    /// Returns where the real cursor belongs.
    pub fn view(&self, buf: &mut Buffer) -> Option<Position> {
        let (window, theme) = (self.window.intersection(buf.area), &self.context.theme);
        buf.set_style(buf.area, theme.text);
        match &self.place {
            // The window may have changed since it was measured.
            _ if self.is_too_small() || window != self.window => {
                let message = format!(
                    "This window is too small: {}. Make it at least {SMALLEST}. Nothing is lost meanwhile.",
                    window.as_size()
                );
                Prose(&message, theme.strong).render(window, buf);
            }
            ActiveStack::Home(stack) => stack.view(&self.context, window, buf),
            ActiveStack::Meeting(stack) => stack.view(&self.context, window, buf),
        }
        make_printable(buf);
        take_focus(buf)
    }

    /// Whether the screen on top has a meaning for this key.
    pub fn binds(&self, key: Key) -> bool {
        match &self.place {
            ActiveStack::Home(stack) => stack.binds(key),
            ActiveStack::Meeting(stack) => stack.binds(key),
        }
    }

    pub fn pace(&self) -> Option<Duration> {
        match &self.place {
            ActiveStack::Home(stack) => stack.pace(),
            ActiveStack::Meeting(stack) => stack.pace(),
        }
    }

    fn is_too_small(&self) -> bool {
        self.window.width < SMALLEST.width || self.window.height < SMALLEST.height
    }
}

fn home(config: &Config, saved: Vec<SessionSummary>) -> ActiveStack {
    let home_state = HomeState::new(config.clone(), saved);
    ActiveStack::Home(Box::new(Stack::new(home_state, Home::default(), |_, _, _| Ok(Next::Stay))))
}

fn effect<R>(wish: Option<Navigation<R>>, ask: fn(R) -> Effect) -> Option<Effect> {
    wish.map(|wish| match wish {
        Navigation::Ask(request) => ask(request),
        Navigation::Leave(exit) => Effect::Leave(exit),
    })
}
