//! Describes mistakes in a TOML document, and what to write instead.

use std::fmt::Display;

use serde::de::{self, Expected, Unexpected};
use toml::Spanned;

use crate::text::words::{quote, suggest};

/// A mistake in a TOML document, with its position.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{problem}")]
pub struct ParseError {
    /// The byte offset of the mistake, once it is known.
    pub offset: Option<usize>,
    /// How many lines below `offset` the mistake is, for one inside a multi-line string.
    pub lines_below: usize,
    problem: SchemaError,
}

/// The ways in which a document can differ from its schema.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
enum SchemaError {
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

impl ParseError {
    pub fn at(offset: usize, message: impl Display) -> Self {
        Self { offset: Some(offset), ..de::Error::custom(message) }
    }

    /// Locates the error at the value of the key `name`, unless it already has a more exact
    /// position.
    pub fn within(mut self, offset: usize, name: &str) -> Self {
        if self.offset.is_none() {
            self.offset = Some(offset);
            if let SchemaError::WrongType { key, .. } | SchemaError::UnknownChoice { key, .. } =
                &mut self.problem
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
        SchemaError::WrongType { key: String::new(), expected: expected.to_string() }.into()
    }
}

impl From<SchemaError> for ParseError {
    fn from(problem: SchemaError) -> Self {
        Self { offset: None, lines_below: 0, problem }
    }
}

impl de::Error for ParseError {
    fn custom<T: Display>(message: T) -> Self {
        SchemaError::Other(message.to_string()).into()
    }

    fn invalid_type(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::wrong_type(expected)
    }

    fn invalid_value(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::wrong_type(expected)
    }

    fn unknown_variant(value: &str, choices: &'static [&'static str]) -> Self {
        let cure = suggest(value, choices.iter().copied());
        SchemaError::UnknownChoice { key: String::new(), value: value.to_owned(), cure }.into()
    }

    fn unknown_field(key: &str, keys: &'static [&'static str]) -> Self {
        SchemaError::UnknownKey(key.to_owned(), keys).into()
    }

    fn missing_field(key: &'static str) -> Self {
        SchemaError::MissingKey(key).into()
    }
}

/// Locates the error in `result`, if there is one, at the value that caused it.
pub(super) fn locate<T, V>(
    value: &Spanned<V>,
    result: Result<T, impl Display>,
) -> Result<T, ParseError> {
    result.map_err(|error| ParseError::at(value.span().start, error))
}
