//! A preview shows part of a table, and what each row and column was taken for.

/// What a column of a ballots table holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ColumnRole {
    /// The column holds one project's amounts.
    Project,
    Voter,
    /// The column holds the rest of the voter's name.
    Surname,
    Weight,
    /// In a long table, the column says which project a row is about.
    ProjectNames,
    /// In a long table, the column holds the amounts.
    Amounts,
    Time,
    Email,
    /// The column holds what each voter signed in with, which tells namesakes apart.
    Account,
    Numbering,
    /// The column's numbers are not part of the ballots' total.
    OtherNumbers,
    Comments,
    Total,
    /// The form's software added the column.
    FormData,
    /// In a long table, every other column has this role.
    Unused,
    Skipped,
    Empty,
}

/// The reason why a row is not a ballot.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum SkipReason {
    Title,
    Heading,
    OtherTable,
    Note,
    Total,
    Average,
    /// The row holds the highest or the lowest amount of each project.
    Extreme,
    /// The row holds costs, requests or an example.
    Guidance,
    Preview,
    /// The row has neither a name nor an amount.
    Blank,
    Skipped,
}

/// What a row of a ballots table was taken for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RowRole {
    Header,
    Ballot,
    /// The same voter's later answer, in the row with this number, counts instead.
    Replaced(u32),
    LeftOut(SkipReason),
}

/// Part of a table as it was read. A table with a column for each voter appears transposed.
#[derive(Debug, Clone, Default)]
pub struct SheetPreview {
    pub is_turned: bool,
    pub is_long: bool,
    pub columns: Vec<PreviewColumn>,
    /// These are the first and last rows, and any others that are not ballots.
    pub rows: Vec<PreviewRow>,
}

#[derive(Debug, Clone)]
pub struct PreviewColumn {
    pub role: ColumnRole,
    /// An option can refer to the column by this name.
    pub handle: String,
}

#[derive(Debug, Clone)]
pub struct PreviewRow {
    pub place: u32,
    pub role: RowRole,
    /// While ballots are sealed, only headings and the meeting's own names are shown.
    pub cells: Vec<String>,
}

impl ColumnRole {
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
        use ColumnRole::{Amounts, Project, ProjectNames, Surname, Voter, Weight};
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
