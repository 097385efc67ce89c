//! This module holds what the folders of screens have in common.
//!
//! Every screen in a meeting reads `MeetingState`, and asks for changes with a `MeetingEffect`.
//! `bindings` maps keys to actions. The rest are parts that several folders use: sliders, form
//! fields, the tables of projects and voters, and the two screens that preview an import.

pub mod bindings;
mod corrections;
mod file_bindings;
mod form_fields;
mod list_screen;
mod meeting_state;
mod phone_bindings;
mod preview;
mod sliders;
pub mod tables;

pub use form_fields::{
    SheetAndEncodingFieldIds, amount_field, file_path, mechanism_field, privacy_field,
    reserve_field,
};
pub use list_screen::{AmountNotation, ImportedListRows, ListColumnMappingScreen};
pub use meeting_state::{MeetingEffect, MeetingState};
pub use preview::{ImportPreviewScreen, ImportSummary};
pub use sliders::SliderInputState;
