//! Lists what can be wrong with a file, with one enum for each reader.
//!
//! The variants hold facts, and only `Display` makes sentences of them.

mod ambiguity;
mod file;
mod list;
mod pabulib;
mod table;

pub use ambiguity::{Ambiguity, ColumnDoubt, RepeatDoubt, RowDoubt};
pub use file::{FileProblem, WorkbookProblem};
pub use list::{ListCellProblem, ListProblem};
pub use pabulib::{CountMismatch, MetaCountKind, PabulibLineProblem, PabulibProblem};
pub use table::{CellProblem, TableProblem};

use super::mention::Quoted;

/// One thing that is wrong with a file, or unclear about it.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Problem {
    #[error(transparent)]
    File(#[from] FileProblem),
    #[error(transparent)]
    Workbook(#[from] WorkbookProblem),
    #[error(transparent)]
    Table(#[from] TableProblem),
    #[error(transparent)]
    Ambiguity(#[from] Ambiguity),
    #[error(transparent)]
    List(#[from] ListProblem),
    #[error(transparent)]
    Pabulib(#[from] PabulibProblem),
    #[error("sheet {sheet}, {problem}")]
    OnSheet { sheet: Quoted, problem: Box<Problem> },
}
