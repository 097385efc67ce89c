//! This form chooses how the ballots are shown.

use super::amend::amend;
use crate::session::Change;
use crate::tui::shared::MeetingState;
use crate::tui::toolkit::{Fields, Form, Transition};

pub(super) fn form(meeting: &MeetingState) -> Form<MeetingState> {
    let was_shuffled = meeting.settings().is_shuffled;
    let orders = [
        (false, "as listed", "Everybody sees the projects in the same order."),
        (
            true,
            "each member's own",
            "A place near the top sways votes, so each member gets another order.",
        ),
    ];
    let mut fields = Fields::default();
    let order = fields.choice("Order", orders, was_shuffled);
    Form::new("How ballots are cast", fields, move |fields, _, _| {
        let is_shuffled = fields.chosen(&order);
        if is_shuffled == was_shuffled {
            return Ok(Transition::back());
        }
        Ok(amend(vec![Change::SetShuffle(is_shuffled)], |_, context| {
            context.confirm("The order of the projects is changed.");
            Transition::back()
        }))
    })
}
