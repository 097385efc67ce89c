//! A choice in a list that may be longer than the screen.

use std::cell::Cell;
use std::ops::Range;

use super::keymap::Action;
use crate::text::words::number;

#[derive(Debug, Clone, Default)]
pub struct Cursor {
    pub selected: usize,
    /// The rows last drawn. Remembered, so that the list moves only when the choice leaves it.
    shown: Cell<(usize, usize)>,
}

impl Cursor {
    pub fn at(selected: usize) -> Self {
        Self { selected, ..Self::default() }
    }

    /// Moves for the keys that move through a list, and says whether this was one.
    pub fn navigate(&mut self, action: Action, total: usize) -> bool {
        let page = self.shown.get().1.max(1);
        let wanted = match action {
            Action::Up => self.selected.saturating_sub(1),
            Action::Down => self.selected + 1,
            Action::PageUp => self.selected.saturating_sub(page),
            Action::PageDown => self.selected + page,
            Action::First => 0,
            Action::Last => total,
            _ => return false,
        };
        self.selected = wanted.min(total.saturating_sub(1));
        true
    }

    /// The rows to draw when `room` of them fit.
    pub fn window(&self, total: usize, room: u16) -> Range<usize> {
        let room = usize::from(room).min(total);
        let first = self
            .shown
            .get()
            .0
            .max((self.selected + 1).saturating_sub(room))
            .min(self.selected)
            .min(total - room);
        self.shown.set((first, room));
        first..first + room
    }

    pub fn was_in_sight(&self, row: usize) -> bool {
        let (first, rows) = self.shown.get();
        (first..first + rows).contains(&row)
    }

    /// For text, which has no choice: `selected` is its first line on screen.
    pub fn page(&self, total: usize, room: u16) -> Range<usize> {
        let room = usize::from(room).min(total);
        let first = self.selected.min(total - room);
        self.shown.set((total - room, room));
        first..first + room
    }

    /// Scrolls text that was drawn with [`Self::page`].
    pub fn scroll(&mut self, action: Action) {
        self.navigate(action, self.shown.get().0 + 1);
    }
}

/// The next or the previous of `total` places, going round at the ends.
pub fn neighbour(place: usize, total: usize, forwards: bool) -> usize {
    (place + if forwards { 1 } else { total - 1 }) % total
}

/// `↑ 8-14 of 30 ↓`, if some rows are out of sight.
pub fn position(window: &Range<usize>, total: usize) -> Option<String> {
    let (above, below) =
        (if window.start > 0 { "↑ " } else { "" }, if window.end < total { " ↓" } else { "" });
    (window.len() < total).then(|| {
        format!(
            "{above}{}-{} of {}{below}",
            number(window.start + 1),
            number(window.end),
            number(total)
        )
    })
}
