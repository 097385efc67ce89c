//! This module writes the minutes of a meeting.
//!
//! `facts` gathers what the session may disclose. `document` and `appendix` word it as a list of
//! `DocumentBlock`s, which `html`, `markdown` and `workbook` render. `csv` and `json` are for scripts, so
//! they write their own fixed layouts straight from the facts.

mod appendix;
mod block;
mod chart;
mod csv;
mod document;
mod facts;
mod html;
mod json;
mod markdown;
mod round;
mod workbook;

use jiff::tz::TimeZone;

pub use facts::SECRET_BALLOTS;
pub(super) use markdown::escape as escape_markdown;

use super::markup::MarkupError;
use crate::session::{AccessError, Privacy, Round, Session};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MinutesFormat {
    Html,
    Markdown,
    Csv,
    Xlsx,
    Json,
}

#[derive(Debug, thiserror::Error)]
pub enum MinutesError {
    #[error(transparent)]
    Access(#[from] AccessError),
    #[error("these minutes do not fit a workbook ({0}); export them as .csv instead")]
    Workbook(#[from] rust_xlsxwriter::XlsxError),
    #[error(transparent)]
    Markup(#[from] MarkupError),
}

/// These options choose the format and contents of the minutes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct MinutesOptions {
    pub format: MinutesFormat,
    /// Without this the minutes hold no ballot, in any format.
    pub with_ballots: bool,
}

impl MinutesOptions {
    pub fn holds_secret_ballots(self, session: &Session) -> bool {
        self.holds_ballots(session, |privacy| privacy == Privacy::Secret)
    }

    pub fn holds_named_ballots(self, session: &Session) -> bool {
        self.holds_ballots(session, |privacy| privacy != Privacy::Secret)
    }

    fn holds_ballots(self, session: &Session, is_meant: fn(Privacy) -> bool) -> bool {
        let has_some = |round: &Round| is_meant(round.settings().privacy) && round.has_begun();
        self.with_ballots && session.rounds().any(has_some)
    }
}

/// Returns the minutes as the bytes of a file, with times in `zone`.
pub fn minutes(
    session: &Session,
    options: MinutesOptions,
    zone: &TimeZone,
) -> Result<Vec<u8>, MinutesError> {
    let facts = facts::MinutesData::of(session, options.holds_secret_ballots(session), zone)?;
    let document = |with_ballots: bool, is_for_paper: bool| {
        let mut blocks = document::blocks(&facts);
        blocks.extend(
            with_ballots.then(|| appendix::blocks(&facts, is_for_paper)).into_iter().flatten(),
        );
        blocks
    };
    let style = session.settings().terms.budget.style;
    let page = || document(options.with_ballots, true);
    Ok(match options.format {
        MinutesFormat::Html => html::page(&session.settings().title, &page(), style)?.into_bytes(),
        MinutesFormat::Markdown => markdown::text(&page(), style).into_bytes(),
        MinutesFormat::Csv => csv::text(&facts, options.with_ballots).into_bytes(),
        MinutesFormat::Xlsx => workbook::bytes(&document(options.with_ballots, false))?,
        MinutesFormat::Json => json::text(&facts, options.with_ballots).into_bytes(),
    })
}
