//! This module writes the minutes of a meeting.
//!
//! `facts` gathers what the session may disclose. `document` and `appendix` word it as a list of
//! `DocumentBlock`s, which `html`, `markdown` and `workbook` render. `csv` and `json` are for
//! scripts, so they write their own fixed layouts straight from the facts.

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

pub use facts::{ListedBallots, SECRET_BALLOTS};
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
    pub ballots: ListedBallots,
}

impl MinutesOptions {
    pub fn holds_secret_ballots(self, session: &Session) -> bool {
        self.holds_ballots(session, |privacy| privacy == Privacy::Secret)
    }

    pub fn holds_named_ballots(self, session: &Session) -> bool {
        self.holds_ballots(session, |privacy| privacy != Privacy::Secret)
    }

    fn holds_ballots(self, session: &Session, is_meant: fn(Privacy) -> bool) -> bool {
        let has_some = |round: &&Round| is_meant(round.settings().privacy) && round.has_begun();
        session.rounds().filter(has_some).any(|round| self.ballots.includes(round))
    }
}

/// Returns the minutes as the bytes of a file, with times in `zone`.
pub fn minutes(
    session: &Session,
    options: MinutesOptions,
    zone: &TimeZone,
) -> Result<Vec<u8>, MinutesError> {
    let facts = facts::MinutesData::of(
        session,
        options.ballots,
        options.holds_secret_ballots(session),
        zone,
    )?;
    let document = |is_for_paper: bool| {
        let mut blocks = document::blocks(&facts);
        blocks.extend(appendix::blocks(&facts, is_for_paper));
        blocks
    };
    let style = session.settings().terms.budget.style;
    let page = || document(true);
    Ok(match options.format {
        MinutesFormat::Html => html::page(&session.settings().title, &page(), style)?.into_bytes(),
        MinutesFormat::Markdown => markdown::text(&page(), style).into_bytes(),
        MinutesFormat::Csv => csv::text(&facts).into_bytes(),
        MinutesFormat::Xlsx => workbook::bytes(&document(false))?,
        MinutesFormat::Json => json::text(&facts).into_bytes(),
    })
}
