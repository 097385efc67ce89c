//! Ties that decided where money went.

/// A tie between projects, of which only the `winners` got the money at stake.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Tie {
    pub kind: TieKind,
    pub winners: Vec<usize>,
    pub losers: Vec<usize>,
}

/// Says what the projects were tied in, and what put the winners ahead.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum TieKind {
    /// Their remainders were equal, and the last steps went to those listed first.
    Rounding,
    /// The same happened in the first of the earlier rules' two counts.
    FirstRounding,
    /// Their backing was equal, and the smaller needs took their turns first.
    Backing,
    /// Their backing and their needs were equal, and those listed first took their turns first.
    BackingAndNeed,
    /// Under the rule `drop` they were equally short, and the one listed last was dropped.
    Shortfall,
}
