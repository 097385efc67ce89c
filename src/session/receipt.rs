//! A receipt lets a member find their secret ballot among those that were counted.

use std::fmt;

use super::error::require;
use super::{RuleError, random_words};
use crate::capacity::RECEIPT_WORD_CHARACTERS;
use crate::text::{Name, clean};

/// With 44 bits, two of 500 members get the same words less than once in a hundred million rounds.
const RANDOM_WORDS: usize = 4;
/// A random word has at most eight letters and a space, and a character at most four bytes.
pub(super) const MAX_RECEIPT_BYTES: usize = 9 * RANDOM_WORDS + 4 * RECEIPT_WORD_CHARACTERS;

/// A few random words, and then any word of the member's own.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Receipt(String);

impl Receipt {
    pub fn random() -> Result<Self, RuleError> {
        random_words::draw(RANDOM_WORDS).map(Self)
    }

    /// Takes back the words of [`Self::random`] from a form.
    pub fn from_random_words(text: &str) -> Option<Self> {
        let words: Vec<&str> = text.split(' ').collect();
        (words.len() == RANDOM_WORDS && words.into_iter().all(random_words::is_listed))
            .then(|| Self(text.to_owned()))
    }

    /// Reads a whole receipt as it was stored. A blank means that there is none.
    pub fn stored(text: &str) -> Option<Self> {
        Name::new(text).ok().map(|name| Self(name.to_string()))
    }

    /// Adds the member's own word. The laptop cannot choose that, so it cannot hide a ballot by
    /// giving two people one receipt.
    pub fn with_own_word(self, word: &str) -> Result<Self, RuleError> {
        let word = clean(word);
        require!(word.chars().count() <= RECEIPT_WORD_CHARACTERS, RuleError::ReceiptWordTooLong);
        Ok(if word.is_empty() { self } else { Self(format!("{} {word}", self.0)) })
    }

    pub fn text(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Receipt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
