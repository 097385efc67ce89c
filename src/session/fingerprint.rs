//! The SHA-256 of a round's settings and ballots. `docs/session-format.md` gives the exact text,
//! which can never change: saved sessions are verified against it.

use std::fmt;

use sha2::{Digest, Sha256};

use super::round::Response;
use super::{Project, Round};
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

    pub(super) fn of(round: &Round) -> Self {
        let mut hash = Sha256::new();
        // Names hold no tabs or line breaks, so no two rounds have the same text.
        let mut line = |fields: &[&dyn fmt::Display]| {
            hash.update(
                fields.iter().map(ToString::to_string).collect::<Vec<_>>().join("\t") + "\n",
            );
        };
        let settings = &round.settings;
        let budget = &settings.terms.budget;
        line(&[&"round", &round.number, &settings.title]);
        line(&[&"rules", &settings.mechanism.name(), &settings.privacy.name(), &settings.quorum]);
        line(&[&"budget", &budget.total.0, &budget.step().trimmed(), &budget.unit()]);
        for Project { name, min, max } in &settings.terms.projects {
            line(&[
                &"project",
                name,
                &min.0,
                &max.map(|max| max.0.to_string()).unwrap_or_default(),
            ]);
        }
        for (voter, response) in settings.roster.voters().iter().zip(&round.responses) {
            let response = match response {
                Response::Waiting => "waiting".to_owned(),
                Response::Absent => "absent".to_owned(),
                Response::Abstained => "abstained".to_owned(),
                Response::InTheBox => "voted".to_owned(),
                Response::Cast(ballot) => points(ballot),
            };
            line(&[&"voter", &voter.name, &voter.weight.get(), &response]);
        }
        for ballot in &round.secret_ballots {
            line(&[&"ballot", &points(ballot)]);
        }
        let digits = hash.finalize().into_iter().flat_map(|byte| [byte >> 4, byte & 0xf]);
        Self(digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect())
    }
}

fn points(ballot: &Ballot) -> String {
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
