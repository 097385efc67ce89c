//! How much the app takes on. Every reader and writer keeps to the same limits.

/// For a file, also once it is unpacked.
pub const FILE_BYTES: usize = 64 << 20;
pub const VOTERS: usize = 500_000;
pub const PROJECTS: usize = 2_000;
pub const UNIT_CHARACTERS: usize = 20;
/// For a budget. Amounts then stay exact in a spreadsheet too.
pub const STEPS: u64 = 1_000_000_000_000_000;
