//! Records, restores and audits a meeting's events.

use jiff::Timestamp;

use super::access::{disclose, disclose_own};
use super::error::require;
use super::fingerprint_text::{FingerprintHasher, fingerprint_of_round};
use super::meeting::Meeting;
use super::{
    AccessError, Adoption, AnonymousVote, Change, ClosingRecord, Event, Fingerprint,
    FingerprintCoverage, Motion, Privacy, ProjectId, RecordCheck, Round, RoundAccess, RuleError,
    Settings, TamperError, VoteVersion, VoterId, VoterStatus,
};
use crate::count::Ballot;
use crate::text::Name;

/// A meeting's opening settings, every event since, and the state that results from them.
#[derive(Debug, Clone)]
pub struct Session {
    pub note: String,
    pub started: Option<Timestamp>,
    pub(super) opening: Settings,
    pub(super) events: Vec<Event>,
    pub(super) meeting: Meeting,
    audits: Vec<RecordCheck>,
    /// The hasher is created at the first closing, so that an open meeting never pays for it.
    hasher: Option<FingerprintHasher>,
}

impl Session {
    pub fn new(settings: Settings, started: Option<Timestamp>) -> Result<Self, RuleError> {
        settings.check()?;
        let meeting = Meeting::new(settings.clone());
        Ok(Self {
            note: String::new(),
            started,
            opening: settings,
            events: Vec::new(),
            meeting,
            audits: Vec::new(),
            hasher: None,
        })
    }

    /// Returns the latest round.
    pub fn round(&self) -> &Round {
        &self.meeting.current
    }

    pub fn rounds(&self) -> impl Iterator<Item = &Round> {
        self.meeting.rounds()
    }

    pub fn settings(&self) -> &Settings {
        self.round().settings()
    }

    /// Returns whether a round with this privacy would be a secret one after one with names, so
    /// that a member who votes the same again could be recognised.
    pub fn can_be_matched(&self, privacy: Privacy) -> bool {
        let is_named = |round: &Round| round.settings.privacy != Privacy::Secret && round.begun;
        privacy == Privacy::Secret && self.rounds().filter(|round| round.is_closed()).any(is_named)
    }

    /// Returns whether any round is sealed or secret, or is locked in case it will be.
    pub fn has_hidden_ballots(&self) -> bool {
        self.settings().lock.is_some()
            || self.rounds().any(|round| round.settings.privacy != Privacy::Open)
    }

    pub fn audits(&self) -> &[RecordCheck] {
        &self.audits
    }

    /// Returns the first closing or adoption that no longer matches its record.
    pub fn first_fault(&self) -> Option<TamperError> {
        self.audits.iter().find_map(RecordCheck::fault)
    }

    /// Returns a hash of how the meeting began, which tells it from others and never changes.
    pub fn identity(&self) -> Fingerprint {
        FingerprintHasher::new(&self.opening, &self.note, self.started).finish()
    }

    pub fn event_count(&self) -> usize {
        self.events.len()
    }

    /// Returns the chair's remarks on the meeting, or on one project, each with its round's number
    /// and whether a fingerprint covers it.
    pub fn remarks(&self, about: Option<ProjectId>) -> impl Iterator<Item = (usize, bool, &Name)> {
        let mut round = 1;
        let covered = self.covered_events();
        self.events.iter().enumerate().filter_map(move |(index, event)| {
            round += usize::from(matches!(event.change, Change::NewRound { .. }));
            match &event.change {
                Change::Remark(project, text) if *project == about => {
                    Some((round, index < covered, text))
                }
                _ => None,
            }
        })
    }

