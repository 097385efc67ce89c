//! Notices tell the user what an import understood, assumed and left out.

use std::fmt;

use super::mention::{LabelledPlace, Place, Quoted, ShortList};
use super::preview::{ColumnRole, SkipReason};
use super::problem::{CountMismatch, Problem};
use crate::text::words::{list, list_with, shorten};
use crate::text::{Decimal, DecodedText, Name, NumberStyle};

/// A notice names at most this many voters or projects.
pub(super) const MAX_NAMED: usize = 12;
/// A notice names at most this many rows or columns that were left out.
pub(super) const MAX_LEFT_OUT: usize = 60;
/// A voter's name is shortened to this length in the list of all voters.
const VOTER_WIDTH: usize = 24;

/// A remark about a file that was read.
#[derive(Debug, Clone, PartialEq)]
pub enum Notice {
    Read {
        ballots: usize,
        projects: ShortList<Quoted>,
    },
    Voters(ShortList<Name>),
    Abstaining(ShortList<Name>),
    /// Some rows do not have the `usual` total. `rows` lists each with its own.
    OddTotals {
        usual: Option<Decimal>,
        rows: ShortList<(Name, Place, Decimal)>,
        style: NumberStyle,
    },
    /// A sheet headed `voter` looks ambiguous, but was counted all the same.
    ReadAsItStands(Problem),
    Turned,
    Long,
    Exporter(&'static str),
    Took(ColumnRole, LabelledPlace),
    Nameless,
    ColumnsLeftOut(Vec<(LabelledPlace, ColumnRole)>),
    Unfunded(ShortList<Quoted>),
    RowsLeftOut {
        reason: SkipReason,
        rows: usize,
        named: ShortList<RowRange>,
    },
    /// Each entry holds a dropped answer, and the place of the later one that counts.
    Replaced(ShortList<(LabelledPlace, Place)>),
    Namesakes(ShortList<LabelledPlace>),
    Lookalikes(Quoted, Quoted),
    Sheet(Quoted),
    CodePage {
        line: usize,
        encoding: &'static str,
    },
    EvenSplits {
        is_assumed: bool,
    },
    MoreThanPromised(CountMismatch),
    CostsUnused,
    NotOnSheet(ShortList<Name>),
    SheetWeightsUnused,
    SheetHasNames,
    LeftOutOfList(ShortList<LabelledPlace>),
    /// The last row of a list requests the sum of the others, but was kept.
    MayBeTotal(LabelledPlace),
}

/// One row, or the first and last of several neighbouring rows.
#[derive(Debug, Clone, PartialEq)]
pub enum RowRange {
    One(LabelledPlace),
    Several(Place, Place),
}

impl Notice {
    /// Returns the notice that the text's encoding was guessed, if it was.
    pub(super) fn code_page(decoded: &DecodedText<'_>) -> Option<Self> {
        decoded.guessed.map(|(encoding, line)| Self::CodePage { line, encoding })
    }

    /// Returns the notice if it may be shown while the ballots are sealed.
    pub(super) fn sealed(self) -> Option<Self> {
        match self {
            Self::OddTotals { .. }
            | Self::ReadAsItStands(_)
            | Self::Read { .. }
            | Self::Voters(_)
            | Self::Abstaining(_)
            | Self::Unfunded(_)
            | Self::Lookalikes(..) => None,
            other => Some(other),
        }
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, NumberStyle::default())
    }
}

impl Notice {
    /// Words the notice with its counts in a meeting's style.
    pub fn in_style(&self, numbers: NumberStyle) -> String {
        let mut text = String::new();
        self.write(&mut text, numbers).ok();
        text
    }

