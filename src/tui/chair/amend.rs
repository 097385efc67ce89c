//! Asking the desk for changes, with or without a question first.

use crate::desk::Request;
use crate::session::Change;
use crate::tui::shared::Room;
use crate::tui::toolkit::{Confirm, Next, Shell};

/// Makes the changes, and then goes on with `then`.
pub fn amend(
    changes: Vec<Change>,
    then: impl FnOnce(&mut Room, &mut Shell) -> Next<Room> + 'static,
) -> Next<Room> {
    Next::ask(Request::Amend(changes), |_, room, shell| Ok(then(room, shell)))
}

/// Asks, and on a yes makes the changes, says `done` and goes on to `next`.
pub fn ask(
    title: impl Into<String>,
    paragraphs: Vec<String>,
    changes: Vec<Change>,
    done: String,
    next: Next<Room>,
) -> Next<Room> {
    Next::open(Confirm::new(title, paragraphs, |_, _| {
        Ok(amend(changes, |_, shell| {
            shell.confirm(done);
            next
        }))
    }))
}
