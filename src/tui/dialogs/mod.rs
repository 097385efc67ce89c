//! Boxes that lie over a screen.

mod confirm;
mod field;
mod form;
mod form_view;
mod help;
mod menu;

pub use confirm::Confirm;
pub use field::Field;
pub use form::{Answers, Form, FormError};
pub use help::Help;
pub use menu::Menu;

use super::area::Area;
use super::canvas::Canvas;

const WIDTH: usize = 76;

/// The width that text has inside a dialog.
pub fn text_width(area: Area) -> usize {
    WIDTH.min(area.width.saturating_sub(2)).saturating_sub(4)
}

/// Draws a centred box for so many lines of text. Returns it, and the area for the text.
pub fn frame(canvas: &mut Canvas<'_>, area: Area, title: &str, lines: usize) -> (Area, Area) {
    let padding = usize::from(lines + 4 <= area.height);
    let panel = area.centered(text_width(area) + 4, lines + 2 + 2 * padding);
    // A sliver of the screen below would only be clutter.
    canvas.clear(if area.width < WIDTH + 12 {
        Area { x: area.x, width: area.width, ..panel }
    } else {
        panel
    });
    (panel, canvas.panel(panel, title, canvas.theme.accent).inset(1, padding))
}
