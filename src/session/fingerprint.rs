//! The SHA-256 that a closing records. `docs/session-format.md` gives the exact texts, which can
//! never change: saved sessions are verified against them.

use std::fmt;

use sha2::{Digest, Sha256};

use super::round::Response;
use super::{Project, Round, Settings};
use crate::count::Ballot;

/// 64 lower-case hexadecimal digits.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fingerprint(String);

impl Fingerprint {
    pub fn parse(text: &str) -> Option<Self> {
        (text.len() == 64 && text.bytes().all(|byte| byte.is_ascii_hexdigit()))
            .then(|| Self(text.to_ascii_lowercase()))
    }

    /// The first 16 digits, in groups that can be read aloud.
    pub fn short(&self) -> String {
        [0, 4, 8, 12].map(|start| &self.0[start..start + 4]).join("-")
    }

    /// As format 1 has it: the round as it stands, and nothing of how it came to.
    pub(super) fn of_round(round: &Round) -> Self {
        let (mut text, settings) = (Digester::default(), &round.settings);
        text.line(&[&"round", &round.number, &settings.title]);
        text.rules(settings);
        for (voter, response) in settings.roster.voters().iter().zip(&round.responses) {
            let response = match response {
                Response::Waiting => "waiting".to_owned(),
                Response::Absent => "absent".to_owned(),
                Response::Abstained => "abstained".to_owned(),
                Response::InTheBox => "voted".to_owned(),
                Response::Cast(ballot) => points(ballot),
            };
            text.line(&[&"voter", &voter.name, &voter.weight.get(), &response]);
        }
        for ballot in &round.secret_ballots {
            text.line(&[&"ballot", &points(ballot)]);
        }
        text.finish()
    }
}

/// What a fingerprint vouches for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Coverage {
    /// One round's settings and ballots as they stood. Format 1 wrote these.
    Round,
    /// The opening settings and every event up to the closing.
    History,
}

/// Hashes lines of fields. Names hold no tabs or line breaks, so no two meetings have one text.
#[derive(Debug, Clone, Default)]
pub(super) struct Digester(Sha256);

impl Digester {
    pub fn line(&mut self, fields: &[&dyn fmt::Display]) {
        self.0.update(fields.iter().map(ToString::to_string).collect::<Vec<_>>().join("\t") + "\n");
    }

    pub fn rules(&mut self, settings: &Settings) {
        let budget = &settings.terms.budget;
        self.line(&[
            &"rules",
            &settings.mechanism.name(),
            &settings.privacy.name(),
            &settings.quorum,
        ]);
        self.line(&[&"budget", &budget.total.0, &budget.step().trimmed(), &budget.unit()]);
        settings.terms.projects.iter().for_each(|project| self.project(project));
    }

    pub fn project(&mut self, Project { name, min, max }: &Project) {
        self.line(&[&"project", name, &min.0, &or_blank(max.map(|max| max.0))]);
    }

    pub fn finish(self) -> Fingerprint {
        let digits = self.0.finalize().into_iter().flat_map(|byte| [byte >> 4, byte & 0xf]);
        Fingerprint(digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect())
    }
}

pub(super) fn or_blank(field: Option<impl fmt::Display>) -> String {
    field.map(|field| field.to_string()).unwrap_or_default()
}

pub(super) fn points(ballot: &Ballot) -> String {
    ballot
        .entries()
        .map(|(project, points)| format!("{}={points}", project + 1))
        .collect::<Vec<_>>()
        .join(" ")
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
