//! A dialog of fields to fill in. An error is shown in the form, which keeps all that was typed.

use ratatui::prelude::*;

use super::confirm::ConfirmDialog;
use super::context::UiContext;
use super::cursor::neighbour;
use super::field::FieldValue;
use super::fields::{Fields, TableFieldId, TextFieldId};
use super::form_view::FormView;
use super::keymap::{Action, Keymap};
use super::keys;
use super::screen::{InputError, Screen, ScreenStackState, Transition, UpdateResult};
use super::theme::Theme;
use crate::text::words::sentence;

type OnSubmit<S> = Box<dyn Fn(&Fields, &mut S, &mut UiContext) -> UpdateResult<S>>;

/// A screen that edits [`Fields`] and submits them.
pub struct Form<S: ScreenStackState> {
    title: String,
    introduction: String,
    fields: Fields,
    /// The index of the field with the focus. The button comes after the last field.
    focus: usize,
    /// A long form has tables, where Enter starts a new row, and so needs a button.
    button: Option<&'static str>,
    error: Option<String>,
    /// The status line warns of this when the form is cancelled.
    if_cancelled: Option<&'static str>,
    edited: bool,
    submit: OnSubmit<S>,
}

impl<S: ScreenStackState> Form<S> {
    /// The form stays open until `submit`, or what follows from it, closes it.
    pub fn new(
        title: impl Into<String>,
        fields: Fields,
        submit: impl Fn(&Fields, &mut S, &mut UiContext) -> UpdateResult<S> + 'static,
    ) -> Self {
        let title = title.into();
        let introduction = String::new();
        let submit = Box::new(submit);
        Self {
            title,
            introduction,
            fields,
            focus: 0,
            button: None,
            error: None,
            if_cancelled: None,
            edited: false,
            submit,
        }
    }

    pub fn introduced(self, introduction: impl Into<String>) -> Self {
        Self { introduction: introduction.into(), ..self }
    }

    pub fn with_button(self, button: &'static str) -> Self {
        Self { button: Some(button), ..self }
    }

    pub fn if_cancelled(self, warning: &'static str) -> Self {
        Self { if_cancelled: Some(warning), ..self }
    }

    pub fn with_error(self, error: Option<String>) -> Self {
        Self { error, ..self }
    }

    pub fn fields(&self) -> &Fields {
        &self.fields
    }

    /// Changes the fields as if the user had typed, and focuses the field that `edit` returns.
    pub fn edit(&mut self, edit: impl FnOnce(&mut Fields) -> TextFieldId) {
        self.focus = edit(&mut self.fields).0;
        self.edited = true;
        self.error = None;
    }

    /// Returns the column that is being typed, if this table has the focus.
    pub fn column_in(&self, table: TableFieldId) -> Option<usize> {
        self.current_cell().filter(|_| self.focus == table.0).map(|(_, column)| column)
    }

    /// Counts the places that the focus can be: the fields and the button.
    fn focus_stops(&self) -> usize {
        self.fields.all.len() + usize::from(self.button.is_some())
    }

    /// Describes the error in the focused field or row. The user may still move on, because the fix
    /// may lie in another field.
    fn focused_error(&self) -> Option<String> {
        let error = self.fields.reading(self.focus)?.err()?;
        let field = &self.fields.all[self.focus];
        let row = error.cell.map(|(row, _)| format!(", row {}", row + 1)).unwrap_or_default();
        Some(format!("{}{row}: {}.", field.label, error.reason.trim_end_matches('.')))
    }

    fn move_focus(&mut self, forwards: bool) {
        self.error = self.focused_error().or(self.error.take());
        self.focus = neighbour(self.focus, self.focus_stops(), forwards);
    }

    fn current_cell(&self) -> Option<(usize, usize)> {
        Some(self.fields.all.get(self.focus)?.table()?.current_cell())
    }
}

impl<S: ScreenStackState> Screen<S> for Form<S> {
    fn keymap(&self, _: &S) -> Keymap {
        if self.button.is_some() { keys::LONG_FORM } else { keys::SHORT_FORM }
    }

    fn offers(&self, action: Action, _: &S) -> bool {
        let is_choice =
            self.fields.all.get(self.focus).is_some_and(|field| field.chosen().is_some());
        match action {
            Action::Left(_) | Action::Right(_) => is_choice,
            Action::Edit(_) => !is_choice,
            Action::Remove => self.current_cell().is_some(),
            Action::Next | Action::Previous | Action::Up | Action::Down => {
                self.fields.all.len() > 1
            }
            _ => true,
        }
    }

    fn update(
        &mut self,
        action: Action,
        state: &mut S,
        context: &mut UiContext,
    ) -> UpdateResult<S> {
        let current_cell = self.current_cell();
        let error = self.focused_error();
        if self.fields.all.get_mut(self.focus).is_some_and(|field| field.update(action)) {
            self.edited = true;
            self.error = error.filter(|_| self.current_cell() != current_cell);
            return Ok(Transition::Stay);
        }
        match action {
            Action::Submit | Action::Accept
                if action == Action::Submit || self.focus + 1 == self.focus_stops() =>
            {
                self.error = None;
                return (self.submit)(&self.fields, state, context);
            }
            Action::Next | Action::Down | Action::Accept => self.move_focus(true),
            Action::Previous | Action::Up => self.move_focus(false),
            Action::Back => {
                self.if_cancelled.inspect(|warning| context.warn(warning));
                return Ok(self.unfinished(state).map_or_else(Transition::back, |loss| {
                    Transition::open(ConfirmDialog::new("Cancel anyway?", vec![loss], |_, _| {
                        Ok(Transition::back())
                    }))
                }));
            }
            _ => {}
        }
        Ok(Transition::Stay)
    }

    fn paste(&mut self, text: &str, _: &mut S, _: &mut UiContext) -> UpdateResult<S> {
        if let Some(field) = self.fields.all.get_mut(self.focus) {
            field.paste(text)?;
            self.edited = true;
            self.error = None;
        }
        Ok(Transition::Stay)
    }

    fn on_error(
        &mut self,
        InputError { field, cell, reason }: InputError,
        _: &mut UiContext,
    ) -> Transition<S> {
        self.focus = field.unwrap_or(self.focus);
        self.fields.clear_masked();
        if let Some((row, column)) = cell
            && let FieldValue::Table(table) = &mut self.fields.all[self.focus].content
        {
            table.go_to(row, column);
        }
        self.error = Some(sentence(reason));
        Transition::Stay
    }

    fn view(&self, _: &S, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let reading = self.fields.reading(self.focus).and_then(|reading| match reading {
            Ok(meaning) => (!meaning.is_empty()).then(|| format!("Reads as {meaning}.")),
            Err(error) => Some(sentence(error.reason)),
        });
        let numbers = self.fields.number_style().unwrap_or(context.theme.numbers);
        FormView {
            title: &self.title,
            introduction: &self.introduction,
            fields: &self.fields,
            focus: self.focus,
            button: self.button,
            error: self.error.as_deref(),
            reading: reading.as_deref(),
            theme: &Theme { numbers, ..context.theme },
        }
        .render(area, buf);
    }

    fn is_dialog(&self) -> bool {
        true
    }

    fn unfinished(&self, _: &S) -> Option<String> {
        (self.edited && self.button.is_some())
            .then(|| "What you typed in the form will be lost.".to_owned())
    }
}
