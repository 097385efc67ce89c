//! The chair's job: changing the meeting, closing it and writing it up, each as a form or a question.

mod amend;
mod duties;
mod earlier_rules;
mod files;
mod lists;
mod members;
mod networks;
mod phones_screen;
mod rounds;
mod rows;
mod rules;
mod sheet;

pub use duties::start;
pub use files::save_form;
