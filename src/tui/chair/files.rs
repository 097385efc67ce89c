//! These forms write the minutes, and save the session in another place.

use std::path::Path;

use crate::report::{MinutesFormat, MinutesOptions, SECRET_BALLOTS};
use crate::service::{Completion, Request, Storage};
use crate::store::{Overwrite, unused_path};
use crate::tui::shared::{MeetingState, file_path};
use crate::tui::toolkit::{Confirm, Fields, Form, Next};

const EXTENSIONS: [(&str, &str); 5] = [
    ("html", "A page with charts, to read or print."),
    ("md", "Markdown text."),
    ("csv", "Rows for any spreadsheet."),
    ("xlsx", "An Excel workbook."),
    ("json", "Data for other programs."),
];

pub fn minutes_form(meeting: &MeetingState) -> Form<MeetingState> {
    let folder = meeting.snapshot().path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
    let suggestion = unused_path(folder, &format!("{} minutes", meeting.settings().title), "html")
        .with_extension("");
    let mut fields = Fields::default();
    let extension =
        fields.choice("Format", EXTENSIONS.map(|(it, meaning)| (it, it, meaning)), "html");
    let file = fields.text(
        "File",
        suggestion.display().to_string(),
        "The format's ending is added. An ending that you type, such as .xlsx, picks the format.",
    );
    let if_exists = [
        (Overwrite::Never, "keep it", "Nothing is overwritten."),
        (Overwrite::Allowed, "replace it", "The existing file is overwritten."),
    ];
    let overwrite = fields.choice("If it exists", if_exists, Overwrite::Never);
    let choices = [
        (false, "leave out", "From html and md. The other formats always hold them."),
        (true, "include", "As an appendix, with a row for each voter. Secret ones have no names."),
    ];
    let with_ballots = fields.choice("Ballots", choices, false);
    Form::new("Export the minutes", fields, move |fields, meeting: &mut MeetingState, context| {
        let mut path = file_path(fields, file)?;
        if MinutesFormat::of(&path).is_err() {
            path.as_mut_os_string().push(format!(".{}", fields.chosen(&extension)));
        }
        let edition = MinutesOptions {
            format: MinutesFormat::of(&path)?,
            with_ballots: fields.chosen(&with_ballots),
        };
        let overwrite = fields.chosen(&overwrite);
        let zone = context.zone.clone();
        let export = write(Request::Export { path, edition, overwrite, zone });
        Ok(if edition.holds_secret_ballots(meeting.session()) {
            let warning = vec![SECRET_BALLOTS.to_owned()];
            Next::open(Confirm::new("Export the secret ballots too?", warning, |_, _| Ok(export)))
        } else {
            export
        })
    })
}

/// Builds the form that saves the session elsewhere. It also opens when a save has failed.
pub fn save_form(meeting: &MeetingState) -> Form<MeetingState> {
    let snapshot = meeting.snapshot();
    let folder = &meeting.config.sessions;
    let failure =
        if let Storage::Failed(error) = &snapshot.storage { Some(error.to_string()) } else { None };
    let old = snapshot.path.clone().filter(|_| failure.is_some());
    let failed_there = old.as_deref().and_then(Path::parent) == Some(folder);
    let suggestion = unused_path(
        if failed_there { Path::new("") } else { folder },
        &meeting.settings().title,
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
fn write(request: Request) -> Next<MeetingState> {
    Next::ask(request, |done, _, context| {
        match done {
            Completion::Wrote(path) => context.confirm(format!("Wrote {}", path.display())),
            Completion::SavedAs { path, left_behind: false } => {
                context.confirm(format!("Saved as {}", path.display()))
            }
            Completion::SavedAs { path, left_behind: true } => context.warn(format!(
                "delete the old file, which still holds hidden ballots. Saved as {}",
                path.display()
            )),
            _ => {}
        }
        Ok(Next::back())
    })
}
