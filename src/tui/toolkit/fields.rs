//! A form's fields. Adding one gives a typed key, which is the only way to read it.

use std::borrow::Cow;
use std::fmt::Display;

use tui_input::Input;

use super::editable_table::{EditableTable, RowPatch};
use super::field::{Field, FieldValue};
use super::screen::InputError;
use crate::text::NumberStyle;

/// Says what a field's text is taken to mean, or why it cannot be.
type FieldValidator = Box<dyn Fn(&Fields, &str) -> Result<String, InputError>>;

/// Says what one row of a table is taken to mean, or gives the column that is wrong and why.
type RowValidator = Box<dyn Fn(&Fields, &EditableTable, usize) -> Result<String, (usize, String)>>;

/// Works out from the other fields what a blank one will be taken as.
type DefaultValueFn = Box<dyn Fn(&Fields) -> Option<String>>;

/// Works out from the fields how the form's own numbers are written.
type NumberStyleFn = Box<dyn Fn(&Fields) -> NumberStyle>;

/// The fields of one form, with the functions that check them and propose values.
#[derive(Default)]
pub struct Fields {
    pub(super) all: Vec<Field>,
    readings: Vec<(usize, FieldValidator)>,
    row_readings: Vec<(usize, RowValidator)>,
    proposals: Vec<(usize, DefaultValueFn)>,
    number_style: Option<NumberStyleFn>,
}

/// Identifies a text field.
#[derive(Debug, Clone, Copy)]
pub struct TextFieldId(pub(super) usize);

/// Identifies a table field.
#[derive(Debug, Clone, Copy)]
pub struct TableFieldId(pub(super) usize);

/// Identifies a choice field, and maps its options back to values.
#[derive(Debug, Clone)]
pub struct ChoiceFieldId<T> {
    place: usize,
    values: Vec<T>,
    default: T,
}

impl Fields {
    pub fn text(
        &mut self,
        label: &'static str,
        start: impl Into<String>,
        hint: &'static str,
    ) -> TextFieldId {
        TextFieldId(self.add(label, FieldValue::Text(Input::new(start.into()), hint)))
    }

    /// Adds a text that the room must not see.
    pub fn masked(&mut self, label: &'static str, hint: &'static str) -> TextFieldId {
        let key = self.text(label, "", hint);
        self.all[key.0].is_masked = true;
        key
    }

    pub(super) fn clear_masked(&mut self) {
        for field in self.all.iter_mut().filter(|field| field.is_masked) {
            if let FieldValue::Text(input, _) = &mut field.content {
                input.reset();
            }
        }
    }

    /// Adds a table. `read` says what a row is taken to mean, or which of its cells is wrong.
    pub fn table(
        &mut self,
        table: EditableTable,
        read: impl Fn(&Self, &EditableTable, usize) -> Result<String, (usize, String)> + 'static,
    ) -> TableFieldId {
        let place = self.add(table.headings[0].title, FieldValue::Table(table));
        self.row_readings.push((place, Box::new(read)));
        TableFieldId(place)
    }

    /// Adds a choice. Each option is a value, its name and an explanation.
    pub fn choice<T: Copy + PartialEq>(
        &mut self,
        label: impl Into<Cow<'static, str>>,
        options: impl IntoIterator<Item = (T, &'static str, &'static str)>,
        default: T,
    ) -> ChoiceFieldId<T> {
        let (values, options): (Vec<T>, _) =
            options.into_iter().map(|(value, name, meaning)| (value, (name, meaning))).unzip();
        let chosen = values.iter().position(|&value| value == default).unwrap_or(0);
        ChoiceFieldId {
            place: self.add(label, FieldValue::Choice { options, chosen }),
            values,
            default,
        }
    }

    /// Shows what `read` makes of the text while it is typed, and any problem when it is left.
    pub fn read_as(
        &mut self,
        key: TextFieldId,
        read: impl Fn(&Self, &str) -> Result<String, InputError> + 'static,
    ) {
        self.readings.retain(|(other, _)| *other != key.0);
        self.readings.push((key.0, Box::new(read)));
    }

    /// While the field is blank, it shows what `propose` makes of the form.
    pub fn propose(
        &mut self,
        key: TextFieldId,
        propose: impl Fn(&Self) -> Option<String> + 'static,
    ) {
        self.proposals.push((key.0, Box::new(propose)));
    }

    /// Shows the tables' numbers in the style that `style` finds, in place of the theme's.
    pub fn style_numbers(&mut self, style: impl Fn(&Self) -> NumberStyle + 'static) {
        self.number_style = Some(Box::new(style));
    }

    pub(super) fn number_style(&self) -> Option<NumberStyle> {
        self.number_style.as_ref().map(|style| style(self))
    }

