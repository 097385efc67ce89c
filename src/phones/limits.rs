//! What one phone, or a crowd of them, may ask of the laptop. `docs/phones.md` lists these.

use std::time::{Duration, Instant};

pub const BODY_BYTES: usize = 64 << 10;
pub const HEAD_BYTES: usize = 16 << 10;
/// macOS lets a program have 256 files open, and a save needs some.
pub const CONNECTIONS: usize = 224;
/// For a whole request and its answer.
pub const PATIENCE: Duration = Duration::from_secs(15);
pub const CLAIMS: usize = 256;
pub const CLAIMS_TO_A_NAME: usize = 4;
/// Addresses whose rate is kept track of.
pub const ADDRESSES: usize = 4096;
/// A ballot costs a save, and so counts as this many requests.
pub const BALLOT_COST: f64 = 5.0;

/// Requests that may still be made. It refills with time.
#[derive(Debug, Clone, Copy)]
pub struct RateLimiter {
    left: f64,
    most: f64,
    each_second: f64,
    since: Instant,
}

impl RateLimiter {
    pub fn for_phone() -> Self {
        Self { left: 300.0, most: 300.0, each_second: 50.0, since: Instant::now() }
    }

    /// Many phones may join from behind one address.
    pub fn for_strangers() -> Self {
        Self { left: 1000.0, most: 1000.0, each_second: 100.0, since: Instant::now() }
    }

    pub fn spend(&mut self, cost: f64) -> bool {
        let idle = std::mem::replace(&mut self.since, Instant::now()).elapsed();
        self.left = (self.left + self.each_second * idle.as_secs_f64()).min(self.most);
        let can = self.left >= cost;
        self.left -= if can { cost } else { 0.0 };
        can
    }
}
