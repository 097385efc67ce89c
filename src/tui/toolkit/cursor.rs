//! Selection and scrolling for a list that may be longer than the screen.

use std::cell::Cell;
use std::ops::Range;
use std::sync::Arc;

use super::keymap::Action;
use super::theme::Theme;

/// The selected row of a list, and the part of the list that is visible.
#[derive(Debug, Clone, Default)]
pub struct Cursor {
    /// This is the index of the selected item, which is also its row unless there is an `order`.
    pub selected: usize,
    /// This gives the item in each row, if they are not shown in their own order.
    pub order: Option<Arc<[usize]>>,
    /// The first row and the number of rows last drawn, so that the list scrolls only when the
    /// selection leaves them. After [`Self::page`], the first number is the furthest that the text
    /// can scroll.
    shown: Cell<(usize, usize)>,
}

impl Cursor {
    pub fn at(selected: usize) -> Self {
        Self { selected, ..Self::default() }
    }

    pub fn item_in(&self, row: usize) -> usize {
        self.order.as_ref().and_then(|order| order.get(row).copied()).unwrap_or(row)
    }

    pub fn row_of(&self, item: usize) -> usize {
        self.order
            .as_ref()
            .and_then(|order| order.iter().position(|&it| it == item))
            .unwrap_or(item)
    }

    /// Returns the row of the selected item.
    pub fn row(&self) -> usize {
        self.row_of(self.selected)
    }

    /// Moves the selection if the action is a movement, and returns whether it was.
    pub fn navigate(&mut self, action: Action, total: usize) -> bool {
        let page = self.shown.get().1.max(1);
        let row = self.row();
        let wanted = match action {
            Action::Up => row.saturating_sub(1),
            Action::Down => row + 1,
            Action::PageUp => row.saturating_sub(page),
            Action::PageDown => row + page,
            Action::First => 0,
            Action::Last => total,
            _ => return false,
        };
        self.selected = self.item_in(wanted.min(total.saturating_sub(1)));
        true
    }

    /// Returns the rows to draw when `room` of them fit.
    pub fn window(&self, total: usize, room: u16) -> Range<usize> {
        let room = usize::from(room).min(total);
        let row = self.row();
        let first =
            self.shown.get().0.max((row + 1).saturating_sub(room)).min(row).min(total - room);
        self.shown.set((first, room));
        first..first + room
    }

    pub fn was_in_sight(&self, item: usize) -> bool {
        let (first, rows) = self.shown.get();
        (first..first + rows).contains(&self.row_of(item))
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
pub fn position(window: &Range<usize>, total: usize, theme: &Theme) -> Option<String> {
    let above = if window.start > 0 { "↑ " } else { "" };
    let below = if window.end < total { " ↓" } else { "" };
    (window.len() < total).then(|| {
        format!(
            "{above}{}-{} of {}{below}",
            theme.numbers.number(window.start + 1),
            theme.numbers.number(window.end),
            theme.numbers.number(total)
        )
    })
}
