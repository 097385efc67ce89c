//! These problems stop a list of applications or members from being read.

use crate::import::list::{ListKind, ListRole};
use crate::import::mention::{LabelledPlace, Place, Quoted, ShortList};
use crate::session::RuleError;
use crate::text::words::count;
use crate::text::{AmountError, DecimalError, NameError};

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum ListProblem {
    #[error("it is empty. Check that it is the right file")]
    Empty,
    #[error("it has more than the limit of {}", count(.limit, kind.noun()))]
    TooManyRows { kind: ListKind, limit: usize },
    #[error("it has more than {limit} columns. Keep just those that the meeting needs")]
    TooManyColumns { limit: usize },
    #[error(
        "the sheets {sheets} could each hold the {noun}s. Have the word \"{noun}s\" in the name \
         of just one",
        noun = kind.noun()
    )]
    SeveralSheets { kind: ListKind, sheets: ShortList<Quoted> },
    #[error("it has headings but no {}s below them", .0.noun())]
    OnlyHeadings(ListKind),
    #[error("it has no column {name}; {hint}")]
    UnknownColumn { name: Quoted, hint: String },
    #[error("nothing shows for certain what to make of {0}")]
    UnclearColumns(ShortList<LabelledPlace>),
    #[error("no column holds the names of the {}s. Choose one", .0.noun())]
    NoNameColumn(ListKind),
    #[error("{columns} have the same role, {}. Keep it for one", role.title())]
    SameRole { columns: ShortList<LabelledPlace>, role: ListRole },
    #[error(
        "{0} seems to say that its amounts are in thousands, lakhs or the like. Take that out of \
         the heading, and make sure that each amount is written in full, or as in 8.5k or 8.5 lakh"
    )]
    ScaledAmounts(LabelledPlace),
    #[error("row {row} stands below the total. Remove it, or remove the total")]
    BelowTotal { row: u32 },
    #[error("rows {first} and {second} have the same name, {name}. Give each its own")]
    SameName { first: u32, second: u32, name: Quoted },
    #[error(
        "row {row} has more than the {} of the headings. Put quotes around a text or a number \
         that holds the separator",
        count(.width, "cell")
    )]
    ExtraCells { row: u32, width: usize },
    #[error("row {row} has no name. Give it one, or remove the row")]
    NoName { row: u32 },
    #[error("row {row}: {error}")]
    BadName { row: u32, error: NameError },
    #[error("row {row}: it is all or nothing, but its need is not its request. Change one of them")]
    NeedIsNotRequest { row: u32 },
    #[error("{0}: {1}")]
    Cell(Place, ListCellProblem),
}

/// A problem with one cell of a list. Each message follows the cell's place.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum ListCellProblem {
    #[error(transparent)]
    Rule(Box<RuleError>),
    #[error("{0} is not yes or no; write one of them")]
    NotYesOrNo(Quoted),
    #[error("{text} {error}")]
    BadNumber { text: Quoted, error: DecimalError },
    #[error("{text} {error}")]
    BadAmount { text: Quoted, error: AmountError },
    #[error(
        "{0} could be a thousand times more. Write it without the separator, or with two decimals"
    )]
    MayBeThousands(Quoted),
}
