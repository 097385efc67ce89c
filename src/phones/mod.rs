//! This module takes ballots from phones over HTTP. It holds none of the meeting's rules.
//!
//! `server` accepts connections and `http` checks each request. `site` looks the phone up in the
//! `registry` and answers with a `page`. A cast ballot goes to the `vote_queue`, whose own thread
//! hands it to the `SharedService`, so that neither the screen nor another phone waits for a save.

mod addresses;
mod ballot;
mod connections;
mod form;
mod http;
mod limits;
mod page;
mod registry;
mod server;
mod service;
mod site;
#[cfg(any(test, feature = "internals"))]
pub mod test_phone;
#[cfg(test)]
mod tests;
mod token;
mod vote_queue;

pub use addresses::{NetworkAddress, addresses};
#[cfg(feature = "internals")]
pub use ballot::check_form;
pub use registry::{JoinedPhone, PhoneId};
pub use service::{ListenError, PhoneServer, PhonesHandle};

/// The chair and the members see this warning before hidden ballots are sent by phone.
pub const NOT_ENCRYPTED: &str = "Ballots from phones are not encrypted: others on the same network \
    could read them. Use a network that only the committee is on.";
