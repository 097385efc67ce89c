//! Holds the state of one round, and gives the facts about it that anyone may see.

use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::{
    Adoption, BallotBox, ClosingRecord, Fingerprint, Privacy, Settings, SpoiltReason, VoterId,
};
use crate::count::{Ballot, Profile, Weight};

/// Identifies one state of a voter's vote. Another round, a cast or an undo gives a new version.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct VoteVersion {
    pub round: usize,
    /// This is the voter's [`Round::revision`].
    pub revision: u32,
}

impl VoteVersion {
    /// Returns the version that casting a vote now gives.
    pub fn next(self) -> Self {
        Self { revision: self.revision + 1, ..self }
    }
}

/// What one voter has done in a round, including their ballot.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum VoterStatusWithBallot {
    Waiting,
    Absent,
    SittingOut,
    Abstained,
    Cast(Ballot),
    /// The voter voted or abstained in secret.
    InTheBox,
    /// The voter voted or abstained under seal, and that is still encrypted.
    Locked,
    Spoilt(SpoiltReason),
}

impl VoterStatusWithBallot {
    /// Returns the status of a voter who cast this ballot, or with `None` abstained.
    pub fn of(ballot: Option<&Ballot>) -> Self {
        ballot.cloned().map_or(Self::Abstained, Self::Cast)
    }

    pub fn took_part(&self) -> bool {
        !matches!(self, Self::Waiting | Self::Absent | Self::SittingOut)
    }

    pub fn ballot(&self) -> Option<&Ballot> {
        if let Self::Cast(ballot) = self { Some(ballot) } else { None }
    }
}

/// How one voter's present response came to be in the round.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct ResponseSource {
    pub is_sheet: bool,
    /// This counts every time that a named vote was cast or taken back.
    pub revision: u32,
    /// This is the revision at which the response was given. An undo brings the earlier one back.
    pub given_at: u32,
    /// Whether a new budget or the removal of a project has scaled the vote since.
    pub is_rescaled: bool,
}

/// What an undo would bring back for one voter.
#[derive(Debug, Clone)]
pub(super) struct UndoEntry {
    pub voter: VoterId,
    pub response: VoterStatusWithBallot,
    pub source: ResponseSource,
}

/// What anyone may know about one voter's part in a round.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum VoterStatus {
    Waiting,
    Absent,
    /// The voter stays out because of an interest, and does not count towards the quorum.
    SittingOut,
    /// While ballots are hidden, this covers abstaining too.
    Voted,
    Abstained,
    /// The voter took part, but their locked vote could not be counted.
    Spoilt,
}

impl VoterStatus {
    /// Returns the value that JSON has for it, which can never change.
    pub fn token(self) -> &'static str {
        match self {
            Self::Waiting => "waiting",
            Self::Absent => "absent",
            Self::SittingOut => "sitting out",
            Self::Voted => "voted",
            Self::Abstained => "abstained",
            Self::Spoilt => "spoilt",
        }
    }

    /// Returns the word that people see.
    pub fn name(self) -> &'static str {
        match self {
            Self::Waiting => "waiting",
            Self::Absent => "absent",
            Self::SittingOut => "sitting out",
            Self::Voted => "voted",
            Self::Abstained => "abstained",
            Self::Spoilt => "not counted",
        }
    }
}

/// How many have taken part in a round. It counts people, never weight.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Turnout {
    /// The number who voted or abstained.
    pub took_part: usize,
    pub waiting: usize,
    pub voters: usize,
}

