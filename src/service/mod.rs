//! Runs an open meeting. It takes a request from any source, applies it, saves, and then answers.
//!
//! [`SavedSessions`] lists, opens and starts meetings. A [`MeetingService`] owns one of them, and a
//! [`Request`] is what a source can ask of it. [`SharedService`] lets the screen and the phones use
//! the same service. They read the meeting from a [`Snapshot`], and so never wait for a save.

mod request;
mod rescue;
mod saved_sessions;
#[expect(clippy::module_inception, reason = "a type lives in the file of its name")]
mod service;
mod shared;
mod snapshot;
#[cfg(test)]
mod tests;

pub use request::{RemoteVote, Request, RequestOutcome, ServiceError, ServiceResult};
pub use rescue::{RescueFolders, RescueOutcome};
pub use saved_sessions::{OpenedFile, SavedSessions};
pub use service::MeetingService;
pub use shared::{SharedService, locked};
pub use snapshot::{SaveStatus, Snapshot};
