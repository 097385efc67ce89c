//! What a chair does to a meeting, each as a form or a question.

mod files;
mod lists;
mod rounds;
mod rules;
mod sheet;

pub use files::{save_form, typed_path};
pub use lists::{project_form, remove_project, remove_voter, voter_form};
pub use rules::{mechanism_field, privacy_field};

use super::dialogs::{Confirm, Field, Form, Menu};
use super::keymap::Action;
use super::meeting::{Meeting, Step};
use super::screen::Next;
use super::screens::{Lists, Rounds};
use super::shell::Shell;
use crate::session::{Attendance, Change, Privacy, Refusal};
use crate::text::fold;

/// Whether one of the chair's actions makes sense now.
pub fn offers(action: Action, meeting: &Meeting) -> bool {
    let (round, is_writable) = (meeting.round(), meeting.require_writable().is_ok());
    match action {
        Action::CloseRound | Action::Lists | Action::Rules | Action::Absent | Action::AddSheet => {
            is_writable && !round.is_closed()
        }
        Action::NewRound => is_writable && round.is_closed(),
        Action::Reopen => {
            is_writable && round.is_closed() && round.settings().privacy != Privacy::Secret
        }
        Action::Rounds => round.number() > 1 && meeting.disclose().is_ok(),
        Action::Minutes => meeting.disclose().is_ok(),
        Action::SaveAs => may_save_elsewhere(meeting).is_ok(),
        _ => true,
    }
}

/// Starts one of the chair's actions, or says why not.
pub fn update(action: Action, meeting: &mut Meeting, shell: &mut Shell) -> Step {
    let require_editable = |meeting: &Meeting| {
        meeting.require_writable().and_then(|()| meeting.round().require_open())
    };
    Ok(match action {
        Action::Menu => Next::open(Menu::new(|action| offers(action, meeting))),
        Action::CloseRound => require_editable(meeting).map(|()| rounds::close(meeting))?,
        Action::Reopen => rounds::reopen(meeting, shell)?,
        Action::NewRound => rounds::next(meeting, shell)?,
        Action::Rounds => Next::open(Rounds::new(meeting)?),
        Action::Lists => require_editable(meeting).map(|()| Next::open(Lists::new(meeting)))?,
        Action::Rules => require_editable(meeting).map(|()| Next::open(rules::form(meeting)))?,
        Action::AddSheet => require_editable(meeting).map(|()| Next::open(sheet::form()))?,
        Action::Minutes => meeting.disclose().map(|_| Next::open(files::minutes_form(meeting)))?,
        Action::SaveAs => {
            may_save_elsewhere(meeting).map(|()| Next::open(save_form(meeting, shell)))?
        }
        Action::Absent => toggle_absence(meeting, shell)?,
        Action::FindVoter => Next::open(find_form()),
        _ => Next::Stay,
    })
}

/// Asks, and on a yes makes the changes and says `done`.
fn ask(
    title: impl Into<String>,
    paragraphs: Vec<String>,
    changes: Vec<Change>,
    done: String,
    then: Next<Meeting>,
) -> Next<Meeting> {
    Next::open(Confirm::new(title, paragraphs, move |meeting: &mut Meeting, shell| {
        match meeting.record(&changes, shell) {
            Ok(()) => shell.confirm(done),
            Err(refusal) => shell.warn(refusal),
        }
        then
    }))
}

/// A second window could close its own copy of a hidden round.
fn may_save_elsewhere(meeting: &Meeting) -> Result<(), Refusal> {
    if meeting.round().is_under_seal() { meeting.require_writable() } else { Ok(()) }
}

fn toggle_absence(meeting: &mut Meeting, shell: &mut Shell) -> Step {
    let (voter, name) = (meeting.voter, meeting.voter_name().to_owned());
    if meeting.round().attendance(voter) == Attendance::Absent {
        meeting.record(&[Change::Present(voter)], shell)?;
        shell.confirm(format!("{name} is marked present."));
        return Ok(Next::Stay);
    }
    meeting.rehearse(&[Change::Absent(voter)], shell)?;
    let meaning = "The minutes will say so. If you meant to abstain, go back and check Caps Lock: \
                   that is a small a.";
    let title = format!("Mark {name} absent?");
    Ok(Next::open(Confirm::new(
        title,
        vec![meaning.to_owned()],
        move |meeting: &mut Meeting, shell| {
            let step = meeting.record(&[Change::Absent(voter)], shell).map(|()| {
                shell.confirm(format!("{name} is marked absent."));
                meeting.turn_to(meeting.round().next_waiting(voter).unwrap_or(voter));
                Next::Stay
            });
            shell.unless_refused(step)
        },
    )))
}

fn find_form() -> Form<Meeting> {
    Form::new(
        "Find a voter",
        vec![Field::text("Name", "", "A part of the name is enough.")],
        |answers, meeting: &mut Meeting, _| {
            let (roster, wanted) = (&meeting.settings().roster, answers.text("Name"));
            let in_part = |refusal: Refusal| {
                roster
                    .ids()
                    .find(|&voter| fold(roster.name(voter)).contains(&*fold(wanted)))
                    .ok_or(refusal)
            };
            let voter = roster.find(wanted).or_else(in_part)?;
            meeting.turn_to(voter);
            Ok(Next::back())
        },
    )
}
