//! Defines the levels of privacy that a round can have.

/// When a round's ballots can be seen, and whether they carry names.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Privacy {
    /// Ballots and result are in view throughout.
    #[default]
    Open,
    /// Nothing but turnout is shown until the round is closed.
    Sealed,
    /// The round is sealed, and no name is ever tied to a ballot.
    Secret,
}

impl Privacy {
    pub const ALL: [Self; 3] = [Self::Open, Self::Sealed, Self::Secret];

    /// Returns the token in files, flags and fingerprints, which can never change.
    pub fn token(self) -> &'static str {
        match self {
            Self::Open => "open",
            Self::Sealed => "sealed",
            Self::Secret => "secret",
        }
    }

    /// Returns the word that is shown to people.
    pub fn name(self) -> &'static str {
        match self {
            Self::Open => "open",
            Self::Sealed => "sealed",
            Self::Secret => "secret",
        }
    }

    /// Reads a [`Self::token`].
    pub fn from_token(token: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|privacy| privacy.token() == token)
    }
}
