//! This form saves the session in another place.

use std::path::Path;

use crate::service::{Request, RequestOutcome, SaveStatus};
use crate::store::unused_path;
use crate::tui::shared::{MeetingState, file_path};
use crate::tui::toolkit::{Fields, Form, Transition};

pub fn save_form(meeting: &MeetingState) -> Form<MeetingState> {
    let snapshot = meeting.snapshot();
    let folder = &meeting.config.sessions;
    let failure = if let SaveStatus::Failed(error) = &snapshot.storage {
        Some(error.to_string())
    } else {
        None
    };
    let old = snapshot.path.clone().filter(|_| failure.is_some());
    let failed_there = old.as_deref().and_then(Path::parent) == Some(folder);
    let suggestion = unused_path(
        if failed_there { Path::new("") } else { folder },
        &meeting.settings().title,
        "",
        "toml",
    );
    let mut fields = Fields::default();
    let file = fields.text(
        "File",
        suggestion.display().to_string(),
        "The meeting carries on in this file. No file is overwritten.",
    );
    let places = [(false, "the file above", ""), (true, "the old place again", "")];
    let retry = old.map(|old| (fields.choice("Save to", places, false), old));
    let (title, introduction) = match failure {
        Some(_) => {
            ("NOT SAVED", "Every ballot is still in memory, but the file does not have the latest.")
        }
        None => ("Save in another place", ""),
    };
    let secrecy = if meeting.round().is_under_seal() {
        " The old file will be deleted, because a second copy could show the hidden ballots."
    } else {
        ""
    };
    let form = Form::new(title, fields, move |fields, _, _| {
        let path = match &retry {
            Some((retries, old)) if fields.chosen(retries) => old.clone(),
            _ => file_path(fields, file)?,
        };
        let is_bare =
            path.extension().is_none() && retry.as_ref().is_none_or(|(_, old)| *old != path);
        Ok(write(Request::SaveAs(if is_bare { path.with_extension("toml") } else { path })))
    });
    form.introduced(format!("{introduction}{secrecy}").trim()).with_error(failure)
}

/// Asks for a file to be written, reports the result and closes the form.
fn write(request: Request) -> Transition<MeetingState> {
    Transition::ask(request, |done, _, context| {
        match done {
            RequestOutcome::SavedAs { path, left_behind: false } => {
                context.confirm(format!("Saved as {}", path.display()))
            }
            RequestOutcome::SavedAs { path, left_behind: true } => context.warn(format!(
                "delete the old file, which still holds hidden ballots. Saved as {}",
                path.display()
            )),
            _ => {}
        }
        Ok(Transition::back())
    })
}
