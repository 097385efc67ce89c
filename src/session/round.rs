//! One round as it stands, and the facts about it that anyone may see.

use std::sync::{Arc, OnceLock};

use super::{Privacy, Record, Settings, VoterId};
use crate::count::{Ballot, Profile, Weight};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Response {
    Waiting,
    Absent,
    SittingOut,
    Abstained,
    Cast(Ballot),
    /// Voted or abstained in secret.
    InTheBox,
}

impl Response {
    pub fn took_part(&self) -> bool {
        !matches!(self, Self::Waiting | Self::Absent | Self::SittingOut)
    }

    pub fn ballot(&self) -> Option<&Ballot> {
        if let Self::Cast(ballot) = self { Some(ballot) } else { None }
    }
}

/// What the room may know of one voter.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Attendance {
    Waiting,
    Absent,
    /// Because of an interest. It does not count towards the quorum.
    SittingOut,
    /// While ballots are hidden, this covers abstaining too.
    Voted,
    Abstained,
}

impl Attendance {
    pub fn name(self) -> &'static str {
        match self {
            Self::Waiting => "waiting",
            Self::Absent => "absent",
            Self::SittingOut => "sitting out",
            Self::Voted => "voted",
            Self::Abstained => "abstained",
        }
    }
}

/// Counted in people, never in weight.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Turnout {
    /// Voted or abstained.
    pub took_part: usize,
    pub waiting: usize,
    pub voters: usize,
}

#[derive(Debug, Clone)]
pub struct Round {
    pub(super) number: usize,
    pub(super) settings: Settings,
    /// By voter id. One who was removed is left waiting.
    pub(super) responses: Vec<Response>,
    /// Sorted.
    pub(super) secret_ballots: Vec<Ballot>,
    pub(super) secret_abstentions: usize,
    /// Ahead of the box during a replay, since the box comes last.
    pub(super) secret_turnout: usize,
    /// Whether anyone has ever voted or abstained in this round.
    pub(super) begun: bool,
    pub(super) carried: bool,
    /// A voter for each time that a vote was replaced under seal.
    pub(super) replaced: Vec<VoterId>,
    /// Whether a vote was replaced or removed under seal, so that no closing showed it.
    pub(super) has_unseen_ballots: bool,
    /// What each undo would bring back, latest last.
    pub(super) undoable: Vec<(VoterId, Response)>,
    pub(super) record: Option<Record>,
    /// Built when first counted and then kept in step, so that loading never pays for it.
    pub(super) profile: OnceLock<Arc<Profile>>,
}

impl Round {
    pub(super) fn new(number: usize, settings: Settings) -> Self {
        Self {
            number,
            responses: vec![Response::Waiting; settings.roster.next_id().0],
            settings,
            secret_ballots: Vec::new(),
            secret_abstentions: 0,
            secret_turnout: 0,
            begun: false,
            carried: false,
            replaced: Vec::new(),
            has_unseen_ballots: false,
            undoable: Vec::new(),
            record: None,
            profile: OnceLock::new(),
        }
    }

    /// From 1.
    pub fn number(&self) -> usize {
        self.number
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// A voter for each time that a vote was replaced under seal, which the room must be told.
    pub fn replaced(&self) -> &[VoterId] {
        &self.replaced
    }

    pub fn has_begun(&self) -> bool {
        self.begun
    }

    pub fn is_under_seal(&self) -> bool {
        self.settings.privacy != Privacy::Open && !self.is_closed()
    }

    pub fn is_closed(&self) -> bool {
        self.record.is_some()
    }

    pub fn record(&self) -> Option<&Record> {
        self.record.as_ref()
    }

    pub fn attendance(&self, voter: VoterId) -> Attendance {
        match self.responses.get(voter.0) {
            Some(Response::Waiting) if self.settings.must_sit_out(voter) => Attendance::SittingOut,
            Some(Response::SittingOut) => Attendance::SittingOut,
            None | Some(Response::Waiting) => Attendance::Waiting,
            Some(Response::Absent) => Attendance::Absent,
            Some(Response::Abstained) if !self.is_under_seal() => Attendance::Abstained,
            Some(Response::Abstained | Response::Cast(_) | Response::InTheBox) => Attendance::Voted,
        }
    }

    pub fn turnout(&self) -> Turnout {
        let is_kept_out = |&voter: &VoterId| {
            self.settings.must_sit_out(voter) && self.responses[voter.0] == Response::Waiting
        };
        let (mut away, mut took_part) =
            (self.settings.interests.voters().filter(is_kept_out).count(), 0);
        for response in &self.responses {
            away += usize::from(matches!(response, Response::Absent | Response::SittingOut));
            took_part += usize::from(response.took_part());
        }
        let (took_part, voters) = (took_part.max(self.secret_turnout), self.settings.roster.len());
        Turnout { took_part, waiting: voters.saturating_sub(took_part + away), voters }
    }

    /// Those who stand so, in the roster's order.
    pub fn names_of(&self, attendance: Attendance) -> impl Iterator<Item = &str> {
        let voters = self.settings.roster.iter();
        voters.filter(move |&(id, _)| self.attendance(id) == attendance).map(|(_, it)| &*it.name)
    }

    pub fn is_quorate(&self) -> bool {
        self.turnout().took_part >= self.settings.quorum
    }

    /// The first voter from `start` on, and then round again, who has yet to vote.
    pub fn next_waiting(&self, start: VoterId) -> Option<VoterId> {
        let roster = &self.settings.roster;
        let mut in_turn = roster.ids().filter(|&id| id >= start).chain(roster.ids());
        in_turn.find(|&voter| self.attendance(voter) == Attendance::Waiting)
    }

    /// Whose response an undo would take back. Under seal nobody may touch another's ballot.
    pub fn undoable(&self) -> Option<VoterId> {
        let allowed = self.settings.privacy == Privacy::Open && !self.is_closed();
        self.undoable.last().map(|&(voter, _)| voter).filter(|_| allowed)
    }

    /// Every ballot that counts, with its voter unless the round is secret.
    pub(super) fn ballots(&self) -> impl Iterator<Item = (Option<VoterId>, &Ballot, Weight)> {
        let roster = &self.settings.roster;
        let named = roster.iter().filter_map(|(id, voter)| {
            Some((Some(id), self.responses[id.0].ballot()?, voter.weight))
        });
        named.chain(self.secret_ballots.iter().map(|ballot| (None, ballot, Weight::ONE)))
    }
}
