//! This module chooses the writer for a document and a format.

use std::path::Path;

use jiff::tz::TimeZone;

use super::letters::{Letters, WordingError};
use super::register::{self, Funder, RegisterDetailsError};
use super::{awards, sheet};
use crate::report::table::Table;
use crate::report::{
    ListedBallots, MarkupError, MinutesError, MinutesFormat, MinutesOptions, minutes,
    uncovered_events,
};
use crate::session::{AccessError, Decision, RuleError, Session, TamperError};

/// The documents that can be exported, without their options.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DocumentKind {
    Minutes,
    Awards,
    Letters,
    Register,
}

/// A document, with what it needs besides the session.
#[derive(Debug, Clone)]
pub enum Document {
    Minutes {
        ballots: ListedBallots,
    },
    Awards,
    /// `wording` is the clerk's own template.
    Letters {
        wording: Option<String>,
    },
    Register(Funder),
}

/// A document to write, and the file ending that picks its format.
#[derive(Debug, Clone)]
pub struct DocumentWithFormat {
    pub document: Document,
    ending: &'static str,
}

/// A finished document, and what its user must be told about it.
#[derive(Debug)]
pub struct RenderedDocument {
    pub bytes: Vec<u8>,
    pub notices: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error("the name must end in {}, which picks the format", endings_in_words(*.0))]
    UnknownFormat(DocumentKind),
    #[error("{0}. Nothing is sent out from a record that does not verify")]
    Edited(TamperError),
    #[error(transparent)]
    Access(#[from] AccessError),
    #[error(transparent)]
    NoResult(#[from] RuleError),
    #[error(transparent)]
    Minutes(#[from] MinutesError),
    #[error(transparent)]
    Markup(#[from] MarkupError),
    #[error(transparent)]
    Wording(#[from] WordingError),
    #[error(transparent)]
    Funder(#[from] RegisterDetailsError),
    #[error("this does not fit a workbook ({0}); export it as .csv instead")]
    Workbook(#[from] rust_xlsxwriter::XlsxError),
}

impl DocumentKind {
    /// Returns the file endings that it can have, with the usual one first.
    pub fn endings(self) -> &'static [&'static str] {
        match self {
            Self::Minutes => &["html", "md", "csv", "xlsx", "json"],
            Self::Awards | Self::Register => &["csv", "xlsx"],
            Self::Letters => &["html", "md", "txt"],
        }
    }

    /// Returns the ending of `path`, if this document can be written in that format.
    pub fn ending_of(self, path: &Path) -> Result<&'static str, ExportError> {
        let typed = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        let typed = match &*typed {
            "htm" => "html",
            "markdown" => "md",
            other => other,
        };
        self.endings()
            .iter()
            .copied()
            .find(|&ending| ending == typed)
            .ok_or(ExportError::UnknownFormat(self))
    }
}

impl Document {
    pub fn kind(&self) -> DocumentKind {
        match self {
            Self::Minutes { .. } => DocumentKind::Minutes,
            Self::Awards => DocumentKind::Awards,
            Self::Letters { .. } => DocumentKind::Letters,
            Self::Register(_) => DocumentKind::Register,
        }
    }
}

impl DocumentWithFormat {
    pub fn new(document: Document, path: &Path) -> Result<Self, ExportError> {
        Ok(Self { ending: document.kind().ending_of(path)?, document })
    }

    /// Returns the options of the minutes, if that is the document.
    pub fn minutes_options(&self) -> Option<MinutesOptions> {
        let Document::Minutes { ballots } = self.document else { return None };
        let format = match self.ending {
            "html" => MinutesFormat::Html,
            "md" => MinutesFormat::Markdown,
            "csv" => MinutesFormat::Csv,
            "xlsx" => MinutesFormat::Xlsx,
            _ => MinutesFormat::Json,
        };
        Some(MinutesOptions { format, ballots })
    }

    /// Writes the document, with dates in `zone`.
    pub fn write(
        &self,
        session: &Session,
        zone: &TimeZone,
    ) -> Result<RenderedDocument, ExportError> {
        if let Some(options) = self.minutes_options() {
            return Ok(RenderedDocument {
                bytes: minutes(session, options, zone)?,
                notices: Vec::new(),
            });
        }
        if let Some(fault) = session.first_fault() {
            return Err(ExportError::Edited(fault));
        }
        let round = session.disclose(session.round())?;
        let tally = round.tally().ok_or_else(|| round.ballot_set().no_result_error())?;
        let decision = Decision::new(&tally, session.round());
        let date = session.decided_at().map(|time| zone.to_datetime(time).date());
        let provisional = decision
            .adoption
            .is_none()
            .then(|| "Nothing has been adopted yet, so it is marked provisional.".to_owned());
        let inquorate =
            (!session.round().is_quorate()).then(|| "The quorum was not met.".to_owned());
        let uncovered = uncovered_events(session)
            .into_iter()
            .map(|event| format!("Not covered by any fingerprint: {event}"));
        let mut notices: Vec<String> =
            provisional.into_iter().chain(inquorate).chain(uncovered).collect();
        let bytes = match &self.document {
            Document::Letters { wording } => {
                let letters =
                    Letters::new(&session.settings().title, decision, date, wording.as_deref())?;
                match self.ending {
                    "html" => letters.html()?,
                    "md" => letters.markdown(),
                    _ => letters.text(),
                }
                .into_bytes()
            }
            Document::Register(funder) => {
                self.sheet("grants", &register::table(decision, date, funder, &mut notices)?)?
            }
            Document::Awards | Document::Minutes { .. } => {
                self.sheet("Awards", &awards::table(decision))?
            }
        };
        Ok(RenderedDocument { bytes, notices })
    }

    fn sheet(&self, name: &str, table: &Table) -> Result<Vec<u8>, ExportError> {
        Ok(if self.ending == "xlsx" { sheet::workbook(name, table)? } else { sheet::csv(table) })
    }
}

fn endings_in_words(kind: DocumentKind) -> String {
    let endings: Vec<String> = kind.endings().iter().map(|ending| format!(".{ending}")).collect();
    let (last, others) =
        endings.split_last().map_or(("", &[][..]), |(last, others)| (last, others));
    format!("{} or {last}", others.join(", "))
}
