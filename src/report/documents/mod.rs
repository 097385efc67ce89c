//! This module writes what goes out after a meeting: the minutes, the awards, the letters and the
//! register.
//!
//! An [`DocumentWithFormat`] names a document and a format. All but the minutes are made from the
//! last round's `Decision` alone, so they cannot hold a ballot, a voter's name or the chair's
//! notes.

mod awards;
mod export;
mod letters;
mod register;
mod sheet;

pub use export::{Document, DocumentKind, DocumentWithFormat, ExportError};
pub use register::Funder;
