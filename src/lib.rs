//! Exact budget aggregation with the Ladder mechanism and six others.
//!
//! Voters each propose a split of a budget. Averaging the splits rewards exaggeration; under
//! Ladder an honest ballot is a voter's best one, and no project lands far from the average.
//!
//! ```
//! use ladder_vote::{Ballot, Mechanism, Profile, Weight};
//!
//! let ballots = [
//!     Ballot::new([0, 20, 80])?,
//!     Ballot::new([100, 0, 0])?,
//!     Ballot::new([0, 100, 0])?,
//!     Ballot::new([55, 45, 0])?,
//! ];
//! let profile = Profile::new(3, ballots.iter().map(|ballot| (ballot, Weight::ONE)))?;
//! let outcome = profile.count(Mechanism::Ladder)?;
//!
//! let shares: Vec<String> = outcome.shares().iter().map(ToString::to_string).collect();
//! assert_eq!(shares, ["5/12", "5/12", "1/6"]);
//! assert_eq!(outcome.time().map(ToString::to_string).as_deref(), Some("11/12"));
//! assert_eq!(outcome.amounts(12_000), [5_000, 5_000, 2_000]);
//! # Ok::<(), ladder_vote::CountError>(())
//! ```
//!
//! The count is the whole public interface. The rest of the crate is the `ladder` app, which
//! `docs/architecture.md` maps.

mod capacity;
mod cli;
mod count;
mod import;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod phones;
mod progress;
mod report;
mod service;
mod session;
mod store;
mod text;
mod tui;

pub use cli::run;
pub use count::{Ballot, CountError, Mechanism, Outcome, Profile, Share, Weight};

#[cfg(test)]
#[path = "../tests/support/grant_reference.rs"]
mod grant_reference;
#[cfg(test)]
#[expect(dead_code, reason = "the counting tests use the rest")]
#[path = "../tests/support/reference.rs"]
mod reference;
