//! The queue carries ballots to the service. All that arrive during one save go into the next
//! together.

use std::sync::Mutex;
use std::sync::mpsc::Receiver;

use super::registry::{PhoneId, PhoneRegistry};
use crate::service::{RemoteVote, ServiceError, SharedService, locked};
use crate::store::now;
use crate::text::words::sentence;

/// Runs until the last sender is dropped, and calls `done` after each save.
pub fn run(
    queue: &Receiver<(PhoneId, RemoteVote)>,
    service: &SharedService,
    registry: &Mutex<PhoneRegistry>,
    done: impl Fn(),
) {
    while let Ok(first) = queue.recv() {
        let (phones, votes): (Vec<_>, Vec<_>) = [first].into_iter().chain(queue.try_iter()).unzip();
        let answers = service.with(|service| service.serve_remote_votes(votes, now()));
        let mut registry = locked(registry);
        for (id, answer) in phones.into_iter().zip(answers) {
            let Some(phone) = registry.phone(id) else { continue };
            phone.is_casting = false;
            match answer {
                Ok(_) => phone.filled = None,
                // The ballot page itself reports that the terms have changed.
                Err(ServiceError::TermsChanged) => {}
                Err(error) => {
                    phone.notice = Some(format!("That ballot was not counted. {}", sentence(error)))
                }
            }
        }
        drop(registry);
        done();
    }
}
