//! Names, cleaned where they enter so that they stay plain text wherever they go.

use std::borrow::Cow;
use std::fmt;
use std::ops::Deref;

use smol_str::SmolStr;
use unicode_normalization::{UnicodeNormalization, is_nfc};

const MAX_CHARACTERS: usize = 1000;
/// A full-width character lies this far above its ASCII form.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

/// A voter's, project's or meeting's name: one trimmed line in NFC, with no control or direction
/// characters.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Name(SmolStr);

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum NameError {
    #[error("a name is empty; type at least one letter")]
    Empty,
    #[error("a name is longer than {MAX_CHARACTERS} characters; shorten it")]
    TooLong,
}

impl Name {
    pub fn new(text: &str) -> Result<Self, NameError> {
        let text = clean(text);
        if text.chars().all(is_joiner) {
            Err(NameError::Empty)
        } else if text.len() > MAX_CHARACTERS && text.chars().count() > MAX_CHARACTERS {
            Err(NameError::TooLong)
        } else {
            Ok(Self(SmolStr::new(text)))
        }
    }

    /// Returns a key that is equal for two spellings of one name.
    pub fn key(&self) -> Cow<'_, str> {
        fold(&self.0)
    }
}

impl Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// Returns `text` as one trimmed line in NFC, with single spaces and nothing invisible.
pub fn clean(text: &str) -> Cow<'_, str> {
    let text = text.trim();
    let is_tidy =
        |c: char| c == ' ' || c.is_ascii_graphic() || !(c.is_whitespace() || is_hidden(c));
    let is_word = text.bytes().all(|byte| byte.is_ascii_graphic());
    if is_word || (text.chars().all(is_tidy) && !text.contains("  ") && is_nfc(text)) {
        return Cow::Borrowed(text);
    }
    let visible: String =
        text.chars().filter(|&c| c.is_whitespace() || !is_hidden(c)).nfc().collect();
    Cow::Owned(visible.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// Removes differences of case, spacing and Unicode form, so that text can be matched.
pub fn fold(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| byte.is_ascii_graphic() && !byte.is_ascii_uppercase()) {
        return Cow::Borrowed(text);
    }
    let text = clean(text);
    if text.is_ascii() {
        return Cow::Owned(text.to_ascii_lowercase());
    }
    // The text goes through upper case, so that ß matches SS.
    let folded =
        narrow(&text).to_uppercase().to_lowercase().replace(is_joiner, "").replace('’', "'");
    Cow::Owned(if is_nfc(&folded) { folded } else { folded.nfc().collect() })
}

/// Converts full-width letters, digits and signs, as East Asian keyboards type them, to ASCII.
pub fn narrow(text: &str) -> Cow<'_, str> {
    let is_wide = |c: char| matches!(c, '\u{ff01}'..='\u{ff5e}');
    if text.is_ascii() || !text.contains(is_wide) {
        return Cow::Borrowed(text);
    }
    text.chars()
        .map(|c| {
            if is_wide(c) {
                char::from_u32(u32::from(c) - FULL_WIDTH_OFFSET).unwrap_or(c)
            } else {
                c
            }
        })
        .collect()
}

/// Makes text safe for a terminal, and keeps its line breaks and spacing.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_safe = |c: char| c == '\n' || !is_hidden(c);
    if text.chars().all(is_safe) {
        Cow::Borrowed(text)
    } else {
        Cow::Owned(text.chars().filter(|&c| is_safe(c)).collect())
    }
}

/// Returns whether `c` is a control, a direction override or a zero-width character. Joiners do not
/// count, because some scripts need them.
fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{fff9}'..='\u{fffb}')
        || matches!(c, '\u{fffe}' | '\u{ffff}')
}

fn is_joiner(c: char) -> bool {
    matches!(c, '\u{200c}' | '\u{200d}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_invisible_gets_into_a_name() {
        let name = Name::new(" \u{1b}[2JAna\u{202e}\t\n Lo\u{200b}\u{301}pez\u{9b} ").unwrap();
        assert_eq!(&*name, "[2JAna López");
        assert_eq!(Name::new("\u{200b} \u{200d}"), Err(NameError::Empty));
        assert_eq!(Name::new(&"x".repeat(1001)), Err(NameError::TooLong));
    }

    #[test]
    fn spellings_of_one_name_match() {
        assert_eq!(fold("  ZOE\u{308}   O’Neil"), fold("zoë o'neil"));
        assert_eq!(fold("Straße"), fold("STRASSE"));
        assert_eq!(fold("Ｌｉｂｒａｒｙ"), fold("library"));
        assert_ne!(fold("Zoe"), fold("Zoë"));
    }
}
