//! Tests of the real binary.
//!
//! A `Folder` runs its commands in a scratch folder. A `Pty` runs its screens in a pseudo-terminal,
//! where a test takes the named steps of `steps.rs` and waits until it `sees` a text. A test calls
//! `press` only where the keys themselves are tested.
#![cfg(test)]

#[cfg(unix)]
mod adoption;
mod ballots;
#[cfg(unix)]
mod browser;
#[cfg(unix)]
mod caddy;
mod commands;
#[cfg(unix)]
mod faults;
mod folder;
#[cfg(unix)]
#[expect(dead_code, reason = "the library's own tests use the rest")]
#[path = "../support/grant_reference.rs"]
mod grant_reference;
#[cfg(unix)]
mod grants;
#[cfg(unix)]
mod in_browsers;
mod lists;
#[cfg(unix)]
mod lock;
#[cfg(unix)]
mod meeting;
mod minutes;
#[cfg(unix)]
mod number_style;
#[cfg(unix)]
mod phones;
#[cfg(unix)]
mod pty;
mod record;
#[expect(dead_code, reason = "the counting tests use the rest")]
#[path = "../support/reference.rs"]
mod reference;
#[cfg(unix)]
mod seal;
mod sheets;
#[cfg(unix)]
mod steps;
#[cfg(unix)]
#[path = "../../src/phones/test_phone.rs"]
mod test_phone;
#[cfg(unix)]
mod typing;
