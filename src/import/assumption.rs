//! An ambiguous file is offered in several readings, each of which rests on some assumptions.

use std::fmt;

use super::mention::{LabelledPlace, Place, Quoted, ShortList};
use super::{DateOrder, Options, RepeatedNamePolicy};
use crate::text::DecimalMark;
use crate::text::words::count;

/// One answer to a question about a file.
#[derive(Debug, Clone, PartialEq)]
pub enum Assumption {
    Sheet(Quoted),
    TableHeadedIn(Place),
    RowsAreVoters,
    ColumnsAreVoters,
    LongTable { voters: LabelledPlace, projects: LabelledPlace },
    RowIsBallot(Place),
    RowIsNoBallot(Place),
    WithColumn(LabelledPlace),
    WithoutColumns(ShortList<LabelledPlace>),
    AllNumbersAreProjects,
    VoterColumn(LabelledPlace),
    NoCellsFor(ShortList<Quoted>),
    NothingGivenTo(ShortList<Quoted>),
    OneBallot,
    OneProject,
    EqualVoters,
    PowerIsWeight,
    OnlyRound(Quoted),
    AllRounds,
    OnlyAnswer(Place),
    Repeats(RepeatedNamePolicy),
    DateOrder(DateOrder),
    DecimalMark(DecimalMark),
}

/// An assumption, with the options that select it.
pub(super) type AssumptionWithOptions = (Assumption, Options);

/// One way to read an ambiguous file.
#[derive(Debug, Clone, PartialEq)]
pub struct AlternativeReading {
    pub meaning: ReadingSummary,
    pub options: Options,
}

/// What a reading assumes, and what results from it.
#[derive(Debug, Clone, PartialEq)]
pub struct ReadingSummary {
    pub(super) assumptions: Vec<Assumption>,
    /// This holds the number of ballots and the projects, unless the ballots are sealed.
    pub(super) result: Option<(usize, ShortList<Quoted>)>,
}

impl fmt::Display for Assumption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sheet(name) => write!(f, "the sheet {name}"),
            Self::TableHeadedIn(place) => write!(f, "the table headed in {place}"),
            Self::RowsAreVoters => f.write_str("each row is a voter"),
            Self::ColumnsAreVoters => f.write_str("each column is a voter"),
            Self::LongTable { voters, projects } => {
                write!(f, "{voters} are the voters and {projects} the projects")
            }
            Self::RowIsBallot(place) => write!(f, "{place} is a ballot"),
            Self::RowIsNoBallot(place) => write!(f, "{place} is no ballot"),
            Self::WithColumn(column) => write!(f, "with {column}"),
            Self::WithoutColumns(columns) => write!(f, "without {columns}"),
            Self::AllNumbersAreProjects => f.write_str("every column of numbers is a project"),
            Self::VoterColumn(column) => write!(f, "{column} says who voted"),
            Self::NoCellsFor(headings) => write!(f, "the rows have no cell for {headings}"),
            Self::NothingGivenTo(headings) => write!(f, "the rows give nothing to {headings}"),
            Self::OneBallot => f.write_str("it is one ballot, down the column"),
            Self::OneProject => f.write_str("there is only that project"),
            Self::EqualVoters => f.write_str("each voter counts once"),
            Self::PowerIsWeight => f.write_str("the power is a weight"),
            Self::OnlyRound(entry) => write!(f, "only the rows of {entry}"),
            Self::AllRounds => f.write_str("all the rows, added together"),
            Self::OnlyAnswer(place) => write!(f, "only {place} counts"),
            Self::Repeats(RepeatedNamePolicy::Latest) => {
                f.write_str("one name is one person, whose latest answer counts")
            }
            Self::Repeats(RepeatedNamePolicy::Each) => f.write_str("every row is another person"),
            Self::DateOrder(DateOrder::DayFirst) => f.write_str("the day comes first"),
            Self::DateOrder(DateOrder::MonthFirst) => f.write_str("the month comes first"),
            Self::DecimalMark(DecimalMark::Point) => f.write_str("a point marks the decimals"),
            Self::DecimalMark(DecimalMark::Comma) => f.write_str("a comma marks the decimals"),
        }
    }
}

impl fmt::Display for ReadingSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let assumptions: Vec<String> = self.assumptions.iter().map(ToString::to_string).collect();
        f.write_str(&assumptions.join(", and "))?;
        match &self.result {
            Some((ballots, projects)) => {
                write!(f, ": {} over {projects}", count(ballots, "ballot"))
            }
            None => Ok(()),
        }
    }
}
