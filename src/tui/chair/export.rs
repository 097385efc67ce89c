//! These forms export the minutes, the awards, the letters and the register.

use std::path::PathBuf;

use crate::report::{
    Document, DocumentKind, DocumentWithFormat, Funder, ListedBallots, SECRET_BALLOTS,
};
use crate::service::{Request, RequestOutcome};
use crate::session::Round;
use crate::store::{Config, Overwrite, unused_path};
use crate::tui::shared::MeetingState;
use crate::tui::toolkit::{ConfirmDialog, Fields, Form, Transition, UiContext, UpdateResult};

const FORMATS: [(&str, &str); 6] = [
    ("html", "A page to read or print. For the minutes or the letters."),
    ("md", "Markdown text. For the minutes or the letters."),
    ("csv", "Rows for any spreadsheet. For the minutes, the awards or the register."),
    ("xlsx", "An Excel workbook. For the minutes, the awards or the register."),
    ("json", "Data for other programs. For the minutes."),
    ("txt", "Plain text to paste into a mail. For the letters."),
];
const DOCUMENTS: [(DocumentKind, &str, &str); 4] = [
    (DocumentKind::Minutes, "minutes", "The decision to sign, with its reasons."),
    (DocumentKind::Letters, "letters", "A letter to each applicant, a page each."),
    (
        DocumentKind::Awards,
        "awards",
        "The amounts to pay, for the treasurer. As csv, unless the format is xlsx.",
    ),
    (
        DocumentKind::Register,
        "register",
        "The grants in the 360Giving standard, to publish. As csv, unless the format is xlsx.",
    ),
];

/// Where a document goes.
#[derive(Clone)]
struct ExportDestination {
    path: PathBuf,
    overwrite: Overwrite,
}

pub fn form(meeting: &MeetingState) -> Form<MeetingState> {
    let folder = meeting.snapshot().folder().to_owned();
    let title = meeting.settings().title.clone();
    let mut fields = Fields::default();
    let format = fields.choice("Format", FORMATS.map(|(it, meaning)| (it, it, meaning)), "html");
    let file = fields.text(
        "File",
        "",
        "The format's ending is added. An ending that you type, such as .xlsx, picks the format.",
    );
    let if_exists = [
        (Overwrite::Never, "keep it", "Nothing is overwritten."),
        (Overwrite::Allowed, "replace it", "The existing file is overwritten."),
    ];
    let overwrite = fields.choice("If it exists", if_exists, Overwrite::Never);
    let choices = [
        (ListedBallots::None, "leave out", "The file holds no ballot, in any format."),
        (
            ListedBallots::All,
            "include",
            "The minutes list every ballot, by name unless it is secret. No other document does.",
        ),
    ];
    let by_receipt = meeting.session().rounds().any(Round::gives_receipts).then_some((
        ListedBallots::WithReceipts,
        "by receipt",
        "The minutes list only the secret ballots, by their receipts, for the members to check.",
    ));
    let usual = by_receipt.map_or(ListedBallots::None, |it| it.0);
    let ballots = fields.choice("Ballots", choices.into_iter().chain(by_receipt), usual);
    let kind = fields.choice("Document", DOCUMENTS, DocumentKind::Minutes);
    let (own_format, own_kind) = (format.clone(), kind.clone());
    // A format that the document lacks gives way to its usual one, as the proposed name shows.
    let ending = move |fields: &Fields| {
        let endings = fields.chosen(&own_kind).endings();
        Some(fields.chosen(&own_format)).filter(|it| endings.contains(it)).unwrap_or(endings[0])
    };
    let (own_ending, own_kind) = (ending.clone(), kind.clone());
    fields.propose(file, move |fields| {
        let (_, name, _) = DOCUMENTS.into_iter().find(|it| it.0 == fields.chosen(&own_kind))?;
        Some(unused_path(&folder, &title, name, own_ending(fields)).display().to_string())
    });
    Form::new("Export", fields, move |fields, meeting: &mut MeetingState, context| {
        let kind = fields.chosen(&kind);
        let mut path = Config::typed_path(&fields.filled_or_proposed(file).unwrap_or_default());
        if DOCUMENTS.iter().all(|it| it.0.ending_of(&path).is_err()) {
            path.as_mut_os_string().push(format!(".{}", ending(fields)));
        }
        kind.ending_of(&path).map_err(|error| file.error_at(error))?;
        let destination = ExportDestination { path, overwrite: fields.chosen(&overwrite) };
        match kind {
            DocumentKind::Minutes => {
                minutes(destination, fields.chosen(&ballots), meeting, context)
            }
            DocumentKind::Awards => destination.write(Document::Awards, None, context),
            DocumentKind::Letters => {
                Ok(Transition::close_and(Ok(Transition::open(letters_form(destination)))))
            }
            DocumentKind::Register => {
                Ok(Transition::close_and(Ok(Transition::open(funder_form(destination, meeting)))))
            }
        }
    })
}

