//! Timing, and the table of results.

use std::hint::black_box;
use std::time::{Duration, Instant};

const BUDGET: Duration = Duration::from_secs(3);

#[derive(Clone, Copy)]
pub enum Goal {
    /// The reference over the work.
    Faster(f64),
    /// The work over the reference.
    AtMost(f64),
}

/// The median seconds of each. They take turns, so that a busy moment slows both.
pub fn race<A, B>(mut work: impl FnMut() -> A, mut reference: impl FnMut() -> B) -> (f64, f64) {
    let (start, mut times) = (Instant::now(), [Vec::new(), Vec::new()]);
    while times[0].len() < 7 || (start.elapsed() < BUDGET && times[0].len() < 1001) {
        times[0].push(seconds(&mut work));
        times[1].push(seconds(&mut reference));
    }
    let [work, reference] = times.map(median);
    (work, reference)
}

pub fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

pub fn seconds<T>(work: &mut impl FnMut() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

pub fn report_time(name: &str, (work, reference): (f64, f64), goal: Goal) {
    report(name, (1000.0 * work, 1000.0 * reference), "ms", goal);
}

pub fn report(name: &str, (work, reference): (f64, f64), unit: &str, goal: Goal) {
    let (result, wanted, is_met) = match goal {
        Goal::Faster(times) => (
            format!("{:.1}x faster", reference / work),
            format!("{times}x"),
            reference / work >= times,
        ),
        Goal::AtMost(times) => (
            format!("{:.1}x", work / reference),
            format!("at most {times}x"),
            work / reference <= times,
        ),
    };
    let digits = |value: f64| format!("{value:.*} {unit}", if value < 10.0 { 2 } else { 0 });
    println!(
        "| {name} | {} | {} | {result} | {wanted}{} |",
        digits(work),
        digits(reference),
        if is_met { "" } else { ": MISSED" }
    );
}
