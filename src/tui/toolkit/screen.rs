//! What a screen is, and how it says where to go next.

use std::fmt::Display;
use std::time::Duration;

use ratatui::prelude::{Buffer, Rect};

use super::context::UiContext;
use super::keymap::{Action, Key, Keymap};

/// The state that the screens on one stack share, and what they can ask of the world outside.
pub trait SharedState: Sized + 'static {
    type Request;
    type Reply;
}

pub trait Screen<S: SharedState> {
    fn keymap(&self, state: &S) -> Keymap;

    /// Whether the action would do something now. The footer and the menu show only those.
    fn offers(&self, _action: Action, _state: &S) -> bool {
        true
    }

    fn update(&mut self, action: Action, state: &mut S, context: &mut UiContext)
    -> UpdateResult<S>;

    fn pointer(&mut self, _pointer: Pointer, _state: &mut S, _shell: &mut UiContext) {}

    fn paste(&mut self, _text: &str, _state: &mut S, _shell: &mut UiContext) -> UpdateResult<S> {
        Ok(Next::Stay)
    }

    /// Hears why what this screen did, or asked for, came to nothing.
    fn refused(&mut self, problem: InputError, context: &mut UiContext) -> Next<S> {
        context.warn(problem.reason);
        Next::Stay
    }

    /// How soon the screen wants [`Action::Tick`]. `None` while nothing moves.
    fn pace(&self) -> Option<Duration> {
        None
    }

    /// Recounts what the view needs: once for each frame, however many keys came before it.
    fn refresh(&mut self, _state: &S) {}

    fn view(&self, state: &S, context: &UiContext, area: Rect, buf: &mut Buffer);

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
    pub x: u16,
    pub y: u16,
    pub dragging: bool,
}

/// Any refusal, once it has been put into words.
#[derive(Debug, Clone)]
pub struct InputError {
    pub reason: String,
    /// In a form, the place of the field to put right.
    pub(super) field: Option<usize>,
    /// In a table, its row and column.
    pub(super) cell: Option<(usize, usize)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Quit,
    Home,
}

/// Where an update leads, or why it is refused.
pub type UpdateResult<S> = Result<Next<S>, InputError>;
/// What the screen that made a request does with the reply.
pub type OnReply<S> =
    Box<dyn FnOnce(<S as SharedState>::Reply, &mut S, &mut UiContext) -> UpdateResult<S>>;

pub enum Next<S: SharedState> {
    Stay,
    Open(Box<dyn Screen<S>>),
    /// Closes this screen, and then does the rest.
    Close(Box<UpdateResult<S>>),
    /// Hands an action to the screen on top.
    Act(Action),
    /// Wherever the app's routes take this action. So no screen needs to know another.
    Go(Action),
    Ask(S::Request, OnReply<S>),
    Leave(Exit),
}

impl<E: Display> From<E> for InputError {
    fn from(reason: E) -> Self {
        Self { reason: reason.to_string(), field: None, cell: None }
    }
}

impl<S: SharedState> Next<S> {
    pub fn open(screen: impl Screen<S> + 'static) -> Self {
        Self::Open(Box::new(screen))
    }

    pub fn ask(
        request: impl Into<S::Request>,
        then: impl FnOnce(S::Reply, &mut S, &mut UiContext) -> UpdateResult<S> + 'static,
    ) -> Self {
        Self::Ask(request.into(), Box::new(then))
    }

    pub fn back() -> Self {
        Self::close_and(Ok(Self::Stay))
    }

    pub fn close_and(step: UpdateResult<S>) -> Self {
        Self::Close(Box::new(step))
    }
}
