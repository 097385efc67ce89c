//! Writes the texts that are hashed into fingerprints. `docs/session-format.md` specifies them, and
//! they can never change, because saved sessions are verified against them.

use std::fmt;

use jiff::Timestamp;
use sha2::{Digest, Sha256};

use super::round::VoterStatusWithBallot;
use super::{
    Amendment, BallotBox, Change, Event, Fingerprint, Motion, NeedsRule, Project, ProjectId, Round,
    Settings, ShowOfHands, Voter, VoterId,
};
use crate::count::Ballot;

/// A hash that is carried on from one closing to the next, so that each event is hashed once.
#[derive(Debug, Clone)]
pub(super) struct FingerprintHasher {
    text: LineHasher,
    events: usize,
}

impl FingerprintHasher {
    pub fn new(opening: &Settings, note: &str, started: Option<Timestamp>) -> Self {
        let mut text = LineHasher::default();
        text.line(&[&"meeting", &opening.title, &note, &or_blank(started)]);
        text.rules(opening);
        opening.roster.voters().for_each(|it| voter(&mut text, it));
        for id in opening.interests.declarers() {
            for project in opening.interests.declared_by(id) {
                text.line(&[&"interest", &(id.0 + 1), &(project.0 + 1)]);
            }
        }
        for (absent, holder) in opening.interests.proxies() {
            text.line(&[&"proxy", &(absent.0 + 1), &(holder.0 + 1)]);
        }
        Self { text, events: 0 }
    }

    /// Returns the hash of what has been added so far.
    pub fn finish(self) -> Fingerprint {
        self.text.finish()
    }

    /// Hashes the events that are new since the last call. The earlier ones must not have changed.
    pub fn catch_up(&mut self, events: &[Event]) {
        events.iter().skip(self.events).for_each(|it| event(&mut self.text, it));
        self.events = events.len();
    }

    pub fn adopted_at(&self, adopted: &Motion, at: Option<Timestamp>) -> Fingerprint {
        let mut text = self.text.clone();
        text.line(&[&"event", &"adopt", &or_blank(at)]);
        motion(&mut text, adopted);
        text.finish()
    }

    pub fn closed_at(&self, at: Option<Timestamp>) -> Fingerprint {
        let mut text = self.text.clone();
        text.line(&[&"event", &"close", &or_blank(at)]);
        text.finish()
    }
}

fn motion(text: &mut LineHasher, Motion { amendments, mover, seconder, hands }: &Motion) {
    text.line(&[&"motion", &or_blank(mover.as_ref()), &or_blank(seconder.as_ref())]);
    if let Some(ShowOfHands { in_favour, against, abstained }) = hands {
        text.line(&[&"hands", in_favour, against, abstained]);
    }
    for (id, Amendment { amount, is_deferred, reason, condition }) in amendments {
        let amount = or_blank(amount.map(|amount| amount.0));
        text.line(&[
            &"award",
            &(id.0 + 1),
            &amount,
            is_deferred,
            &or_blank(reason.as_ref()),
            &or_blank(condition.as_ref()),
        ]);
    }
}

fn ballot_box(text: &mut LineHasher, contents: &BallotBox) {
    let BallotBox { voted, ballots, abstentions, receipts, locked, spoilt } = contents;
    for id in voted {
        text.line(&[&"who", &(id.0 + 1)]);
    }
    for ballot in ballots {
        text.line(&[&"ballot", &points(ballot)]);
    }
    text.line(&[&"value", abstentions]);
    for receipt in receipts {
        text.line(&[&"receipt", &or_blank(receipt.as_ref())]);
    }
    for ciphertext in locked {
        text.line(&[&"locked", &ciphertext.text()]);
    }
    for reason in spoilt {
        text.line(&[&"spoilt", &reason.token()]);
    }
}

fn voter(text: &mut LineHasher, voter: &Voter) {
    text.line(&[&"voter", &voter.name, &voter.weight.get()]);
}

