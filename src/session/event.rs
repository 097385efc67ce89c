//! Defines the events that a meeting's history is made of.

use std::sync::Arc;

use jiff::Timestamp;

use super::{
    Adoption, BallotBox, BoxLock, Ciphertext, Fingerprint, FingerprintCoverage, NeedsRule, Privacy,
    Project, ProjectId, SpoiltReason, Voter, VoterId,
};
use crate::count::{Ballot, Mechanism, Steps};
use crate::text::Name;

/// A change, and the time at which it was made.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Event {
    /// Secret ballots have no time, and hand-written events need none.
    pub at: Option<Timestamp>,
    pub change: Change,
}

/// Anything that can happen in a meeting after it has been set up.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Change {
    /// The voter casts a ballot in whole steps of the pool. It replaces their earlier one.
    Cast(VoterId, Ballot),
    /// A row of a ballots file is imported, with its own total. A row with no amounts abstains.
    Import(VoterId, Option<Ballot>),
    Abstain(VoterId),
    /// The voter votes or abstains in a locked sealed round. Closing replaces this with their vote.
    LockedVote(VoterId, Ciphertext),
    /// The voter's locked vote could not be counted when the box was opened.
    Spoilt(VoterId, SpoiltReason),
    Absent(VoterId),
    Present(VoterId),
    /// The voter takes no part in this round, and withdraws any ballot.
    SitOut(VoterId),
    /// The voter declares interests, which replace their earlier ones.
    Declare(VoterId, Vec<ProjectId>),
    /// The first voter's vote is given to the second to cast, or with `None` handed back.
    Proxy(VoterId, Option<VoterId>),
    /// The votes that these voters have just cast came on a sheet.
    Sheet(Vec<VoterId>),
    /// The latest cast, abstention or absence, which was this voter's, is taken back.
    Undo(VoterId),
    /// Somebody took part in a secret round. Who and how is in the one [`Change::BallotBox`].
    SecretBallot,
    BallotBox(Box<BallotBox>),
    AddVoter(Voter),
    EditVoter(VoterId, Voter),
    RemoveVoter(VoterId),
    AddProject(Project),
    EditProject(ProjectId, Box<Project>),
    RemoveProject(ProjectId),
    SetTitle(Name),
    SetBudget(Steps),
    SetMechanism(Mechanism),
    SetPrivacy(Privacy),
    SetQuorum(usize),
    SetShortfall(NeedsRule),
    SetShuffle(bool),
    SetReceipts(bool),
    /// Sealed and secret votes are encrypted from now on.
    Lock(Arc<BoxLock>),
    /// The locked round's votes are set aside unread, and it begins again under a new lock.
    Restart(Arc<BoxLock>),
    /// A line is added to the minutes. It changes nothing else.
    Note(Name),
    /// The chair comments on the meeting or on a project. The minutes put this with the decision.
    Remark(Option<ProjectId>, Name),
    Close(Box<ClosingRecord>),
    /// The committee adopts the closed round. It replaces any earlier adoption.
    Adopt(Box<Adoption>),
    Reopen,
    /// A new round starts. With `carry`, the last round's ballots count until their voters change
    /// them.
    NewRound {
        privacy: Privacy,
        carry: bool,
    },
}

impl Change {
    /// Returns the voter whom the change is about, if they are already on the roster.
    pub fn voter(&self) -> Option<VoterId> {
        match self {
            Self::Cast(voter, _)
            | Self::Import(voter, _)
            | Self::Abstain(voter)
            | Self::LockedVote(voter, _)
            | Self::Spoilt(voter, _)
            | Self::Absent(voter)
            | Self::Present(voter)
            | Self::SitOut(voter)
            | Self::Declare(voter, _)
            | Self::Proxy(voter, _)
            | Self::Undo(voter)
            | Self::EditVoter(voter, _)
            | Self::RemoveVoter(voter) => Some(*voter),
            _ => None,
        }
    }

    /// Returns the token for this kind of change in the file and in the fingerprint.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Cast(..) => "cast",
            Self::Import(..) => "import",
            Self::Abstain(_) => "abstain",
            Self::LockedVote(..) => "locked-vote",
            Self::Spoilt(..) => "spoilt",
            Self::Absent(_) => "absent",
            Self::Present(_) => "present",
            Self::SitOut(_) => "sit-out",
            Self::Declare(..) => "declare",
            Self::Proxy(..) => "proxy",
            Self::Sheet(_) => "sheet",
            Self::Undo(_) => "undo",
            Self::SecretBallot => "secret-ballot",
            Self::BallotBox(_) => "ballot-box",
            Self::AddVoter(_) => "add-voter",
            Self::EditVoter(..) => "edit-voter",
            Self::RemoveVoter(_) => "remove-voter",
            Self::AddProject(_) => "add-project",
            Self::EditProject(..) => "edit-project",
            Self::RemoveProject(_) => "remove-project",
            Self::SetTitle(_) => "set-title",
            Self::SetBudget(_) => "set-budget",
            Self::SetMechanism(_) => "set-mechanism",
            Self::SetPrivacy(_) => "set-ballots",
            Self::SetQuorum(_) => "set-quorum",
            Self::SetShortfall(_) => "set-shortfall",
            Self::SetShuffle(_) => "set-shuffle",
            Self::SetReceipts(_) => "set-receipts",
            Self::Lock(_) => "lock",
            Self::Restart(_) => "restart",
            Self::Note(_) => "note",
            Self::Remark(..) => "remark",
            Self::Close(_) => "close",
            Self::Adopt(_) => "adopt",
            Self::Reopen => "reopen",
            Self::NewRound { .. } => "new-round",
        }
    }
}

/// The result and fingerprint that were recorded when a round closed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ClosingRecord {
    /// The amount for each project. The list is empty if there were no ballots.
    pub amounts: Vec<Steps>,
    pub fingerprint: Fingerprint,
    pub covers: FingerprintCoverage,
}
