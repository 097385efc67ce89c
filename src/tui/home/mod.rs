//! Before a meeting: starting one, opening one, or making one from a file of ballots.

#[expect(clippy::module_inception, reason = "a type lives in the file of its name")]
mod home;
mod home_state;
mod import;
mod picker;
mod saved;
mod setup;
mod setup_form;

pub use home::Home;
pub use home_state::{HomeEffect, HomeReply, HomeState};
