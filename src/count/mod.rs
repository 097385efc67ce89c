//! Turns ballots into exact shares. The count knows nothing of files, clocks, names or terminals.
//!
//! A *vote* is the share that one ballot gives one project. A [`Profile`] keeps each project's
//! votes in a sorted `column`, where equal votes form one *run*. A [`Mechanism`] adds *phantoms*,
//! artificial votes that rise as a time `t` goes from 0 to 1. `median` finds the median of one
//! project's votes and phantoms at a given time, and `solver` finds the time at which the medians
//! sum to 1. `rounding` then turns the shares into whole *steps* of the budget, or *pool*.
//!
//! In a grant round a project may have a *need*, the least amount that is of use to it. `queue`
//! decides whose needs are met, `capped` counts within bounds, and `grants` combines the two.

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
pub(crate) use capped::MechanismRunResult;
pub(crate) use earlier_rules::{ConflictedBallot, EarlierRulesInput, is_short};
pub(crate) use grants::CountResult;
pub(crate) use guarantees::ProvenDeviationBounds;
pub use mechanism::Mechanism;
pub use outcome::Outcome;
pub(crate) use phantoms::Phantoms;
pub use profile::Profile;
pub(crate) use queue::{Backing, NeedsQueueEntry};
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
