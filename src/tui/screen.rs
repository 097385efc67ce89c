//! What a screen is.

use std::time::Duration;

use super::area::Area;
use super::canvas::Canvas;
use super::effects::Reply;
use super::keymap::{Action, Key, Keymap};
use super::shell::Shell;

/// A screen over the state `S` that it shares with the others on its stack.
pub trait Screen<S> {
    fn keymap(&self, state: &S) -> Keymap;

    /// Whether the action would do something now. The footer and the menu show only those.
    fn offers(&self, _action: Action, _state: &S) -> bool {
        true
    }

    fn update(&mut self, action: Action, state: &mut S, shell: &mut Shell) -> Next<S>;

    fn pointer(&mut self, _pointer: Pointer, _state: &mut S, _shell: &mut Shell) {}

    fn paste(&mut self, _text: &str, _state: &mut S, _shell: &mut Shell) {}

    /// The answer to an effect that this screen asked for.
    fn reply(&mut self, reply: Reply, _state: &mut S, shell: &mut Shell) -> Next<S> {
        match reply {
            Reply::Failed(reason) => shell.warn(reason),
            Reply::Done(message) => shell.say(message),
            _ => {}
        }
        Next::Stay
    }

    /// How soon the screen wants [`Action::Tick`]. `None` while nothing moves.
    fn pace(&self) -> Option<Duration> {
        None
    }

    /// Recounts what the view needs: once for each frame, however many keys came before it.
    fn refresh(&mut self, _state: &S) {}

    fn view(&self, state: &S, shell: &Shell, canvas: &mut Canvas<'_>, area: Area);

    /// What the status line says when no message is waiting.
    fn hint(&self, _state: &S) -> Option<String> {
        None
    }

    /// What the status line says of a key that does nothing here.
    fn stray_key(&self, _key: Key, _state: &S) -> Option<String> {
        None
    }

    /// What anyone must know while a dialog covers this screen.
    fn caution(&self, _state: &S) -> Option<String> {
        None
    }

    /// A dialog is drawn over the screen below it.
    fn is_dialog(&self) -> bool {
        false
    }

    /// What quitting now would lose.
    fn unfinished(&self, _state: &S) -> Option<String> {
        None
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Pointer {
    pub x: usize,
    pub y: usize,
    pub dragging: bool,
}

/// Where an update leads.
pub enum Next<S> {
    Stay,
    Open(Box<dyn Screen<S>>),
    /// Closes this screen, and then does the rest.
    Close(Box<Next<S>>),
    /// Hands an action to the screen on top.
    Act(Action),
}

impl<S> Next<S> {
    pub fn open(screen: impl Screen<S> + 'static) -> Self {
        Self::Open(Box::new(screen))
    }

    pub fn back() -> Self {
        Self::Stay.after_closing()
    }

    pub fn after_closing(self) -> Self {
        Self::Close(Box::new(self))
    }
}
