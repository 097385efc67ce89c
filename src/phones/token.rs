//! A token is random text that cannot be guessed.

use sha2::{Digest, Sha256};

/// Each letter carries five bits, and none is easily misread.
const LETTERS: &[u8; 32] = b"abcdefghijkmnpqrstuvwxyz23456789";

/// A token has no `Debug` and no `==`, so that it is neither logged nor compared letter by letter.
#[derive(Clone)]
pub struct Token(String);

impl Token {
    /// Returns a token of 110 bits, which keeps the QR code small enough for 24 lines.
    pub fn secret() -> Result<Self, getrandom::Error> {
        Self::of_length::<22>()
    }

    /// Returns a token of 160 bits.
    pub fn key() -> Result<Self, getrandom::Error> {
        Self::of_length::<32>()
    }

    pub fn text(&self) -> &str {
        &self.0
    }

    pub fn is(&self, text: &str) -> bool {
        digest(&self.0) == digest(text)
    }

    fn of_length<const LENGTH: usize>() -> Result<Self, getrandom::Error> {
        let mut bytes = [0; LENGTH];
        getrandom::fill(&mut bytes)?;
        Ok(Self(bytes.iter().map(|&byte| char::from(LETTERS[usize::from(byte % 32)])).collect()))
    }
}

/// Hashes text, so that the time that a comparison takes reveals nothing of it.
pub fn digest(text: &str) -> [u8; 32] {
    Sha256::digest(text.as_bytes()).into()
}
