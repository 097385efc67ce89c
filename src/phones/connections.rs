//! The open connections. When there are too many, the oldest of the busiest address gives way, so
//! that a client who stalls cannot keep others out.

use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use tokio::task::JoinHandle;
use tokio::time::{Instant, sleep_until};

use super::limits::CONNECTIONS;

/// Enough for a phone that has just connected to send its request.
const GRACE: Duration = Duration::from_millis(100);

/// A connection's place among the open ones.
#[derive(Clone, Default)]
pub struct ConnectionSlot(Arc<AtomicBool>);

struct Connection {
    from: IpAddr,
    since: Instant,
    seat: ConnectionSlot,
    task: JoinHandle<()>,
}

/// Oldest first.
#[derive(Default)]
pub struct Connections(Vec<Connection>);

impl ConnectionSlot {
    /// For one whose ballot is with the desk. It is the last to give way.
    pub fn keep(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl Connections {
    pub fn add(&mut self, from: IpAddr, seat: ConnectionSlot, task: JoinHandle<()>) {
        self.0.push(Connection { from, since: Instant::now(), seat, task });
    }

    /// `is_pressed` if the system has run out of connections before our own limit.
    pub async fn make_room(&mut self, is_pressed: bool) {
        self.0.retain(|it| !it.task.is_finished());
        if self.0.len() < CONNECTIONS && !is_pressed {
            return;
        }
        let mut held: HashMap<IpAddr, usize> = HashMap::new();
        self.0.iter().for_each(|it| *held.entry(it.from).or_default() += 1);
        let claim = |it: &Connection| {
            (it.seat.0.load(Ordering::Relaxed), std::cmp::Reverse(held[&it.from]))
        };
        if let Some(place) = (0..self.0.len()).min_by_key(|&place| claim(&self.0[place])) {
            let oldest = self.0.remove(place);
            if oldest.since.elapsed() < GRACE {
                sleep_until(oldest.since + GRACE).await;
            }
            oldest.task.abort();
            oldest.task.await.ok();
        }
    }
}
