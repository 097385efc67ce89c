//! The running meeting. It takes a request from any source, applies it, saves, and then answers.
//!
//! `saved_sessions` finds, opens and starts meetings, `service` runs one, and `request` is all that a source
//! can ask of it. Sources read the meeting from a [`Snapshot`], and so never wait for a save.

mod request;
mod saved_sessions;
#[expect(clippy::module_inception, reason = "a type lives in the file of its name")]
mod service;
mod shared;
mod snapshot;
#[cfg(test)]
mod tests;

pub use request::{Completion, RemoteVote, Request, ServiceError, ServiceResult};
pub use saved_sessions::{FileContents, SavedSessions};
pub use service::MeetingService;
pub use shared::{SharedService, locked};
pub use snapshot::{Snapshot, Storage};
