//! These problems stop a Pabulib election from being read.

use std::fmt;

use crate::import::mention::{Quoted, ShortList};
use crate::session::RuleError;
use crate::text::words::count;
use crate::text::{DecimalError, NameError};

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum PabulibProblem {
    #[error("this is a Pabulib election. Under seal, add a table with a row for each voter")]
    Sealed,
    #[error("this is a Pabulib file, whose columns are fixed. Leave out the flags for tables")]
    TableOptions,
    #[error("it has no VOTES section, so it was cut short. Download it again")]
    NoVotes,
    #[error(
        "{0}, so it was cut short. Download it again, or correct {key}",
        key = .0.counted.key()
    )]
    FewerThanPromised(CountMismatch),
    #[error("lines {lines}: the voter {voter} appears more than once. Keep one")]
    RepeatedVoter { lines: ShortList<u32>, voter: Quoted },
    #[error("under PROJECTS, {0}")]
    ProjectName(NameError),
    #[error("line {0}: {1}")]
    Line(u32, PabulibLineProblem),
}

/// A problem with one line of an election. Each message follows the line's number.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum PabulibLineProblem {
    #[error("{title} comes after VOTES. Keep one election in a file")]
    SectionAfterVotes { title: &'static str },
    #[error("META is too long. Check the PROJECTS line")]
    MetaTooLong,
    #[error("{key}: {text} {error}")]
    MetaNumber { key: &'static str, text: Quoted, error: DecimalError },
    #[error(
        "these ballots are rankings (vote_type ordinal). A ranking does not say how much each \
         project should get, so it holds no split to count. Use a vote with points or approvals"
    )]
    Rankings,
    #[error("the vote_type {0} is unknown. Use approval, choose-1, cumulative or scoring")]
    UnknownVoteType(Quoted),
    #[error("the header has no `{0}` column. Add it")]
    MissingColumn(&'static str),
    #[error("the project id {0} is empty or used twice. Give each its own")]
    ProjectId(Quoted),
    #[error("voter_id: {0}")]
    VoterId(NameError),
    #[error(transparent)]
    Weight(Box<RuleError>),
    #[error("the row ends before its vote. Restore the rest of it")]
    MissingVote,
    #[error("the vote is far longer than the list of projects. Check the row")]
    VoteTooLong,
    #[error("the project {0} is not under PROJECTS. Add it there or correct the id")]
    UnknownProject(Quoted),
    #[error(
        "the vote has {} but its points are {}. Give one for each",
        count(.projects, "project"), count(.points, "number")
    )]
    PointsMismatch { projects: usize, points: usize },
    #[error("{text} {error}")]
    BadPoints { text: Quoted, error: DecimalError },
}

/// Something whose number an election's META may state.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum MetaCountKind {
    Projects,
    Votes,
}

/// META states one number, and the file has another.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CountMismatch {
    pub counted: MetaCountKind,
    pub promised: u128,
    pub found: usize,
}

impl PabulibLineProblem {
    pub fn at(self, line: u32) -> PabulibProblem {
        PabulibProblem::Line(line, self)
    }
}

impl MetaCountKind {
    pub fn key(self) -> &'static str {
        match self {
            Self::Projects => "num_projects",
            Self::Votes => "num_votes",
        }
    }
}

impl fmt::Display for CountMismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let promised = match self.counted {
            MetaCountKind::Projects => count(self.promised, "project"),
            MetaCountKind::Votes => count(self.promised, "vote"),
        };
        write!(f, "META promises {promised} but the file has {}", self.found)
    }
}
