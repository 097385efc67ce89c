//! What every screen has around it: the theme, the clock and the status line.

use std::fmt::Display;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use ratatui::layout::Rect;

use super::theme::Theme;
use crate::text::words::sentence;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tone {
    Hint,
    Plain,
    Good,
    Bad,
}

#[derive(Debug)]
pub struct UiContext {
    pub theme: Theme,
    pub zone: TimeZone,
    /// When the input being handled arrived.
    pub now: Timestamp,
    /// Where the screen on top was last laid out, for the mouse.
    pub body: Rect,
    /// Shown until the next key.
    pub status: Option<(Tone, String)>,
}

impl UiContext {
    pub fn new(theme: Theme, zone: TimeZone) -> Self {
        Self { theme, zone, now: Timestamp::UNIX_EPOCH, body: Rect::ZERO, status: None }
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.status = Some((Tone::Plain, text.into()));
    }

    pub fn confirm(&mut self, text: impl Into<String>) {
        self.status = Some((Tone::Good, text.into()));
    }

    pub fn warn(&mut self, reason: impl Display) {
        self.status = Some((Tone::Bad, sentence(reason)));
    }

    pub fn local_time(&self, time: Timestamp, format: &str) -> String {
        self.zone.to_datetime(time).strftime(format).to_string()
    }
}
