//! The whole interface as a value: inputs go in, effects and frames come out.

use std::time::Duration;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use ratatui::buffer::Buffer;

use super::area::Area;
use super::canvas::Canvas;
use super::chair;
use super::effects::{Effect, Reply};
use super::keymap::Key;
use super::meeting::{Meeting, Storage};
use super::screen::Next;
use super::screens::{Home, ReplayScreen, Voting};
use super::shell::Shell;
use super::stack::{Input, Place, Stack};
use super::theme::Theme;
use crate::session::Session;
use crate::store::{Config, Listed};

const SMALLEST: (usize, usize) = (72, 20);

enum Where {
    Home(Stack<Vec<Listed>>),
    Meeting(Box<Stack<Meeting>>),
}

pub struct App {
    place: Where,
    shell: Shell,
    theme: Theme,
    window: Area,
}

impl App {
    pub fn new(config: Config, zone: TimeZone, window: Area) -> Self {
        let theme = Theme::named(config.theme);
        let shell = Shell {
            config,
            zone,
            now: Timestamp::UNIX_EPOCH,
            body: window,
            status: None,
            effects: Vec::new(),
        };
        Self { place: Where::Home(Stack::new(Vec::new(), Home::default())), shell, theme, window }
    }

    pub fn shell(&self) -> &Shell {
        &self.shell
    }

    pub fn meeting(&self) -> Option<&Meeting> {
        match &self.place {
            Where::Meeting(stack) => Some(&stack.state),
            Where::Home(_) => None,
        }
    }

    pub fn update(&mut self, input: Input, now: Timestamp) -> Vec<Effect> {
        self.shell.now = now;
        match input {
            Input::Reply(Reply::Sessions(sessions)) => {
                self.place = Where::Home(Stack::new(sessions, Home::default()))
            }
            Input::Reply(Reply::Opened { session, storage }) => self.enter(*session, storage),
            Input::Reply(Reply::Moved(session)) => {
                if let Where::Meeting(stack) = &mut self.place {
                    stack.state.session = *session;
                }
            }
            Input::Reply(Reply::Saved(result)) => self.saved(result),
            // Nobody should vote on a screen that they cannot see.
            Input::Key(Key::Char('q') | Key::Ctrl('c')) if self.is_too_small() => {
                self.handle(Input::Key(Key::Ctrl('c')))
            }
            Input::Key(_) | Input::Pointer(_) | Input::Paste(_) if self.is_too_small() => {}
            Input::Tick | Input::Reply(_) => self.handle(input),
            Input::Key(_) | Input::Pointer(_) | Input::Wheel { .. } | Input::Paste(_) => {
                self.shell.status = None;
                self.handle(input);
            }
        }
        std::mem::take(&mut self.shell.effects)
    }

    /// Recounts and lays out for a window of this size. Call it before each [`Self::view`].
    pub fn prepare(&mut self, window: Area) {
        self.window = window;
        let (place, shell) = self.place_and_shell();
        place.prepare(window, shell);
    }

    pub fn view(&self, buffer: &mut Buffer) {
        buffer.set_style(buffer.area, self.theme.text);
        let mut canvas = Canvas { buffer, theme: self.theme };
        if self.is_too_small() {
            let (Area { width, height, .. }, (wide, high)) = (self.window, SMALLEST);
            let message = format!(
                "This window is too small: {width}x{height}. Make it at least {wide}x{high}. \
                 Nothing is lost meanwhile."
            );
            canvas.paragraph(self.window, &message, self.theme.strong);
        } else {
            self.place().view(&self.shell, &mut canvas, self.window);
        }
    }

    pub fn pace(&self) -> Option<Duration> {
        self.place().pace()
    }

    fn is_too_small(&self) -> bool {
        self.window.width < SMALLEST.0 || self.window.height < SMALLEST.1
    }

    fn handle(&mut self, input: Input) {
        let (place, shell) = self.place_and_shell();
        place.handle(input, shell);
    }

    fn enter(&mut self, session: Session, storage: Storage) {
        let meeting = Meeting::new(session, storage);
        let stack = if meeting.storage == Storage::Watching {
            let replay = ReplayScreen::new(&meeting);
            Stack::new(meeting, replay)
        } else {
            Stack::new(meeting, Voting::default())
        };
        self.place = Where::Meeting(Box::new(stack));
    }

    fn saved(&mut self, result: Result<Storage, String>) {
        let Where::Meeting(stack) = &mut self.place else { return };
        let was_failing = matches!(stack.state.storage, Storage::Failed(_));
        stack.state.storage = result.unwrap_or_else(Storage::Failed);
        let sealed = stack.state.before_closing.take();
        if let Storage::Saved(path) = &stack.state.storage {
            stack.state.path = Some(path.clone());
        } else if matches!(stack.state.storage, Storage::Failed(_)) {
            self.shell.warn("not saved. Everything is still in memory; press S to save it");
            if let Some(sealed) = sealed {
                stack.state.session = sealed;
                self.shell.warn("the round stays open, because its closing could not be saved");
            }
            if !was_failing || stack.is_at_root() {
                let form = Next::open(chair::save_form(&stack.state, &self.shell));
                stack.follow(form, &mut self.shell);
            }
        }
    }

    fn place(&self) -> &dyn Place {
        match &self.place {
            Where::Home(stack) => stack,
            Where::Meeting(stack) => &**stack,
        }
    }

    fn place_and_shell(&mut self) -> (&mut dyn Place, &mut Shell) {
        match &mut self.place {
            Where::Home(stack) => (stack, &mut self.shell),
            Where::Meeting(stack) => (&mut **stack, &mut self.shell),
        }
    }
}