fn event(text: &mut LineHasher, Event { at, change }: &Event) {
    text.line(&[&"event", &change.kind(), &or_blank(*at)]);
    let who = |text: &mut LineHasher, id: &VoterId| text.line(&[&"who", &(id.0 + 1)]);
    let which = |text: &mut LineHasher, id: &ProjectId| text.line(&[&"which", &(id.0 + 1)]);
    match change {
        Change::Cast(id, ballot) | Change::Import(id, Some(ballot)) => {
            who(text, id);
            text.line(&[&"ballot", &points(ballot)]);
        }
        Change::Import(id, None)
        | Change::Abstain(id)
        | Change::Absent(id)
        | Change::Present(id)
        | Change::SitOut(id)
        | Change::Undo(id)
        | Change::RemoveVoter(id) => who(text, id),
        Change::Declare(id, projects) => {
            who(text, id);
            for id in projects {
                which(text, id);
            }
        }
        Change::Proxy(absent, holder) => {
            who(text, absent);
            holder.inspect(|id| who(text, id));
        }
        Change::Sheet(voters) => voters.iter().for_each(|id| who(text, id)),
        Change::SetShuffle(is_on) | Change::SetReceipts(is_on) => text.line(&[&"value", is_on]),
        Change::LockedVote(id, ciphertext) => {
            who(text, id);
            text.line(&[&"locked", &ciphertext.text()]);
        }
        Change::Spoilt(id, reason) => {
            who(text, id);
            text.line(&[&"spoilt", &reason.token()]);
        }
        Change::Lock(lock) | Change::Restart(lock) => {
            text.line(&[&"value", &lock.public_key()]);
            lock.teller_keys().iter().for_each(|key| text.line(&[&"locked", &key.text()]));
        }
        Change::Remark(project, line) => {
            project.inspect(|id| which(text, id));
            text.line(&[&"value", line]);
        }
        Change::SetShortfall(rule) => text.line(&[&"value", &rule.token()]),
        Change::BallotBox(contents) => ballot_box(text, contents),
        Change::AddVoter(new) => voter(text, new),
        Change::EditVoter(id, new) => {
            who(text, id);
            voter(text, new);
        }
        Change::AddProject(new) => text.project(new),
        Change::EditProject(id, new) => {
            which(text, id);
            text.project(new);
        }
        Change::RemoveProject(id) => which(text, id),
        Change::SetTitle(line) | Change::Note(line) => text.line(&[&"value", line]),
        Change::SetBudget(total) => text.line(&[&"value", &total.0]),
        Change::SetMechanism(mechanism) => text.line(&[&"value", &mechanism.name()]),
        Change::SetPrivacy(privacy) => text.line(&[&"value", &privacy.token()]),
        Change::SetQuorum(quorum) => text.line(&[&"value", quorum]),
        Change::Close(record) => {
            record.amounts.iter().for_each(|amount| text.line(&[&"value", &amount.0]));
            text.line(&[&"value", &record.fingerprint]);
        }
        Change::NewRound { privacy, carry } => text.line(&[&"value", &privacy.token(), carry]),
        Change::Adopt(adoption) => {
            motion(text, &adoption.motion);
            text.line(&[&"value", &adoption.fingerprint]);
        }
        Change::SecretBallot | Change::Reopen => {}
    }
}

/// Computes the fingerprint of format 1, which covers the round's final state and not its history.
pub(super) fn fingerprint_of_round(round: &Round) -> Fingerprint {
    let mut text = LineHasher::default();
    let settings = &round.settings;
    text.line(&[&"round", &round.number, &settings.title]);
    text.rules(settings);
    for (id, voter) in settings.roster.iter() {
        let response = match &round.responses[id.0] {
            VoterStatusWithBallot::Waiting => "waiting".to_owned(),
            VoterStatusWithBallot::Absent => "absent".to_owned(),
            VoterStatusWithBallot::SittingOut => "sitting out".to_owned(),
            VoterStatusWithBallot::Abstained => "abstained".to_owned(),
            VoterStatusWithBallot::InTheBox
            | VoterStatusWithBallot::Locked
            | VoterStatusWithBallot::Spoilt(_) => "voted".to_owned(),
            VoterStatusWithBallot::Cast(ballot) => points(ballot),
        };
        text.line(&[&"voter", &voter.name, &voter.weight.get(), &response]);
    }
    for ballot in &round.ballot_box.ballots {
        text.line(&[&"ballot", &points(ballot)]);
    }
    text.finish()
}

impl Round {
    /// Returns a hash that changes whenever anything changes that this voter's ballot depends on.
    pub fn stamp(&self, voter: VoterId) -> Fingerprint {
        let mut text = LineHasher::default();
        let settings = &self.settings;
        text.rules(settings);
        let ids = settings.terms.ids().iter().copied().chain(settings.interests.of(voter));
        ids.for_each(|id| text.line(&[&id.0]));
        let holder = settings.interests.holder_of(voter).map(|it| it.0);
        text.line(&[&self.number, &voter.0, &or_blank(holder)]);
        text.finish()
    }
}

/// Hashes lines of fields. Names hold no tabs or line breaks, so no two meetings have one text.
#[derive(Clone, Default)]
struct LineHasher(Sha256);

impl fmt::Debug for LineHasher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.clone().finish().fmt(f)
    }
}

impl LineHasher {
    fn line(&mut self, fields: &[&dyn fmt::Display]) {
        self.0.update(fields.iter().map(ToString::to_string).collect::<Vec<_>>().join("\t") + "\n");
    }

    fn rules(&mut self, settings: &Settings) {
        let budget = &settings.terms.budget;
        self.line(&[
            &"rules",
            &settings.mechanism.name(),
            &settings.privacy.token(),
            &settings.quorum,
        ]);
        self.line(&[&"budget", &budget.total.0, &budget.step().trimmed(), &budget.unit()]);
        settings.terms.projects.iter().for_each(|project| self.project(project));
        if settings.terms.shortfall != NeedsRule::Flag {
            self.line(&[&"shortfall", &settings.terms.shortfall.token()]);
        }
        if settings.is_shuffled {
            self.line(&[&"shuffle"]);
        }
        if settings.has_receipts {
            self.line(&[&"receipts"]);
        }
    }

    fn project(&mut self, Project { name, details, min, max, need, is_reserve }: &Project) {
        self.line(&[&"project", name, &min.0, &or_blank(max.map(|max| max.0))]);
        if need.0 > 0 {
            self.line(&[&"need", &need.0]);
        }
        if *is_reserve {
            self.line(&[&"reserve"]);
        }
        for (detail, text) in details.given() {
            self.line(&[&detail.token(), &text]);
        }
    }

    fn finish(self) -> Fingerprint {
        Fingerprint::of_digest(&self.0.finalize())
    }
}

fn or_blank(field: Option<impl fmt::Display>) -> String {
    field.map(|field| field.to_string()).unwrap_or_default()
}

fn points(ballot: &Ballot) -> String {
    ballot
        .entries()
        .map(|(project, points)| format!("{}={points}", project + 1))
        .collect::<Vec<_>>()
        .join(" ")
}
