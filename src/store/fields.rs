//! Typed access to a TOML document that keeps every value's line and every decimal's digits.

use std::fmt::Display;
use std::path::Path;
use std::str::FromStr;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use toml::Spanned;
use toml::de::{DeTable, DeValue};
use toml_parser::Source;
use toml_parser::lexer::TokenKind;

use super::StoreError;
use crate::text::words::{quote, suggest};
use crate::text::{Decimal, Mark, Name, decode, line_of};

/// The parser needs up to 75 bytes for a token and 1,500 for a table. This allows it 750 MB.
const TOKEN_BUDGET: usize = 10_000_000;
const TOKENS_PER_TABLE: usize = 20;

/// A problem at a byte of the document, or some lines below it.
#[derive(Debug)]
pub(super) struct Fault {
    pub offset: usize,
    pub lines_below: usize,
    pub message: String,
}

#[derive(Clone, Copy)]
pub(super) struct Table<'a> {
    entries: &'a DeTable<'a>,
    offset: usize,
    source: &'a str,
}

#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub key: &'a str,
    spanned: &'a Spanned<DeValue<'a>>,
    source: &'a str,
}

/// Decodes and parses `bytes`, and lets `read` take what it needs from the top table.
pub(super) fn read_document<T>(
    path: &Path,
    bytes: &[u8],
    read: impl FnOnce(Table<'_>) -> Result<T, Fault>,
) -> Result<T, StoreError> {
    let decoded = decode(bytes, None).map_err(|error| StoreError::new(path, error.to_string()))?;
    if let Some((_, line)) = decoded.guessed {
        // A guess that is saved back would damage the names for good.
        return Err(StoreError::new(
            path,
            format!("line {line}: this is not Unicode text. Save the file as UTF-8"),
        ));
    }
    let source = &*decoded.text;
    require_parsable(path, source)?;
    let result = match DeTable::parse(source) {
        Ok(top) => read(Table { entries: top.get_ref(), offset: 0, source }),
        Err(error) => Err(Fault {
            offset: error.span().map_or(0, |span| span.start),
            lines_below: 0,
            message: format!(
                "this is not valid TOML: {}. Correct the line, or restore the file from a copy",
                error.message()
            ),
        }),
    };
    result.map_err(|Fault { offset, lines_below, message }| {
        StoreError::new(
            path,
            format!("line {}: {message}", line_of(source.as_bytes(), offset) + lines_below),
        )
    })
}

/// Refuses a document whose parse would exhaust the memory.
pub(super) fn require_parsable(path: &Path, source: &str) -> Result<(), StoreError> {
    let (mut cost, mut in_number) = (0, false);
    for token in Source::new(source).lex() {
        let opens_table = match token.kind() {
            TokenKind::LeftCurlyBracket | TokenKind::LeftSquareBracket => true,
            TokenKind::Dot => !in_number,
            _ => false,
        };
        in_number = match token.kind() {
            TokenKind::Equals => true,
            TokenKind::Atom | TokenKind::Whitespace => in_number,
            _ => false,
        };
        cost += if opens_table { TOKENS_PER_TABLE } else { 1 };
        if cost > TOKEN_BUDGET {
            return Err(StoreError::new(
                path,
                "it has more entries than a session can hold. Import large votes from a ballots \
                 file",
            ));
        }
    }
    Ok(())
}

impl<'a> Table<'a> {
    pub fn fault(self, message: impl Display) -> Fault {
        Fault { offset: self.offset, lines_below: 0, message: message.to_string() }
    }

    /// A misspelt key is an error, never a default.
    pub fn allow(self, keys: &[&str]) -> Result<(), Fault> {
        self.values().find(|value| !keys.contains(&value.key)).map_or(Ok(()), |value| {
            Err(value.fault(format!(
                "{} is not a key here; {}",
                quote(value.key),
                suggest(value.key, keys.iter().copied())
            )))
        })
    }

    pub fn values(self) -> impl Iterator<Item = Value<'a>> {
        self.entries.iter().map(move |(key, spanned)| Value {
            key: key.get_ref(),
            spanned,
            source: self.source,
        })
    }

    pub fn get(self, key: &'a str) -> Option<Value<'a>> {
        self.entries.get(key).map(|spanned| Value { key, spanned, source: self.source })
    }

    pub fn need(self, key: &'a str) -> Result<Value<'a>, Fault> {
        self.get(key)
            .ok_or_else(|| self.fault(format!("`{key}` is missing; add a line `{key} = ...`")))
    }

    pub fn optional<T>(
        self,
        key: &'a str,
        read: impl FnOnce(Value<'a>) -> Result<T, Fault>,
    ) -> Result<Option<T>, Fault> {
        self.get(key).map(read).transpose()
    }
}

impl<'a> Value<'a> {
    pub fn fault(self, message: impl Display) -> Fault {
        Fault { offset: self.spanned.span().start, lines_below: 0, message: message.to_string() }
    }

    /// Places someone else's error at this value.
    pub fn blame<T>(self, result: Result<T, impl Display>) -> Result<T, Fault> {
        result.map_err(|error| self.fault(error))
    }

    pub fn text(self) -> Result<&'a str, Fault> {
        self.spanned.get_ref().as_str().ok_or_else(|| self.must_be("text in double quotes"))
    }

    pub fn name(self) -> Result<Name, Fault> {
        self.blame(Name::new(self.text()?))
    }

    pub fn flag(self) -> Result<bool, Fault> {
        self.spanned.get_ref().as_bool().ok_or_else(|| self.must_be("true or false"))
    }

    pub fn decimal(self) -> Result<Decimal, Fault> {
        let digits = match self.spanned.get_ref() {
            DeValue::Integer(integer) if integer.radix() == 10 => integer.as_str(),
            DeValue::Float(float) => float.as_str(),
            _ => return Err(self.must_be("a number without quotes, such as 1200 or 12.50")),
        };
        let number = if digits.starts_with('-') {
            digits.parse()
        } else {
            Decimal::parse(digits.trim_start_matches('+'), Mark::Point)
        };
        number.map_err(|error| self.fault(format!("{} {error}", quote(digits))))
    }

    pub fn whole<T: FromStr>(self) -> Result<T, Fault> {
        let integer = self.spanned.get_ref().as_integer().filter(|integer| integer.radix() == 10);
        integer
            .and_then(|integer| integer.as_str().parse().ok())
            .ok_or_else(|| self.must_be("a whole number without quotes"))
    }

    /// A time without an offset is local.
    pub fn time(self) -> Result<Timestamp, Fault> {
        let written = self
            .spanned
            .get_ref()
            .as_str()
            .or_else(|| self.source.get(self.spanned.span()))
            .unwrap_or_default();
        let local = |_| TimeZone::system().to_timestamp(written.parse()?);
        let time = written.parse::<Timestamp>().or_else(local).ok();
        time.filter(|time| *time >= Timestamp::UNIX_EPOCH)
            .ok_or_else(|| self.must_be("a time, such as 2026-03-04T18:05:00Z"))
    }

    pub fn choice<T: Copy>(self, choices: &[T], name: fn(T) -> &'static str) -> Result<T, Fault> {
        let text = self.text()?;
        choices.iter().copied().find(|&choice| name(choice) == text).ok_or_else(|| {
            let cure = suggest(text, choices.iter().map(|&choice| name(choice)));
            self.fault(format!("`{}` cannot be {}; {cure}", self.key, quote(text)))
        })
    }

    pub fn list(self) -> Result<impl ExactSizeIterator<Item = Value<'a>>, Fault> {
        let items = self
            .spanned
            .get_ref()
            .as_array()
            .ok_or_else(|| self.must_be("a list in square brackets"))?;
        Ok(items.iter().map(move |spanned| Value { spanned, ..self }))
    }

    pub fn table(self) -> Result<Table<'a>, Fault> {
        let entries = self
            .spanned
            .get_ref()
            .as_table()
            .ok_or_else(|| self.must_be("a table, such as { Library = 500 }"))?;
        Ok(Table { entries, offset: self.spanned.span().start, source: self.source })
    }

    fn must_be(self, what: &str) -> Fault {
        self.fault(format!("{} must be {what}", quote(self.key)))
    }
}
