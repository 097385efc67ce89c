//! Where the real cursor goes, for screen readers and input methods. Widgets mark a cell with a
//! modifier that no theme uses, and the marks are taken off before the frame is shown.

use ratatui::prelude::*;

pub const CHOICE: Modifier = Modifier::SLOW_BLINK;
pub const CARET: Modifier = Modifier::RAPID_BLINK;

/// The first caret, or else the first choice.
pub fn take_focus(buf: &mut Buffer) -> Option<Position> {
    let (mut caret, mut choice) = (None, None);
    for (index, cell) in buf.content.iter_mut().enumerate() {
        if cell.modifier.intersects(CHOICE | CARET) {
            if cell.modifier.contains(CARET) { &mut caret } else { &mut choice }
                .get_or_insert(index);
            cell.modifier.remove(CHOICE | CARET);
        }
    }
    caret.or(choice).map(|index| buf.pos_of(index).into())
}
