//! The count: ballots in, exact shares out. Knows nothing of files, clocks, names or terminals.
//!
//! A [`Profile`] keeps each project's votes as a `column` of sorted `runs`. A [`Mechanism`] is the path
//! that its phantoms follow. `median` finds where one project stands at a given time, `solver`
//! finds the time at which all of them sum to 1, and `rounding` turns shares into whole steps.
//! `capped` spends a part of the budget within bounds, `queue` decides whose needs are met, and
//! `grants` builds a grant round from those two.

mod ballot;
mod capped;
mod column;
mod earlier_rules;
mod grants;
mod guarantees;
mod mean;
mod mechanism;
mod median;
mod number;
mod outcome;
mod packing;
mod phantoms;
mod profile;
mod queue;
mod rounding;
mod runs;
mod share;
mod solver;
mod steps;
mod strategy;
mod tie;
mod vote;

pub use ballot::{Ballot, Weight};
pub(crate) use capped::CountPass;
pub(crate) use earlier_rules::{EarlierRules, Interested, is_short};
pub(crate) use grants::RoundCount;
pub(crate) use guarantees::Limits;
pub use mechanism::Mechanism;
pub use outcome::Outcome;
pub(crate) use phantoms::Phantoms;
pub use profile::Profile;
pub(crate) use queue::{Backing, QueueTurn};
pub(crate) use rounding::{Rounding, apportion, apportion_within};
pub use share::Share;
pub(crate) use steps::Steps;
pub(crate) use strategy::best_lie_under_mean;
pub(crate) use tie::{Tie, TieKind};

/// Why a ballot or a profile cannot be counted.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CountError {
    /// Every number on the ballot is zero, so it holds no split.
    #[error("a ballot must give something to at least one project")]
    EmptyBallot,
    /// The numbers on the ballot sum to more than 128 bits can hold.
    #[error("the numbers on a ballot are too large to add up")]
    Overflow,
    /// The ballot gives something to a project that the profile does not have.
    #[error("a ballot gives to a project that is not in the vote")]
    UnknownProject,
    /// The profile was asked for more than 65,536 projects.
    #[error("a vote can have at most 65,536 projects")]
    TooManyProjects,
    /// The weight is zero or above one million.
    #[error("a weight is a whole number from 1 to 1,000,000")]
    BadWeight,
    /// The profile holds no ballots.
    #[error("there are no ballots to count")]
    NoBallots,
}
