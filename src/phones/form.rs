//! This module parses the form that a phone posted.

use crate::capacity;

/// A form has an amount for each project, and a few fields more.
const MAX_FIELDS: usize = capacity::PROJECTS + 16;

/// The names and values of a posted form, in order.
pub struct PostedForm(Vec<(String, String)>);

impl PostedForm {
    /// Parses a form, or returns `None` if it has more fields than any page has.
    pub fn read(body: &[u8]) -> Option<Self> {
        let fields: Vec<_> =
            form_urlencoded::parse(body).into_owned().take(MAX_FIELDS + 1).collect();
        (fields.len() <= MAX_FIELDS).then_some(Self(fields))
    }

    pub fn all(&self, name: &'static str) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |field| field.0 == name).map(|field| &*field.1)
    }

    /// Returns the value of a field, or `None` if it is missing or appears twice.
    pub fn one(&self, name: &'static str) -> Option<&str> {
        let mut values = self.all(name);
        values.next().filter(|_| values.next().is_none())
    }
}
