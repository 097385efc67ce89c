//! Gives the chair's screens control over phones and personal links.

use std::collections::BTreeSet;
use std::fmt;
use std::net::SocketAddr;
use std::sync::Arc;

use super::origin::Origin;
use super::phone::{JoinedPhone, PhoneId};
use super::registry::PhoneRegistry;
use super::shared_registry::SharedRegistry;
use crate::report::Invitation;
use crate::session::{Roster, Round, VoterId};
use crate::store::StoreError;

/// A handle to the running server. Each change is on the disk before its method returns.
#[derive(Clone)]
pub struct PhonesHandle {
    /// This is the joining link.
    pub link: String,
    /// Phones last came in here, or else the meeting was last served here, if that differs.
    pub earlier_address: Option<SocketAddr>,
    registry: Arc<SharedRegistry>,
}

/// The chair sees this much of a member's personal link.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct LinkStatus {
    pub is_withdrawn: bool,
    pub device_changes: u32,
}

impl PhonesHandle {
    pub(super) fn new(registry: Arc<SharedRegistry>, earlier_address: Option<SocketAddr>) -> Self {
        let link =
            format!("{}/{}", Origin::of(registry.address), registry.lock().joining_secret.text());
        Self { link, earlier_address, registry }
    }

    /// Returns the phones in the order in which they asked to join.
    pub fn joined_phones(&self) -> Vec<JoinedPhone> {
        self.registry.lock().phones().map(|phone| phone.joined).collect()
    }

    /// Returns whether any request has reached the site.
    pub fn is_reached(&self) -> bool {
        self.registry.lock().is_reached
    }

    /// Returns why phones would have to join again after a restart, if they would.
    pub fn save_error(&self) -> Option<StoreError> {
        self.registry.save_error()
    }

    /// Returns the voters whose ballots were sent for review in this round, and not cast.
    pub fn at_review(&self, round: &Round) -> BTreeSet<VoterId> {
        let registry = self.registry.lock();
        registry.phones().flat_map(|phone| phone.uncast(round)).collect()
    }

    pub fn admit(&self, id: PhoneId) {
        self.change(|registry| registry.admit(id));
    }

    /// Shuts out every phone for which `is_chosen` is true.
    pub fn shut_out(&self, is_chosen: impl Fn(JoinedPhone) -> bool) {
        self.change(|registry| registry.shut_out(is_chosen));
    }

    /// Returns the address with which personal links begin.
    pub fn link_origin(&self) -> Origin {
        self.registry.public_url.clone().unwrap_or_else(|| Origin::of(self.registry.address))
    }

    pub fn link_status(&self, voter: VoterId) -> LinkStatus {
        let state = self.registry.lock().links.state(voter);
        LinkStatus { is_withdrawn: state.is_withdrawn, device_changes: state.device_changes }
    }

    /// Returns a member's personal link, unless it is withdrawn.
    pub fn invitation(&self, voter: VoterId, roster: &Roster) -> Option<Invitation> {
        self.registry.lock().links.invitation(voter, roster, &self.link_origin())
    }

    /// Ends a member's link, and shuts out the device that came by it.
    pub fn withdraw_link(&self, voter: VoterId) {
        self.replace_link(voter, true);
    }

    /// Does the same, and gives the member another link.
    pub fn renew_link(&self, voter: VoterId) {
        self.replace_link(voter, false);
    }

    fn replace_link(&self, voter: VoterId, is_withdrawn: bool) {
        self.change(|registry| {
            registry.shut_out(|it| it.voter == voter && it.came_by_link);
            let state = registry.links.state_mut(voter);
            state.issue += 1;
            state.is_withdrawn = is_withdrawn;
        });
    }

    fn change(&self, change: impl FnOnce(&mut PhoneRegistry)) {
        change(&mut self.registry.lock());
        self.registry.save();
    }
}

/// The output leaves out the link, which is a secret.
impl fmt::Debug for PhonesHandle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PhonesHandle").finish_non_exhaustive()
    }
}
