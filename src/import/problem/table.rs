//! These problems stop a table of ballots from being read.

use crate::import::mention::{LabelledPlace, Place, Quoted};
use crate::import::options::ColumnOptionKind;
use crate::session::RuleError;
use crate::text::{DecimalError, NameError};

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum TableProblem {
    #[error(
        "it is empty. A ballots file has a header such as `voter,Library,Garden`, then a row for \
         each voter"
    )]
    Empty,
    #[error(
        "it holds no ballots, since no header was found. Put the voter's name in the first column \
         and a project in each other one, separated by commas, semicolons or tabs"
    )]
    NoHeader,
    #[error("{0} is empty, so it cannot be the header")]
    EmptyHeader(Place),
    #[error("{0} looks like a ballot, not a header. Add a header such as `voter,Library,Garden`")]
    BallotAsHeader(Place),
    #[error("it has a header but no ballots. Add a row for each voter")]
    NoBallots,
    #[error(
        "it holds no ballots, since no column has amounts. Put the voter's name in the first \
         column and a project in each other one"
    )]
    NoAmounts,
    #[error("it holds many tables")]
    ManyTables,
    #[error("a long table needs three different columns")]
    LongColumnsNotDistinct,
    #[error("{} names {name}, which is not in the header; {hint}", option.flag())]
    UnknownColumn { option: ColumnOptionKind, name: Quoted, hint: String },
    #[error("{} names an empty column. Check its letter", .0.flag())]
    EmptyColumn(ColumnOptionKind),
    #[error("{column}: {error}")]
    BadHeading { column: LabelledPlace, error: NameError },
    #[error("{0} and {1} have the same heading. Rename one")]
    SameHeading(LabelledPlace, LabelledPlace),
    #[error("{0}: {1}")]
    Cell(Place, CellProblem),
}

/// A problem with one cell of a table. Each message follows the cell's place.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum CellProblem {
    #[error(transparent)]
    Name(NameError),
    #[error(transparent)]
    Weight(Box<RuleError>),
    #[error("this formula has no saved result. Open the file in a spreadsheet program and save it")]
    Uncalculated,
    #[error("{0} is not a number. Correct it")]
    NotANumber(Quoted),
    #[error("{text} {error}")]
    BadAmount { text: Quoted, error: DecimalError },
    #[error("{0} does not fit the decimal mark that was chosen. Correct it")]
    OtherDecimalMark(Quoted),
    #[error(
        "{comma} has a decimal comma, but {point} in {point_place} has a decimal point. Write \
         both one way"
    )]
    MixedDecimalMarks { comma: Quoted, point: Quoted, point_place: Place },
    #[error(
        "{amount} is on one ballot with the percentage {percentage}. Write them all the same way"
    )]
    MixedWithPercentage { amount: Quoted, percentage: Quoted },
    #[error(
        "{0} stands in a column with no heading. Name the project, or put quotes around numbers \
         that hold the separator"
    )]
    NoHeading(Quoted),
    #[error(
        "the row has more cells than the header, so its amounts may stand under the wrong \
         projects. Put quotes around numbers that hold the separator"
    )]
    ShiftedAmounts,

    // These problems occur only in a long table.
    #[error(
        "this row has more cells than the header. Put quotes around text or numbers that hold the \
         separator"
    )]
    ExtraCell,
    #[error("the voter is missing. Fill it in, or delete the row")]
    MissingVoter,
    #[error("the project is missing. Fill it in, or delete the row")]
    MissingProject,
    #[error("these rows may be several people's. Give each voter a name or a number")]
    AnonymousVoter,
    #[error("{voter} has another weight further up. Use one weight for each voter")]
    SecondWeight { voter: Quoted },
}
