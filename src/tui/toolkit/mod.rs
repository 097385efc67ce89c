//! The parts that any terminal app would need. They know nothing of meetings.
//!
//! A [`Stack`] holds the open [`Screen`]s and the state that they share. It looks up each key in
//! the top screen's [`Keymap`], and passes the [`Action`] to that screen's `update`. The screen
//! returns a [`Next`], which says whether to stay, open or close a screen, or ask the stack's owner
//! for something. Before each frame, `refresh` recomputes what is needed and `view` draws it.
//!
//! [`Confirm`], [`Menu`] and [`Form`] are ready-made dialogs. [`Label`], [`Prose`], [`CellRow`] and
//! [`Panel`] draw text, charts and borders that fit their area.

mod cell_row;
mod confirm;
mod context;
mod cursor;
mod editable_table;
mod field;
mod fields;
mod focus;
mod footer;
mod form;
mod form_view;
mod frame;
mod heading;
mod help;
mod keymap;
pub mod keys;
mod label;
mod layouts;
pub mod line;
mod measure;
mod menu;
mod numerals;
mod screen;
mod stack;
mod table_view;
mod theme;

pub use cell_row::{CellRow, LEVELS};
pub use confirm::Confirm;
pub use context::UiContext;
pub use cursor::{Cursor, neighbour, position};
pub use editable_table::{EditableTable, NamedRow};
pub use fields::{ChoiceKey, Fields, TableKey, TextKey};
pub use focus::{CARET, take_focus};
pub use form::Form;
pub use frame::{Dialog, Panel, centered};
pub use heading::Heading;
pub use keymap::{Action, Binding, Key, Keymap, MoveSize, all_bindings, lookup};
pub use label::{Label, Prose, make_printable};
pub use layouts::in_latin;
pub use measure::{cells, scaled, widest, width, wrap, wrap_among};
pub use menu::Menu;
pub use numerals::large;
pub use screen::{Exit, InputError, Next, Pointer, Screen, SharedState, UpdateResult};
pub use stack::{Input, Stack, StackEffect};
pub use table_view::TableView;
pub use theme::{Theme, badge, bold};
