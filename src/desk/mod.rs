//! The running meeting. It takes a request from any source, applies it, saves, and then answers.
//!
//! `shelf` finds, opens and starts meetings, `desk` runs one, and `request` is all that a source
//! can ask of it. Sources read the meeting from a [`Standing`], and so never wait for a save.

#[expect(clippy::module_inception, reason = "a type lives in the file of its name")]
mod desk;
mod request;
mod shared;
mod shelf;
mod standing;
#[cfg(test)]
mod tests;

pub use desk::Desk;
pub use request::{Answer, Declined, Done, Posted, Request};
pub use shared::{SharedDesk, locked};
pub use shelf::{Found, Shelf};
pub use standing::{Standing, Storage};
