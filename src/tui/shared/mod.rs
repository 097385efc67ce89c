//! What the folders of screens have in common: the open meeting, the keys, and parts of forms.

pub mod bindings;
mod corrections;
mod list_screen;
mod preview;
mod questions;
mod room;
mod sliders;
pub mod tables;

pub use list_screen::{ListRows, ListScreen, Notation};
pub use preview::{Outlook, Preview};
pub use questions::{
    ReadingKeys, amount_field, file_path, mechanism_field, privacy_field, reserve_field,
};
pub use room::{Chore, Room};
pub use sliders::Sliders;
