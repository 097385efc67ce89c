//! Fields to fill in. A refusal is shown in the form, which keeps all that was typed.

use std::fmt::Display;

use super::field::{Field, Value};
use super::{Confirm, form_view};
use crate::import::BallotFile;
use crate::text::words::sentence;
use crate::tui::area::Area;
use crate::tui::canvas::Canvas;
use crate::tui::cursor::neighbour;
use crate::tui::effects::Reply;
use crate::tui::keymap::{Action, Keymap, bindings};
use crate::tui::screen::{Next, Screen};
use crate::tui::shell::Shell;

type Outcome<S> = Result<Next<S>, FormError>;
type Submit<S> = Box<dyn Fn(&Answers, &mut S, &mut Shell) -> Outcome<S>>;
type Preview<S> = fn(&BallotFile, &Answers, &mut S, &mut Shell) -> Outcome<S>;

/// The fields, read by their labels.
pub struct Answers(pub(super) Vec<Field>);

#[derive(Debug, Clone)]
pub struct FormError {
    /// The label of the field to put right.
    pub field: Option<&'static str>,
    pub reason: String,
}

pub struct Form<S> {
    pub(super) title: String,
    pub(super) introduction: String,
    pub(super) answers: Answers,
    /// One past the last field is the button.
    pub(super) focus: usize,
    /// A long form has lists, where Enter starts a new line, and so needs a button.
    pub(super) button: Option<&'static str>,
    pub(super) error: Option<String>,
    edited: bool,
    submit: Submit<S>,
    preview: Option<Preview<S>>,
}

impl<E: Display> From<E> for FormError {
    fn from(reason: E) -> Self {
        Self { field: None, reason: reason.to_string() }
    }
}

impl Answers {
    pub fn text(&self, label: &str) -> &str {
        self.field(label).and_then(|field| field.entries().next()).unwrap_or_default()
    }

    pub fn list(&self, label: &str) -> Vec<String> {
        self.field(label).into_iter().flat_map(Field::entries).map(str::to_owned).collect()
    }

    pub fn choice(&self, label: &str) -> usize {
        self.field(label).map_or(0, |field| {
            if let Value::Choice { chosen, .. } = field.value { chosen } else { 0 }
        })
    }

    /// Reads a field's text, and sends any error to that field.
    pub fn parse<T, E: Display>(
        &self,
        label: &'static str,
        parse: impl FnOnce(&str) -> Result<T, E>,
    ) -> Result<T, FormError> {
        parse(self.text(label))
            .map_err(|reason| FormError { field: Some(label), reason: reason.to_string() })
    }

    /// The same, for a field that may be left blank.
    pub fn optional<T, E: Display>(
        &self,
        label: &'static str,
        parse: impl FnOnce(&str) -> Result<T, E>,
    ) -> Result<Option<T>, FormError> {
        self.parse(label, |text| (!text.is_empty()).then(|| parse(text)).transpose())
    }

    fn field(&self, label: &str) -> Option<&Field> {
        self.0.iter().find(|field| field.label == label)
    }
}

impl<S: 'static> Form<S> {
    /// `submit` closes the form, or stays to hear the reply to an effect.
    pub fn new(
        title: impl Into<String>,
        fields: Vec<Field>,
        submit: impl Fn(&Answers, &mut S, &mut Shell) -> Outcome<S> + 'static,
    ) -> Self {
        let (title, answers, submit) = (title.into(), Answers(fields), Box::new(submit));
        Self {
            title,
            introduction: String::new(),
            answers,
            focus: 0,
            button: None,
            error: None,
            edited: false,
            submit,
            preview: None,
        }
    }

    pub fn introduced(self, introduction: impl Into<String>) -> Self {
        Self { introduction: introduction.into(), ..self }
    }

    pub fn with_button(self, button: &'static str) -> Self {
        Self { button: Some(button), ..self }
    }

    pub fn with_error(self, error: Option<String>) -> Self {
        Self { error, ..self }
    }

    /// What to do with the ballots file that `submit` asked to have read.
    pub fn previewing(self, preview: Preview<S>) -> Self {
        Self { preview: Some(preview), ..self }
    }

    fn settle(&mut self, outcome: Outcome<S>) -> Next<S> {
        self.error = None;
        outcome.unwrap_or_else(|FormError { field, reason }| {
            self.focus = self
                .answers
                .0
                .iter()
                .position(|known| Some(known.label) == field)
                .unwrap_or(self.focus);
            // A file's name must keep its case.
            self.error = Some(if reason.contains(": ") { reason } else { sentence(reason) });
            Next::Stay
        })
    }
}

impl<S: 'static> Screen<S> for Form<S> {
    fn keymap(&self, _: &S) -> Keymap {
        if self.button.is_some() { bindings::LONG_FORM } else { bindings::SHORT_FORM }
    }

    fn offers(&self, action: Action, _: &S) -> bool {
        let is_choice = self
            .answers
            .0
            .get(self.focus)
            .is_some_and(|field| matches!(field.value, Value::Choice { .. }));
        match action {
            Action::Left(_) | Action::Right(_) => is_choice,
            Action::Edit(_) => !is_choice,
            Action::Next | Action::Previous | Action::Up | Action::Down => self.answers.0.len() > 1,
            _ => true,
        }
    }

    fn update(&mut self, action: Action, state: &mut S, shell: &mut Shell) -> Next<S> {
        if self.answers.0.get_mut(self.focus).is_some_and(|field| field.update(action)) {
            self.edited = true;
            return Next::Stay;
        }
        let stops = self.answers.0.len() + usize::from(self.button.is_some());
        match action {
            Action::Submit | Action::Accept
                if action == Action::Submit || self.focus + 1 == stops =>
            {
                let outcome = (self.submit)(&self.answers, state, shell);
                return self.settle(outcome);
            }
            Action::Next | Action::Down | Action::Accept => {
                self.focus = neighbour(self.focus, stops, true)
            }
            Action::Previous | Action::Up => self.focus = neighbour(self.focus, stops, false),
            Action::Back => {
                return self.unfinished(state).map_or_else(Next::back, |loss| {
                    Next::open(Confirm::new("Cancel anyway?", vec![loss], |_, _| Next::back()))
                });
            }
            _ => {}
        }
        Next::Stay
    }

    fn paste(&mut self, text: &str, _: &mut S, _: &mut Shell) {
        self.answers.0.get_mut(self.focus).into_iter().for_each(|field| field.paste(text));
        self.edited = true;
    }

    fn reply(&mut self, reply: Reply, state: &mut S, shell: &mut Shell) -> Next<S> {
        let outcome = match (reply, self.preview) {
            (Reply::Failed(reason), _) => Err(reason.into()),
            (Reply::Done(message), _) => {
                shell.confirm(message);
                Ok(Next::back())
            }
            (Reply::Ballots(file), Some(preview)) => preview(&file, &self.answers, state, shell),
            _ => Ok(Next::Stay),
        };
        self.settle(outcome)
    }

    fn view(&self, _: &S, _: &Shell, canvas: &mut Canvas<'_>, area: Area) {
        form_view::view(self, canvas, area);
    }

    fn is_dialog(&self) -> bool {
        true
    }

    fn unfinished(&self, _: &S) -> Option<String> {
        (self.edited && self.button.is_some())
            .then(|| "What you typed in the form will be lost.".to_owned())
    }
}
