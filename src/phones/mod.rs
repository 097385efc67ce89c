//! Ballots from phones, served over HTTP. There is no rule of the meeting here.
//!
//! `server` takes connections and `http` vets each request. `site` answers it with a `page`, by who
//! `reception` says is asking. A ballot goes on to the `teller`, whose thread waits for the desk, so
//! that neither the screen nor another phone waits for a save.

mod addresses;
mod ballot;
mod connections;
mod form;
mod http;
mod limits;
mod page;
mod reception;
mod server;
mod service;
mod site;
mod teller;
#[cfg(test)]
mod tests;
mod token;
#[cfg(any(test, feature = "internals"))]
pub mod visitor;

pub use addresses::{Address, addresses};
#[cfg(feature = "internals")]
pub use ballot::check_form;
pub use reception::{Caller, PhoneId};
pub use service::{Doorway, ListenError, Phones};

/// What the chair and the members must be told before hidden ballots go by phone.
pub const NOT_ENCRYPTED: &str = "Ballots from phones are not encrypted: others on the same network \
    could read them. Use a network that only the committee is on.";
