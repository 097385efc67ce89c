//! What a phone posted.

use crate::capacity;

/// An amount for each project, and a few fields more.
const MOST_FIELDS: usize = capacity::PROJECTS + 16;

pub struct Submission(Vec<(String, String)>);

impl Submission {
    /// `None` if it has more fields than any page has.
    pub fn read(body: &[u8]) -> Option<Self> {
        let fields: Vec<_> =
            form_urlencoded::parse(body).into_owned().take(MOST_FIELDS + 1).collect();
        (fields.len() <= MOST_FIELDS).then_some(Self(fields))
    }

    pub fn all(&self, name: &'static str) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |field| field.0 == name).map(|field| &*field.1)
    }

    /// `None` also if it is there twice, since either could be meant.
    pub fn one(&self, name: &'static str) -> Option<&str> {
        let mut values = self.all(name);
        values.next().filter(|_| values.next().is_none())
    }
}
