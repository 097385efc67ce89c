//! These screens come before a meeting: they start one, open one, or make one from a ballots file.
//!
//! `HomeScreen` is the first screen, and the others open on top of it. They share a `HomeState`,
//! and touch no files themselves: each asks with a `HomeEffect`, and gets a `HomeReply`.

#[expect(clippy::module_inception, reason = "a type lives in the file of its name")]
mod home;
mod home_state;
mod import;
mod next_meeting;
mod picker;
mod saved;
mod setup;
mod setup_form;

pub use home::HomeScreen;
pub use home_state::{HomeEffect, HomeReply, HomeState};
