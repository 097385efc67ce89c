//! Keeps sessions on disk, and reads the config file.
//!
//! A session is one TOML file, which `format` reads and writes. A running meeting holds it as a
//! [`SessionFile`], which locks it and replaces it whole at each save, so that a crash leaves
//! either the old file or the new one. Reading goes from bytes (`disk`) to parsed TOML (`document`)
//! to typed values (`node`). Every failure becomes a [`StoreError`], which names the file.

mod config;
mod disk;
mod document;
mod error;
mod examples;
mod file;
mod folders;
mod format;
mod lock;
mod node;
mod parse_error;
mod phone_keys;
mod rescue;

pub use config::{Config, ThemeName};
pub use disk::{Overwrite, Readers, read_bytes, read_stream, read_text};
pub use error::{StoreError, StoreErrorKind};
pub use examples::{EXAMPLES, Example};
pub use file::{SessionFile, load, now, write_export};
pub use folders::{FolderEntry, SessionSummary, list_folder, list_sessions, unused_path};
pub use format::{check_size, looks_like_session, parse, render};
pub use phone_keys::{PhoneKeys, PhoneKeysFile, SavedLink, SavedPhone};
pub use rescue::{newer_rescue_copy, write_rescue_copy};