    /// Grants access to the ballots and result of one of this session's rounds, if they may be seen
    /// now.
    pub fn disclose<'a>(&self, round: &'a Round) -> Result<RoundAccess<'a>, AccessError> {
        disclose(round, &self.meeting)
    }

    /// Returns a voter's own ballot in the current round, even under seal. The caller must know
    /// that it asks for whoever cast this `version`: a phone that was admitted later must not see
    /// it.
    pub fn disclose_own(&self, voter: VoterId, version: VoteVersion) -> Option<&Ballot> {
        disclose_own(self.round(), voter, version)
    }

    /// Makes a change in the live meeting. A refused change leaves no trace.
    pub fn record(&mut self, change: Change, at: Timestamp) -> Result<(), RuleError> {
        self.round().check_live(&change)?;
        let change = match change {
            Change::Abstain(voter) if self.settings().is_interested_in_secret(voter) => {
                self.round().check_may_vote(voter)?;
                Change::SitOut(voter)
            }
            change => change,
        };
        if let Some(vote) = self.secret_vote(&change) {
            return self.put_in_box(vec![vote]);
        }
        let change = match change {
            Change::Cast(voter, ballot) if self.round().is_locked() => {
                self.locked_vote(voter, Some(ballot))?
            }
            Change::Abstain(voter) if self.round().is_locked() => self.locked_vote(voter, None)?,
            change => change,
        };
        self.restore(Event { at: Some(at), change })
    }

    /// Records a member's ballot or abstention, with the receipt that they were shown. One who was
    /// marked absent becomes present.
    pub fn record_vote(
        &mut self,
        voter: VoterId,
        vote: AnonymousVote,
        at: Timestamp,
    ) -> Result<(), RuleError> {
        if self.round().attendance(voter) == VoterStatus::Absent {
            let mut trial = self.after(&[Change::Present(voter)], at)?;
            trial.record_vote(voter, vote, at)?;
            *self = trial;
            return Ok(());
        }
        let change =
            vote.ballot.clone().map_or(Change::Abstain(voter), |it| Change::Cast(voter, it));
        if self.secret_vote(&change).is_some() {
            self.put_in_box(vec![(voter, vote)])
        } else {
            self.record(change, at)
        }
    }

    /// Makes all the changes or none.
    pub fn record_all(&mut self, changes: &[Change], at: Timestamp) -> Result<(), RuleError> {
        match changes {
            [change] => self.record(change.clone(), at)?,
            changes => *self = self.after(changes, at)?,
        }
        Ok(())
    }

    /// Returns the session as it would be after the changes.
    pub fn after(&self, changes: &[Change], at: Timestamp) -> Result<Self, RuleError> {
        let mut trial = self.clone();
        let mut rest = changes;
        while let [first, ..] = rest {
            let votes: Vec<_> = rest.iter().map_while(|change| trial.secret_vote(change)).collect();
            rest = &rest[votes.len().max(1)..];
            if votes.is_empty() {
                trial.record(first.clone(), at)
            } else {
                trial.put_in_box(votes)
            }?;
        }
        Ok(trial)
    }

    /// Notes in the minutes that the meeting moved to another file while ballots were hidden.
    pub fn note_move(&mut self, after_failure: bool, at: Timestamp) -> Result<(), RuleError> {
        let note = if after_failure {
            "A save failed, so the meeting went on in another file. An earlier copy may remain."
        } else {
            "The meeting was moved to another file, and the old one was deleted."
        };
        self.record(Change::Note(Name::new(note)?), at)
    }

    /// Closes a round that is not locked.
    pub fn close(&mut self, at: Timestamp) -> Result<(), RuleError> {
        require!(!self.round().is_locked(), RuleError::NeedsPassphrase);
        self.freeze(at)
    }

    /// Records the round's result and fingerprint.
    pub(super) fn freeze(&mut self, at: Timestamp) -> Result<(), RuleError> {
        self.round().require_open().and(self.check_complete())?;
        let amounts = self.round().recount();
        let covers = FingerprintCoverage::History;
        let fingerprint = self.fingerprint(covers, Some(at));
        self.record(Change::Close(Box::new(ClosingRecord { amounts, fingerprint, covers })), at)
    }

    /// Adopts the closed round, with a fingerprint that covers the motion and all before it.
    pub fn adopt(&mut self, motion: Motion, at: Timestamp) -> Result<(), RuleError> {
        let fingerprint = self.hasher().adopted_at(&motion, Some(at));
        self.record(Change::Adopt(Box::new(Adoption { motion, fingerprint })), at)
    }

    /// Returns when the last round was adopted, or else closed.
    pub fn decided_at(&self) -> Option<Timestamp> {
        let last = self
            .events
            .iter()
            .rfind(|it| matches!(it.change, Change::Close(_) | Change::Adopt(_)))?;
        last.at.filter(|_| self.round().is_closed())
    }

    /// Returns the position that follows the last closing or adoption, if there was one.
    pub fn after_last_fingerprint(&self) -> Option<usize> {
        let has_one = |event: &Event| matches!(event.change, Change::Close(_) | Change::Adopt(_));
        Some(self.events.iter().rposition(has_one)? + 1)
    }

    /// Returns how many events, from the first, the latest fingerprint covers.
    fn covered_events(&self) -> usize {
        let covers_history = |event: &Event| match &event.change {
            Change::Close(record) => record.covers == FingerprintCoverage::History,
            change => matches!(change, Change::Adopt(_)),
        };
        self.events.iter().rposition(covers_history).map_or(0, |last| last + 1)
    }

    /// Appends an event as it was saved.
    pub fn restore(&mut self, event: Event) -> Result<(), RuleError> {
        if matches!(event.change, Change::BallotBox(_)) {
            require!(self.round().ballot_box.held() == 0, RuleError::SecondBox);
        }
        self.meeting.apply(&event.change)?;
        if let Change::Close(record) = &event.change {
            let audit = RecordCheck {
                round: self.round().number(),
                is_adoption: false,
                fingerprint: record.fingerprint.clone(),
                covers: record.covers,
                ballots_match: self.fingerprint(record.covers, event.at) == record.fingerprint,
                result_matches: self.round().recount() == record.amounts,
            };
            self.audits.push(audit);
        } else if let Change::Adopt(adoption) = &event.change {
            let fingerprint = self.hasher().adopted_at(&adoption.motion, event.at);
            self.audits.push(RecordCheck {
                round: self.round().number(),
                is_adoption: true,
                fingerprint: adoption.fingerprint.clone(),
                covers: FingerprintCoverage::History,
                ballots_match: fingerprint == adoption.fingerprint,
                result_matches: true,
            });
        }
        self.events.push(event);
        Ok(())
    }

    /// Checks that the restored events can be the whole of a session.
    pub fn check_complete(&self) -> Result<(), RuleError> {
        self.round().require_box_complete()
    }

    /// Calls `write` with each event and the settings in force before it, and returns the opening
    /// settings. This bypasses the access check, so only the file format may use it.
    pub fn write_out(&self, mut write: impl FnMut(&Event, &Settings)) -> &Settings {
        let mut meeting = Meeting::new(self.opening.clone());
        for event in &self.events {
            write(event, &meeting.current.settings);
            meeting.apply(&event.change).ok();
        }
        &self.opening
    }

    /// Computes the fingerprint for a closing that follows the events so far.
    fn fingerprint(&mut self, covers: FingerprintCoverage, at: Option<Timestamp>) -> Fingerprint {
        if covers == FingerprintCoverage::Round {
            return fingerprint_of_round(self.round());
        }
        self.hasher().closed_at(at)
    }

    /// Returns the hash of all the events so far.
    fn hasher(&mut self) -> &FingerprintHasher {
        let mut hasher = (self.hasher.take())
            .unwrap_or_else(|| FingerprintHasher::new(&self.opening, &self.note, self.started));
        hasher.catch_up(&self.events);
        self.hasher.insert(hasher)
    }

    fn locked_vote(&self, voter: VoterId, ballot: Option<Ballot>) -> Result<Change, RuleError> {
        let round = self.round();
        ballot.iter().try_for_each(|it| round.check_ballot(voter, it))?;
        Ok(Change::LockedVote(voter, round.encrypt(Some(voter), &ballot.into())?))
    }

    fn secret_vote(&self, change: &Change) -> Option<(VoterId, AnonymousVote)> {
        let (voter, ballot) = match (self.settings().privacy, change) {
            (Privacy::Secret, Change::Cast(voter, ballot)) => (*voter, Some(ballot.clone())),
            (Privacy::Secret, Change::Abstain(voter))
                if !self.settings().is_interested_in_secret(*voter) =>
            {
                (*voter, None)
            }
            _ => return None,
        };
        Some((voter, ballot.into()))
    }

    /// Rewrites the round's one box instead of appending a ballot, so no order of casting is kept.
    fn put_in_box(&mut self, votes: Vec<(VoterId, AnonymousVote)>) -> Result<(), RuleError> {
        let had_box = self.round().ballot_box.held() > 0;
        let marks = vec![Change::SecretBallot; votes.len()];
        let contents = Change::BallotBox(Box::new(self.round().box_with(votes)?));
        self.meeting.apply(&contents)?;
        marks.iter().try_for_each(|mark| self.meeting.apply(mark))?;
        if had_box
            && let Some(old) =
                self.events.iter().rposition(|event| matches!(event.change, Change::BallotBox(_)))
        {
            self.events.remove(old);
        }
        let changes = marks.into_iter().chain([contents]);
        self.events.extend(changes.map(|change| Event { at: None, change }));
        Ok(())
    }
}
