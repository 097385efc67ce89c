//! What can happen in a meeting.

use jiff::Timestamp;

use super::{Coverage, Fingerprint, Privacy, Project, ProjectId, Shortfall, Voter, VoterId};
use crate::count::{Ballot, Mechanism, Steps};
use crate::text::Name;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Event {
    /// Secret ballots have no time, and hand-written events need none.
    pub at: Option<Timestamp>,
    pub change: Change,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Change {
    /// A ballot in whole steps of the pool. It replaces the voter's earlier one.
    Cast(VoterId, Ballot),
    /// A row of a ballots file, with its own total. A row with no amounts abstains.
    Import(VoterId, Option<Ballot>),
    Abstain(VoterId),
    Absent(VoterId),
    Present(VoterId),
    /// Takes no part in this round, and withdraws any ballot.
    SitOut(VoterId),
    /// All of this voter's interests from now on.
    Declare(VoterId, Vec<ProjectId>),
    /// Takes back the latest cast, abstention or absence, which was this voter's.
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
    SetShortfall(Shortfall),
    /// A line for the minutes. It changes nothing.
    Note(Name),
    /// The chair's words on the meeting or on a project, which the minutes put with the decision.
    Remark(Option<ProjectId>, Name),
    Close(Box<Record>),
    Reopen,
    /// With `carry`, the last round's ballots stand until their voters change them.
    NewRound {
        privacy: Privacy,
        carry: bool,
    },
}

impl Change {
    /// The voter, already on the roster, whom it is about.
    pub fn voter(&self) -> Option<VoterId> {
        match self {
            Self::Cast(voter, _)
            | Self::Import(voter, _)
            | Self::Abstain(voter)
            | Self::Absent(voter)
            | Self::Present(voter)
            | Self::SitOut(voter)
            | Self::Declare(voter, _)
            | Self::Undo(voter)
            | Self::EditVoter(voter, _)
            | Self::RemoveVoter(voter) => Some(*voter),
            _ => None,
        }
    }

    /// Its name in the file and in the fingerprint.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Cast(..) => "cast",
            Self::Import(..) => "import",
            Self::Abstain(_) => "abstain",
            Self::Absent(_) => "absent",
            Self::Present(_) => "present",
            Self::SitOut(_) => "sit-out",
            Self::Declare(..) => "declare",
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
            Self::Note(_) => "note",
            Self::Remark(..) => "remark",
            Self::Close(_) => "close",
            Self::Reopen => "reopen",
            Self::NewRound { .. } => "new-round",
        }
    }
}

/// All that is kept of a secret round. Both lists are sorted, so neither says anything of the other.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct BallotBox {
    pub voted: Vec<VoterId>,
    pub ballots: Vec<Ballot>,
    pub abstentions: usize,
}

/// What was written down when a round closed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Record {
    /// Empty if there were no ballots.
    pub amounts: Vec<Steps>,
    pub fingerprint: Fingerprint,
    pub covers: Coverage,
}
