//! These are the reasons why a table is not read without asking the user.

use crate::import::mention::{LabelledPlace, Place, Quoted, ShortList};
use crate::import::preview::SkipReason;
use crate::text::NumberStyle;
use crate::text::words::count;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Ambiguity {
    #[error("nothing shows for certain how it is laid out")]
    Layout,
    #[error("{0} {1}")]
    Row(LabelledPlace, RowDoubt),
    #[error("{0} {1}")]
    Column(LabelledPlace, ColumnDoubt),
    #[error(
        "the rows have {} fewer than the header, so the amounts may stand under the wrong \
         headings",
        count(.missing, "cell")
    )]
    ShortRows { missing: usize },
    #[error(
        "the ballots look like rankings, which hold no split of a budget. Counted as amounts, a \
         last choice would get the most"
    )]
    Ranking,
    #[error("only {0} holds amounts, so it would get everything")]
    OneColumnOfAmounts(LabelledPlace),
    #[error("it names only one project, which would get everything")]
    OneProjectNamed,
    #[error(
        "{0} seems to name a project, with its amount in the next column. Give each project a \
         column of its own, or each amount a row under the headings `voter,project,amount`"
    )]
    NamedPairs(LabelledPlace),
    #[error(
        "the rows share no total over all the columns of numbers, so nothing shows which of those \
         are the projects"
    )]
    NoSharedTotal,
    #[error("the rows share a total only without {0}")]
    TotalOnlyWithout(ShortList<LabelledPlace>),
    #[error("the voters differ in {0}, and a weight must be a whole number up to a million")]
    VotingPower(LabelledPlace),
    #[error("{0} seems to hold several rounds")]
    SeveralRounds(LabelledPlace),
    #[error("{places}: {voter} appears more than once, and {doubt}")]
    RepeatedVoter { places: ShortList<Place>, voter: Quoted, doubt: RepeatDoubt },
    #[error("{place}: {text} could be thousands or decimals, and the result depends on it")]
    ThousandsOrDecimals { place: Place, text: Quoted },
    #[error(
        "{place}: {text} does not fit this meeting's way of writing numbers, like {}. If that \
         is a slip, correct it. If not, {thousands} in {thousands_place} has three decimals, \
         and is not thousands",
        style.sample()
    )]
    OtherNumberStyle {
        place: Place,
        text: Quoted,
        style: NumberStyle,
        thousands: Quoted,
        thousands_place: Place,
    },
}

/// Why a row may not be a ballot. Each message follows the row's name.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
pub enum RowDoubt {
    #[error("may be {} of the other rows", .0.words())]
    Summary(SkipReason),
    #[error("adds up to far more than the ballots, so it may be a row of costs")]
    Costs,
    #[error("lacks the number or the time that the other rows have, so it may be no ballot")]
    NoIdOrTime,
    #[error("has amounts but no voter")]
    NoVoter,
}

/// Why it is unclear whether a column is a project. Each message follows the column's name.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum ColumnDoubt {
    #[error("may be a project, but has text such as {text} in {place}")]
    HasText { text: Quoted, place: Place },
    #[error("may hold something other than a project's amounts")]
    UnlikeAmounts,
    #[error("may be the total of the other columns")]
    Total,
    #[error("is no part of the total at the end of each row")]
    OutsideTotal,
}

/// What is unknown about the rows that share a name.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
pub enum RepeatDoubt {
    #[error("nothing shows whether that is one person")]
    Identity,
    #[error("which is later depends on the order of day and month")]
    DateOrder,
    #[error("no timestamp shows which is later. Keep one, or make the names differ")]
    NoTimestamp,
}
