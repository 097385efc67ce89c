//! Writing the minutes, and saving the session somewhere else.

use std::path::{Path, PathBuf};

use crate::report::{Edition, MinutesFormat, SECRET_BALLOTS};
use crate::store::{Config, Overwrite, unused_path};
use crate::tui::dialogs::{Answers, Confirm, Field, Form, FormError};
use crate::tui::effects::Effect;
use crate::tui::meeting::{Meeting, Storage};
use crate::tui::screen::Next;
use crate::tui::shell::Shell;

const FORMATS: [(&str, &str); 5] = [
    ("html", "A page with charts, to read or print."),
    ("md", "Markdown text."),
    ("csv", "Rows for any spreadsheet."),
    ("xlsx", "An Excel workbook."),
    ("json", "Data for other programs."),
];

pub(super) fn minutes_form(meeting: &Meeting) -> Form<Meeting> {
    let folder = meeting.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
    let suggestion = unused_path(folder, &format!("{} minutes", meeting.settings().title), "html")
        .with_extension("");
    let fields = vec![
        Field::choice("Format", FORMATS, 0),
        Field::text(
            "File",
            suggestion.display().to_string(),
            "The format's ending is added. An ending that you type, such as .xlsx, picks the \
             format.",
        ),
        Field::choice(
            "If it exists",
            [
                ("keep it", "Nothing is overwritten."),
                ("replace it", "The existing file is overwritten."),
            ],
            0,
        ),
        Field::choice(
            "Secret ballots",
            [
                ("leave out", "From html and md. The other formats always hold them."),
                ("include", "They are listed without names."),
            ],
            0,
        ),
    ];
    Form::new("Export the minutes", fields, |answers, meeting: &mut Meeting, shell| {
        let mut path = typed_path(answers)?;
        if MinutesFormat::of(&path).is_err() {
            path.as_mut_os_string().push(format!(".{}", FORMATS[answers.choice("Format")].0));
        }
        let with_ballots = answers.choice("Secret ballots") == 1;
        let edition = Edition { format: MinutesFormat::of(&path)?, with_ballots };
        let overwrite =
            if answers.choice("If it exists") == 1 { Overwrite::Allowed } else { Overwrite::Never };
        let export = move |shell: &mut Shell| {
            shell.effects.push(Effect::Export(path, edition, overwrite));
            Next::Stay
        };
        Ok(if edition.holds_secret_ballots(&meeting.session) {
            let warning = vec![SECRET_BALLOTS.to_owned()];
            Next::open(Confirm::new("Export the secret ballots too?", warning, |_, shell| {
                export(shell)
            }))
        } else {
            export(shell)
        })
    })
}

/// Also opened when a save has failed.
pub fn save_form(meeting: &Meeting, shell: &Shell) -> Form<Meeting> {
    let failure =
        if let Storage::Failed(reason) = &meeting.storage { Some(reason.clone()) } else { None };
    let current = meeting.path.clone();
    let folder = &shell.config.sessions;
    let is_failing =
        failure.is_some() && current.as_ref().and_then(|path| path.parent()) == Some(folder);
    let suggestion = unused_path(
        if is_failing { Path::new("") } else { folder },
        &meeting.settings().title,
        "toml",
    );
    let mut fields = vec![Field::text(
        "File",
        suggestion.display().to_string(),
        "The meeting carries on in this file. No file is overwritten.",
    )];
    if failure.is_some() && current.is_some() {
        fields.push(Field::choice(
            "Save to",
            [("the file above", ""), ("the old place again", "")],
            0,
        ));
    }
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
    let form = Form::new(title, fields, move |answers, _, shell| {
        let retry = current.clone().filter(|_| answers.choice("Save to") == 1);
        let typed = || {
            typed_path(answers).map(|path| {
                if path.extension().is_none() { path.with_extension("toml") } else { path }
            })
        };
        shell.effects.push(Effect::SaveAs(retry.map_or_else(typed, Ok)?));
        Ok(Next::Stay)
    });
    form.introduced(format!("{introduction}{secrecy}").trim()).with_error(failure)
}

pub fn typed_path(answers: &Answers) -> Result<PathBuf, FormError> {
    answers.parse("File", |text| {
        if text.is_empty() { Err("type the name of a file") } else { Ok(Config::typed_path(text)) }
    })
}
