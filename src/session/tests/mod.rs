//! Tests of the meeting's rules, and the small meetings that other modules' tests start from.

mod drafts;
mod earlier_rules;
pub mod generated;
mod history;
mod needs;
mod rules;

use jiff::Timestamp;

use super::{Change, Privacy, Refusal, Session, Setup, VoterId};
use crate::count::{Ballot, Steps};

pub const NOW: Timestamp = Timestamp::constant(1_800_000_000, 0);
pub const PAPER: [[u64; 3]; 4] = [[0, 20, 80], [100, 0, 0], [0, 100, 0], [55, 45, 0]];

pub fn texts(items: &[&str]) -> Vec<String> {
    items.iter().map(ToString::to_string).collect()
}

/// Four voters, three projects and 100 EUR.
pub fn setup(privacy: Privacy) -> Setup {
    Setup {
        title: "Spring grants".into(),
        budget: "100".into(),
        unit: "EUR".into(),
        projects: texts(&["Library", "Garden", "Theatre"]),
        voters: texts(&["Ana", "Ben", "Chloe", "Dev"]),
        privacy,
        ..Setup::default()
    }
}

pub fn start(setup: &Setup) -> Session {
    Session::new(setup.settings().unwrap(), Some(NOW)).unwrap()
}

pub fn cast(session: &mut Session, voter: usize, parts: &[u64]) -> Result<(), Refusal> {
    session.record(Change::Cast(VoterId(voter), Ballot::new(parts.to_vec()).unwrap()), NOW)
}

/// The paper's four ballots, cast.
pub fn paper(privacy: Privacy) -> Session {
    let mut session = start(&setup(privacy));
    for (voter, parts) in PAPER.iter().enumerate() {
        cast(&mut session, voter, parts).unwrap();
    }
    session
}

pub fn numbers(steps: &[Steps]) -> Vec<u64> {
    steps.iter().map(|steps| steps.0).collect()
}

pub fn amounts(session: &Session) -> Vec<u64> {
    numbers(&session.disclose(session.round()).unwrap().tally().unwrap().amounts())
}
