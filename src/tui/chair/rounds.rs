//! Closing a round, reopening it and starting the next.

use super::{Step, ask, privacy_field};
use crate::report::CAN_BE_MATCHED;
use crate::session::{Attendance, Change, Privacy};
use crate::text::words::{list, number};
use crate::tui::dialogs::{Confirm, Field, Form};
use crate::tui::meeting::Meeting;
use crate::tui::screen::Next;
use crate::tui::shell::Shell;

pub(super) fn close(meeting: &Meeting) -> Next<Meeting> {
    let (round, settings, turnout) =
        (meeting.round(), meeting.settings(), meeting.round().turnout());
    let waiting =
        settings.roster.ids().filter(|&voter| round.attendance(voter) == Attendance::Waiting);
    let (waiting, drafts) =
        (list(waiting.map(|voter| settings.roster.name(voter)), 8), list(meeting.drafters(), 8));
    let finality = if settings.privacy == Privacy::Secret {
        " A secret round cannot be reopened."
    } else {
        ""
    };
    let paragraphs = [
        Some(format!(
            "{} of {} have voted or abstained.",
            number(turnout.took_part),
            number(turnout.voters)
        )),
        (!drafts.is_empty())
            .then(|| format!("! Drafts that are not cast, and will be dropped: {drafts}.")),
        (!waiting.is_empty()).then(|| format!("! Not voted yet: {waiting}.")),
        (settings.privacy == Privacy::Secret && turnout.took_part == 1)
            .then(|| "! With one voter, the result shows their secret ballot.".to_owned()),
        (!round.is_quorate()).then(|| {
            format!("! The quorum of {} is not met. The minutes will say so.", settings.quorum)
        }),
        Some(format!(
            "\nClosing freezes the ballots and records the result with a fingerprint, which \
             proves something only against a copy kept elsewhere.{finality}"
        )),
    ];
    let title = format!("Close round {}?", round.number());
    Next::open(Confirm::new(
        title,
        paragraphs.into_iter().flatten().collect(),
        |meeting: &mut Meeting, shell| {
            match meeting.close_round(shell) {
                Ok(()) => {
                    let fingerprint = meeting
                        .round()
                        .record()
                        .map(|record| record.fingerprint.short())
                        .unwrap_or_default();
                    shell.confirm(format!(
                        "Note down the fingerprint, {fingerprint}: only your copy is proof."
                    ));
                }
                Err(refusal) => shell.warn(refusal),
            }
            Next::Stay
        },
    ))
}

pub(super) fn reopen(meeting: &Meeting, shell: &Shell) -> Step {
    meeting.rehearse(&[Change::Reopen], shell)?;
    let number = meeting.round().number();
    let warning = "Ballots can then be changed, and the fingerprint no longer stands. The minutes \
                   will show that the round was reopened.";
    Ok(ask(
        format!("Reopen round {number}?"),
        vec![warning.to_owned()],
        vec![Change::Reopen],
        format!("Round {number} is open again."),
        Next::Stay,
    ))
}

pub(super) fn next(meeting: &Meeting, shell: &Shell) -> Step {
    meeting.rehearse(&[Change::NewRound { privacy: Privacy::Open, carry: false }], shell)?;
    let starts = [
        ("blank", "Everyone votes afresh. Absent members stay marked absent."),
        (
            "from the last round's ballots",
            "Each ballot stands unless its voter changes it. Not with secret ballots.",
        ),
    ];
    let fields = vec![privacy_field(meeting.settings().privacy), Field::choice("Start", starts, 0)];
    let number = meeting.round().number() + 1;
    Ok(Next::open(Form::new(
        format!("Start round {number}"),
        fields,
        move |answers, meeting: &mut Meeting, shell| {
            let change = Change::NewRound {
                privacy: Privacy::ALL[answers.choice("Ballots")],
                carry: answers.choice("Start") == 1,
            };
            meeting.record(&[change], shell)?;
            shell.confirm(format!("Round {number} has begun."));
            if meeting.session.can_be_matched(meeting.settings().privacy) {
                shell.warn(CAN_BE_MATCHED);
            }
            Ok(Next::back())
        },
    )))
}