/// One round of voting. Outside this module, its ballots can be read only through a `RoundAccess`.
#[derive(Debug, Clone)]
pub struct Round {
    pub(super) number: usize,
    pub(super) settings: Settings,
    /// The responses are indexed by voter id. A voter who was removed is left waiting.
    pub(super) responses: Vec<VoterStatusWithBallot>,
    /// These are indexed by voter id too.
    pub(super) sources: Vec<ResponseSource>,
    pub(super) ballot_box: BallotBox,
    /// This many sealed votes are still encrypted, including any that were replaced.
    pub(super) locked_votes: usize,
    /// The number who took part in secret. During a replay it runs ahead of the ballot box, whose
    /// event comes last.
    pub(super) secret_turnout: usize,
    /// Whether anyone has ever voted or abstained in this round.
    pub(super) begun: bool,
    /// Whether the round began with the previous round's ballots.
    pub(super) carried: bool,
    /// Lists a voter once for each time that they replaced their vote under seal.
    pub(super) replaced: Vec<VoterId>,
    /// Whether a vote was replaced or removed under seal, so that no closing showed it.
    pub(super) has_unseen_ballots: bool,
    /// The responses that undoing would bring back, with the latest last.
    pub(super) undoable: Vec<UndoEntry>,
    pub(super) record: Option<ClosingRecord>,
    /// Reopening the round, or starting another, sets this aside.
    pub(super) adoption: Option<Adoption>,
    /// Caches the sorted ballots. It is built at the first count and then kept up to date, so that
    /// loading never pays for it.
    pub(super) profile: OnceLock<Arc<Profile>>,
}

impl Round {
    pub(super) fn new(number: usize, settings: Settings) -> Self {
        Self {
            number,
            responses: vec![VoterStatusWithBallot::Waiting; settings.roster.next_id().0],
            sources: vec![ResponseSource::default(); settings.roster.next_id().0],
            settings,
            ballot_box: BallotBox::default(),
            locked_votes: 0,
            secret_turnout: 0,
            begun: false,
            carried: false,
            replaced: Vec::new(),
            has_unseen_ballots: false,
            undoable: Vec::new(),
            record: None,
            adoption: None,
            profile: OnceLock::new(),
        }
    }

