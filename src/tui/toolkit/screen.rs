//! Defines a screen, and the values with which it says where to go next.

use std::fmt::Display;
use std::time::Duration;

use ratatui::prelude::{Buffer, Rect};

use super::context::UiContext;
use super::keymap::{Action, KeyPattern, Keymap};

/// The state that the screens on one stack share, and what they can ask of the world outside.
pub trait ScreenStackState: Sized + 'static {
    type Request;
    type Reply;
}

/// A screen or a dialog on a stack. It performs no I/O, but asks for it with [`Transition::Ask`].
pub trait Screen<S: ScreenStackState> {
    fn keymap(&self, state: &S) -> Keymap;

    /// Whether the action would do something now. The footer and the menu show only those.
    fn offers(&self, _action: Action, _state: &S) -> bool {
        true
    }

    fn update(&mut self, action: Action, state: &mut S, context: &mut UiContext)
    -> UpdateResult<S>;

    fn pointer(&mut self, _pointer: MouseClickOrDrag, _state: &mut S, _context: &mut UiContext) {}

    fn paste(&mut self, _text: &str, _state: &mut S, _context: &mut UiContext) -> UpdateResult<S> {
        Ok(Transition::Stay)
    }

    /// Handles an error from this screen's update, or from a request that it made.
    fn on_error(&mut self, error: InputError, context: &mut UiContext) -> Transition<S> {
        context.warn(error.reason);
        Transition::Stay
    }

    /// Returns how soon the screen wants [`Action::Tick`], or `None` while nothing moves.
    fn pace(&self) -> Option<Duration> {
        None
    }

    /// Recounts what the view needs: once for each frame, however many keys came before it.
    fn refresh(&mut self, _state: &S) {}

    fn view(&self, state: &S, context: &UiContext, area: Rect, buf: &mut Buffer);

    /// Returns the status line's text for when no message is waiting.
    fn hint(&self, _state: &S) -> Option<String> {
        None
    }

    /// Returns the status line's text for a key that does nothing here.
    fn stray_key(&self, _key: KeyPattern, _state: &S) -> Option<String> {
        None
    }

    /// Returns a warning to show while a dialog covers this screen.
    fn caution(&self, _state: &S) -> Option<String> {
        None
    }

    /// A dialog is drawn over the screen below it.
    fn is_dialog(&self) -> bool {
        false
    }

    /// Describes what would be lost by quitting now.
    fn unfinished(&self, _state: &S) -> Option<String> {
        None
    }
}

/// A click or a drag of the left mouse button.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct MouseClickOrDrag {
    pub x: u16,
    pub y: u16,
    pub dragging: bool,
}

/// An error in words for the user, with the place in a form that caused it.
#[derive(Debug, Clone)]
pub struct InputError {
    pub reason: String,
    /// The index of the form's field that is wrong.
    pub(super) field: Option<usize>,
    /// The row and column that are wrong, if that field is a table.
    pub(super) cell: Option<(usize, usize)>,
}

/// Where the user goes on leaving a stack.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ExitTarget {
    Quit,
    Home,
}

/// The result of a screen's update: what happens next, or an error to show.
pub type UpdateResult<S> = Result<Transition<S>, InputError>;
/// The callback that handles the reply to a request.
pub type OnReply<S> =
    Box<dyn FnOnce(<S as ScreenStackState>::Reply, &mut S, &mut UiContext) -> UpdateResult<S>>;

/// Tells the stack what to do after an update.
pub enum Transition<S: ScreenStackState> {
    Stay,
    Open(Box<dyn Screen<S>>),
    /// Closes this screen, and then does the rest.
    Close(Box<UpdateResult<S>>),
    /// Hands an action to the screen on top.
    Act(Action),
    /// Hands an action to the app's routes, so that no screen needs to know another.
    Go(Action),
    /// Sends a request to the stack's owner, and runs the callback on the reply.
    Ask(S::Request, OnReply<S>),
    /// Leaves the whole stack.
    Leave(ExitTarget),
}

impl<E: Display> From<E> for InputError {
    fn from(reason: E) -> Self {
        Self { reason: reason.to_string(), field: None, cell: None }
    }
}

impl<S: ScreenStackState> Transition<S> {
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

    pub fn close_and(result: UpdateResult<S>) -> Self {
        Self::Close(Box::new(result))
    }
}
