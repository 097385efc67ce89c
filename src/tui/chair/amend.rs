//! These helpers send changes to the meeting service, with or without a question first.

use crate::service::Request;
use crate::session::Change;
use crate::tui::shared::MeetingState;
use crate::tui::toolkit::{ConfirmDialog, Transition, UiContext};

/// Makes the changes, and then goes on with `then`.
pub fn amend(
    changes: Vec<Change>,
    then: impl FnOnce(&mut MeetingState, &mut UiContext) -> Transition<MeetingState> + 'static,
) -> Transition<MeetingState> {
    Transition::ask(Request::Amend(changes), |_, meeting, context| Ok(then(meeting, context)))
}

/// Asks for confirmation, and on a yes makes the changes, shows `done` and goes on to `next`.
pub fn ask(
    title: impl Into<String>,
    paragraphs: Vec<String>,
    changes: Vec<Change>,
    done: String,
    next: Transition<MeetingState>,
) -> Transition<MeetingState> {
    Transition::open(ConfirmDialog::new(title, paragraphs, |_, _| {
        Ok(amend(changes, |_, context| {
            context.confirm(done);
            next
        }))
    }))
}
