//! The parts that any terminal app would need. They know nothing of meetings.
//!
//! A [`ScreenStack`] holds the open [`Screen`]s and the state that they share. It looks up each key
//! in the top screen's [`Keymap`], and passes the [`Action`] to that screen's `update`. The screen
//! returns a [`Transition`], which says whether to stay, open or close a screen, or ask the stack's
//! owner for something. Before each frame, `refresh` recomputes what is needed and `view` draws it.
//!
//! [`ConfirmDialog`], [`Menu`] and [`Form`] are ready-made dialogs. [`Label`], [`WrappedText`],
//! [`StyledCharLine`] and [`Panel`] draw text, charts and borders that fit their area.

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

pub use cell_row::{LEVELS, StyledCharLine};
pub use confirm::ConfirmDialog;
pub use context::UiContext;
pub use cursor::{Cursor, neighbour, position};
pub use editable_table::{EditableTable, RowPatch};
pub use fields::{ChoiceFieldId, Fields, TableFieldId, TextFieldId};
pub use focus::{CARET, take_focus};
pub use form::Form;
pub use frame::{DialogLayout, Panel, centered};
pub use heading::TableColumnSpec;
pub use keymap::{Action, KeyBinding, KeyPattern, Keymap, SliderStepSize, all_bindings, lookup};
pub use label::{Label, WrappedText, make_printable};
pub use layouts::in_latin;
pub use measure::{cells, scaled, widest, width, wrap, wrap_among};
pub use menu::Menu;
pub use numerals::large;
pub use screen::{
    ExitTarget, InputError, MouseClickOrDrag, Screen, ScreenStackState, Transition, UpdateResult,
};
pub use stack::{Input, ScreenStack, StackEffect};
pub use table_view::TableView;
pub use theme::{Theme, badge, bold};
