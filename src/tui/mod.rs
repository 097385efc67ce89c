//! The screens.
//!
//! ```text
//! runtime ─> clerk ─> app, routes ─> home, voting, chair, insight ─> shared ─> panels ─> toolkit
//! ```
//!
//! `app` is the whole interface as a value: inputs go in, effects and frames come out. `runner`
//! takes each effect to the desk and brings back the answer. So both run without a terminal. No
//! file is touched here, and no arithmetic is done on votes.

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
