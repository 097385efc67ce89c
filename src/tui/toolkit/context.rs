//! The theme, the clock and the status line are available to every screen.

use std::fmt::Display;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use ratatui::layout::Rect;

use super::theme::Theme;
use crate::text::words::sentence;

/// The kind of a status message, which decides its style.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StatusTone {
    Hint,
    Plain,
    Good,
    Bad,
}

/// The state that every screen can use, whichever stack it is on.
#[derive(Debug)]
pub struct UiContext {
    pub theme: Theme,
    pub zone: TimeZone,
    /// The time at which the current input arrived.
    pub now: Timestamp,
    /// The area that the top screen last had. Screens use it to interpret the mouse.
    pub body: Rect,
    /// The status line shows this message until the next key.
    pub status: Option<(StatusTone, String)>,
}

impl UiContext {
    pub fn new(theme: Theme, zone: TimeZone) -> Self {
        Self { theme, zone, now: Timestamp::UNIX_EPOCH, body: Rect::ZERO, status: None }
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.status = Some((StatusTone::Plain, text.into()));
    }

    pub fn confirm(&mut self, text: impl Into<String>) {
        self.status = Some((StatusTone::Good, text.into()));
    }

    pub fn warn(&mut self, reason: impl Display) {
        self.status = Some((StatusTone::Bad, sentence(reason)));
    }

    pub fn local_time(&self, time: Timestamp, format: &str) -> String {
        self.zone.to_datetime(time).strftime(format).to_string()
    }
}
