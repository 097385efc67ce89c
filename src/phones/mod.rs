//! This module takes ballots from phones over HTTP. It holds none of the meeting's rules.
//!
//! `server` accepts connections and `http` checks each request. `site` looks the phone up in the
//! `registry`. A phone that is not admitted is answered by `joining`. For one that is, `casting`
//! takes its posts and `views` chooses its page. A cast ballot goes to the `save_queue`, whose own
//! thread hands it to the `SharedService`, so that neither the screen nor another phone waits for a
//! save. `shared_registry` keeps the admitted phones on disk, so that they outlast a restart.

mod addresses;
mod ballot;
mod ballot_page;
mod casting;
mod connections;
mod form;
mod handle;
mod http;
mod joining;
mod limits;
mod links;
mod origin;
mod page;
mod phone;
mod registry;
mod request;
mod result_page;
mod save_queue;
mod server;
mod service;
mod shared_registry;
mod site;
#[cfg(any(test, feature = "internals"))]
pub mod test_phone;
#[cfg(test)]
mod tests;
mod token;
mod views;

pub use addresses::{NetworkAddress, addresses};
#[cfg(feature = "internals")]
pub use ballot::check_form;
pub use handle::PhonesHandle;
pub use links::invite;
pub use origin::Origin;
pub use phone::{JoinedPhone, PhoneId};
pub use service::{ListenError, ListenOptions, PhoneServer};

/// The chair and the members see this warning before hidden ballots are sent by phone.
pub const NOT_ENCRYPTED: &str = "Ballots from phones are not encrypted on their way to the laptop: others on the same network \
    could read them. Use a network that only the committee is on.";