fn minutes(
    destination: ExportDestination,
    ballots: ListedBallots,
    meeting: &MeetingState,
    context: &UiContext,
) -> UpdateResult<MeetingState> {
    let document = Document::Minutes { ballots };
    let options = DocumentWithFormat::new(document.clone(), &destination.path)?.minutes_options();
    let write = destination.write(document, None, context)?;
    if !options.is_some_and(|it| it.holds_secret_ballots(meeting.session())) {
        return Ok(write);
    }
    let warning = vec![SECRET_BALLOTS.to_owned()];
    Ok(Transition::open(ConfirmDialog::new("Export the secret ballots too?", warning, |_, _| {
        Ok(write)
    })))
}

fn letters_form(destination: ExportDestination) -> Form<MeetingState> {
    let mut fields = Fields::default();
    let wording = fields.text(
        "Own wording",
        "",
        "Optional: the path of a text file with your own wording. Leave it blank for the usual \
         letter.",
    );
    Form::new("Write the letters", fields, move |fields, _, context| {
        let wording = fields.filled(wording).map(|path| Config::typed_path(&path));
        destination.clone().write(Document::Letters { wording: None }, wording, context)
    })
}

fn funder_form(destination: ExportDestination, meeting: &MeetingState) -> Form<MeetingState> {
    let mut fields = Fields::default();
    let name = fields.text("Funder", "", "Your organisation's name.");
    let identifier = fields.text(
        "Identifier",
        "",
        "Its official identifier, such as GB-CHC-1234567 for a charity.",
    );
    let prefix =
        fields.text("Prefix", "", "The prefix that 360Giving gave you, such as 360G-ExampleTrust.");
    let currency =
        fields.text("Currency", meeting.settings().terms.budget.unit(), "A code such as GBP.");
    Form::new("Who made these grants?", fields, move |fields, _, context| {
        let [name, identifier, prefix, currency] =
            [name, identifier, prefix, currency].map(|key| fields.line(key).to_owned());
        let funder = Funder { name, identifier, prefix, currency, recipients: Vec::new() };
        destination.clone().write(Document::Register(funder), None, context)
    })
}

impl ExportDestination {
    /// Asks for the file to be written, and then closes the form.
    fn write(
        self,
        document: Document,
        wording: Option<PathBuf>,
        context: &UiContext,
    ) -> UpdateResult<MeetingState> {
        let export = Box::new(DocumentWithFormat::new(document, &self.path)?);
        let request = Request::Export {
            path: self.path,
            export,
            wording,
            overwrite: self.overwrite,
            zone: context.zone.clone(),
        };
        Ok(Transition::ask(request, |done, _, context| {
            let RequestOutcome::Wrote { path, notices } = done else {
                return Ok(Transition::back());
            };
            context.confirm(format!("Wrote {}", path.display()));
            let notice = (!notices.is_empty())
                .then(|| Transition::open(ConfirmDialog::notice("The file is written", notices)));
            Ok(Transition::close_and(Ok(notice.unwrap_or(Transition::Stay))))
        }))
    }
}
