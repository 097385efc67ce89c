//! `ladder export` writes the minutes, the awards, the letters or the register.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use jiff::tz::TimeZone;

use super::console::{CliError, notice, with_progress};
use crate::report::{self, Document, DocumentKind, DocumentWithFormat, Funder, ListedBallots};
use crate::store::{self, Overwrite};

#[derive(Debug, Args)]
pub(super) struct ExportArguments {
    /// The session
    session: PathBuf,
    /// The file to write; .html, .md, .csv, .xlsx, .json or .txt picks the format
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// What to write
    #[arg(long, default_value = "minutes")]
    document: DocumentName,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
    /// Add every ballot to HTML or Markdown minutes, as an appendix
    #[arg(long)]
    with_ballots: bool,
    /// Leave the ballots out of minutes in any format
    #[arg(long, conflicts_with = "with_ballots")]
    without_ballots: bool,
    /// For letters: a text file with your own wording
    #[arg(long, value_name = "FILE")]
    wording: Option<PathBuf>,
    /// For 360giving: the funder's name
    #[arg(long, value_name = "NAME", required_if_eq("document", "360giving"))]
    funder: Option<String>,
    /// For 360giving: the funder's identifier, such as GB-CHC-1234567
    #[arg(long, value_name = "ID", required_if_eq("document", "360giving"))]
    funder_id: Option<String>,
    /// For 360giving: the funder's prefix, such as 360G-ExampleTrust
    #[arg(long, required_if_eq("document", "360giving"))]
    prefix: Option<String>,
    /// For 360giving: the currency's code [default: the meeting's unit]
    #[arg(long, value_name = "CODE")]
    currency: Option<String>,
    /// For 360giving: an applicant's official identifier; repeat for each
    #[arg(long = "recipient", value_name = "APPLICANT=ID", value_parser = super::values::name_and_value)]
    recipients: Vec<(String, String)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
enum DocumentName {
    Minutes,
    Awards,
    Letters,
    #[value(name = "360giving")]
    Register,
}

pub(super) fn run(arguments: ExportArguments) -> Result<(), CliError> {
    let path = arguments.session.clone();
    let output = arguments.output.clone();
    let overwrite = if arguments.force { Overwrite::Allowed } else { Overwrite::Never };
    let export = DocumentWithFormat::new(arguments.document()?, &output)
        .map_err(|error| CliError::in_file(&output, error))?;
    let session = with_progress("Reading", &path, || store::load(&path))?;
    let written = with_progress("Writing", &output, || export.write(&session, &TimeZone::system()));
    let written = written.map_err(|error| CliError::in_file(&path, error))?;
    if output.exists() && overwrite == Overwrite::Never {
        return Err(CliError::in_file(
            &output,
            "this file already exists. Choose another name, or add --force to replace it",
        ));
    }
    if let Some(options) = export.minutes_options() {
        if options.holds_secret_ballots(&session) {
            notice(report::SECRET_BALLOTS);
        }
        if options.holds_named_ballots(&session) {
            notice(
                "This file holds each member's ballot by name. --without-ballots leaves them out.",
            );
        }
    }
    store::write_export(&output, &written.bytes, overwrite, store::Readers::Usual)?;
    written.notices.iter().for_each(|text| notice(text));
    notice(&format!("Wrote {}.", output.display()));
    Ok(())
}

impl ExportArguments {
    fn document(self) -> Result<Document, CliError> {
        Ok(match self.document {
            DocumentName::Minutes => {
                // Scripts rely on the formats for programs holding the ballots unless told not to.
                let is_for_programs = matches!(
                    DocumentKind::Minutes.ending_of(&self.output),
                    Ok("csv" | "xlsx" | "json")
                );
                Document::Minutes {
                    ballots: if self.without_ballots {
                        ListedBallots::None
                    } else if self.with_ballots || is_for_programs {
                        ListedBallots::All
                    } else {
                        ListedBallots::WithReceipts
                    },
                }
            }
            DocumentName::Awards => Document::Awards,
            DocumentName::Letters => Document::Letters {
                wording: self.wording.as_deref().map(store::read_text).transpose()?,
            },
            DocumentName::Register => Document::Register(Funder {
                name: self.funder.unwrap_or_default(),
                identifier: self.funder_id.unwrap_or_default(),
                prefix: self.prefix.unwrap_or_default(),
                currency: self.currency.unwrap_or_default(),
                recipients: self.recipients,
            }),
        })
    }
}
