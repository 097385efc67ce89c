//! Defines the hash that is recorded when a round closes, so that later edits can be detected.

use std::fmt;

const HEX_DIGITS: usize = 64;

/// A SHA-256 hash, as 64 lower-case hexadecimal digits.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fingerprint(String);

impl Fingerprint {
    pub fn parse(text: &str) -> Option<Self> {
        (text.len() == HEX_DIGITS && text.bytes().all(|byte| byte.is_ascii_hexdigit()))
            .then(|| Self(text.to_ascii_lowercase()))
    }

    /// Returns the first 16 digits, in groups that can be read aloud.
    pub fn short(&self) -> String {
        [0, 4, 8, 12].map(|start| &self.0[start..start + 4]).join("-")
    }

    pub fn of_digest(digest: &[u8]) -> Self {
        let digits = digest.iter().flat_map(|byte| [byte >> 4, byte & 0xf]);
        Self(digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect())
    }
}

/// The part of a session that a fingerprint was computed from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FingerprintCoverage {
    /// The fingerprint covers one round's final settings and ballots. Format 1 wrote these.
    Round,
    /// The fingerprint covers the opening settings and every event up to the closing.
    History,
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
