//! This module limits the open connections. When there are too many, it closes the oldest one of
//! the busiest address, so that a client that stalls cannot keep others out.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use tokio::task::JoinHandle;
use tokio::time::{Instant, sleep_until};

use super::limits::MAX_CONNECTIONS;

/// A new connection has at least this long to send its request.
const GRACE: Duration = Duration::from_millis(100);

/// A request uses its slot to protect its connection from being closed early.
#[derive(Clone, Default)]
pub struct ConnectionSlot(Arc<AtomicBool>);

struct Connection {
    from: IpAddr,
    since: Instant,
    slot: ConnectionSlot,
    task: JoinHandle<()>,
}

/// This lists the open connections, oldest first.
#[derive(Default)]
pub struct OpenConnections(Vec<Connection>);

impl ConnectionSlot {
    /// Marks a connection whose ballot is being saved, so that it is the last to be closed.
    pub fn protect(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl OpenConnections {
    pub fn add(&mut self, from: IpAddr, slot: ConnectionSlot, task: JoinHandle<()>) {
        self.0.push(Connection { from, since: Instant::now(), slot, task });
    }

    /// Closes one connection if the limit is reached, or if `accept_failed` suggests that the
    /// system has run out of them.
    pub async fn make_room(&mut self, accept_failed: bool) {
        self.0.retain(|it| !it.task.is_finished());
        if self.0.len() < MAX_CONNECTIONS && !accept_failed {
            return;
        }
        let mut held: HashMap<IpAddr, usize> = HashMap::new();
        self.0.iter().for_each(|it| *held.entry(it.from).or_default() += 1);
        let priority = |it: &Connection| {
            (it.slot.0.load(Ordering::Relaxed), std::cmp::Reverse(held[&it.from]))
        };
        if let Some(place) = (0..self.0.len()).min_by_key(|&place| priority(&self.0[place])) {
            let oldest = self.0.remove(place);
            if oldest.since.elapsed() < GRACE {
                sleep_until(oldest.since + GRACE).await;
            }
            oldest.task.abort();
            oldest.task.await.ok();
        }
    }
}
