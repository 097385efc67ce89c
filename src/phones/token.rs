//! A token is random text that cannot be guessed.

use hmac::{Hmac, KeyInit, Mac};
use sha2::{Digest, Sha256};

/// Each letter carries five bits, and none is easily misread.
const LETTERS: &[u8; 32] = b"abcdefghijkmnpqrstuvwxyz23456789";
/// These 110 bits keep the QR code small enough for 24 lines.
const SECRET_LETTERS: usize = 22;
/// These are 160 bits.
const KEY_LETTERS: usize = 32;
/// These are 130 bits.
pub const DERIVED_LETTERS: usize = 26;

/// A token has no `Debug` and no `==`, so that it is neither logged nor compared letter by letter.
#[derive(Clone)]
pub struct Token(String);

impl Token {
    pub fn secret() -> Result<Self, getrandom::Error> {
        Self::random::<SECRET_LETTERS>()
    }

    pub fn key() -> Result<Self, getrandom::Error> {
        Self::random::<KEY_LETTERS>()
    }

    /// Takes back a token that was stored.
    pub fn restored(text: String) -> Self {
        Self(text)
    }

    /// Returns a token for one `purpose`, from which neither this one nor any other can be found.
    pub fn derive(&self, purpose: &str) -> Self {
        let mut key = hmac::digest::Key::<Hmac<Sha256>>::default();
        key.iter_mut().zip(self.0.bytes()).for_each(|(slot, byte)| *slot = byte);
        let code = Hmac::<Sha256>::new(&key).chain_update(purpose).finalize().into_bytes();
        Self(letters(&code[..DERIVED_LETTERS]))
    }

    pub fn text(&self) -> &str {
        &self.0
    }

    pub fn is(&self, text: &str) -> bool {
        digest(&self.0) == digest(text)
    }

    fn random<const LENGTH: usize>() -> Result<Self, getrandom::Error> {
        let mut bytes = [0; LENGTH];
        getrandom::fill(&mut bytes)?;
        Ok(Self(letters(&bytes)))
    }
}

/// Hashes text, so that the time that a comparison takes reveals nothing of it.
pub fn digest(text: &str) -> String {
    letters(&Sha256::digest(text.as_bytes()))
}

fn letters(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| char::from(LETTERS[usize::from(byte) % LETTERS.len()])).collect()
}
