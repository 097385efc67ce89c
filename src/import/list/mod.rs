//! Reads a list of applications or of members, from a file or a paste.
//!
//! `source` makes a grid of it, and `cells` finds its headings. `columns` gives each column a role,
//! using the known headings in `role`, and `values` reads the rows. A column whose role is unclear
//! has none, and the user must give it one before the rows are read.

mod cells;
mod columns;
mod multiplier;
mod role;
mod source;
mod values;

pub use columns::{List, ListColumn};
pub use role::{ListKind, ListRole};
pub use source::is_list_of_applications;
