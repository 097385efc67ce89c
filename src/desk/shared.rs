//! One desk for several threads. Reading how the meeting stands never waits for a save.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{Desk, Standing};

#[derive(Debug, Clone)]
pub struct SharedDesk {
    desk: Arc<Mutex<Desk>>,
    latest: Arc<Mutex<Standing>>,
}

impl SharedDesk {
    pub fn new(desk: Desk) -> Self {
        Self { latest: Arc::new(Mutex::new(desk.standing())), desk: Arc::new(Mutex::new(desk)) }
    }

    /// As it was after the last piece of work, whose save has been made or has failed.
    pub fn standing(&self) -> Standing {
        locked(&self.latest).clone()
    }

    /// Waits for its turn at the desk.
    pub fn with<T>(&self, work: impl FnOnce(&mut Desk) -> T) -> T {
        let mut desk = locked(&self.desk);
        let result = work(&mut desk);
        // The old session is freed only once readers are let in again.
        let _earlier = std::mem::replace(&mut *locked(&self.latest), desk.standing());
        result
    }
}

/// After a panic elsewhere, the ballots must still be within reach of a rescue.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
