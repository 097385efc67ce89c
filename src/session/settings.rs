//! Defines a round's settings, and checks that they go together.

use std::sync::Arc;

use super::error::require;
use super::{BoxLock, Interests, Privacy, Roster, RuleError, Terms, VoterId};
use crate::count::Mechanism;
use crate::text::{Name, NumberStyle};

/// Everything about a round that is decided before its ballots are cast.
#[derive(Debug, Clone, PartialEq)]
pub struct Settings {
    pub title: Name,
    pub terms: Arc<Terms>,
    pub roster: Roster,
    pub interests: Interests,
    /// The mechanism whose result is binding.
    pub mechanism: Mechanism,
    pub privacy: Privacy,
    /// How many people must vote or abstain. Zero is no quorum.
    pub quorum: usize,
    /// Whether each member has their own order of projects.
    pub is_shuffled: bool,
    /// Whether each secret vote gets a receipt.
    pub has_receipts: bool,
    /// Sealed and secret votes are encrypted with this. Only an event can set it.
    pub lock: Option<Arc<BoxLock>>,
}

impl Settings {
    /// Makes the settings for an open vote under Ladder, with no quorum.
    pub fn plain(title: Name, terms: Terms, roster: Roster) -> Self {
        Self {
            title,
            terms: Arc::new(terms),
            roster,
            interests: Interests::default(),
            mechanism: Mechanism::Ladder,
            privacy: Privacy::Open,
            quorum: 0,
            is_shuffled: false,
            has_receipts: false,
            lock: None,
        }
    }

    pub fn numbers(&self) -> NumberStyle {
        self.terms.budget.style
    }

    /// Returns the places of the projects to which `voter` may give nothing.
    pub fn barred(&self, voter: VoterId) -> Vec<usize> {
        self.interests.of(voter).into_iter().filter_map(|id| self.terms.place(id).ok()).collect()
    }

    /// Returns the places of the projects in which `voter` has declared an interest of their own.
    pub fn declared(&self, voter: VoterId) -> Vec<usize> {
        self.interests
            .declared_by(voter)
            .iter()
            .filter_map(|&id| self.terms.place(id).ok())
            .collect()
    }

    /// Returns the name of the member who holds this voter's vote, if anybody does.
    pub fn holder_name(&self, voter: VoterId) -> Option<&str> {
        self.interests.holder_of(voter).map(|holder| self.roster.name(holder))
    }

    /// Returns the names of the projects in which `voter` has declared an interest.
    pub fn interests_of(&self, voter: VoterId) -> Vec<&str> {
        self.declared(voter).into_iter().map(|it| &*self.terms.projects[it].name).collect()
    }

    /// Returns whether `voter` is kept out of this round. The earlier rules count an interested
    /// member's ballot differently, which in a secret round would identify its voter.
    pub fn must_sit_out(&self, voter: VoterId) -> bool {
        !self.terms.is_whole() && self.is_interested_in_secret(voter)
    }

    /// Returns whether the round is secret and `voter` has an interest. The count must know whether
    /// such a member cast a ballot, so they sit the round out in place of abstaining.
    pub fn is_interested_in_secret(&self, voter: VoterId) -> bool {
        self.privacy == Privacy::Secret && !self.interests.of(voter).is_empty()
    }

    /// Returns whether an earlier rule is in force, and has needs or interests to work on.
    pub fn relies_on_earlier_rule(&self) -> bool {
        let has_interests = self.interests.voters().next().is_some();
        !self.terms.is_whole() && (self.terms.has_needs() || has_interests)
    }

    pub(super) fn check(&self) -> Result<(), RuleError> {
        check_attendance(self.quorum, self.roster.len())?;
        check_privacy(self.privacy, &self.roster)?;
        check_binding(self.mechanism, &self.terms)
    }
}

pub(super) fn check_attendance(quorum: usize, voters: usize) -> Result<(), RuleError> {
    require!(voters > 0, RuleError::NoVoters);
    require!(quorum <= voters, RuleError::QuorumOutOfReach { quorum, voters });
    Ok(())
}

pub(super) fn check_privacy(privacy: Privacy, roster: &Roster) -> Result<(), RuleError> {
    require!(privacy != Privacy::Secret || !roster.is_weighted(), RuleError::WeightsInSecret);
    Ok(())
}

/// Refuses an equal split that would break a maximum. Every other mechanism stays at or below a
/// project's highest vote, and so within its maximum.
pub(super) fn check_binding(mechanism: Mechanism, terms: &Terms) -> Result<(), RuleError> {
    let is_capped = terms.is_whole() && terms.has_needs();
    if mechanism == Mechanism::EqualSplit
        && !is_capped
        && let Some(project) = terms.first_over_maximum(&terms.equal_amounts())
    {
        let max = terms.budget.money(project.max.unwrap_or_default());
        return Err(RuleError::EqualSplitOverMaximum { project: project.name.clone(), max });
    }
    Ok(())
}
