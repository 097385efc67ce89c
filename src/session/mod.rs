//! Models a meeting: its settings, its events, its rules, and who may see what.
//!
//! A [`Setup`] is checked to give the opening [`Settings`]. A [`Session`] holds those and every
//! [`Change`] since, and its state is the result of applying the changes in order. Live voting,
//! loading, undo and replay all use `Meeting::apply`, whose rules are in `voting`, `secret_voting`,
//! `amending` and `locking`.
//!
//! A voter edits a [`Draft`] and casts it in the current [`Round`]. Ballots are private to this
//! module, and leave it only through the [`RoundAccess`] that `access::disclose` grants. That gives
//! a [`BallotsWithTerms`], which is counted into a [`Tally`].

mod access;
mod amending;
mod application;
mod audit;
mod ballot_box;
mod ballot_set;
mod budget;
mod cells;
mod decision;
mod details;
mod discussion;
mod draft;
mod error;
mod event;
mod fingerprint;
mod fingerprint_text;
mod fitting;
mod interests;
mod leftovers;
mod lock;
mod locking;
mod meeting;
mod motion;
mod order;
mod overrides;
mod privacy;
mod project;
mod random_words;
mod receipt;
mod replay;
mod roster;
mod round;
mod secret_voting;
#[expect(clippy::module_inception, reason = "a type lives in the file of its name")]
mod session;
mod settings;
mod setup;
mod tally;
mod terms;
#[cfg(test)]
pub mod tests;
mod unlocking;
mod voting;
mod what_if;

pub use access::RoundAccess;
pub use application::{Application, Need};
pub use audit::{RecordCheck, TamperError};
pub use ballot_box::{AnonymousVote, BallotBox, SpoiltReason};
pub use ballot_set::BallotsWithTerms;
pub use budget::{Budget, parse_amount};
pub use cells::{
    ProjectColumn, application_cells, member_cells, parse_interests, parse_project, parse_weight,
    voter_cells,
};
pub use decision::Decision;
pub use details::{DetailKind, ProjectDetails};
pub use discussion::ProjectDisagreement;
pub use draft::{AutoAdjustedAmount, Draft, DraftBalance, SlideOutcome, SliderUndoGrouping};
pub use error::{AccessError, RuleError};
pub use event::{Change, ClosingRecord, Event};
pub use fingerprint::{Fingerprint, FingerprintCoverage};
pub use interests::Interests;
pub use leftovers::CarryOver;
pub use lock::{BoxKey, BoxLock, Ciphertext, Passphrase};
pub use motion::{Adoption, Amendment, Motion, ShowOfHands};
pub use overrides::SetupOverrides;
pub use privacy::Privacy;
pub use project::{NeedsRule, Project, ProjectId};
pub use receipt::Receipt;
pub use replay::{RedactedEvent, Replay};
pub use roster::{Roster, Voter, VoterId};
pub use round::{Round, Turnout, VoteVersion, VoterStatus};
pub use session::Session;
pub use settings::Settings;
pub use setup::{BudgetText, Member, Setup, SetupError, SetupField, parse_quorum, parse_title};
pub use tally::{Tally, UnmetNeedReason};
pub use terms::Terms;
pub use what_if::{WhatIf, WhatIfOutcome};
