//! A clerk's list of applications or of members, from a file or a paste.
//!
//! `source` makes a grid of it, `role` gives each column a role by its heading, and `values` reads
//! the rows. A column whose role is unclear has none, and must be given one before the rows are read.

mod cells;
mod columns;
mod role;
mod source;
mod values;

pub use columns::{List, ListColumn};
pub use role::{ListKind, ListRole};
pub use source::is_list_of_applications;
