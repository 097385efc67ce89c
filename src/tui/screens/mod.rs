//! The screens that fill the window, and the two forms that start a meeting.

mod approval;
mod casting;
mod compare;
mod explain;
mod handover;
mod home;
mod import;
mod lists;
mod replay;
mod rounds;
mod setup;
mod voting;
mod what_if;

pub use home::Home;
pub use import::{reading_fields, reading_options};
pub use lists::Lists;
pub use replay::ReplayScreen;
pub use rounds::Rounds;
pub use voting::Voting;

use super::dialogs::Confirm;
use super::meeting::Meeting;
use super::screen::Next;
use crate::report::INTRODUCTION;
use crate::session::Refusal;

/// One screen for a chair to read aloud.
fn introduction() -> Next<Meeting> {
    let text = INTRODUCTION.trim().replace('\n', "\n\n");
    Next::open(Confirm::notice("How Ladder works, in a minute", vec![text]))
}

fn no_ballots() -> Refusal {
    Refusal("there are no ballots yet. Cast one first".to_owned())
}

/// The status line of a view that counts the current voter's draft.
fn preview_hint(meeting: &Meeting) -> Option<String> {
    meeting.previewed().map(|_| {
        format!("PREVIEW: this includes {}'s draft, which is not cast.", meeting.voter_name())
    })
}
