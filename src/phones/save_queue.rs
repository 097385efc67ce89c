//! The queue carries ballots and admissions to the disk. All that arrive during one save go into
//! the next together.

use std::sync::mpsc::Receiver;

use super::phone::PhoneId;
use super::shared_registry::SharedRegistry;
use crate::service::{RemoteVote, ServiceError};
use crate::session::Privacy;
use crate::store::now;
use crate::text::words::sentence;

/// Something that must be on the disk before a phone is answered.
pub struct SaveJob {
    pub phone: PhoneId,
    /// Without a vote, the job is the phone's admission.
    pub vote: Option<RemoteVote>,
}

/// Runs until the last sender is dropped, and calls `done` after each save.
pub fn run(jobs: &Receiver<SaveJob>, registry: &SharedRegistry, done: impl Fn()) {
    while let Ok(first) = jobs.recv() {
        let batch: Vec<SaveJob> = [first].into_iter().chain(jobs.try_iter()).collect();
        let phones: Vec<PhoneId> = batch.iter().map(|job| job.phone).collect();
        cast(batch.into_iter().filter_map(|job| Some((job.phone, job.vote?))).collect(), registry);
        registry.save();
        let mut locked = registry.lock();
        for id in phones {
            locked.phone(id).into_iter().for_each(|phone| phone.awaits_save = false);
        }
        drop(locked);
        done();
    }
}

/// Hands the votes to the service, and notes each outcome with its phone.
fn cast(votes: Vec<(PhoneId, RemoteVote)>, registry: &SharedRegistry) {
    let senders: Vec<_> = votes
        .iter()
        .map(|(phone, vote)| (*phone, vote.voter, vote.version, vote.vote.receipt.clone()))
        .collect();
    let votes = votes.into_iter().map(|(_, vote)| vote).collect();
    let (answers, after) = registry
        .service
        .with(|service| (service.serve_remote_votes(votes, now()), service.snapshot()));
    let round = after.session.round();
    let mut registry = registry.lock();
    for ((id, voter, version, receipt), answer) in senders.into_iter().zip(answers) {
        let Some(phone) = registry.phone(id) else { continue };
        match answer {
            Ok(_) => {
                phone.filled.remove(&voter);
                phone.reviewed.remove(&voter);
                // A member who sits the round out has no vote in the box, and so no receipt.
                phone.receipt = receipt.filter(|_| round.has_voted(voter)).map(|it| (voter, it));
                if round.settings().privacy != Privacy::Secret {
                    phone.casts.insert(voter.0, version.next());
                }
            }
            Err(error) => {
                phone.used_ticket = None;
                let cure = if matches!(error, ServiceError::TermsChanged) {
                    " Check each amount, and review it again."
                } else {
                    ""
                };
                phone.notice =
                    Some(format!("That ballot was not counted. {}{cure}", sentence(error)));
            }
        }
    }
}
