//! What any terminal app would need: a stack of screens, dialogs, forms, keys and text that fits.
//! It knows nothing of meetings.

mod confirm;
mod cursor;
mod field;
mod fields;
mod footer;
mod form;
mod form_view;
mod frame;
mod help;
mod keymap;
pub mod keys;
mod label;
mod measure;
mod menu;
mod screen;
mod shell;
mod stack;
mod strip;
mod theme;

pub use confirm::Confirm;
pub use cursor::{Cursor, neighbour, position};
pub use fields::{ChoiceKey, Fields, TextKey};
pub use form::Form;
pub use frame::{Dialog, Panel, centered};
#[cfg(test)]
pub use keymap::all_bindings;
pub use keymap::{Action, Binding, Key, Keymap, Stride, lookup};
pub use label::{Label, Prose, make_printable};
pub use measure::{cells, scaled, widest, width, wrap};
pub use menu::Menu;
pub use screen::{Exit, Next, Place, Pointer, Problem, Screen, Step};
pub use shell::Shell;
pub use stack::{Input, Stack, Wish};
pub use strip::{LEVELS, Strip};
pub use theme::{Theme, badge, bold};
