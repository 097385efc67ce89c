//! These dialogs lock the ballot box, and open it again.
//!
//! Each teller in turn is handed the laptop, shown a passphrase and made to type it back. Nothing
//! is recorded until the last has done so.

use std::sync::Arc;

use super::amend::amend;
use crate::capacity::TELLERS;
use crate::report::IF_PASSPHRASES_ARE_LOST;
use crate::service::Request;
use crate::session::{BoxLock, Change, Passphrase, RuleError};
use crate::text::words::count;
use crate::tui::shared::MeetingState;
use crate::tui::toolkit::{
    ChoiceFieldId, ConfirmDialog, Fields, Form, TextFieldId, Transition, UiContext, UpdateResult,
};

const CANCELLED: &str = "Cancelled: there is no new lock, and nothing has changed.";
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

/// A lock that is being handed out.
#[derive(Clone)]
struct PendingLock {
    passphrases: Vec<Passphrase>,
    /// This many tellers have typed theirs back.
    confirmed: usize,
    /// Whether the lock replaces one that holds votes, which are then set aside.
    restarts: bool,
    /// These changes follow the lock, in the same save.
    others: Vec<Change>,
}

/// Returns whether a new lock would set this round's votes aside.
fn would_restart(meeting: &MeetingState) -> bool {
    meeting.round().is_locked() && !meeting.round().can_be_locked()
}

/// Says what the lock risks, and on a yes hands out the passphrases.
pub(super) fn start(
    meeting: &MeetingState,
    tellers: usize,
    others: Vec<Change>,
) -> UpdateResult<MeetingState> {
    let round = meeting.round();
    let restarts = would_restart(meeting);
    if !restarts {
        if !round.can_be_locked() {
            return Err(RuleError::TooLateToLock.into());
        }
        meeting.session_after(&others)?;
    }
    let pending =
        PendingLock { passphrases: Passphrase::generate(tellers)?, confirmed: 0, restarts, others };
    let (title, effect) = if restarts {
        let votes = meeting.settings().numbers().count(round.turnout().took_part, "vote");
        (
            format!("Start round {} again?", round.number()),
            format!(
                "! This sets {votes} aside, and everybody votes again. Do it only if no teller \
                 can open the box. The minutes will say so."
            ),
        )
    } else {
        (
            "Lock the ballot box?".to_owned(),
            "Sealed and secret ballots are then encrypted as they are cast, in every round. \
             Nobody can read them or the result, even from the file, until a teller opens the box."
                .to_owned(),
        )
    };
    let paragraphs = vec![effect, format!("\n{IF_PASSPHRASES_ARE_LOST}")];
    Ok(Transition::open(
        ConfirmDialog::new(title, paragraphs, |_, _| Ok(pending.hand_over()))
            .if_declined(CANCELLED),
    ))
}

impl PendingLock {
    fn teller(&self) -> String {
        format!("Teller {} of {}", self.confirmed + 1, self.passphrases.len())
    }

    fn hand_over(self) -> Transition<MeetingState> {
        let text = "Turn the projector off, and pass the laptop to this teller, with pen and \
                    paper. Show the passphrase?";
        Transition::open(
            ConfirmDialog::new(self.teller(), vec![text.to_owned()], |_, _| Ok(self.show()))
                .if_declined(CANCELLED),
        )
    }

    fn show(self) -> Transition<MeetingState> {
        let words = self.passphrases[self.confirmed].words().to_owned();
        let text = "Write these words down, and keep them away from this laptop. Then press \
                    Enter, and type them back. Esc gives the whole lock up.";
        let dialog = ConfirmDialog::new(self.teller(), vec![text.to_owned()], |_, _| {
            Ok(Transition::open(self.type_back()))
        });
        Transition::open(dialog.featuring(words).if_declined(CANCELLED))
    }

    fn type_back(self) -> Form<MeetingState> {
        let mut fields = Fields::default();
        let field = passphrase_field(
            &mut fields,
            "Type it from your paper. Enter with nothing typed shows it again.",
        );
        Form::new(self.teller(), fields, move |fields, _, _| {
            let typed = Passphrase::typed(fields.line(field));
            if fields.line(field).is_empty() {
                return Ok(Transition::close_and(Ok(self.clone().show())));
            } else if !typed.matches(&self.passphrases[self.confirmed]) {
                return Err(
                    field.error_at(format!("{}, or press Enter to see it", typed.mistake()))
                );
            }
            let next = Self { confirmed: self.confirmed + 1, ..self.clone() };
            Ok(Transition::close_and(if next.confirmed < next.passphrases.len() {
                Ok(next.hand_over())
            } else {
                next.record()
            }))
        })
        .if_cancelled(CANCELLED)
    }

    fn record(self) -> UpdateResult<MeetingState> {
        let lock = Arc::new(BoxLock::new(&self.passphrases)?);
        let (change, done) = if self.restarts {
            (
                Change::Restart(lock),
                "The round has begun again, and only the new passphrases open it.",
            )
        } else {
            (
                Change::Lock(lock),
                "The ballot box is locked. A teller must be there for the closing.",
            )
        };
        Ok(amend([change].into_iter().chain(self.others).collect(), move |meeting, context| {
            meeting.turn_to_first();
            context.confirm(if meeting.round().is_locked() {
                done
            } else {
                "The lock is set. It covers sealed and secret votes that are cast from now on."
            });
            Transition::Stay
        }))
    }
}

/// Builds the form on which a teller closes a locked round. `report` then says how that went.
pub(super) fn closing_form(
    report: fn(&MeetingState, &mut UiContext) -> Transition<MeetingState>,
) -> Form<MeetingState> {
    let mut fields = Fields::default();
    let field = passphrase_field(
        &mut fields,
        "Capitals and spaces do not matter. If every passphrase is lost, press Esc and then Z.",
    );
    let form = Form::new("Open the ballot box", fields, move |fields, _, _| {
        let typed = Passphrase::typed(fields.line(field));
        Ok(Transition::ask(
            Request::CloseLocked(typed),
            move |_, meeting: &mut MeetingState, context| {
                Ok(Transition::close_and(Ok(report(meeting, context))))
            },
        ))
    });
    form.introduced("Any one teller types their passphrase, which closes the round.")
}

/// Spaces are masked too, since the words' lengths would tell the room much about them.
fn passphrase_field(fields: &mut Fields, hint: &'static str) -> TextFieldId {
    let field = fields.masked("Passphrase", hint);
    fields.read_as(field, |_, text| Ok(count(text.split_whitespace().count(), "word")));
    field
}

/// Adds the choice of how many tellers a new lock has. `None` leaves things as they are.
pub(super) fn field(fields: &mut Fields, meeting: &MeetingState) -> ChoiceFieldId<Option<usize>> {
    let (unchanged, meaning) = if would_restart(meeting) {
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
                "Whoever can read the file could learn hidden ballots early. Choose tellers to \
                 encrypt them.",
            ),
            "Each gets a passphrase, and any one of them can open the box at the closing.",
        )
    };
    let locks = (1..).zip(TELLER_COUNTS).map(|(tellers, name)| (Some(tellers), name, meaning));
    fields.choice("Lock", [(None, unchanged.0, unchanged.1)].into_iter().chain(locks), None)
}
