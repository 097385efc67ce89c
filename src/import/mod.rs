//! Reads ballots from the files that people save. `docs/importing.md` gives the rules.
//!
//! `delimited`, `xlsx` and `ods` only fill a `grid` of cells, and `table` works out what a grid
//! means. `pabulib` reads a format with a structure of its own. The result is a [`BallotFile`] or
//! an [`ImportError`]. If a file is ambiguous, the error lists the ways to read it, each of which
//! `source` has tried. `merge` matches a file against a meeting's open round.
//!
//! `list` reads the same grids as lists of applications or members, from which a meeting starts.
//!
//! Errors (`problem`), notices and assumptions hold values, such as those in `mention`, and become
//! sentences only when they are displayed.

mod assumption;
mod ballot_file;
mod delimited;
mod error;
mod grid;
mod label;
mod list;
mod mention;
mod merge;
mod notice;
mod numeral;
mod ods;
mod options;
mod pabulib;
mod preview;
mod problem;
mod sheet;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod workbook;
mod xlsx;

pub use ballot_file::{BallotFile, BudgetOverrides, Row};
pub use error::{Correction, ImportError, ReadErrors};
pub use list::{List, ListColumn, ListKind, ListRole, is_list_of_applications};
pub use merge::{RowMergeOutcome, SheetMergePlan};
pub use notice::Notice;
pub use options::{DateOrder, FlagWithValue, Options, RepeatedNamePolicy};
pub use preview::{ColumnRole, PreviewRow, RowRole, SheetPreview};
pub use source::{ResultWithPreview, examine, read};
