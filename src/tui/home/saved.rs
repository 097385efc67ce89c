//! Saved meetings can be searched, renamed, deleted or used as a model without being opened.

use super::{HomeEffect, HomeReply, HomeState, next_meeting};
use crate::store::SessionSummary;
use crate::text::Name;
use crate::text::words::shorten;
use crate::tui::toolkit::{ConfirmDialog, Fields, Form, Transition};

/// Opens the setup form, filled in from a saved meeting.
pub(super) fn new_from(summary: &SessionSummary) -> Transition<HomeState> {
    Transition::ask(
        HomeEffect::Load(summary.path.clone()),
        |reply, home_state: &mut HomeState, _| {
            let HomeReply::Session(earlier) = reply else { return Ok(Transition::Stay) };
            Ok(next_meeting::open(&earlier, home_state))
        },
    )
}

pub(super) fn rename(summary: &SessionSummary) -> Transition<HomeState> {
    let mut fields = Fields::default();
    let path = summary.path.clone();
    let title = fields.text(
        "Title",
        &*summary.title,
        "The minutes will record the change. The file keeps its name.",
    );
    Transition::open(Form::new("Rename the meeting", fields, move |fields, _, _| {
        let effect = HomeEffect::Rename(path.clone(), fields.parse(title, Name::new)?);
        Ok(relist(effect, "Renamed.", Transition::back()))
    }))
}

pub(super) fn delete(summary: &SessionSummary) -> Transition<HomeState> {
    let warning = format!(
        "{} ({}) will be deleted with all its ballots. This cannot be undone.",
        summary.path.display(),
        summary.state
    );
    let yes = relist(HomeEffect::Delete(summary.path.clone()), "Deleted.", Transition::Stay);
    Transition::open(ConfirmDialog::new(
        format!("Delete {}?", shorten(&summary.title, 50)),
        vec![warning],
        |_, _| Ok(yes),
    ))
}

pub(super) fn search(home_state: &HomeState) -> Transition<HomeState> {
    let mut fields = Fields::default();
    let words = fields.text(
        "Search",
        &*home_state.search,
        "Words from a meeting's title or its file's name.",
    );
    Transition::open(Form::new(
        "Search the saved meetings",
        fields,
        move |fields, home_state: &mut HomeState, _| {
            fields.line(words).clone_into(&mut home_state.search);
            Ok(Transition::back())
        },
    ))
}

/// Asks for a change to the saved meetings, then updates their list and shows `done`.
fn relist(
    effect: HomeEffect,
    done: &'static str,
    then: Transition<HomeState>,
) -> Transition<HomeState> {
    Transition::ask(effect, move |reply, home_state: &mut HomeState, context| {
        if let HomeReply::Listing(saved) = reply {
            home_state.saved = saved;
        }
        context.confirm(done);
        Ok(then)
    })
}
