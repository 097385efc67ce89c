//! The minutes: `facts` gathers what the gate allows, `document` words it once, and each other file
//! writes one format.

mod chart;
mod document;
mod facts;
mod html;
mod json;
mod markdown;
mod sheets;

use std::path::Path;

use jiff::tz::TimeZone;

use crate::session::{Session, Withheld};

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
    Withheld(#[from] Withheld),
    #[error("the name must end in .html, .md, .csv, .xlsx or .json, which picks the format")]
    UnknownFormat,
    #[error("these minutes do not fit a workbook ({0}); export them as .csv instead")]
    Workbook(#[from] rust_xlsxwriter::XlsxError),
}

impl MinutesFormat {
    pub fn of(path: &Path) -> Result<Self, MinutesError> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("html" | "htm") => Ok(Self::Html),
            Some("md" | "markdown") => Ok(Self::Markdown),
            Some("csv") => Ok(Self::Csv),
            Some("xlsx") => Ok(Self::Xlsx),
            Some("json") => Ok(Self::Json),
            _ => Err(MinutesError::UnknownFormat),
        }
    }
}

/// Times are given in `zone`.
pub fn minutes(
    session: &Session,
    format: MinutesFormat,
    zone: &TimeZone,
) -> Result<Vec<u8>, MinutesError> {
    let facts = facts::Minutes::of(session, zone)?;
    let document = || document::blocks(&facts);
    Ok(match format {
        MinutesFormat::Html => html::page(&document()).into_bytes(),
        MinutesFormat::Markdown => markdown::text(&document()).into_bytes(),
        MinutesFormat::Csv => sheets::csv(document()).into_bytes(),
        MinutesFormat::Xlsx => sheets::xlsx(document())?,
        MinutesFormat::Json => json::text(&facts).into_bytes(),
    })
}
