//! Tests of the meeting's rules, and the small meetings that other modules' tests start from.

mod discussion;
mod drafts;
mod earlier_rules;
pub mod generated;
mod history;
pub mod locks;
mod needs;
mod order;
mod proxies;
mod rules;

use jiff::Timestamp;

use super::{
    BudgetText, Change, NeedsRule, Privacy, RuleError, Session, Settings, Setup, SetupError,
    SetupOverrides, VoterId, parse_quorum, parse_title,
};
use crate::count::{Ballot, Mechanism, Steps};
use crate::text::NumberStyle;

pub const NOW: Timestamp = Timestamp::constant(1_800_000_000, 0);
pub const PAPER: [[u64; 3]; 4] = [[0, 20, 80], [100, 0, 0], [0, 100, 0], [55, 45, 0]];

/// A meeting as the flags of `ladder new` would describe it.
#[derive(Debug, Clone, Default)]
pub struct Flags {
    pub title: String,
    pub budget: String,
    pub unit: String,
    pub step: String,
    pub style: NumberStyle,
    pub projects: Vec<String>,
    pub voters: Vec<String>,
    pub mechanism: Mechanism,
    pub privacy: Privacy,
    pub quorum: String,
    pub weights: Vec<String>,
    pub maximums: Vec<String>,
    pub minimums: Vec<String>,
    pub needs: Vec<String>,
    pub shortfall: NeedsRule,
    pub has_reserve: bool,
    pub interests: Vec<String>,
    pub proxies: Vec<String>,
    pub is_shuffled: bool,
    pub has_receipts: bool,
}

impl Flags {
    pub fn settings(&self) -> Result<Settings, SetupError> {
        let Self { budget, unit, step, style, mechanism, privacy, shortfall, .. } = self.clone();
        let budget = BudgetText { amount: budget, unit, step, style }.parse()?;
        let title = parse_title(&self.title).unwrap();
        let quorum = parse_quorum(&self.quorum).unwrap();
        let mut setup =
            Setup { mechanism, privacy, quorum, shortfall, ..Setup::new(title, budget) };
        setup.is_shuffled = self.is_shuffled;
        setup.has_receipts = self.has_receipts;
        if self.has_reserve {
            setup.add_reserve();
        }
        let Self {
            projects, voters, weights, maximums, minimums, needs, interests, proxies, ..
        } = self.clone();
        SetupOverrides { projects, voters, weights, maximums, minimums, needs, interests, proxies }
            .apply(&mut setup)?;
        setup.settings()
    }
}

pub fn texts(items: &[&str]) -> Vec<String> {
    items.iter().map(ToString::to_string).collect()
}

/// Describes a meeting with four voters, three projects and 100 EUR.
pub fn setup(privacy: Privacy) -> Flags {
    Flags {
        title: "Spring grants".into(),
        budget: "100".into(),
        unit: "EUR".into(),
        projects: texts(&["Library", "Garden", "Theatre"]),
        voters: texts(&["Ana", "Ben", "Chloe", "Dev"]),
        privacy,
        ..Flags::default()
    }
}

pub fn start(setup: &Flags) -> Session {
    Session::new(setup.settings().unwrap(), Some(NOW)).unwrap()
}

pub fn cast(session: &mut Session, voter: usize, parts: &[u64]) -> Result<(), RuleError> {
    session.record(Change::Cast(VoterId(voter), Ballot::new(parts.to_vec()).unwrap()), NOW)
}

/// Returns a meeting in which the paper's four ballots have been cast.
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
