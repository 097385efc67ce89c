//! The terminal interface.
//!
//! ```text
//! runtime ─> runner ─> app ─> routes ─> home, voting, chair, insight ─> shared ─> panels ─> toolkit
//! ```
//!
//! `app` is the whole interface as a value: it takes inputs, and gives effects and frames. `runner`
//! carries out each effect, usually through the `MeetingService`, and hands the reply back. Both
//! run without a terminal, which only `runtime` and `terminal` use. This module touches no files
//! and does no arithmetic on votes.

mod app;
mod chair;
#[cfg(any(test, feature = "internals"))]
pub mod driver;
mod home;
mod insight;
mod panels;
mod routes;
mod runner;
mod runtime;
mod shared;
mod terminal;
#[cfg(test)]
mod tests;
mod toolkit;
mod voting;
mod windows;

pub use runtime::run;
