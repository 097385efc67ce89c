//! One column of a table that is typed in place.

#[derive(Debug)]
pub struct Heading {
    pub title: &'static str,
    /// Zero for a share of what is left.
    pub width: u16,
    pub hint: &'static str,
    /// Columns are shown a page at a time. The first column is on every page.
    pub page: u8,
}
