//! These limits bound what phones may ask of the laptop. `docs/phones.md` lists them.

use std::time::{Duration, Instant};

pub const BODY_BYTES: usize = 64 << 10;
pub const HEAD_BYTES: usize = 16 << 10;
/// macOS lets a program have 256 files open, and a save needs some.
pub const MAX_CONNECTIONS: usize = 224;
/// A request and its response must finish within this time.
pub const REQUEST_TIMEOUT: Duration = Duration::from_secs(15);
/// At most this many phones may wait to be admitted.
pub const MAX_CLAIMS: usize = 256;
pub const MAX_CLAIMS_PER_NAME: usize = 4;
/// This many of a member's earlier phones are remembered.
pub const MAX_SHUT_OUT_PER_NAME: usize = 4;
/// The rate of requests is tracked for at most this many addresses.
pub const MAX_ADDRESSES: usize = 4096;
pub const REQUEST_COST: f64 = 1.0;
/// A request that leads to a save counts as this many.
pub const SAVE_COST: f64 = 5.0;

/// A rate limiter is a token bucket: requests spend from it, and it refills with time.
#[derive(Debug, Clone, Copy)]
pub struct RateLimiter {
    left: f64,
    capacity: f64,
    refill_per_second: f64,
    since: Instant,
}

/// A request cost more than its allowance had left.
pub struct RateExceeded;

impl RateLimiter {
    pub fn for_phone() -> Self {
        Self { left: 300.0, capacity: 300.0, refill_per_second: 50.0, since: Instant::now() }
    }

    /// Returns a larger allowance, because many phones may join from behind one address.
    pub fn for_unjoined() -> Self {
        Self { left: 1000.0, capacity: 1000.0, refill_per_second: 100.0, since: Instant::now() }
    }

    /// Takes `cost` from the bucket, unless too little is left.
    pub fn spend(&mut self, cost: f64) -> Result<(), RateExceeded> {
        let idle = std::mem::replace(&mut self.since, Instant::now()).elapsed();
        self.left = (self.left + self.refill_per_second * idle.as_secs_f64()).min(self.capacity);
        if self.left < cost {
            return Err(RateExceeded);
        }
        self.left -= cost;
        Ok(())
    }
}
