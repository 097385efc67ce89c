//! These dialogs close a round, reopen it and start the next.

use super::amend::{amend, ask};
use super::lock;
use crate::phones::NOT_ENCRYPTED;
use crate::report::{CAN_BE_MATCHED, spoilt_notes};
use crate::service::Request;
use crate::session::{Change, Privacy, VoterId, VoterStatus};
use crate::tui::shared::{MeetingState, privacy_field};
use crate::tui::toolkit::{ConfirmDialog, Fields, Form, Transition, UiContext, UpdateResult};

pub(super) fn close(meeting: &MeetingState) -> Transition<MeetingState> {
    let round = meeting.round();
    let settings = meeting.settings();
    let turnout = meeting.round().turnout();
    let waiting = settings.numbers().list(round.names_of(VoterStatus::Waiting), 8);
    let drafts = settings.numbers().list(meeting.drafters(), 8);
    let name = |voter: VoterId| settings.roster.name(voter);
    let phones = meeting.phones.as_ref();
    let at_review = settings.numbers().list(meeting.reviewers(), 8);
    let has_moved =
        |&voter: &VoterId| phones.is_some_and(|it| it.link_status(voter).device_changes > 0);
    let moved = settings.numbers().list(settings.roster.ids().filter(has_moved).map(name), 8);
    let sitting_out = settings.numbers().list(round.names_of(VoterStatus::SittingOut), 8);
    let finality = if settings.privacy == Privacy::Secret {
        " A secret round cannot be reopened."
    } else {
        ""
    };
    let paragraphs = [
        Some(format!(
            "{} of {} have voted or abstained.",
            settings.numbers().number(turnout.took_part),
            settings.numbers().number(turnout.voters)
        )),
        (!sitting_out.is_empty()).then(|| format!("Sitting out: {sitting_out}.")),
        (!drafts.is_empty())
            .then(|| format!("! Drafts that are not cast, and will be dropped: {drafts}.")),
        (!at_review.is_empty())
            .then(|| format!("! Sent for review on a phone, but not cast: {at_review}.")),
        (!moved.is_empty()).then(|| format!("Changed to another device: {moved}.")),
        (!waiting.is_empty()).then(|| format!("! Not voted yet: {waiting}.")),
        (settings.privacy == Privacy::Secret && turnout.took_part == 1)
            .then(|| "! With one voter, the result shows their secret ballot.".to_owned()),
        (!round.is_quorate()).then(|| {
            format!(
                "! The quorum of {} is not met. The minutes will say so.",
                settings.numbers().number(settings.quorum)
            )
        }),
        Some(format!(
            "\nClosing freezes the ballots and records the result with a fingerprint, which \
             proves something only against a copy kept elsewhere.{finality}"
        )),
    ];
    let title = format!("Close round {}?", round.number());
    let close = if round.is_locked() {
        Transition::open(lock::closing_form(report_closing))
    } else {
        Transition::ask(Request::Close, |_, meeting: &mut MeetingState, context| {
            Ok(report_closing(meeting, context))
        })
    };
    Transition::open(ConfirmDialog::new(
        title,
        paragraphs.into_iter().flatten().collect(),
        |_, _| Ok(close),
    ))
}

/// Gives the fingerprint, and says so if any locked vote could not be counted.
fn report_closing(meeting: &MeetingState, context: &mut UiContext) -> Transition<MeetingState> {
    let fingerprint = meeting.round().short_fingerprint();
    context.confirm(format!("Note down the fingerprint, {fingerprint}: only your copy is proof."));
    let mut notes = meeting.disclose().map(spoilt_notes).unwrap_or_default();
    if notes.is_empty() {
        return Transition::Stay;
    }
    notes.push(
        "\nThe minutes say so. N starts another round, if the committee would rather vote again."
            .to_owned(),
    );
    Transition::open(ConfirmDialog::notice("Not every vote was counted", notes))
}

pub(super) fn reopen(meeting: &MeetingState) -> UpdateResult<MeetingState> {
    meeting.session_after(&[Change::Reopen])?;
    let number = meeting.round().number();
    let warning = "Ballots can then be changed, and the fingerprint no longer stands. The minutes \
                   will show that the round was reopened.";
    Ok(ask(
        format!("Reopen round {number}?"),
        vec![warning.to_owned()],
        vec![Change::Reopen],
        format!("Round {number} is open again."),
        Transition::Stay,
    ))
}

pub(super) fn next(meeting: &MeetingState) -> UpdateResult<MeetingState> {
    meeting.session_after(&[Change::NewRound { privacy: Privacy::Open, carry: false }])?;
    let starts = [
        (false, "blank", "Everyone votes afresh. Absent members stay marked absent."),
        (
            true,
            "from the last round's ballots",
            "Each ballot stands unless its voter changes it. Not with secret ballots.",
        ),
    ];
    let mut fields = Fields::default();
    let number = meeting.round().number() + 1;
    let privacy = privacy_field(&mut fields, meeting.settings().privacy);
    let carry = fields.choice("Start", starts, false);
    let tellers = lock::field(&mut fields, meeting);
    let form = Form::new(format!("Start round {number}"), fields, move |fields, meeting, _| {
        let privacy = fields.chosen(&privacy);
        let carry = fields.chosen(&carry);
        let changes = vec![Change::NewRound { privacy, carry }];
        if let Some(tellers) = fields.chosen(&tellers) {
            return Ok(Transition::close_and(Ok(lock::start(meeting, tellers, changes)?)));
        }
        Ok(amend(changes, move |meeting, context| {
            context.confirm(format!("Round {number} has begun."));
            if meeting.session().can_be_matched(privacy) {
                context.warn(CAN_BE_MATCHED);
            }
            Transition::back()
        }))
    });
    Ok(Transition::open(form.introduced(if meeting.phones.is_some() { NOT_ENCRYPTED } else { "" })))
}
