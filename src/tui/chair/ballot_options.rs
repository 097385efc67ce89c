//! This form chooses how the ballots are shown and kept.

use super::amend::amend;
use super::lock;
use crate::session::Change;
use crate::tui::shared::MeetingState;
use crate::tui::toolkit::{Fields, Form, Transition};

pub(super) fn form(meeting: &MeetingState) -> Form<MeetingState> {
    let was_shuffled = meeting.settings().is_shuffled;
    let had_receipts = meeting.settings().has_receipts;
    let receipts = [
        (false, "no", "A member cannot check that their secret ballot was counted."),
        (
            true,
            "yes",
            "Each member finds their secret ballot by its receipt after the closing. That also \
             lets them prove their vote to somebody else.",
        ),
    ];
    let orders = [
        (false, "as listed", "Everybody sees the projects in the same order."),
        (
            true,
            "each member's own",
            "A place near the top sways votes, so each member gets another order.",
        ),
    ];
    let mut fields = Fields::default();
    let tellers = lock::field(&mut fields, meeting);
    let receipts = fields.choice("Receipts", receipts, had_receipts);
    let order = fields.choice("Order", orders, was_shuffled);
    Form::new("How ballots are cast", fields, move |fields, meeting, _| {
        let is_shuffled = fields.chosen(&order);
        let wants_receipts = fields.chosen(&receipts);
        let changes = [
            (is_shuffled != was_shuffled).then_some(Change::SetShuffle(is_shuffled)),
            (wants_receipts != had_receipts).then_some(Change::SetReceipts(wants_receipts)),
        ];
        let changes: Vec<Change> = changes.into_iter().flatten().collect();
        if let Some(tellers) = fields.chosen(&tellers) {
            return Ok(Transition::close_and(Ok(lock::start(meeting, tellers, changes)?)));
        } else if changes.is_empty() {
            return Ok(Transition::back());
        }
        Ok(amend(changes, |_, context| {
            context.confirm("That is changed, and in the minutes.");
            Transition::back()
        }))
    })
}
