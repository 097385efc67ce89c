//! These problems concern a file as a whole, whatever its rows mean.

use crate::capacity;
use crate::count::CountError;
use crate::import::mention::{Quoted, ShortList};
use crate::text::words::count;
use crate::text::{DecodeError, Name, NameError};

/// A problem that is not tied to one reader.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum FileProblem {
    #[error(transparent)]
    Decode(DecodeError),
    /// This holds the CSV parser's message, because its error cannot be cloned.
    #[error("{0}")]
    Csv(String),
    #[error(
        "line {line}: a quotation mark opens and never closes, which hides the rows below. Close \
         or remove it"
    )]
    UnclosedQuote { line: usize },
    #[error("it holds no ballots: it is a list of applications and their requests")]
    ListOfApplications,
    #[error("it has more than the limit of {}. Split the file", count(capacity::VOTERS, "ballot"))]
    TooManyBallots,
    #[error("it has more than the limit of {}", count(capacity::PROJECTS, "project"))]
    TooManyProjects,
    #[error("it has too many rows for each to be a project")]
    TooManyRowsToTranspose,
    #[error(
        "unpacked, it is larger than the limit of {} MiB. Save just the ballots as CSV",
        capacity::FILE_BYTES >> 20
    )]
    TooLarge,
    #[error("the ballot of {voter}: {error}. Use fewer digits")]
    Ballot { voter: Name, error: CountError },
    /// A name that the reader made up was refused.
    #[error(transparent)]
    GeneratedName(NameError),
}

/// A problem with an XLSX or ODS file, or with the choice of its sheet.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum WorkbookProblem {
    #[error("only .xlsx and .ods files have sheets, and this is text. Name no sheet")]
    NotAWorkbook,
    #[error("this is an old or password-protected Excel file. Save it as .xlsx without a password")]
    OldOrEncrypted,
    /// This holds a parser's message, because the parsers' errors cannot be cloned.
    #[error(
        "it cannot be read as an .xlsx or .ods workbook ({0}). Open it in a spreadsheet program \
         and save it again"
    )]
    Damaged(String),
    #[error("its cells are out of order. Open it in a spreadsheet program and save it again")]
    CellsOutOfOrder,
    #[error("it has too many merged cells. Save just the ballots as CSV")]
    TooManyMergedCells,
    #[error("it has no sheet {name}; {hint}")]
    UnknownSheet { name: Quoted, hint: String },
    #[error("it has no sheet with anything on it. Check that it is the right file")]
    Empty,
    #[error("the sheets {0} could each hold the ballots")]
    SeveralSheets(ShortList<Quoted>),
}
