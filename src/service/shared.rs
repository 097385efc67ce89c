//! One desk for several threads. Reading how the meeting stands never waits for a save.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{MeetingService, Snapshot};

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

    /// As it was after the last piece of work, whose save has been made or has failed.
    pub fn snapshot(&self) -> Snapshot {
        locked(&self.latest).clone()
    }

    /// Waits for its turn at the desk.
    pub fn with<T>(&self, work: impl FnOnce(&mut MeetingService) -> T) -> T {
        let mut service = locked(&self.service);
        let result = work(&mut service);
        // The old session is freed only once readers are let in again.
        let _earlier = std::mem::replace(&mut *locked(&self.latest), service.snapshot());
        result
    }
}

/// After a panic elsewhere, the ballots must still be within reach of a rescue.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
