//! Selection and scrolling for a list that may be longer than the screen.

use std::cell::Cell;
use std::ops::Range;

use super::keymap::Action;
use crate::text::words::number;

/// The selected row of a list, and the part of the list that is visible.
#[derive(Debug, Clone, Default)]
pub struct Cursor {
    pub selected: usize,
    /// The first row and the number of rows last drawn, so that the list scrolls only when the
    /// selection leaves them. After [`Self::page`], the first number is the furthest that the text
    /// can scroll.
    shown: Cell<(usize, usize)>,
}

impl Cursor {
    pub fn at(selected: usize) -> Self {
        Self { selected, ..Self::default() }
    }

    /// Moves the selection if the action is a movement, and returns whether it was.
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

    /// Returns the rows to draw when `room` of them fit.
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

    /// Returns the lines of a text to draw. Text has no selection, so `selected` is its top line.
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

/// Returns the next or the previous of `total` indices, wrapping round at the ends.
pub fn neighbour(place: usize, total: usize, forwards: bool) -> usize {
    (place + if forwards { 1 } else { total - 1 }) % total
}

/// Returns a caption such as `↑ 8-14 of 30 ↓`, if some rows are out of sight.
pub fn position(window: &Range<usize>, total: usize) -> Option<String> {
    let above = if window.start > 0 { "↑ " } else { "" };
    let below = if window.end < total { " ↓" } else { "" };
    (window.len() < total).then(|| {
        format!(
            "{above}{}-{} of {}{below}",
            number(window.start + 1),
            number(window.end),
            number(total)
        )
    })
}