    pub fn set_text(&mut self, key: TextFieldId, text: String) {
        if let FieldValue::Text(input, _) = &mut self.all[key.0].content {
            *input = Input::new(text);
        }
    }

    pub fn set_choice<T: PartialEq>(&mut self, key: &ChoiceFieldId<T>, value: &T) {
        if let FieldValue::Choice { chosen, .. } = &mut self.all[key.place].content {
            *chosen = key.values.iter().position(|it| it == value).unwrap_or(*chosen);
        }
    }

    pub fn merge(&mut self, key: TableFieldId, rows: Vec<RowPatch>) {
        if let FieldValue::Table(table) = &mut self.all[key.0].content {
            table.merge(rows);
        }
    }

    pub fn filled_or_proposed(&self, key: TextFieldId) -> Option<String> {
        self.filled(key).or_else(|| self.proposal(key.0))
    }

    /// Returns the proposed value of a field, if the field is blank.
    pub(super) fn proposal(&self, place: usize) -> Option<String> {
        let (_, propose) = self.proposals.iter().find(|(other, _)| *other == place)?;
        self.all[place].text().is_none().then(|| propose(self)).flatten()
    }

    pub fn line(&self, key: TextFieldId) -> &str {
        self.all[key.0].text().unwrap_or_default()
    }

    /// Returns the field's text, or `None` if it is blank.
    pub fn filled(&self, key: TextFieldId) -> Option<String> {
        self.all[key.0].text().map(str::to_owned)
    }

    /// Returns the table's rows that are not blank.
    pub fn rows(&self, key: TableFieldId) -> Vec<Vec<&str>> {
        let table = self.all[key.0].table();
        table.iter().flat_map(|table| table.filled().map(|row| table.row(row))).collect()
    }

    /// Checks every row of a table, and returns the first error with its cell.
    pub fn check(&self, key: TableFieldId) -> Result<(), InputError> {
        let mut rows = self.all[key.0].table().into_iter().flat_map(EditableTable::filled);
        rows.try_for_each(|row| self.row_reading(key.0, row).transpose().map(drop))
    }

    pub fn chosen<T: Copy>(&self, key: &ChoiceFieldId<T>) -> T {
        self.all[key.place].chosen().map_or(key.default, |chosen| key.values[chosen])
    }

    /// Parses a field's text, and attaches any error to that field.
    pub fn parse<T, E: Display>(
        &self,
        key: TextFieldId,
        parse: impl FnOnce(&str) -> Result<T, E>,
    ) -> Result<T, InputError> {
        parse(self.line(key)).map_err(|reason| key.error_at(reason))
    }

    /// Does the same as [`Self::parse`] for a field that may be left blank.
    pub fn optional<T, E: Display>(
        &self,
        key: TextFieldId,
        parse: impl FnOnce(&str) -> Result<T, E>,
    ) -> Result<Option<T>, InputError> {
        self.parse(key, |text| (!text.is_empty()).then(|| parse(text)).transpose())
    }

    /// Returns what a field's text is taken to mean. For a table, it reads the current row.
    pub(super) fn reading(&self, place: usize) -> Option<Result<String, InputError>> {
        if let Some(table) = self.all.get(place)?.table() {
            return self.row_reading(place, table.current_cell().0);
        }
        let (_, read) = self.readings.iter().find(|(other, _)| *other == place)?;
        Some(read(self, self.all[place].text()?))
    }

    pub(super) fn row_reading(
        &self,
        place: usize,
        row: usize,
    ) -> Option<Result<String, InputError>> {
        let (_, read) = self.row_readings.iter().find(|(other, _)| *other == place)?;
        let table = self.all[place].table().filter(|it| row < it.len() && !it.is_blank(row))?;
        let at = |(column, reason): (usize, String)| InputError {
            reason,
            field: Some(place),
            cell: Some((row, column)),
        };
        Some(read(self, table, row).map_err(at))
    }

    fn add(&mut self, label: impl Into<Cow<'static, str>>, content: FieldValue) -> usize {
        self.all.push(Field { label: label.into(), content, is_masked: false });
        self.all.len() - 1
    }
}

impl TableFieldId {
    pub fn field(self) -> TextFieldId {
        TextFieldId(self.0)
    }

    /// Makes an error that moves the form's focus to this table.
    pub fn error_at(self, reason: impl Display) -> InputError {
        self.field().error_at(reason)
    }
}

impl TextFieldId {
    /// Makes an error that moves the form's focus to this field.
    pub fn error_at(self, reason: impl Display) -> InputError {
        InputError { field: Some(self.0), ..reason.into() }
    }
}

impl<T> ChoiceFieldId<T> {
    /// Makes an error that moves the form's focus to this choice.
    pub fn error_at(&self, reason: impl Display) -> InputError {
        TextFieldId(self.place).error_at(reason)
    }
}
