//! Shows a progress line while slow work is going on.

use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::thread;
use std::time::{Duration, Instant};

/// Work that ends sooner than this shows no progress line.
const DELAY: Duration = Duration::from_millis(800);
const INTERVAL: Duration = Duration::from_millis(200);

/// Times pieces of work from one background thread, which ends soon after the timer is dropped.
pub struct ProgressTimer(Arc<Mutex<TimerState>>);

#[derive(Default)]
struct TimerState {
    since: Option<Instant>,
    was_shown: bool,
}

impl ProgressTimer {
    /// Starts the thread. During slow work it calls `show` with a line such as `| Reading
    /// votes.csv, 2 s`.
    pub fn new(doing: String, show: impl Fn(&str) + Send + 'static) -> Self {
        let timer = Self(Arc::default());
        let weak = Arc::downgrade(&timer.0);
        thread::Builder::new().spawn(move || show_while_slow(&weak, &doing, show)).ok();
        timer
    }

    /// Runs `work`. Also returns whether a line was shown, so that the caller can clear it.
    pub fn watch<T>(&self, work: impl FnOnce() -> T) -> (T, bool) {
        let set = |since: Option<Instant>| {
            let mut state = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            std::mem::replace(&mut *state, TimerState { since, was_shown: false }).was_shown
        };
        set(Some(Instant::now()));
        (work(), set(None))
    }
}

fn show_while_slow(state: &Weak<Mutex<TimerState>>, doing: &str, show: impl Fn(&str)) {
    for spinner in "|/-\\".chars().cycle() {
        thread::sleep(INTERVAL);
        let Some(state) = state.upgrade() else { return };
        let mut state = state.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(taken) = state.since.map(|it| it.elapsed()).filter(|&it| it >= DELAY) {
            show(&format!("{spinner} {doing}, {:.0} s", taken.as_secs_f64()));
            state.was_shown = true;
        }
    }
}
