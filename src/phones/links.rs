//! Makes and recognises personal links.
//!
//! Each link is derived from one random key. `ladder invite` therefore only reads the keys' file,
//! and a meeting that is already running knows every link that it prints.

use std::collections::BTreeMap;

use super::origin::Origin;
use super::token::{DERIVED_LETTERS, Token};
use crate::report::Invitation;
use crate::session::{Roster, VoterId};
use crate::store::{PhoneKeys, PhoneKeysFile, SavedLink, StoreError};

/// The personal links of one meeting's members.
pub struct PersonalLinks {
    key: Token,
    /// A member with no entry still has their first link.
    pub states: BTreeMap<usize, SavedLink>,
}

#[derive(Debug, thiserror::Error)]
pub enum InviteError {
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error("the system gave no random numbers: {0}")]
    NoRandomness(getrandom::Error),
    #[error(
        "nothing says at which address the members will reach this laptop. Give it, as in --url \
         http://192.168.1.20:8470"
    )]
    NoAddress,
}

/// Returns the link of each member whose link is not withdrawn. Without an `origin`, it takes the
/// one at which the meeting was last served.
pub fn invite(
    file: &PhoneKeysFile,
    roster: &Roster,
    origin: Option<Origin>,
) -> Result<Vec<Invitation>, InviteError> {
    let stored = file.load()?;
    let last_origin = stored.as_ref().and_then(|keys| {
        let public = keys.public_url.as_ref().and_then(|url| url.parse().ok());
        public.or(keys.address.map(Origin::of))
    });
    let origin = origin.or(last_origin).ok_or(InviteError::NoAddress)?;
    let keys = if let Some(keys) = stored {
        keys
    } else {
        let keys = new_keys().map_err(InviteError::NoRandomness)?;
        file.save(&keys)?;
        keys
    };
    let links = PersonalLinks::restore(&keys);
    Ok(roster.ids().filter_map(|voter| links.invitation(voter, roster, &origin)).collect())
}

pub fn new_keys() -> Result<PhoneKeys, getrandom::Error> {
    Ok(PhoneKeys {
        joining_secret: Token::secret()?.text().to_owned(),
        link_key: Token::key()?.text().to_owned(),
        ..PhoneKeys::default()
    })
}

impl PersonalLinks {
    pub fn restore(keys: &PhoneKeys) -> Self {
        Self { key: Token::restored(keys.link_key.clone()), states: keys.links.clone() }
    }

    pub fn key(&self) -> &Token {
        &self.key
    }

    pub fn state(&self, voter: VoterId) -> SavedLink {
        self.states.get(&voter.0).copied().unwrap_or_default()
    }

    pub fn state_mut(&mut self, voter: VoterId) -> &mut SavedLink {
        self.states.entry(voter.0).or_default()
    }

    pub fn invitation(
        &self,
        voter: VoterId,
        roster: &Roster,
        origin: &Origin,
    ) -> Option<Invitation> {
        let link = format!("{origin}/{}", self.token(voter)?.text());
        Some(Invitation { name: roster.name(voter).to_owned(), link })
    }

    /// Returns the member whose current link has this token.
    pub fn owner(&self, text: &str) -> Option<VoterId> {
        let voter = VoterId(text.get(DERIVED_LETTERS..)?.parse().ok()?);
        self.token(voter)?.is(text).then_some(voter)
    }

    /// The token ends in the voter's id, so that it is checked without trying every member.
    fn token(&self, voter: VoterId) -> Option<Token> {
        let state = Some(self.state(voter)).filter(|state| !state.is_withdrawn)?;
        let derived = self.key.derive(&format!("link {} {}", voter.0, state.issue));
        Some(Token::restored(format!("{}{}", derived.text(), voter.0)))
    }
}
