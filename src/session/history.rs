//! The fingerprint of a whole meeting: its opening settings and every event, in order.

use jiff::Timestamp;

use super::fingerprint::{Digester, or_blank, points};
use super::{Change, Event, Fingerprint, Settings, Voter, VoterId};

/// A hash that is carried on from one closing to the next, so that each event is hashed once.
#[derive(Debug, Clone)]
pub(super) struct History {
    text: Digester,
    events: usize,
}

impl History {
    pub fn new(opening: &Settings, note: &str, started: Option<Timestamp>) -> Self {
        let mut text = Digester::default();
        text.line(&[&"meeting", &opening.title, &note, &or_blank(started)]);
        text.rules(opening);
        opening.roster.voters().iter().for_each(|it| voter(&mut text, it));
        Self { text, events: 0 }
    }

    /// Takes in the events that are new. The earlier ones must not have changed.
    pub fn catch_up(&mut self, events: &[Event]) {
        events.iter().skip(self.events).for_each(|it| event(&mut self.text, it));
        self.events = events.len();
    }

    pub fn closed_at(&self, at: Option<Timestamp>) -> Fingerprint {
        let mut text = self.text.clone();
        text.line(&[&"event", &"close", &or_blank(at)]);
        text.finish()
    }
}

fn voter(text: &mut Digester, voter: &Voter) {
    text.line(&[&"voter", &voter.name, &voter.weight.get()]);
}

fn event(text: &mut Digester, Event { at, change }: &Event) {
    text.line(&[&"event", &change.kind(), &or_blank(*at)]);
    let who = |text: &mut Digester, id: &VoterId| text.line(&[&"who", &(id.0 + 1)]);
    let which = |text: &mut Digester, index: &usize| text.line(&[&"which", &(index + 1)]);
    match change {
        Change::Cast(id, ballot) | Change::Import(id, Some(ballot)) => {
            who(text, id);
            text.line(&[&"ballot", &points(ballot)]);
        }
        Change::Import(id, None)
        | Change::Abstain(id)
        | Change::Absent(id)
        | Change::Present(id)
        | Change::Undo(id)
        | Change::RemoveVoter(id) => who(text, id),
        Change::BallotBox(contents) => {
            contents.voted.iter().for_each(|id| who(text, id));
            contents.ballots.iter().for_each(|ballot| text.line(&[&"ballot", &points(ballot)]));
            text.line(&[&"value", &contents.abstentions]);
        }
        Change::AddVoter(new) => voter(text, new),
        Change::EditVoter(id, new) => {
            who(text, id);
            voter(text, new);
        }
        Change::AddProject(new) => text.project(new),
        Change::EditProject(index, new) => {
            which(text, index);
            text.project(new);
        }
        Change::RemoveProject(index) => which(text, index),
        Change::SetTitle(line) | Change::Note(line) => text.line(&[&"value", line]),
        Change::SetBudget(total) => text.line(&[&"value", &total.0]),
        Change::SetMechanism(mechanism) => text.line(&[&"value", &mechanism.name()]),
        Change::SetPrivacy(privacy) => text.line(&[&"value", &privacy.name()]),
        Change::SetQuorum(quorum) => text.line(&[&"value", quorum]),
        Change::Close(record) => {
            record.amounts.iter().for_each(|amount| text.line(&[&"value", &amount.0]));
            text.line(&[&"value", &record.fingerprint]);
        }
        Change::NewRound { privacy, carry } => text.line(&[&"value", &privacy.name(), carry]),
        Change::SecretBallot | Change::Reopen => {}
    }
}
