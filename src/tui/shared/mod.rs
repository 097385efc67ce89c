//! What the folders of screens have in common: the open meeting, the keys, and parts of forms.

pub mod bindings;
mod corrections;
mod form_fields;
mod list_screen;
mod meeting_state;
mod preview;
mod sliders;
pub mod tables;

pub use form_fields::{
    ReadingKeys, amount_field, file_path, mechanism_field, privacy_field, reserve_field,
};
pub use list_screen::{ListRows, ListScreen, Notation};
pub use meeting_state::{MeetingEffect, MeetingState};
pub use preview::{ImportSummary, Preview};
pub use sliders::Sliders;
