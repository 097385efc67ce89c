//! The pieces that minutes are made of, in no particular format.

use super::chart::ChartRow;
use crate::report::table::Table;

pub(super) enum Block {
    Title(String),
    /// In a workbook, it begins a sheet.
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
    /// A line to sign for each.
    Signatures([&'static str; 2]),
}

impl Block {
    pub fn table(table: Table) -> Self {
        Self::Table { caption: String::new(), table }
    }
}
