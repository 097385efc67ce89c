//! Screens and dialogs on top of each other, over the state that they share.

use std::time::Duration;

use super::area::Area;
use super::canvas::Canvas;
use super::chrome::Footer;
use super::dialogs::{Confirm, Help};
use super::effects::{Effect, Reply};
use super::keymap::{Action, Key, caps_lock_hint, lookup};
use super::screen::{Next, Pointer, Screen};
use super::shell::{Shell, Tone};

#[derive(Debug)]
pub enum Input {
    Key(Key),
    Pointer(Pointer),
    Wheel { up: bool },
    Paste(String),
    Tick,
    Reply(Reply),
}

pub struct Stack<S> {
    pub state: S,
    root: Box<dyn Screen<S>>,
    above: Vec<Box<dyn Screen<S>>>,
    /// While the question is up, a second Ctrl-C answers it.
    asked_to_quit: bool,
}

/// A stack, whatever state it holds.
pub trait Place {
    fn handle(&mut self, input: Input, shell: &mut Shell);
    fn prepare(&mut self, window: Area, shell: &mut Shell);
    fn view(&self, shell: &Shell, canvas: &mut Canvas<'_>, window: Area);
    fn pace(&self) -> Option<Duration>;
}

impl<S: 'static> Stack<S> {
    pub fn new(state: S, root: impl Screen<S> + 'static) -> Self {
        Self { state, root: Box::new(root), above: Vec::new(), asked_to_quit: false }
    }

    pub fn is_at_root(&self) -> bool {
        self.above.is_empty()
    }

    pub fn follow(&mut self, next: Next<S>, shell: &mut Shell) {
        match next {
            Next::Stay => {}
            Next::Open(screen) => self.above.push(screen),
            Next::Close(rest) => {
                self.above.pop();
                self.asked_to_quit = false;
                self.follow(*rest, shell);
            }
            Next::Act(action) => self.act(action, shell),
        }
    }

    fn screens(&self) -> impl DoubleEndedIterator<Item = &dyn Screen<S>> {
        [&self.root].into_iter().chain(&self.above).map(|screen| &**screen)
    }

    fn top(&self) -> &dyn Screen<S> {
        &**self.above.last().unwrap_or(&self.root)
    }

    fn top_and_state(&mut self) -> (&mut dyn Screen<S>, &mut S) {
        (&mut **self.above.last_mut().unwrap_or(&mut self.root), &mut self.state)
    }

    /// The place in [`Self::screens`] of the last one that fills the window.
    fn backdrop(&self) -> usize {
        self.above.iter().rposition(|screen| !screen.is_dialog()).map_or(0, |index| index + 1)
    }

    fn act(&mut self, action: Action, shell: &mut Shell) {
        let next = match action {
            Action::Help => Next::open(Help::new(self.top().keymap(&self.state))),
            Action::Interrupt if self.asked_to_quit => return shell.effects.push(Effect::Quit),
            Action::Quit | Action::Interrupt => self.leave("Quit", Effect::Quit, shell),
            Action::Home => self.leave("Leave", Effect::GoHome, shell),
            _ => {
                let (screen, state) = self.top_and_state();
                screen.update(action, state, shell)
            }
        };
        self.follow(next, shell);
    }

    fn leave(&mut self, verb: &str, effect: Effect, shell: &mut Shell) -> Next<S> {
        let losses: Vec<String> =
            self.screens().filter_map(|screen| screen.unfinished(&self.state)).collect();
        if losses.is_empty() {
            shell.effects.push(effect);
            return Next::Stay;
        }
        self.asked_to_quit = true;
        Next::open(Confirm::new(format!("{verb} anyway?"), losses, |_, shell| {
            shell.effects.push(effect);
            Next::Stay
        }))
    }

    fn footer(&self, screen: &dyn Screen<S>, width: usize) -> Footer {
        Footer::new(screen.keymap(&self.state), |action| screen.offers(action, &self.state), width)
    }

    /// The window less the backdrop's footer and the status line.
    fn body(&self, mut window: Area) -> Area {
        let footer = self
            .screens()
            .nth(self.backdrop())
            .map_or(1, |screen| self.footer(screen, window.width).height());
        window.take_bottom(footer + 1);
        window
    }
}

impl<S: 'static> Place for Stack<S> {
    fn handle(&mut self, input: Input, shell: &mut Shell) {
        let (screen, state) = self.top_and_state();
        let next = match input {
            Input::Key(key) => {
                let keymap = screen.keymap(state);
                let Some(action) = lookup(keymap, key) else {
                    let hint = caps_lock_hint(keymap, key).or_else(|| screen.stray_key(key, state));
                    return hint.into_iter().for_each(|hint| shell.say(hint));
                };
                Next::Act(action)
            }
            Input::Wheel { up } => Next::Act(if up { Action::Up } else { Action::Down }),
            Input::Tick => Next::Act(Action::Tick),
            Input::Reply(reply) => screen.reply(reply, state, shell),
            Input::Pointer(pointer) => return screen.pointer(pointer, state, shell),
            Input::Paste(text) => return screen.paste(&text, state, shell),
        };
        self.follow(next, shell);
    }

    fn prepare(&mut self, window: Area, shell: &mut Shell) {
        let backdrop = self.backdrop();
        [&mut self.root]
            .into_iter()
            .chain(&mut self.above)
            .skip(backdrop)
            .for_each(|screen| screen.refresh(&self.state));
        shell.body = self.body(window);
    }

    fn view(&self, shell: &Shell, canvas: &mut Canvas<'_>, mut window: Area) {
        let top = self.top();
        let backdrop = self.screens().nth(self.backdrop()).filter(|_| top.is_dialog());
        for screen in backdrop.into_iter().chain([top]) {
            screen.view(&self.state, shell, canvas, shell.body);
        }
        window.take_top(shell.body.height);
        let status = window.take_top(1);
        self.footer(top, window.width).view(canvas, window);
        let caution = backdrop.and_then(|screen| screen.caution(&self.state));
        let message = shell.status.clone().or(caution.map(|caution| (Tone::Bad, caution)));
        super::chrome::status(canvas, status, message, || top.hint(&self.state));
    }

    fn pace(&self) -> Option<Duration> {
        self.top().pace()
    }
}
