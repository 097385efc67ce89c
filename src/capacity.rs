//! The app's size limits, which every reader and writer keeps to.

/// A file may have this many bytes, both as stored and once it is unpacked.
pub const FILE_BYTES: usize = 64 << 20;
pub const VOTERS: usize = 500_000;
pub const PROJECTS: usize = 2_000;
pub const UNIT_CHARACTERS: usize = 20;
/// A budget may have this many steps. Amounts then stay exact in a spreadsheet too.
pub const STEPS: u64 = 1_000_000_000_000_000;
pub const TELLERS: usize = 9;
/// A member's own word on a receipt may have this many characters.
pub const RECEIPT_WORD_CHARACTERS: usize = 24;
