//! What any terminal app would need: a stack of screens, dialogs, forms, keys and text that fits.
//! It knows nothing of meetings.

mod confirm;
mod cursor;
mod entries;
mod entries_view;
mod field;
mod fields;
mod footer;
mod form;
mod form_view;
mod frame;
mod heading;
mod help;
mod keymap;
pub mod keys;
mod label;
mod line;
mod measure;
mod menu;
mod numerals;
mod pasted;
mod screen;
mod shell;
mod stack;
mod strip;
mod theme;

pub use confirm::Confirm;
pub use cursor::{Cursor, neighbour, position};
pub use entries::Entries;
pub use entries_view::EntriesView;
pub use fields::{ChoiceKey, Fields, TableKey, TextKey};
pub use form::Form;
pub use frame::{Dialog, Panel, centered};
pub use heading::Heading;
pub use keymap::{Action, Binding, Key, Keymap, Stride, all_bindings, lookup};
pub use label::{Label, Prose, make_printable};
pub use measure::{cells, scaled, widest, width, wrap, wrap_among};
pub use menu::Menu;
pub use numerals::large;
pub use pasted::Pasted;
pub use screen::{Exit, Next, Place, Pointer, Problem, Screen, Step};
pub use shell::Shell;
pub use stack::{Input, Stack, Wish};
pub use strip::{LEVELS, Strip};
pub use theme::{Theme, badge, bold};
