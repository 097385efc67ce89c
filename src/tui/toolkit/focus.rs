//! Decides where the terminal's cursor goes, for screen readers and input methods. Widgets mark a
//! cell with a modifier that no theme uses, and the marks are removed before the frame is shown.

use ratatui::prelude::*;

/// Marks the selected row of a list.
pub const CHOICE: Modifier = Modifier::SLOW_BLINK;
/// Marks the place where text is being typed.
pub const CARET: Modifier = Modifier::RAPID_BLINK;

/// Removes all the marks, and returns the position of the first caret or else the first choice.
pub fn take_focus(buf: &mut Buffer) -> Option<Position> {
    let (mut caret, mut choice) = (None, None);
    for (index, cell) in buf.content.iter_mut().enumerate() {
        if cell.modifier.intersects(CHOICE | CARET) {
            let first = if cell.modifier.contains(CARET) { &mut caret } else { &mut choice };
            first.get_or_insert(index);
            cell.modifier.remove(CHOICE | CARET);
        }
    }
    caret.or(choice).map(|index| buf.pos_of(index).into())
}
