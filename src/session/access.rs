//! Decides who may see what. Every screen, command and export gets ballots and results from a
//! [`RoundAccess`].

use super::amending::without_project;
use super::meeting::Meeting;
use super::round::VoterStatusWithBallot;
use super::{
    AccessError, BallotsWithTerms, Privacy, ProjectId, Receipt, Round, RuleError, SpoiltReason,
    Tally, VoteVersion, VoterId,
};
use crate::count::{Ballot, Steps, Weight};

/// Permission to read one round's ballots and result. A secret round's ballots have no names.
#[derive(Debug, Clone, Copy)]
pub struct RoundAccess<'a> {
    round: &'a Round,
}

/// Grants or denies access to `round`, which may be a replayed past state. The meeting's state
/// `now` decides.
pub(super) fn disclose<'a>(
    round: &'a Round,
    now: &Meeting,
) -> Result<RoundAccess<'a>, AccessError> {
    let current = &now.current;
    // Carried ballots still stand in the current round, so its seal covers where they came from.
    let feeds_current = now.rounds().skip(round.number).all(|later| later.carried);
    if current.is_under_seal() && feeds_current {
        return Err(AccessError { round: current.number, privacy: current.settings.privacy });
    }
    // Two states of one secret round could be subtracted, and those of a sealed one may hold a
    // ballot that its voter took back.
    let privacy = round.settings.privacy;
    let has_unseen = now.rounds().nth(round.number - 1).is_some_and(|it| it.has_unseen_ballots);
    if round.is_under_seal() && (privacy == Privacy::Secret || has_unseen) {
        return Err(AccessError { round: round.number, privacy });
    }
    Ok(RoundAccess { round })
}

/// Grants one ballot to whoever cast it. A ballot that has since replaced it stays hidden.
pub(super) fn disclose_own(round: &Round, voter: VoterId, version: VoteVersion) -> Option<&Ballot> {
    round
        .responses
        .get(voter.0)?
        .ballot()
        .filter(|_| round.cast_version(voter) == version && !round.is_locked())
}

/// One ballot that a project's removal would alter, in whole amounts.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct BallotAfterProjectRemoval {
    pub voter: VoterId,
    /// The amount that the ballot gave the project.
    pub loses: Steps,
    /// The amounts that it would give the other projects, or `None` if nothing usable remains and
    /// the voter must vote again.
    pub becomes: Option<Vec<Steps>>,
}

impl<'a> RoundAccess<'a> {
    pub fn round(self) -> &'a Round {
        self.round
    }

    /// Returns the round's ballots, ready to be counted.
    pub fn ballot_set(self) -> BallotsWithTerms {
        self.round.ballot_set()
    }

    /// Returns the binding result, or `None` if there are no ballots.
    pub fn tally(self) -> Option<Tally> {
        self.ballot_set().tally(self.round.settings.mechanism)
    }

    /// Returns the ballots as they would be if `voter` cast `ballot` instead.
    pub fn ballot_set_with(self, voter: VoterId, ballot: &Ballot) -> BallotsWithTerms {
        let ballot_set = self.ballot_set();
        let weight = self.round.settings.roster.weight(voter);
        let profile = ballot_set.profile.replaced(self.ballot_of(voter), Some(ballot), weight);
        ballot_set.with(profile.into(), Some(voter), Some(ballot))
    }

    pub fn ballot_of(self, voter: VoterId) -> Option<&'a Ballot> {
        self.round.responses.get(voter.0)?.ballot()
    }

    pub fn ballots(self) -> impl Iterator<Item = (Option<VoterId>, &'a Ballot, Weight)> {
        self.round.ballots()
    }

    pub fn weighted_ballots(self) -> Vec<(&'a Ballot, Weight)> {
        self.ballots().map(|(_, ballot, weight)| (ballot, weight)).collect()
    }

    pub fn abstentions(self) -> usize {
        let named = self
            .round
            .responses
            .iter()
            .filter(|response| **response == VoterStatusWithBallot::Abstained);
        named.count() + self.round.ballot_box.abstentions
    }

    pub fn receipt_count(self) -> usize {
        self.round.ballot_box.receipts.iter().flatten().count()
    }

    /// Returns the votes that have receipts, in the receipts' alphabetical order.
    pub fn by_receipt(self) -> Vec<(Receipt, Option<Ballot>)> {
        let votes = self.round.ballot_box.votes().take(self.round.ballot_box.receipts.len());
        let mut votes: Vec<_> = votes.filter_map(|it| Some((it.receipt?, it.ballot))).collect();
        votes.sort_by(|one, other| one.0.cmp(&other.0));
        votes
    }

    /// Returns each locked vote that could not be counted, with its voter unless the round is
    /// secret.
    pub fn spoilt(self) -> Vec<(Option<VoterId>, SpoiltReason)> {
        let named = self.round.responses.iter().enumerate().filter_map(|(voter, it)| match it {
            VoterStatusWithBallot::Spoilt(reason) => Some((Some(VoterId(voter)), *reason)),
            _ => None,
        });
        named.chain(self.round.ballot_box.spoilt.iter().map(|&reason| (None, reason))).collect()
    }

    pub fn altered_by_removing(
        self,
        id: ProjectId,
    ) -> Result<impl Iterator<Item = BallotAfterProjectRemoval>, RuleError> {
        let before = &self.round.settings.terms;
        let after = self.round.terms_without(id)?;
        let project = before.place(id)?;
        let affected = self.ballots().filter(move |(_, ballot, _)| ballot.points(project) > 0);
        Ok(affected.filter_map(move |(voter, ballot, _)| {
            let becomes =
                without_project(ballot, project, &after).map(|rest| after.amounts_on(&rest));
            Some(BallotAfterProjectRemoval {
                voter: voter?,
                loses: before.amounts_on(ballot)[project],
                becomes,
            })
        }))
    }
}
