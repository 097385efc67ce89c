//! These screens let the chair change the meeting, close a round and write the minutes.
//!
//! `duties::start` maps an action to a form, a question or a screen. Most of those build a list of
//! `Change`s, try it on a copy of the session to find errors and warnings, and then send it to the
//! meeting service through `amend`.

mod adopt;
mod amend;
mod ballot_options;
mod duties;
mod earlier_rules;
mod export;
mod files;
mod find;
mod links_screen;
mod lists;
mod lock;
mod members;
mod networks;
mod phones_screen;
mod proxy;
mod rounds;
mod rows;
mod rules;
mod sheet;

pub use duties::start;
pub use files::save_form;
