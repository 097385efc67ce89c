//! One field of a form: a line of text, a table, or a choice.

use std::borrow::Cow;

use tui_input::Input;

use super::cursor::neighbour;
use super::editable_table::EditableTable;
use super::keymap::Action;
use super::line;

#[derive(Debug, Clone)]
pub struct Field {
    pub label: Cow<'static, str>,
    pub content: FieldValue,
    /// A masked text is drawn as dots, and is cleared when the form is refused.
    pub is_masked: bool,
}

/// The kind of a field, with its current value.
#[derive(Debug, Clone)]
pub enum FieldValue {
    /// A line of text, and the hint to show while it has the focus.
    Text(Input, &'static str),
    Table(EditableTable),
    /// A choice among options, each of which has a name and an explanation.
    Choice {
        options: Vec<(&'static str, &'static str)>,
        chosen: usize,
    },
}

impl Field {
    /// Returns the trimmed text, or `None` if the field is blank or is not text.
    pub fn text(&self) -> Option<&str> {
        let FieldValue::Text(input, _) = &self.content else { return None };
        Some(input.value().trim()).filter(|text| !text.is_empty())
    }

    pub fn table(&self) -> Option<&EditableTable> {
        if let FieldValue::Table(table) = &self.content { Some(table) } else { None }
    }

    /// Returns the index of the chosen option.
    pub fn chosen(&self) -> Option<usize> {
        if let FieldValue::Choice { chosen, .. } = self.content { Some(chosen) } else { None }
    }

    /// Returns a text field as it is drawn.
    pub fn shown(&self) -> Option<Input> {
        let FieldValue::Text(input, _) = &self.content else { return None };
        let mask = |letter: char| if self.is_masked { '•' } else { letter };
        Some(Input::new(input.value().chars().map(mask).collect()).with_cursor(input.cursor()))
    }

    pub fn help(&self) -> &'static str {
        match &self.content {
            FieldValue::Choice { options, chosen } => options[*chosen].1,
            FieldValue::Text(_, hint) => hint,
            FieldValue::Table(table) => table.headings[table.current_cell().1].hint,
        }
    }

    /// Applies the action, and returns whether it was used.
    pub fn update(&mut self, action: Action) -> bool {
        match (&mut self.content, action) {
            (FieldValue::Choice { options, chosen }, Action::Right(_) | Action::Type(' ')) => {
                *chosen = neighbour(*chosen, options.len(), true)
            }
            (FieldValue::Choice { options, chosen }, Action::Left(_)) => {
                *chosen = neighbour(*chosen, options.len(), false)
            }
            (FieldValue::Choice { .. }, _) => return false,
            (FieldValue::Table(table), _) => return table.update(action),
            (FieldValue::Text(input, _), _) => return line::edit(input, action),
        }
        true
    }

    pub fn paste(&mut self, text: &str) -> Result<(), String> {
        match &mut self.content {
            FieldValue::Choice { .. } => {}
            FieldValue::Text(input, _) => line::insert(input, text),
            FieldValue::Table(table) => return table.paste(text),
        }
        Ok(())
    }
}
