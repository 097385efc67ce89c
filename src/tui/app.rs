//! The whole interface as a value: inputs and answers go in, effects and frames come out.

use std::time::Duration;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use ratatui::prelude::*;

use super::home::{Errand, Fetched, Home, Lobby};
use super::insight::ReplayScreen;
use super::shared::{Chore, Room};
use super::toolkit::{
    Exit, Input, Key, Next, Problem, Prose, Shell, Stack, Theme, Wish, make_printable, take_focus,
};
use super::voting::Voting;
use super::{chair, routes};
use crate::desk::{Answer, Declined, Done, Standing, Storage};
use crate::phones::{Doorway, ListenError, NOT_ENCRYPTED};
use crate::store::{Config, Listed};

const SMALLEST: Size = Size::new(72, 20);

/// What the screens want of the world. Each must be settled before the next input.
#[derive(Debug)]
pub enum Effect {
    Shelf(Errand),
    Meeting(Chore),
    Leave(Exit),
}

enum Where {
    Home(Box<Stack<Lobby>>),
    Meeting(Box<Stack<Room>>),
}

pub struct App {
    config: Config,
    place: Where,
    shell: Shell,
    window: Rect,
}

impl App {
    pub fn new(config: Config, zone: TimeZone, window: Rect) -> Self {
        let shell = Shell::new(Theme::named(config.theme), zone);
        Self { place: home(&config, Vec::new()), config, shell, window }
    }

    pub fn go_home(&mut self, saved: Vec<Listed>) {
        self.place = home(&self.config, saved);
    }

    /// `is_new` if the meeting's file has just been made.
    pub fn enter(&mut self, standing: Standing, is_new: bool) {
        if let Some(path) = standing.path.as_ref().filter(|_| is_new) {
            self.shell.say(format!("Saved as {}", path.display()));
        }
        let room = Room::new(standing, self.config.clone());
        let stack = if room.standing().storage == Storage::Watching {
            let replay = ReplayScreen::new(&room);
            Stack::new(room, replay, routes::in_meeting)
        } else {
            Stack::new(room, Voting::default(), routes::in_meeting)
        };
        self.place = Where::Meeting(Box::new(stack));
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
                self.shell.status = None;
                input
            }
        };
        self.shell.now = now;
        match &mut self.place {
            Where::Home(stack) => effect(stack.handle(input, &mut self.shell), Effect::Shelf),
            Where::Meeting(stack) => effect(stack.handle(input, &mut self.shell), Effect::Meeting),
        }
    }

    /// Settles an [`Effect::Shelf`] that did not lead into a meeting.
    pub fn hear_shelf(&mut self, answer: Result<Fetched, Declined>) -> Option<Effect> {
        let Where::Home(stack) = &mut self.place else { return None };
        effect(stack.answer(answer.map_err(Problem::from), &mut self.shell), Effect::Shelf)
    }

    /// Settles an [`Effect::Meeting`].
    pub fn hear_desk(&mut self, answer: Answer, standing: Standing) -> Option<Effect> {
        let (Where::Meeting(stack), shell) = (&mut self.place, &mut self.shell) else {
            return None;
        };
        let (was_failing, is_unsaved) =
            (stack.state.standing().is_failing(), matches!(answer, Ok(Done::Unsaved)));
        let save_failed = is_unsaved || matches!(answer, Err(Declined::ClosingNotSaved));
        stack.state.catch_up(standing);
        let wish = stack.answer(answer.map_err(Problem::from), shell);
        if is_unsaved {
            shell.warn("not saved. Everything is still in memory; press S to save it");
        }
        if save_failed && (!was_failing || stack.is_at_root()) {
            let form = Next::open(chair::save_form(&stack.state));
            stack.follow(Ok(form), shell);
        }
        effect(wish, Effect::Meeting)
    }

    /// Settles a [`Chore::Listen`], or tells of phones that were on from the start.
    pub fn hear_phones(&mut self, answer: Result<Option<Doorway>, ListenError>) -> Option<Effect> {
        let Where::Meeting(stack) = &mut self.place else { return None };
        let answer = answer.map(|doorway| stack.state.phones = doorway);
        if stack.is_at_root() && stack.state.phones.is_some() && stack.state.round().is_under_seal()
        {
            self.shell.warn(NOT_ENCRYPTED);
        }
        effect(
            stack.answer(answer.map(|()| Done::Saved).map_err(Problem::from), &mut self.shell),
            Effect::Meeting,
        )
    }

    /// Takes in what the desk has done for others. Whatever is on screen stays there.
    pub fn catch_up(&mut self, standing: Standing) {
        if let Where::Meeting(stack) = &mut self.place {
            stack.state.catch_up(standing);
        }
    }

    /// Recounts and lays out for a window of this size. Call it before each [`Self::view`].
    pub fn prepare(&mut self, window: Rect) {
        self.window = window;
        match &mut self.place {
            Where::Home(stack) => stack.prepare(window, &mut self.shell),
            Where::Meeting(stack) => stack.prepare(window, &mut self.shell),
        }
    }

    /// Returns where the real cursor belongs.
    pub fn view(&self, buf: &mut Buffer) -> Option<Position> {
        let (window, theme) = (self.window.intersection(buf.area), &self.shell.theme);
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
            Where::Home(stack) => stack.view(&self.shell, window, buf),
            Where::Meeting(stack) => stack.view(&self.shell, window, buf),
        }
        make_printable(buf);
        take_focus(buf)
    }

    /// Whether the screen on top has a meaning for this key.
    pub fn binds(&self, key: Key) -> bool {
        match &self.place {
            Where::Home(stack) => stack.binds(key),
            Where::Meeting(stack) => stack.binds(key),
        }
    }

    pub fn pace(&self) -> Option<Duration> {
        match &self.place {
            Where::Home(stack) => stack.pace(),
            Where::Meeting(stack) => stack.pace(),
        }
    }

    fn is_too_small(&self) -> bool {
        self.window.width < SMALLEST.width || self.window.height < SMALLEST.height
    }
}

fn home(config: &Config, saved: Vec<Listed>) -> Where {
    let lobby = Lobby::new(config.clone(), saved);
    Where::Home(Box::new(Stack::new(lobby, Home::default(), |_, _, _| Ok(Next::Stay))))
}

fn effect<R>(wish: Option<Wish<R>>, ask: fn(R) -> Effect) -> Option<Effect> {
    wish.map(|wish| match wish {
        Wish::Ask(request) => ask(request),
        Wish::Leave(exit) => Effect::Leave(exit),
    })
}
