//! Rebuilds a session's past states by applying its events again.

use std::sync::OnceLock;

use jiff::Timestamp;

use super::access::{BallotAfterProjectRemoval, disclose};
use super::meeting::Meeting;
use super::{
    AccessError, Change, Event, ProjectId, Round, RoundAccess, Session, VoterId, VoterStatus,
};

/// Beyond this many events, sorting the ballots afresh beats updating them one by one.
const LONG_JUMP: usize = 256;

/// The meeting as it stood after `position` events. Always use it with the session it came from.
#[derive(Debug, Clone)]
pub struct Replay {
    meeting: Meeting,
    position: usize,
}

impl Replay {
    /// Starts a replay before the first event.
    pub fn new(session: &Session) -> Self {
        Self { meeting: Meeting::new(session.opening.clone()), position: 0 }
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn round(&self) -> &Round {
        &self.meeting.current
    }

    pub fn disclose(&self, session: &Session) -> Result<RoundAccess<'_>, AccessError> {
        disclose(self.round(), &session.meeting)
    }

    pub fn seek(&mut self, session: &Session, position: usize) {
        let position = position.min(session.events.len());
        if position < self.position {
            *self = Self::new(session);
        }
        if position - self.position > LONG_JUMP {
            self.meeting.current.profile = OnceLock::new();
        }
        for event in &session.events[self.position..position] {
            // The session accepted these same events in this same order.
            self.meeting.apply(&event.change).ok();
        }
        self.position = position;
    }

    /// Returns the next event, without anything that is still hidden.
    pub fn upcoming<'a>(
        &self,
        session: &'a Session,
    ) -> Option<(Option<Timestamp>, RedactedEvent<'a>)> {
        let Event { at, change } = session.events.get(self.position)?;
        let is_withheld = || self.disclose(session).is_err();
        let round = self.round();
        let event = match change {
            Change::Cast(voter, _)
            | Change::Import(voter, _)
            | Change::Abstain(voter)
            | Change::LockedVote(voter, _)
                if round.is_under_seal() && round.attendance(*voter) == VoterStatus::Voted =>
            {
                RedactedEvent::Replaced(*voter)
            }
            Change::Cast(voter, _) | Change::Import(voter, _) | Change::Abstain(voter)
                if is_withheld() =>
            {
                RedactedEvent::TookPart(*voter)
            }
            Change::LockedVote(voter, _) => RedactedEvent::TookPart(*voter),
            Change::RemoveProject(project) => {
                let altered = self
                    .disclose(session)
                    .ok()
                    .and_then(|round| round.altered_by_removing(*project).ok());
                let (kept, withdrawn): (Vec<_>, Vec<_>) =
                    altered.into_iter().flatten().partition(|altered| altered.becomes.is_some());
                let voters = |altered: Vec<BallotAfterProjectRemoval>| {
                    altered.into_iter().map(|altered| altered.voter).collect()
                };
                RedactedEvent::ProjectRemoved {
                    project: *project,
                    rescaled: voters(kept),
                    withdrawn: voters(withdrawn),
                }
            }
            Change::Declare(voter, _) | Change::Proxy(voter, _) => {
                let mut after = Meeting { earlier: Vec::new(), current: round.clone() };
                after.apply(change).ok();
                let bound = [*voter].into_iter().chain(round.settings.interests.held_by(*voter));
                let withdrawn: Vec<VoterId> = bound
                    .filter(|&it| round.has_voted(it) && !after.current.has_voted(it))
                    .collect();
                if withdrawn.is_empty() {
                    RedactedEvent::Plain(change)
                } else {
                    RedactedEvent::Withdrawing(change, withdrawn)
                }
            }
            Change::BallotBox(_) => RedactedEvent::BoxFilled,
            Change::Close(_) => RedactedEvent::Closed,
            change => RedactedEvent::Plain(change),
        };
        Some((*at, event))
    }
}

/// An event as anyone may see it, without the contents of hidden ballots.
#[derive(Debug, Clone)]
pub enum RedactedEvent<'a> {
    Plain(&'a Change),
    /// A new interest or proxy withdrew the votes of these voters.
    Withdrawing(&'a Change, Vec<VoterId>),
    /// The voter voted or abstained under seal.
    TookPart(VoterId),
    /// The voter replaced their vote under seal.
    Replaced(VoterId),
    /// A project was removed, which rescaled or withdrew these voters' ballots.
    ProjectRemoved {
        project: ProjectId,
        rescaled: Vec<VoterId>,
        withdrawn: Vec<VoterId>,
    },
    BoxFilled,
    Closed,
}
