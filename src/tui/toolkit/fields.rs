//! A form's fields. Adding one gives a typed key, which is the only way to read it.

use std::fmt::Display;

use tui_input::Input;

use super::field::{Content, Field};
use super::screen::Problem;

/// Says what a field's text is taken to mean, or why it cannot be.
type Reading = Box<dyn Fn(&Fields, &str) -> Result<String, Problem>>;

#[derive(Default)]
pub struct Fields {
    pub(super) all: Vec<Field>,
    readings: Vec<(usize, Reading)>,
}

/// For a line of text, or a list of lines.
#[derive(Debug, Clone, Copy)]
pub struct TextKey(usize);

#[derive(Debug, Clone)]
pub struct ChoiceKey<T> {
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
    ) -> TextKey {
        TextKey(self.add(label, hint, Content::Text(Input::new(start.into()))))
    }

    pub fn list(&mut self, label: &'static str, hint: &'static str) -> TextKey {
        TextKey(self.add(label, hint, Content::List { lines: vec![Input::default()], line: 0 }))
    }

    /// Each option is a value, its name and what it means.
    pub fn choice<T: Copy + PartialEq>(
        &mut self,
        label: &'static str,
        options: impl IntoIterator<Item = (T, &'static str, &'static str)>,
        default: T,
    ) -> ChoiceKey<T> {
        let (values, options): (Vec<T>, _) =
            options.into_iter().map(|(value, name, meaning)| (value, (name, meaning))).unzip();
        let chosen = values.iter().position(|&value| value == default).unwrap_or(0);
        ChoiceKey {
            place: self.add(label, "", Content::Choice { options, chosen }),
            values,
            default,
        }
    }

    /// Shows what `read` makes of the text while it is typed, and any problem when it is left.
    pub fn read_as(
        &mut self,
        key: TextKey,
        read: impl Fn(&Self, &str) -> Result<String, Problem> + 'static,
    ) {
        self.readings.push((key.0, Box::new(read)));
    }

    pub fn line(&self, key: TextKey) -> &str {
        self.all[key.0].entries().next().unwrap_or_default()
    }

    /// `None` if it is blank.
    pub fn filled(&self, key: TextKey) -> Option<String> {
        self.all[key.0].entries().next().map(str::to_owned)
    }

    pub fn lines(&self, key: TextKey) -> Vec<String> {
        self.all[key.0].entries().map(str::to_owned).collect()
    }

    pub fn chosen<T: Copy>(&self, key: &ChoiceKey<T>) -> T {
        self.all[key.place].chosen().map_or(key.default, |chosen| key.values[chosen])
    }

    /// Reads a field's text, and sends any problem to that field.
    pub fn parse<T, E: Display>(
        &self,
        key: TextKey,
        parse: impl FnOnce(&str) -> Result<T, E>,
    ) -> Result<T, Problem> {
        parse(self.line(key)).map_err(|reason| key.blame(reason))
    }

    /// The same, for a field that may be left blank.
    pub fn optional<T, E: Display>(
        &self,
        key: TextKey,
        parse: impl FnOnce(&str) -> Result<T, E>,
    ) -> Result<Option<T>, Problem> {
        self.parse(key, |text| (!text.is_empty()).then(|| parse(text)).transpose())
    }

    pub(super) fn reading(&self, place: usize) -> Option<Result<String, Problem>> {
        let (_, read) = self.readings.iter().find(|(other, _)| *other == place)?;
        Some(read(self, self.all[place].entries().next()?))
    }

    fn add(&mut self, label: &'static str, hint: &'static str, content: Content) -> usize {
        self.all.push(Field { label, hint, content });
        self.all.len() - 1
    }
}

impl TextKey {
    pub fn blame(self, reason: impl Display) -> Problem {
        Problem { field: Some(self.0), ..reason.into() }
    }
}

impl<T> ChoiceKey<T> {
    pub fn blame(&self, reason: impl Display) -> Problem {
        TextKey(self.place).blame(reason)
    }
}
