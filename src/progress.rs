//! Says that slow work is still going on.

use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::thread;
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_millis(800);
const INTERVAL: Duration = Duration::from_millis(200);

/// Has one thread for all the work that it watches, which ends soon after it does.
pub struct ProgressTimer(Arc<Mutex<TimerState>>);

#[derive(Default)]
struct TimerState {
    since: Option<Instant>,
    was_shown: bool,
}

impl ProgressTimer {
    /// While work takes long, `show` is called with a line such as `| Reading votes.csv, 2 s`.
    pub fn new(doing: String, show: impl Fn(&str) + Send + 'static) -> Self {
        let watcher = Self(Arc::default());
        let weak = Arc::downgrade(&watcher.0);
        thread::Builder::new().spawn(move || look_in(&weak, &doing, show)).ok();
        watcher
    }

    /// Also returns whether a line was shown, so that the caller can clear it.
    pub fn watch<T>(&self, work: impl FnOnce() -> T) -> (T, bool) {
        let set = |since: Option<Instant>| {
            let mut watched = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            std::mem::replace(&mut *watched, TimerState { since, was_shown: false }).was_shown
        };
        set(Some(Instant::now()));
        (work(), set(None))
    }
}

fn look_in(watched: &Weak<Mutex<TimerState>>, doing: &str, show: impl Fn(&str)) {
    for spinner in "|/-\\".chars().cycle() {
        thread::sleep(INTERVAL);
        let Some(watched) = watched.upgrade() else { return };
        let mut watched = watched.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(taken) = watched.since.map(|it| it.elapsed()).filter(|&it| it >= PATIENCE) {
            show(&format!("{spinner} {doing}, {:.0} s", taken.as_secs_f64()));
            watched.was_shown = true;
        }
    }
}
