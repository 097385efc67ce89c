//! Minutes are made of blocks, which belong to no particular format.

use super::chart::ChartRow;
use crate::report::table::Table;

pub(super) enum DocumentBlock {
    Title(String),
    /// A section heading begins a new sheet in a workbook.
    Section(String),
    Warning(String),
    Paragraph(String),
    SmallPrint(String),
    Facts(Vec<(&'static str, String)>),
    /// The caption may be empty.
    Table {
        caption: String,
        table: Table,
    },
    Chart(Vec<ChartRow>),
    /// Each of these roles gets a line to sign on.
    Signatures([&'static str; 2]),
}

impl DocumentBlock {
    pub fn table(table: Table) -> Self {
        Self::Table { caption: String::new(), table }
    }
}
