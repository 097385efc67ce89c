//! Draws ordinary English words at random, for passphrases and receipts.

use bip39::Language;

use super::RuleError;

/// Returns `count` words with spaces between them. Each is one of 2,048, and so carries 11 bits.
pub(super) fn draw(count: usize) -> Result<String, RuleError> {
    let words = Language::English.word_list();
    let word = |_| getrandom::u32().map(|random| words[random as usize % words.len()]);
    let drawn: Result<Vec<&str>, _> = (0..count).map(word).collect();
    drawn.map(|words| words.join(" ")).map_err(|_| RuleError::NoRandomness)
}

pub(super) fn is_listed(word: &str) -> bool {
    Language::English.find_word(word).is_some()
}
