//! These screens let a voter fill in a ballot, cast it and pass the laptop on.
//!
//! `VotingScreen` is the meeting's main screen, and what it shows depends on the round's
//! `VotingStage`. Keys edit a draft, and nothing is recorded until `casting` sends it to the
//! meeting service. While ballots are hidden, the screen alternates between the handover and one
//! voter's booth.

mod approval;
mod casting;
mod handover;
mod hints;
mod receipt;
mod stage;
#[expect(clippy::module_inception, reason = "a type lives in the file of its name")]
mod voting;

pub use voting::VotingScreen;
