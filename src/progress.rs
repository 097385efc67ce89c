//! Says that slow work is still going on.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_millis(800);
const INTERVAL: Duration = Duration::from_millis(200);

/// Runs `work`. While it takes long, another thread calls `show` with a line such as
/// `| Reading votes.csv, 2 s`. Also returns whether it did, so that the caller can clear the line.
pub fn watch<T>(doing: &str, show: impl Fn(&str) + Send, work: impl FnOnce() -> T) -> (T, bool) {
    let (working, done) = mpsc::channel::<()>();
    let start = Instant::now();
    thread::scope(|scope| {
        let watcher = thread::Builder::new().spawn_scoped(scope, move || {
            let mut shown = false;
            for spinner in "|/-\\".chars().cycle() {
                if done.recv_timeout(if shown { INTERVAL } else { PATIENCE })
                    != Err(RecvTimeoutError::Timeout)
                {
                    break;
                }
                show(&format!("{spinner} {doing}, {:.0} s", start.elapsed().as_secs_f64()));
                shown = true;
            }
            shown
        });
        // Moved in here, so that it also ends the watcher when `work` panics.
        let working = working;
        let result = work();
        drop(working);
        (result, watcher.is_ok_and(|watcher| watcher.join().unwrap_or(true)))
    })
}
