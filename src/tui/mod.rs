//! The screens.
//!
//! ```text
//! terminal ─ Input ─> keymap ─ Action ─> Screen::update ─ Effect ─> effects ─ Reply ─┐
//!    ^                                      │     ^──────────────────────────────────┘
//!    └──────── Screen::view <─ Screen::refresh
//! ```
//!
//! `update` changes state and asks for effects, and `view` takes `&self`, so both run without a
//! terminal. `screens` fill the window, `dialogs` lie over them, `panels` are parts that screens
//! share, and `chair` holds the forms that change a meeting. No arithmetic on votes happens here.

mod app;
mod area;
mod canvas;
mod chair;
mod chrome;
mod cursor;
mod dialogs;
mod effects;
mod keymap;
mod meeting;
mod panels;
#[cfg(any(test, feature = "internals"))]
pub mod robot;
mod runtime;
mod screen;
mod screens;
mod shell;
mod sliders;
mod stack;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;

pub use runtime::{Start, run};
