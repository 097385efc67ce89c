//! Screens and dialogs on top of each other, over the state that they share.

use std::time::Duration;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use super::confirm::ConfirmDialog;
use super::context::{StatusTone, UiContext};
use super::focus::take_focus;
use super::footer::{Footer, StatusLine};
use super::help::HelpScreen;
use super::keymap::{Action, KeyPattern, caps_lock_hint, lookup, unbound_hint};
use super::screen::{
    ExitTarget, InputError, MouseClickOrDrag, OnReply, Screen, ScreenStackState, Transition,
    UpdateResult,
};

/// An event from the user, or from the animation timer.
#[derive(Debug)]
pub enum Input {
    Key(KeyPattern),
    Pointer(MouseClickOrDrag),
    Wheel { up: bool },
    Paste(String),
    Tick,
}

/// Something that the stack needs its owner to do.
pub enum StackEffect<R> {
    /// The owner must carry out this request and call [`ScreenStack::answer`] before any more
    /// input.
    Ask(R),
    Leave(ExitTarget),
}

/// The function that decides where each [`Transition::Go`] leads.
type Routes<S> = fn(Action, &mut S, &mut UiContext) -> UpdateResult<S>;

/// The open screens and their shared state. Only the top screen gets input.
pub struct ScreenStack<S: ScreenStackState> {
    pub state: S,
    /// The screens from bottom to top. There is always at least one.
    screens: Vec<Box<dyn Screen<S>>>,
    routes: Routes<S>,
    /// The index of the screen that is waiting for a reply, and its callback.
    asker: Option<(usize, OnReply<S>)>,
    /// Whether "Quit anyway?" or "Leave anyway?" is open, in which case Ctrl-C quits at once.
    asked_to_quit: bool,
}

impl<S: ScreenStackState> ScreenStack<S> {
    pub fn new(state: S, root: impl Screen<S> + 'static, routes: Routes<S>) -> Self {
        Self { state, screens: vec![Box::new(root)], routes, asker: None, asked_to_quit: false }
    }

    pub fn is_at_root(&self) -> bool {
        self.top() == 0
    }

    /// Returns how many screens and dialogs are open.
    pub fn depth(&self) -> usize {
        self.screens.len()
    }

    pub fn handle(
        &mut self,
        input: Input,
        context: &mut UiContext,
    ) -> Option<StackEffect<S::Request>> {
        let top = self.top();
        let screen = &mut self.screens[top];
        let state = &mut self.state;
        let action = match input {
            Input::Key(key) => {
                let keymap = screen.keymap(state);
                let hint = || {
                    caps_lock_hint(keymap, key)
                        .or_else(|| screen.stray_key(key, state))
                        .or_else(|| unbound_hint(keymap, key))
                };
                lookup(keymap, key).or_else(|| {
                    context.say(hint()?);
                    None
                })?
            }
            Input::Wheel { up: true } => Action::Up,
            Input::Wheel { up: false } => Action::Down,
            Input::Tick => Action::Tick,
            Input::Pointer(pointer) => {
                screen.pointer(pointer, state, context);
                return None;
            }
            Input::Paste(text) => {
                let result = screen.paste(&text, state, context);
                return self.follow(result, context);
            }
        };
        self.follow(Ok(Transition::Act(action)), context)
    }

    /// Gives the answer to the screen that asked.
    pub fn answer(
        &mut self,
        answer: Result<S::Reply, InputError>,
        context: &mut UiContext,
    ) -> Option<StackEffect<S::Request>> {
        let (asker, then) = self.asker.take()?;
        let result = answer.and_then(|reply| then(reply, &mut self.state, context));
        let next = result.unwrap_or_else(|error| self.screens[asker].on_error(error, context));
        self.follow(Ok(next), context)
    }

