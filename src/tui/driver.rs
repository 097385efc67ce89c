//! Drives the app without a terminal, for tests and benchmarks.

use std::net::Ipv4Addr;

use crossterm::event::KeyCode;
use jiff::Timestamp;
use jiff::tz::TimeZone;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::runner::EffectRunner;
use super::toolkit::{Input, KeyPattern};
use crate::phones::{ListenOptions, PhonesHandle};
use crate::service::MeetingService;
use crate::store::Config;

const NOW: Timestamp = Timestamp::constant(1_800_000_000, 0);

/// Runs the app against a buffer in memory, with a fixed clock.
pub struct TestDriver {
    pub(super) runner: EffectRunner,
    pub frame: Buffer,
    /// The position that the terminal's cursor would have.
    pub focus: Option<Position>,
}

impl TestDriver {
    pub fn new(config: Config, service: Option<MeetingService>, width: u16, height: u16) -> Self {
        let window = Rect::new(0, 0, width, height);
        let runner = EffectRunner::new(config, service, TimeZone::UTC, window);
        let mut driver = Self { runner, frame: Buffer::empty(window), focus: None };
        driver.count_and_draw();
        driver
    }

    /// Presses each character, and each key that is named in angle brackets: `50<Enter>v`.
    pub fn press(&mut self, mut keys: &str) -> &mut Self {
        while let Some(first) = keys.chars().next() {
            let named = keys
                .strip_prefix('<')
                .and_then(|rest| rest.split_once('>'))
                .and_then(|(name, rest)| Some((named_key(name)?, rest)));
            let (key, rest) = named.unwrap_or((KeyPattern::Char(first), &keys[first.len_utf8()..]));
            self.feed(Input::Key(key));
            keys = rest;
        }
        self.count_and_draw();
        self
    }

    /// Serves phones on a free loopback port.
    pub fn listen(&mut self) -> Option<PhonesHandle> {
        self.runner.listen(&ListenOptions::at((Ipv4Addr::LOCALHOST, 0).into())).ok()?;
        Some(self.runner.phones.as_ref()?.handle.clone())
    }

    /// Draws a frame without recounting.
    pub fn draw(&mut self) {
        self.frame.reset();
        self.focus = self.runner.app.view(&mut self.frame);
    }

    pub(super) fn feed(&mut self, input: Input) {
        self.runner.feed(input, NOW);
    }

    pub(super) fn count_and_draw(&mut self) {
        self.runner.prepare(self.frame.area);
        self.draw();
    }
}

fn named_key(name: &str) -> Option<KeyPattern> {
    Some(KeyPattern::Code(match name {
        "Enter" => KeyCode::Enter,
        "Esc" => KeyCode::Esc,
        "Tab" => KeyCode::Tab,
        "BackTab" => KeyCode::BackTab,
        "Backspace" => KeyCode::Backspace,
        "Up" => KeyCode::Up,
        "Down" => KeyCode::Down,
        "Left" => KeyCode::Left,
        "Right" => KeyCode::Right,
        "Home" => KeyCode::Home,
        "End" => KeyCode::End,
        "PageDown" => KeyCode::PageDown,
        _ => return name.strip_prefix("C-")?.chars().next().map(KeyPattern::Ctrl),
    }))
}
