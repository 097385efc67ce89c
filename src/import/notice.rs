//! Notices tell the user what an import understood, assumed and left out.

use std::fmt;

use super::preview::{ColumnRole, SkipReason};
use crate::text::words::{count, list, list_with, number};

/// A notice names at most this many voters or projects.
pub(super) const MOST_NAMED: usize = 12;
/// A notice names at most this many rows or columns that were left out.
pub(super) const MOST_LEFT_OUT: usize = 60;

/// A remark about a file that was read. Its strings are ready to show, with the file's own text in
/// quotes.
#[derive(Debug, Clone, PartialEq)]
pub enum Notice {
    Read {
        ballots: usize,
        projects: usize,
        names: String,
    },
    Voters(String),
    Abstaining(String),
    /// Some rows do not have the `usual` total. `with_totals` lists each with its own.
    OddTotals {
        usual: Option<String>,
        with_totals: String,
    },
    /// A sheet headed `voter` looks ambiguous, but was counted all the same.
    ReadAsItStands(String),
    Turned,
    Long,
    Exporter(&'static str),
    Took(ColumnRole, String),
    Nameless,
    ColumnsLeftOut(Vec<(String, ColumnRole)>),
    Unfunded(String),
    RowsLeftOut {
        reason: SkipReason,
        rows: usize,
        named: String,
    },
    Replaced {
        rows: usize,
        named: String,
    },
    Namesakes(String),
    Lookalikes(String, String),
    Sheet(String),
    CodePage {
        line: usize,
        encoding: &'static str,
    },
    EvenSplits {
        is_assumed: bool,
    },
    MoreThanPromised(String),
    CostsUnused,
    NotOnSheet(String),
    SheetWeightsUnused,
    SheetHasNames,
}

impl Notice {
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
        const SCALED: &str = "Each ballot is scaled by its own total; check for a typo.";
        match self {
            Self::Read { ballots, projects, names } => {
                write!(f, "Read {} over {}: {names}.", count(ballots, "ballot"), count(projects, "project"))
            }
            Self::Voters(names) => write!(f, "Counted as voters: {names}."),
            Self::Abstaining(names) => write!(f, "Abstaining, with no amounts: {names}."),
            Self::ReadAsItStands(doubt) => {
                write!(f, "Warning: {doubt}. The sheet is headed `voter`, so it was counted as it stands.")
            }
            Self::OddTotals { usual: Some(usual), with_totals, .. } => {
                write!(f, "The usual total is {usual}, but not for: {with_totals}. {SCALED}")
            }
            Self::OddTotals { with_totals, .. } => write!(f, "The totals all differ: {with_totals}. {SCALED}"),
            Self::Turned => f.write_str("Each column is a voter, and each row a project."),
            Self::Long => f.write_str("Each row is one voter's amount for one project; repeated pairs add up."),
            Self::Exporter(name) => write!(f, "It is laid out as {name} exports."),
            Self::Took(role, column) => write!(f, "Took the {} from {column}.", role.words()),
            Self::Nameless => f.write_str("The answers have no names, so each counts once."),
            Self::ColumnsLeftOut(columns) => {
                let groups = columns.chunk_by(|one, next| one.1 == next.1);
                let named = |group: &[(String, ColumnRole)]| {
                    format!("{} as {}", list(group.iter().map(|it| &it.0), MOST_NAMED / 3), group[0].1.words())
                };
                write!(f, "Left out {}.", list_with(groups, MOST_LEFT_OUT, named))
            }
            Self::Unfunded(names) => write!(f, "Nobody gave anything to {names}."),
            Self::RowsLeftOut { reason, rows: 1, named } => write!(f, "Left out {named} as {}.", reason.words()),
            Self::RowsLeftOut { reason, rows, named } => {
                write!(f, "Left out {} as {}: {named}.", number(rows), reason.words())
            }
            Self::Replaced { rows, named } => {
                write!(f, "Only a voter's latest answer counts, which leaves out {}: {named}.", number(rows))
            }
            Self::Namesakes(names) => write!(f, "Counted as different people with one name: {names}."),
            Self::Lookalikes(one, other) => {
                write!(f, "{one} and {other} were read as different projects; check for a typo.")
            }
            Self::Sheet(name) => write!(f, "Read the sheet {name} and no other."),
            Self::CodePage { line, encoding } => write!(
                f,
                "Line {line} is not UTF-8, so the file was read as {encoding}. If names look wrong, \
                 name the right encoding."
            ),
            Self::EvenSplits { is_assumed } => {
                if *is_assumed {
                    f.write_str("META has no vote_type, so the votes were taken as approvals. ")?;
                }
                f.write_str("Each ballot is an even split over the projects that it chose.")
            }
            Self::MoreThanPromised(mismatch) => write!(f, "{mismatch}. All were read."),
            Self::CostsUnused => f.write_str(
                "Project costs are not used: the budget is split freely, so a project may get more or \
                 less than it costs.",
            ),
            Self::NotOnSheet(names) => write!(f, "Not on the sheet, and so given nothing: {names}."),
            Self::SheetWeightsUnused => f.write_str("The meeting's weights count, not the sheet's."),
            Self::SheetHasNames => f.write_str("The sheet itself ties names to ballots. Delete it afterwards."),
        }
    }
}
