//! Encrypts ballots with `age`, so that only a teller's passphrase can open them.
//!
//! A [`BoxLock`] holds a public key, with which anybody can encrypt, and the private key encrypted
//! once under each teller's [`Passphrase`]. Opening one of those gives the [`BoxKey`].

#![expect(
    deprecated,
    reason = "age's post-quantum keys would add 1.5 KB to every ballot, and each save rewrites \
              them all"
)]

use std::cell::RefCell;
use std::fmt;
use std::io::{self, Write};

use age::secrecy::{ExposeSecret, SecretString};
use age::{Encryptor, scrypt, x25519};
use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use super::error::require;
use super::{RuleError, random_words};
use crate::capacity;
use crate::text::{clean, fold};

/// Seven words carry 77 bits.
const PASSPHRASE_WORDS: usize = 7;
/// Checking a passphrase takes two to this power rounds of scrypt, and 128 MiB.
const WORK_FACTOR: u8 = 17;
/// `age` pads its header by a random length. No header for one key is longer than this.
const MAX_HEADER_BYTES: usize = 448;

/// A teller's passphrase. Its case and spacing make no difference.
#[derive(Clone)]
pub struct Passphrase(String);

/// A whole `age` file in Base64. It is kept as text, so that a damaged one does not keep the
/// session from opening.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ciphertext(String);

/// The public key of a meeting's ballot box, and its private key under each teller's passphrase.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct BoxLock {
    public_key: String,
    teller_keys: Vec<Ciphertext>,
}

/// The private key, which exists only while a round is being closed.
pub struct BoxKey(x25519::Identity);

impl Passphrase {
    /// Generates one for each teller.
    pub fn generate(tellers: usize) -> Result<Vec<Self>, RuleError> {
        require!((1..=capacity::TELLERS).contains(&tellers), RuleError::TellerCount);
        (0..tellers).map(|_| random_words::draw(PASSPHRASE_WORDS).map(Self)).collect()
    }

    pub fn typed(text: &str) -> Self {
        Self(text.to_owned())
    }

    pub fn words(&self) -> &str {
        &self.0
    }

    pub fn matches(&self, other: &Self) -> bool {
        self.letters() == other.letters()
    }

    /// Says what seems wrong with a passphrase that failed, since its teller cannot see what they
    /// typed.
    pub fn mistake(&self) -> RuleError {
        let text = fold(&self.0);
        let words: Vec<&str> =
            text.split(|it: char| !it.is_alphanumeric()).filter(|it| !it.is_empty()).collect();
        match words.iter().position(|word| !random_words::is_listed(word)) {
            Some(place) if words.len() == PASSPHRASE_WORDS => {
                RuleError::MisspeltPassphrase(place + 1)
            }
            None if words.len() != PASSPHRASE_WORDS => {
                RuleError::PassphraseLength { typed: words.len(), expected: PASSPHRASE_WORDS }
            }
            _ => RuleError::WrongPassphrase,
        }
    }

    fn letters(&self) -> String {
        fold(&self.0).chars().filter(|letter| letter.is_alphanumeric()).collect()
    }
}

impl fmt::Debug for Passphrase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Passphrase").finish_non_exhaustive()
    }
}

impl Ciphertext {
    pub fn stored(text: &str) -> Self {
        Self(clean(text).into_owned())
    }

    pub fn text(&self) -> &str {
        &self.0
    }

    fn decrypt(&self, identity: &impl age::Identity) -> Option<Vec<u8>> {
        age::decrypt(identity, &BASE64_STANDARD.decode(&self.0).ok()?).ok()
    }
}

impl BoxLock {
    /// Makes a new key that any of these passphrases opens.
    pub fn new(passphrases: &[Passphrase]) -> Result<Self, RuleError> {
        let identity = x25519::Identity::generate();
        let private_key = identity.to_string();
        let for_teller = |passphrase: &Passphrase| {
            let mut recipient = scrypt::Recipient::new(SecretString::from(passphrase.letters()));
            recipient.set_work_factor(WORK_FACTOR);
            let bytes = age::encrypt(&recipient, private_key.expose_secret().as_bytes());
            bytes
                .map(|it| Ciphertext(BASE64_STANDARD.encode(it)))
                .map_err(|_| RuleError::EncryptionFailed)
        };
        Self::stored(
            &identity.to_public().to_string(),
            passphrases.iter().map(for_teller).collect::<Result<_, _>>()?,
        )
    }

    pub fn stored(public_key: &str, teller_keys: Vec<Ciphertext>) -> Result<Self, RuleError> {
        require!(public_key.parse::<x25519::Recipient>().is_ok(), RuleError::NotAPublicKey);
        require!((1..=capacity::TELLERS).contains(&teller_keys.len()), RuleError::TellerCount);
        Ok(Self { public_key: public_key.to_owned(), teller_keys })
    }

    pub fn public_key(&self) -> &str {
        &self.public_key
    }

    pub fn teller_keys(&self) -> &[Ciphertext] {
        &self.teller_keys
    }

    pub fn open(&self, passphrase: &Passphrase) -> Result<BoxKey, RuleError> {
        let mut identity = scrypt::Identity::new(SecretString::from(passphrase.letters()));
        // An edited file could otherwise ask for more memory than the laptop has.
        identity.set_max_work_factor(WORK_FACTOR);
        let private_key =
            |it: &Ciphertext| String::from_utf8(it.decrypt(&identity)?).ok()?.parse().ok();
        let key: x25519::Identity =
            self.teller_keys.iter().find_map(private_key).ok_or_else(|| passphrase.mistake())?;
        require!(
            key.to_public().to_string().eq_ignore_ascii_case(&self.public_key),
            RuleError::LockAltered
        );
        Ok(BoxKey(key))
    }

    /// Encrypts `plain`, followed by as many zeros as give every such ciphertext one length.
    pub(super) fn encrypt(&self, mut plain: Vec<u8>) -> Result<Ciphertext, RuleError> {
        let recipient: x25519::Recipient =
            self.public_key.parse().map_err(|_| RuleError::NotAPublicKey)?;
        let bytes = RefCell::new(Vec::new());
        let encryptor = Encryptor::with_recipients([&recipient as &dyn age::Recipient].into_iter());
        let writer = encryptor.ok().and_then(|it| it.wrap_output(SharedBuffer(&bytes)).ok());
        let mut writer = writer.ok_or(RuleError::EncryptionFailed)?;
        let padding = MAX_HEADER_BYTES.checked_sub(bytes.borrow().len());
        plain.resize(plain.len() + padding.ok_or(RuleError::EncryptionFailed)?, 0);
        writer
            .write_all(&plain)
            .and_then(|()| writer.finish())
            .map_err(|_| RuleError::EncryptionFailed)?;
        Ok(Ciphertext(BASE64_STANDARD.encode(bytes.into_inner())))
    }
}

impl BoxKey {
    pub(super) fn decrypt(&self, ciphertext: &Ciphertext) -> Option<Vec<u8>> {
        ciphertext.decrypt(&self.0)
    }
}

/// Lets the header be measured while `age` still holds the writer.
struct SharedBuffer<'a>(&'a RefCell<Vec<u8>>);

impl Write for SharedBuffer<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
