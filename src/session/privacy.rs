//! Who sees what.

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Privacy {
    /// Ballots and result are in view throughout.
    #[default]
    Open,
    /// Nothing but turnout is shown until the round is closed.
    Sealed,
    /// Sealed, and no name is ever tied to a ballot.
    Secret,
}

impl Privacy {
    pub const ALL: [Self; 3] = [Self::Open, Self::Sealed, Self::Secret];

    pub fn name(self) -> &'static str {
        match self {
            Self::Open => "open",
            Self::Sealed => "sealed",
            Self::Secret => "secret",
        }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|privacy| privacy.name() == name)
    }
}
