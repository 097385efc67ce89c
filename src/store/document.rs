//! Parses bytes as TOML within a limit on memory, and gives each error its line number.

use std::path::Path;

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use toml_parser::Source;
use toml_parser::lexer::TokenKind;

use super::node::TomlNode;
use super::parse_error::ParseError;
use super::{StoreError, StoreErrorKind};
use crate::text::{decode, line_of};

/// The parser needs up to 75 bytes for a token and 1,500 for a table. This allows it 750 MB.
const TOKEN_BUDGET: usize = 10_000_000;
const TOKENS_PER_TABLE: usize = 20;
/// The percentage that allows a document all of a limit.
pub(super) const WHOLE_LIMIT: usize = 100;

/// Decodes and parses `bytes`, and lets `read` take what it needs from the top table.
pub(super) fn read_document<T>(
    path: &Path,
    bytes: &[u8],
    read: impl FnOnce(TomlNode<'_>) -> Result<T, ParseError>,
) -> Result<T, StoreError> {
    let decoded = decode(bytes, None)
        .map_err(|error| StoreError::new(path, StoreErrorKind::Undecodable(error)))?;
    if let Some((_, line)) = decoded.guessed {
        // A guess that is saved back would damage the names for good.
        return Err(StoreError::new(path, StoreErrorKind::NotUnicode { line }));
    }
    let source = &*decoded.text;
    require_parsable(path, source, WHOLE_LIMIT)?;
    let result = match DeTable::parse(source) {
        Ok(top) => {
            let value = Spanned::new(0..0, DeValue::Table(top.into_inner()));
            read(TomlNode { key: "", value: &value })
        }
        Err(error) => Err(ParseError::at(
            error.span().map_or(0, |span| span.start),
            format!(
                "this is not valid TOML: {}. Correct the line, or restore the file from a copy",
                error.message()
            ),
        )),
    };
    result.map_err(|error| {
        let line = line_of(source.as_bytes(), error.offset.unwrap_or(0)) + error.lines_below;
        StoreError::new(path, StoreErrorKind::Invalid { line, error: Box::new(error) })
    })
}

/// Refuses a document whose parse would take more than this `percentage` of the memory allowed.
pub(super) fn require_parsable(
    path: &Path,
    source: &str,
    percentage: usize,
) -> Result<(), StoreError> {
    let mut cost = 0;
    let mut in_number = false;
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
        if cost > TOKEN_BUDGET / 100 * percentage {
            return Err(StoreError::new(path, StoreErrorKind::TooManyEntries));
        }
    }
    Ok(())
}
