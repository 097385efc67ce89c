//! This module limits the open connections. When there are too many, a new one waits. If one has
//! stalled, the oldest of the busiest client is closed, so that nobody can keep the others out.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use tokio::task::JoinHandle;
use tokio::time::{Instant, sleep};

use super::limits::MAX_CONNECTIONS;
use crate::service::locked;

/// A new connection has at least this long to send its request.
const GRACE: Duration = Duration::from_millis(500);
/// While all connections are busy, they are looked at this often.
const RECHECK: Duration = Duration::from_millis(1);

/// A request uses its slot to say whose it is, and to protect itself from being closed early.
#[derive(Clone)]
pub struct ConnectionSlot(Arc<Mutex<SlotState>>);

#[derive(Clone, Copy)]
struct SlotState {
    client: IpAddr,
    is_protected: bool,
}

struct Connection {
    since: Instant,
    slot: ConnectionSlot,
    task: JoinHandle<()>,
}

/// This lists the open connections, oldest first.
#[derive(Default)]
pub struct OpenConnections(Vec<Connection>);

impl ConnectionSlot {
    pub fn new(client: IpAddr) -> Self {
        Self(Arc::new(Mutex::new(SlotState { client, is_protected: false })))
    }

    /// Names the client behind a proxy.
    pub fn set_client(&self, client: IpAddr) {
        locked(&self.0).client = client;
    }

    /// Marks a connection that waits for a save, so that it is not closed.
    pub fn protect(&self) {
        locked(&self.0).is_protected = true;
    }
}

impl OpenConnections {
    pub fn add(&mut self, slot: ConnectionSlot, task: JoinHandle<()>) {
        self.0.push(Connection { since: Instant::now(), slot, task });
    }

    /// Returns once another connection fits. If `accept_failed`, the system may have run out of
    /// them, so one has to end whatever the limit says.
    pub async fn make_room(&mut self, accept_failed: bool) {
        let limit = if accept_failed { self.0.len().max(1) } else { MAX_CONNECTIONS };
        loop {
            self.0.retain(|it| !it.task.is_finished());
            if self.0.len() < limit {
                return;
            }
            if let Some(place) = self.stalled() {
                let stalled = self.0.remove(place);
                stalled.task.abort();
                stalled.task.await.ok();
            } else {
                sleep(RECHECK).await;
            }
        }
    }

    /// Returns the place of the busiest client's oldest connection, if it has had its time.
    fn stalled(&self) -> Option<usize> {
        let states = self.0.iter().map(|it| *locked(&it.slot.0)).enumerate();
        let unprotected: Vec<(usize, SlotState)> = states.filter(|it| !it.1.is_protected).collect();
        let mut held: HashMap<IpAddr, usize> = HashMap::new();
        for (_, state) in &unprotected {
            *held.entry(state.client).or_default() += 1;
        }
        let &(place, _) = unprotected.iter().min_by_key(|it| Reverse(held[&it.1.client]))?;
        (self.0[place].since.elapsed() >= GRACE).then_some(place)
    }
}
