//! Everything about a round that is decided before its ballots.

use std::sync::Arc;

use super::refusal::require;
use super::{Refusal, Roster, Terms};
use crate::count::Mechanism;
use crate::text::{Name, words};

/// Who sees what.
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

pub(super) const SECRET_WEIGHTS: &str = "a secret vote cannot have weights, because a ballot's \
                                         weight would show whose it is; use sealed ballots, or \
                                         set every weight to 1";

#[derive(Debug, Clone, PartialEq)]
pub struct Settings {
    pub title: Name,
    pub terms: Arc<Terms>,
    pub roster: Roster,
    /// The binding one.
    pub mechanism: Mechanism,
    pub privacy: Privacy,
    /// How many people must vote or abstain. Zero is no quorum.
    pub quorum: usize,
}

impl Settings {
    /// An open vote under Ladder, with no quorum.
    pub fn plain(title: Name, terms: Terms, roster: Roster) -> Self {
        Self {
            title,
            terms: Arc::new(terms),
            roster,
            mechanism: Mechanism::Ladder,
            privacy: Privacy::Open,
            quorum: 0,
        }
    }

    pub(super) fn check(&self) -> Result<(), Refusal> {
        check_attendance(self.quorum, self.roster.len())?;
        check_privacy(self.privacy, &self.roster)?;
        check_binding(self.mechanism, &self.terms)
    }
}

pub(super) fn check_attendance(quorum: usize, voters: usize) -> Result<(), Refusal> {
    require!(voters > 0, "a vote needs at least one voter");
    require!(
        quorum <= voters,
        "a quorum of {quorum} cannot be met by {}; lower the quorum or add voters",
        words::count(voters, "voter")
    );
    Ok(())
}

pub(super) fn check_privacy(privacy: Privacy, roster: &Roster) -> Result<(), Refusal> {
    require!(privacy != Privacy::Secret || !roster.is_weighted(), "{SECRET_WEIGHTS}");
    Ok(())
}

/// Every other mechanism stays at or below a project's highest vote, and so within its maximum.
pub(super) fn check_binding(mechanism: Mechanism, terms: &Terms) -> Result<(), Refusal> {
    if mechanism == Mechanism::EqualSplit
        && let Some(project) = terms.first_over_maximum(&terms.equal_amounts())
    {
        return Err(Refusal(format!(
            "an equal split would give {} more than its maximum of {}, so it cannot be binding; \
             choose another mechanism",
            project.name,
            terms.budget.money(project.max.unwrap_or_default())
        )));
    }
    Ok(())
}
