//! A voter's job: filling in a ballot, casting it, and passing the laptop on.

mod approval;
mod casting;
mod handover;
#[expect(clippy::module_inception, reason = "a type lives in the file of its name")]
mod voting;

pub use voting::Voting;
