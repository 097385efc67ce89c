//! Shares one meeting service between threads.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{MeetingService, Snapshot};

/// A handle to a [`MeetingService`]. Its snapshot has its own lock, so readers never wait for a
/// save.
#[derive(Debug, Clone)]
pub struct SharedService {
    service: Arc<Mutex<MeetingService>>,
    latest: Arc<Mutex<Snapshot>>,
}

impl SharedService {
    pub fn new(service: MeetingService) -> Self {
        Self {
            latest: Arc::new(Mutex::new(service.snapshot())),
            service: Arc::new(Mutex::new(service)),
        }
    }

    /// Returns the meeting as it was after the last request, whose save has succeeded or failed.
    pub fn snapshot(&self) -> Snapshot {
        locked(&self.latest).clone()
    }

    /// Locks the service, runs `work` on it, and then publishes a new snapshot.
    pub fn with<T>(&self, work: impl FnOnce(&mut MeetingService) -> T) -> T {
        let mut service = locked(&self.service);
        let result = work(&mut service);
        // The old snapshot is dropped after its lock is released, so readers do not wait for that.
        let _earlier = std::mem::replace(&mut *locked(&self.latest), service.snapshot());
        result
    }
}

/// Locks a mutex even if it is poisoned, so that the ballots can be rescued after a panic.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