    #[expect(clippy::too_many_lines, reason = "it is one match, with an arm for each notice")]
    fn write(&self, f: &mut impl fmt::Write, numbers: NumberStyle) -> fmt::Result {
        const SCALED: &str = "Each ballot is scaled by its own total; check for a typo.";
        match self {
            Self::Read { ballots, projects } => {
                let over = numbers.count(projects.total(), "project");
                write!(f, "Read {} over {over}: {projects}.", numbers.count(ballots, "ballot"))
            }
            Self::Voters(names) => {
                write!(f, "Counted as voters: {}.", names.join_with(|it| shorten(it, VOTER_WIDTH)))
            }
            Self::Abstaining(names) => write!(f, "Abstaining, with no amounts: {names}."),
            Self::ReadAsItStands(doubt) => {
                write!(
                    f,
                    "Warning: {doubt}. The sheet is headed `voter`, so it was counted as it \
                     stands."
                )
            }
            Self::OddTotals { usual, rows, style } => {
                let rows = rows.join_with(|(voter, place, total)| {
                    format!("{voter} ({place}, total {})", style.figure(*total))
                });
                match usual.map(|it| style.figure(it)) {
                    Some(usual) => {
                        write!(f, "The usual total is {usual}, but not for: {rows}. {SCALED}")
                    }
                    None => write!(f, "The totals all differ: {rows}. {SCALED}"),
                }
            }
            Self::Turned => f.write_str("Each column is a voter, and each row a project."),
            Self::Long => f.write_str(
                "Each row is one voter's amount for one project; repeated pairs add up.",
            ),
            Self::Exporter(name) => write!(f, "It is laid out as {name} exports."),
            Self::Took(role, column) => write!(f, "Took the {} from {column}.", role.words()),
            Self::Nameless => f.write_str("The answers have no names, so each counts once."),
            Self::ColumnsLeftOut(columns) => {
                let groups = columns.chunk_by(|one, next| one.1 == next.1);
                let named = |group: &[(LabelledPlace, ColumnRole)]| {
                    format!(
                        "{} as {}",
                        list(group.iter().map(|it| &it.0), MAX_NAMED / 3),
                        group[0].1.words()
                    )
                };
                write!(f, "Left out {}.", list_with(groups, MAX_LEFT_OUT, named))
            }
            Self::Unfunded(names) => write!(f, "Nobody gave anything to {names}."),
            Self::RowsLeftOut { reason, rows: 1, named } => {
                write!(f, "Left out {named} as {}.", reason.words())
            }
            Self::RowsLeftOut { reason, rows, named } => {
                write!(f, "Left out {} as {}: {named}.", numbers.number(rows), reason.words())
            }
            Self::Replaced(answers) => {
                let rows = answers.total();
                let named = answers.join_with(|(old, new)| format!("{old}, replaced by {new}"));
                write!(
                    f,
                    "Only a voter's latest answer counts, which leaves out {}: {named}.",
                    numbers.number(rows)
                )
            }
            Self::Namesakes(names) => {
                write!(f, "Counted as different people with one name: {names}.")
            }
            Self::Lookalikes(one, other) => {
                write!(f, "{one} and {other} were read as different projects; check for a typo.")
            }
            Self::Sheet(name) => write!(f, "Read the sheet {name} and no other."),
            Self::CodePage { line, encoding } => write!(
                f,
                "Line {line} is not UTF-8, so the file was read as {encoding}. If names look \
                 wrong, name the right encoding."
            ),
            Self::EvenSplits { is_assumed } => {
                if *is_assumed {
                    f.write_str("META has no vote_type, so the votes were taken as approvals. ")?;
                }
                f.write_str("Each ballot is an even split over the projects that it chose.")
            }
            Self::MoreThanPromised(mismatch) => write!(f, "{mismatch}. All were read."),
            Self::CostsUnused => f.write_str(
                "Project costs are not used: the budget is split freely, so a project may get \
                 more or less than it costs.",
            ),
            Self::NotOnSheet(names) => {
                write!(f, "Not on the sheet, and so given nothing: {names}.")
            }
            Self::SheetWeightsUnused => {
                f.write_str("The meeting's weights count, not the sheet's.")
            }
            Self::SheetHasNames => {
                f.write_str("The sheet itself ties names to ballots. Delete it afterwards.")
            }
            Self::LeftOutOfList(places) => write!(f, "Left out: {places}."),
            Self::MayBeTotal(row) => write!(
                f,
                "{row} requests as much as all the others together. Remove it if it is their \
                 total."
            ),
        }
    }
}

impl fmt::Display for RowRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::One(row) => row.fmt(f),
            Self::Several(first, last) => write!(f, "{first} to {last}"),
        }
    }
}
