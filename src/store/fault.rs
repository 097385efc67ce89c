//! A problem at a place in a TOML document, in words that say what to write instead.

use std::fmt::Display;

use serde::de::{self, Expected, Unexpected};
use toml::Spanned;

use crate::text::words::{quote, suggest};

#[derive(Debug, thiserror::Error)]
#[error("{problem}")]
pub(super) struct Fault {
    /// The byte, once it is known.
    pub offset: Option<usize>,
    pub lines_below: usize,
    problem: Flaw,
}

#[derive(Debug, thiserror::Error)]
enum Flaw {
    #[error("{} is not a key here; {}", quote(.0), suggest(.0, .1.iter().copied()))]
    UnknownKey(String, &'static [&'static str]),
    #[error("`{0}` is missing; add a line `{0} = ...`")]
    MissingKey(&'static str),
    #[error("{} must be {expected}", quote(.key))]
    WrongType { key: String, expected: String },
    #[error("`{key}` cannot be {}; {cure}", quote(.value))]
    UnknownChoice { key: String, value: String, cure: String },
    #[error("{0}")]
    Other(String),
}

impl Fault {
    pub fn at(offset: usize, message: impl Display) -> Self {
        Self { offset: Some(offset), ..de::Error::custom(message) }
    }

    /// Places it at the value of `key`, unless something inside that value already has.
    pub fn within(mut self, offset: usize, name: &str) -> Self {
        if self.offset.is_none() {
            self.offset = Some(offset);
            if let Flaw::WrongType { key, .. } | Flaw::UnknownChoice { key, .. } = &mut self.problem
            {
                name.clone_into(key);
            }
        }
        self
    }

    pub fn lower_by(self, lines_below: usize) -> Self {
        Self { lines_below, ..self }
    }

    pub fn wrong_type(expected: impl Display) -> Self {
        Flaw::WrongType { key: String::new(), expected: expected.to_string() }.into()
    }
}

impl From<Flaw> for Fault {
    fn from(problem: Flaw) -> Self {
        Self { offset: None, lines_below: 0, problem }
    }
}

impl de::Error for Fault {
    fn custom<T: Display>(message: T) -> Self {
        Flaw::Other(message.to_string()).into()
    }

    fn invalid_type(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::wrong_type(expected)
    }

    fn invalid_value(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::wrong_type(expected)
    }

    fn unknown_variant(value: &str, choices: &'static [&'static str]) -> Self {
        let cure = suggest(value, choices.iter().copied());
        Flaw::UnknownChoice { key: String::new(), value: value.to_owned(), cure }.into()
    }

    fn unknown_field(key: &str, keys: &'static [&'static str]) -> Self {
        Flaw::UnknownKey(key.to_owned(), keys).into()
    }

    fn missing_field(key: &'static str) -> Self {
        Flaw::MissingKey(key).into()
    }
}

/// Places a refusal at the value that caused it.
pub(super) fn blame<T, V>(value: &Spanned<V>, result: Result<T, impl Display>) -> Result<T, Fault> {
    result.map_err(|error| Fault::at(value.span().start, error))
}
