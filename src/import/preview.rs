//! What each row and column of a table was taken for, with enough of the table to show it.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// One project's amounts.
    Project,
    Voter,
    /// The rest of the voter's name.
    Surname,
    Weight,
    /// In a long table, which project a row is about.
    ProjectNames,
    /// In a long table.
    Amounts,
    Time,
    Email,
    /// What a voter signed in with, which tells namesakes apart.
    Account,
    Numbering,
    /// Numbers that are no part of the ballots' total.
    OtherNumbers,
    Comments,
    Total,
    /// Added by the form's software.
    FormData,
    /// In a long table, any other column.
    Unused,
    Skipped,
    Empty,
}

/// Why a row is no ballot.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum SkipReason {
    Title,
    Heading,
    OtherTable,
    Note,
    Total,
    Average,
    /// The highest or the lowest amount of each project.
    Extreme,
    /// Costs, requests or an example.
    Guidance,
    Preview,
    /// With neither a name nor an amount.
    Blank,
    Skipped,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RowRole {
    Header,
    Ballot,
    /// By this later row.
    Replaced(u32),
    LeftOut(SkipReason),
}

/// As it is read, so a table with a column for each voter is turned.
#[derive(Debug, Clone, Default)]
pub struct SheetPreview {
    pub is_turned: bool,
    pub is_long: bool,
    pub columns: Vec<PreviewColumn>,
    /// The first and the last rows, and any others that are no ballots.
    pub rows: Vec<PreviewRow>,
}

#[derive(Debug, Clone)]
pub struct PreviewColumn {
    pub role: Role,
    /// What an option calls it.
    pub handle: String,
}

#[derive(Debug, Clone)]
pub struct PreviewRow {
    pub place: u32,
    pub role: RowRole,
    /// Under seal, only headings and the meeting's own names.
    pub cells: Vec<String>,
}

impl Role {
    pub fn words(self) -> &'static str {
        match self {
            Self::Project => "project",
            Self::Voter => "voters",
            Self::Surname => "surnames",
            Self::Weight => "weights",
            Self::ProjectNames => "projects",
            Self::Amounts => "amounts",
            Self::Time => "timestamps",
            Self::Email => "e-mail addresses",
            Self::Account => "accounts",
            Self::Numbering => "numbering",
            Self::OtherNumbers => "other numbers",
            Self::Comments => "comments",
            Self::Total => "totals",
            Self::FormData => "the form's own data",
            Self::Skipped => "asked",
            Self::Empty => "empty",
            Self::Unused => "not needed",
        }
    }

    pub fn is_read(self) -> bool {
        use Role::{Amounts, Project, ProjectNames, Surname, Voter, Weight};
        matches!(self, Project | Voter | Surname | Weight | ProjectNames | Amounts)
    }
}

impl SkipReason {
    pub fn words(self) -> &'static str {
        match self {
            Self::Title => "a title",
            Self::Heading => "more headings",
            Self::OtherTable => "another table",
            Self::Note => "a note",
            Self::Total => "a total",
            Self::Average => "an average",
            Self::Extreme => "the highest or lowest",
            Self::Guidance => "costs or an example",
            Self::Preview => "a test of the form",
            Self::Blank => "blank",
            Self::Skipped => "asked",
        }
    }
}
