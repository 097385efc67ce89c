//! One column of a table that is typed in place.

/// A column's title, width and hint.
#[derive(Debug)]
pub struct TableColumnSpec {
    pub title: &'static str,
    /// The width in cells. Zero means that the column shares the remaining width.
    pub width: u16,
    /// A plain number in this column is shown with its thousands grouped, unless it is being typed.
    pub is_numeric: bool,
    pub hint: &'static str,
    /// Columns are shown a page at a time. The first column is on every page.
    pub page: u8,
}
