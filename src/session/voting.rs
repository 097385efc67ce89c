//! The rules for casting, abstaining, being absent and undoing.

use std::sync::{Arc, OnceLock};

use super::refusal::require;
use super::round::Response;
use super::{BallotBox, Privacy, Refusal, Round, VoterId};
use crate::count::Ballot;

impl Round {
    /// A typed ballot, or with `None` an abstention.
    pub(super) fn cast(&mut self, voter: VoterId, ballot: Option<&Ballot>) -> Result<(), Refusal> {
        ballot.map_or(Ok(()), |ballot| self.check_typed(ballot))?;
        let earlier = self.take_part(voter, ballot)?;
        self.undoable.push((voter, earlier));
        Ok(())
    }

    pub(super) fn import(
        &mut self,
        voter: VoterId,
        ballot: Option<&Ballot>,
    ) -> Result<(), Refusal> {
        ballot.map_or(Ok(()), |ballot| self.settings.terms.check(ballot))?;
        self.take_part(voter, ballot)?;
        self.undoable.clear();
        Ok(())
    }

    pub(super) fn set_absent(&mut self, voter: VoterId, absent: bool) -> Result<(), Refusal> {
        let name = &self.settings.roster.get(voter)?.name;
        let (from, to) = if absent {
            (Response::Waiting, Response::Absent)
        } else {
            (Response::Absent, Response::Waiting)
        };
        require!(self.responses[voter.0] != to, Refusal::AlreadyMarked(name.clone()));
        require!(self.responses[voter.0] == from, Refusal::AlreadyTookPart(name.clone()));
        self.respond(voter, to);
        self.undoable.push((voter, from));
        Ok(())
    }

    pub(super) fn undo(&mut self, voter: VoterId) -> Result<(), Refusal> {
        require!(self.undoable() == Some(voter), Refusal::NothingToUndo);
        if let Some((voter, earlier)) = self.undoable.pop() {
            self.respond(voter, earlier);
        }
        Ok(())
    }

    /// The box as it would be with one more ballot or abstention in it.
    pub(super) fn box_with(
        &self,
        voter: VoterId,
        ballot: Option<Ballot>,
    ) -> Result<BallotBox, Refusal> {
        let name = &self.settings.roster.get(voter)?.name;
        require!(
            self.responses[voter.0] != Response::InTheBox,
            Refusal::SecretBallotIsFinal(name.clone())
        );
        let in_box = |&id: &VoterId| id == voter || self.responses[id.0] == Response::InTheBox;
        let mut contents = BallotBox {
            voted: self.settings.roster.ids().filter(in_box).collect(),
            abstentions: self.secret_abstentions + usize::from(ballot.is_none()),
            ballots: self.secret_ballots.iter().cloned().chain(ballot).collect(),
        };
        sort(&mut contents.ballots);
        Ok(contents)
    }

    pub(super) fn fill_box(&mut self, contents: &BallotBox) -> Result<(), Refusal> {
        self.require_secret()?;
        let mut responses = self.responses.clone();
        for response in responses.iter_mut().filter(|response| **response == Response::InTheBox) {
            *response = Response::Waiting;
        }
        for &voter in &contents.voted {
            let name = &self.settings.roster.get(voter)?.name;
            require!(responses[voter.0] != Response::InTheBox, Refusal::InBoxTwice(name.clone()));
            responses[voter.0] = Response::InTheBox;
        }
        let held = contents.ballots.len().saturating_add(contents.abstentions);
        let expected = contents.voted.len().max(self.secret_turnout);
        require!(
            held == expected && held == contents.voted.len(),
            Refusal::BoxMiscounted { voted: expected, names: contents.voted.len(), held }
        );
        contents.ballots.iter().try_for_each(|ballot| self.check_typed(ballot))?;

        self.responses = responses;
        self.secret_ballots.clone_from(&contents.ballots);
        sort(&mut self.secret_ballots);
        self.secret_abstentions = contents.abstentions;
        self.begun |= held > 0;
        self.profile = OnceLock::new();
        Ok(())
    }

    pub(super) fn note_secret_ballot(&mut self) -> Result<(), Refusal> {
        self.require_secret()?;
        self.secret_turnout += 1;
        self.begun = true;
        Ok(())
    }

    /// How many have voted or abstained in the box.
    pub(super) fn in_box(&self) -> usize {
        self.secret_ballots.len() + self.secret_abstentions
    }

    fn require_secret(&self) -> Result<(), Refusal> {
        require!(self.settings.privacy == Privacy::Secret, Refusal::NamelessBallot);
        Ok(())
    }

    fn check_typed(&self, ballot: &Ballot) -> Result<(), Refusal> {
        let terms = &self.settings.terms;
        require!(ballot.total() == terms.pool().0.into(), Refusal::NotWholeSteps);
        terms.check(ballot)
    }

    fn take_part(&mut self, voter: VoterId, ballot: Option<&Ballot>) -> Result<Response, Refusal> {
        require!(self.settings.privacy != Privacy::Secret, Refusal::NamedBallotInSecret);
        self.settings.roster.get(voter)?;
        self.begun = true;
        if self.is_under_seal() && self.responses[voter.0].took_part() {
            self.replaced.push(voter);
            self.has_unseen_ballots = true;
        }
        Ok(self.respond(voter, ballot.cloned().map_or(Response::Abstained, Response::Cast)))
    }

    /// Returns the response that this one replaces.
    fn respond(&mut self, voter: VoterId, response: Response) -> Response {
        if let Some(profile) = self.profile.get_mut() {
            let weight = self.settings.roster.weight(voter);
            Arc::make_mut(profile).replace(
                self.responses[voter.0].ballot(),
                response.ballot(),
                weight,
            );
        }
        std::mem::replace(&mut self.responses[voter.0], response)
    }
}

/// By amount for the first project, then the second, and so on.
fn sort(ballots: &mut [Ballot]) {
    let key = |(project, points): (usize, u128)| (std::cmp::Reverse(project), points);
    ballots.sort_by(|a, b| a.entries().map(key).cmp(b.entries().map(key)));
}