    /// Returns the round's number, counting from 1.
    pub fn number(&self) -> usize {
        self.number
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Lists a voter once for each time that they replaced their vote under seal. Everyone must be
    /// told of these.
    pub fn replaced(&self) -> &[VoterId] {
        &self.replaced
    }

    pub fn has_begun(&self) -> bool {
        self.begun
    }

    /// Returns whether the ballots are hidden, as they are until a sealed or secret round closes.
    pub fn is_under_seal(&self) -> bool {
        self.settings.privacy != Privacy::Open && !self.is_closed()
    }

    pub fn is_closed(&self) -> bool {
        self.record.is_some()
    }

    pub fn record(&self) -> Option<&ClosingRecord> {
        self.record.as_ref()
    }

    pub fn adoption(&self) -> Option<&Adoption> {
        self.adoption.as_ref()
    }

    /// Returns the short fingerprint of the adoption, or else of the closing. An open round has
    /// none.
    pub fn short_fingerprint(&self) -> String {
        let adopted = self.adoption.as_ref().map(|it| &it.fingerprint);
        let closed = self.record.as_ref().map(|it| &it.fingerprint);
        adopted.or(closed).map(Fingerprint::short).unwrap_or_default()
    }

    pub fn attendance(&self, voter: VoterId) -> VoterStatus {
        match self.responses.get(voter.0) {
            Some(VoterStatusWithBallot::Waiting) if self.settings.must_sit_out(voter) => {
                VoterStatus::SittingOut
            }
            Some(VoterStatusWithBallot::SittingOut) => VoterStatus::SittingOut,
            None | Some(VoterStatusWithBallot::Waiting) => VoterStatus::Waiting,
            Some(VoterStatusWithBallot::Absent) => VoterStatus::Absent,
            Some(VoterStatusWithBallot::Abstained) if !self.is_under_seal() => {
                VoterStatus::Abstained
            }
            Some(VoterStatusWithBallot::Spoilt(_)) if !self.is_under_seal() => VoterStatus::Spoilt,
            Some(_) => VoterStatus::Voted,
        }
    }

    /// Returns whether a ballot or an abstention of this voter stands.
    pub fn has_voted(&self, voter: VoterId) -> bool {
        self.responses.get(voter.0).is_some_and(VoterStatusWithBallot::took_part)
    }

    /// Returns a number that rises whenever this voter's vote is cast, replaced or taken back.
    pub fn revision(&self, voter: VoterId) -> u32 {
        let is_in_box = self.responses.get(voter.0) == Some(&VoterStatusWithBallot::InTheBox);
        self.sources.get(voter.0).map_or(0, |source| source.revision) + u32::from(is_in_box)
    }

    pub fn vote_version(&self, voter: VoterId) -> VoteVersion {
        VoteVersion { round: self.number, revision: self.revision(voter) }
    }

    /// Returns the version at which the vote that stands was cast.
    pub fn cast_version(&self, voter: VoterId) -> VoteVersion {
        let revision = self.sources.get(voter.0).map_or(0, |source| source.given_at);
        VoteVersion { round: self.number, revision }
    }

    /// Returns whether a change to the meeting has scaled this voter's vote since it was cast.
    pub fn is_rescaled(&self, voter: VoterId) -> bool {
        self.attendance(voter) == VoterStatus::Voted && self.sources[voter.0].is_rescaled
    }

    /// Returns whether this voter had a vote in this round, and now has none.
    pub fn was_withdrawn(&self, voter: VoterId) -> bool {
        self.revision(voter) > 0 && self.attendance(voter) == VoterStatus::Waiting
    }

    /// Returns whether this voter's vote came on a sheet or in a ballots file.
    pub fn is_on_sheet(&self, voter: VoterId) -> bool {
        self.has_voted(voter) && self.sources[voter.0].is_sheet
    }

    pub fn turnout(&self) -> Turnout {
        let is_kept_out = |&voter: &VoterId| {
            self.settings.must_sit_out(voter)
                && self.responses[voter.0] == VoterStatusWithBallot::Waiting
        };
        let mut away = self.settings.interests.voters().filter(is_kept_out).count();
        let mut took_part = 0;
        for response in &self.responses {
            away += usize::from(matches!(
                response,
                VoterStatusWithBallot::Absent | VoterStatusWithBallot::SittingOut
            ));
            took_part += usize::from(response.took_part());
        }
        let took_part = took_part.max(self.secret_turnout);
        let voters = self.settings.roster.len();
        Turnout { took_part, waiting: voters.saturating_sub(took_part + away), voters }
    }

    /// Returns the names of the voters with this attendance, in the roster's order.
    pub fn names_of(&self, attendance: VoterStatus) -> impl Iterator<Item = &str> {
        let voters = self.settings.roster.iter();
        voters.filter(move |&(id, _)| self.attendance(id) == attendance).map(|(_, it)| &*it.name)
    }

    pub fn is_quorate(&self) -> bool {
        self.turnout().took_part >= self.settings.quorum
    }

    /// Returns the first voter from `start` on who has yet to vote, wrapping around at the end.
    pub fn next_waiting(&self, start: VoterId) -> Option<VoterId> {
        let roster = &self.settings.roster;
        let mut in_turn = roster.ids().filter(|&id| id >= start).chain(roster.ids());
        in_turn.find(|&voter| self.attendance(voter) == VoterStatus::Waiting)
    }

    /// Returns the voter whose response an undo would take back. Only open ballots can be undone.
    pub fn undoable(&self) -> Option<VoterId> {
        let allowed = self.settings.privacy == Privacy::Open && !self.is_closed();
        self.undoable.last().map(|entry| entry.voter).filter(|_| allowed)
    }

    /// Returns every ballot that counts, with its voter unless the round is secret.
    pub(super) fn ballots(&self) -> impl Iterator<Item = (Option<VoterId>, &Ballot, Weight)> {
        let roster = &self.settings.roster;
        let named = roster.iter().filter_map(|(id, voter)| {
            Some((Some(id), self.responses[id.0].ballot()?, voter.weight))
        });
        named.chain(self.ballot_box.ballots.iter().map(|ballot| (None, ballot, Weight::ONE)))
    }
}
