//! Ballots from phones, served over HTTP. There is no rule of the meeting here.
//!
//! `server` takes connections and `http` vets each request. `site` answers it with a `page`, by who
//! `registry` says is asking. A ballot goes on to the `vote_queue`, whose thread waits for the desk, so
//! that neither the screen nor another phone waits for a save.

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

pub use addresses::{Address, addresses};
#[cfg(feature = "internals")]
pub use ballot::check_form;
pub use registry::{JoinedPhone, PhoneId};
pub use service::{ListenError, Phones, PhonesHandle};

/// What the chair and the members must be told before hidden ballots go by phone.
pub const NOT_ENCRYPTED: &str = "Ballots from phones are not encrypted: others on the same network \
    could read them. Use a network that only the committee is on.";
