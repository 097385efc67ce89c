//! One column of a table that is typed in place.

#[derive(Debug)]
pub struct Heading {
    pub title: &'static str,
    /// Zero for a share of what is left.
    pub width: u16,
    pub hint: &'static str,
    /// What a spreadsheet may call it, in small letters.
    pub words: &'static [&'static str],
}