    /// Carries out a screen's result, until it is done or needs the stack's owner.
    pub fn follow(
        &mut self,
        mut result: UpdateResult<S>,
        context: &mut UiContext,
    ) -> Option<StackEffect<S::Request>> {
        loop {
            let top = self.top();
            result = match result {
                Err(error) => Ok(self.screens[top].on_error(error, context)),
                Ok(Transition::Stay) => return None,
                Ok(Transition::Leave(exit)) => return Some(StackEffect::Leave(exit)),
                Ok(Transition::Ask(request, then)) => {
                    self.asker = Some((top, then));
                    return Some(StackEffect::Ask(request));
                }
                Ok(Transition::Open(screen)) => {
                    self.screens.push(screen);
                    return None;
                }
                Ok(Transition::Close(rest)) => {
                    self.screens.truncate(top.max(1));
                    self.asked_to_quit = false;
                    *rest
                }
                Ok(Transition::Act(action)) => self.act(action, context),
                Ok(Transition::Go(action)) => (self.routes)(action, &mut self.state, context),
            };
        }
    }

    /// Recounts and lays out for a window of this size.
    pub fn prepare(&mut self, window: Rect, context: &mut UiContext) {
        let backdrop = self.backdrop();
        self.screens[backdrop..].iter_mut().for_each(|screen| screen.refresh(&self.state));
        let below = self.footer(backdrop, window, context).height() + 1;
        [context.body, _] = Layout::vertical([Fill(1), Length(below)]).areas(window);
    }

    pub fn view(&self, context: &UiContext, window: Rect, buf: &mut Buffer) {
        let top = &self.screens[self.top()];
        let backdrop = Some(&self.screens[self.backdrop()]).filter(|_| top.is_dialog());
        if let Some(screen) = backdrop {
            screen.view(&self.state, context, context.body, buf);
            take_focus(buf);
        }
        top.view(&self.state, context, context.body, buf);
        let [above, footer] =
            Layout::vertical([Length(context.body.height + 1), Fill(1)]).areas(window);
        self.footer(self.top(), window, context).render(footer, buf);
        let caution = || Some((StatusTone::Bad, backdrop?.caution(&self.state)?));
        let hint = || Some((StatusTone::Hint, top.hint(&self.state)?));
        if let Some((tone, text)) = context.status.clone().or_else(caution).or_else(hint) {
            StatusLine { tone, text: &text, theme: &context.theme }.render(above, buf);
        }
    }

    pub fn binds(&self, key: KeyPattern) -> bool {
        lookup(self.screens[self.top()].keymap(&self.state), key).is_some()
    }

    pub fn pace(&self) -> Option<Duration> {
        self.screens[self.top()].pace()
    }

    fn top(&self) -> usize {
        self.screens.len() - 1
    }

    /// Returns the index of the topmost screen that is not a dialog.
    fn backdrop(&self) -> usize {
        self.screens.iter().rposition(|screen| !screen.is_dialog()).unwrap_or(0)
    }

    fn act(&mut self, action: Action, context: &mut UiContext) -> UpdateResult<S> {
        let top = self.top();
        Ok(match action {
            Action::Help => {
                Transition::open(HelpScreen::new(self.screens[top].keymap(&self.state)))
            }
            Action::Interrupt if self.asked_to_quit => Transition::Leave(ExitTarget::Quit),
            Action::Quit | Action::Interrupt => self.leave("Quit anyway?", ExitTarget::Quit),
            Action::Home => self.leave("Leave anyway?", ExitTarget::Home),
            _ => self.screens[top].update(action, &mut self.state, context)?,
        })
    }

    fn leave(&mut self, question: &str, exit: ExitTarget) -> Transition<S> {
        let losses: Vec<String> =
            self.screens.iter().filter_map(|screen| screen.unfinished(&self.state)).collect();
        if losses.is_empty() {
            return Transition::Leave(exit);
        }
        self.asked_to_quit = true;
        Transition::open(ConfirmDialog::new(question, losses, move |_, _| {
            Ok(Transition::Leave(exit))
        }))
    }

    fn footer<'a>(&self, place: usize, window: Rect, context: &'a UiContext) -> Footer<'a> {
        let screen = &self.screens[place];
        let state = &self.state;
        Footer::new(
            screen.keymap(state),
            |it| screen.offers(it, state),
            window.width,
            &context.theme,
        )
    }
}
