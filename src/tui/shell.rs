//! What every screen has around it: the settings, the clock, the status line and the effects queue.

use std::fmt::Display;

use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::area::Area;
use super::effects::Effect;
use super::screen::Next;
use crate::session::Refusal;
use crate::store::Config;
use crate::text::words::sentence;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Good,
    Bad,
}

#[derive(Debug)]
pub struct Shell {
    pub config: Config,
    pub zone: TimeZone,
    /// When the input being handled arrived.
    pub now: Timestamp,
    /// Where the screen on top was last laid out, for the mouse.
    pub body: Area,
    /// Shown until the next key.
    pub status: Option<(Tone, String)>,
    pub effects: Vec<Effect>,
}

impl Shell {
    pub fn say(&mut self, text: impl Into<String>) {
        self.status = Some((Tone::Plain, text.into()));
    }

    pub fn confirm(&mut self, text: impl Into<String>) {
        self.status = Some((Tone::Good, text.into()));
    }

    pub fn warn(&mut self, reason: impl Display) {
        self.status = Some((Tone::Bad, sentence(reason)));
    }

    /// Turns a refusal into a warning, and stays.
    pub fn unless_refused<S>(&mut self, step: Result<Next<S>, Refusal>) -> Next<S> {
        step.unwrap_or_else(|refusal| {
            self.warn(refusal);
            Next::Stay
        })
    }

    pub fn local_time(&self, time: Timestamp, format: &str) -> String {
        self.zone.to_datetime(time).strftime(format).to_string()
    }
}
