//! This form chooses how the ballots are shown and kept.

use super::amend::amend;
use super::lock;
use crate::capacity::TELLERS;
use crate::session::Change;
use crate::tui::shared::MeetingState;
use crate::tui::toolkit::{ChoiceFieldId, Fields, Form, Transition};

const TELLER_COUNTS: [&str; TELLERS] = [
    "1 teller",
    "2 tellers",
    "3 tellers",
    "4 tellers",
    "5 tellers",
    "6 tellers",
    "7 tellers",
    "8 tellers",
    "9 tellers",
];

pub(super) fn form(meeting: &MeetingState) -> Form<MeetingState> {
    let was_shuffled = meeting.settings().is_shuffled;
    let had_receipts = meeting.settings().has_receipts;
    let receipts = [
        (false, "no", "A member cannot check that their secret ballot was counted."),
        (
            true,
            "yes",
            "Each member finds their secret ballot by its receipt after the closing. That also lets them prove their vote to somebody else.",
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
    let tellers = lock_field(&mut fields, meeting);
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
        let next =
            fields.chosen(&tellers).map_or(Ok(Transition::Stay), |it| lock::start(meeting, it))?;
        let next = Transition::close_and(Ok(next));
        if changes.is_empty() {
            return Ok(next);
        }
        Ok(amend(changes, |_, context| {
            context.confirm("That is changed, and in the minutes.");
            next
        }))
    })
}

/// Adds the choice of how many tellers a new lock has. `None` leaves things as they are.
fn lock_field(fields: &mut Fields, meeting: &MeetingState) -> ChoiceFieldId<Option<usize>> {
    let (unchanged, meaning) = if lock::would_restart(meeting) {
        (
            ("locked", "If every passphrase is lost, choose new tellers to start the round again."),
            "The votes so far are set aside, and the round starts again under a new lock.",
        )
    } else if meeting.settings().lock.is_some() {
        (
            ("locked", "Choose new tellers to replace the passphrases."),
            "Each gets a new passphrase, and the earlier ones stop working.",
        )
    } else {
        (
            (
                "not locked",
                "Whoever can read the file could learn hidden ballots early. Choose tellers to encrypt them.",
            ),
            "Each gets a passphrase, and any one of them can open the box at the closing.",
        )
    };
    let locks = (1..).zip(TELLER_COUNTS).map(|(tellers, name)| (Some(tellers), name, meaning));
    fields.choice("Lock", [(None, unchanged.0, unchanged.1)].into_iter().chain(locks), None)
}
