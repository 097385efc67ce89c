//! Sessions on disk: the TOML format, safe saves, locks, folders and the config file.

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

pub use config::{Config, ThemeName};
pub use disk::{Overwrite, read_bytes, read_stream};
pub use error::StoreError;
pub use examples::{EXAMPLES, Example};
pub use file::{SessionFile, load, now, write_export};
pub use folders::{FolderEntry, SessionSummary, list_folder, list_sessions, unused_path};
pub use format::{looks_like_session, parse, render, require_room};
