//! One screen for a chair to read aloud.

use crate::report::INTRODUCTION;
use crate::tui::area::Area;
use crate::tui::canvas::{Canvas, wrap};
use crate::tui::cursor::Cursor;
use crate::tui::keymap::{Action, Keymap, bindings};
use crate::tui::screen::{Next, Screen};
use crate::tui::shell::Shell;

#[derive(Debug, Default)]
pub struct Introduction {
    scroll: Cursor,
}

impl<S> Screen<S> for Introduction {
    fn keymap(&self, _: &S) -> Keymap {
        bindings::READING
    }

    fn update(&mut self, action: Action, _: &mut S, _: &mut Shell) -> Next<S> {
        self.scroll.scroll(action);
        if action == Action::Back { Next::back() } else { Next::Stay }
    }

    fn view(&self, _: &S, _: &Shell, canvas: &mut Canvas<'_>, area: Area) {
        let width = area.width.min(84);
        let lines = wrap(&INTRODUCTION.trim().replace('\n', "\n\n"), width - 4);
        let panel = area.centered(width, lines.len() + 2);
        let inside =
            canvas.panel(panel, "How Ladder works, in a minute", canvas.theme.accent).inset(1, 0);
        let page = self.scroll.page(lines.len(), inside.height);
        canvas.scroll_caption(panel, &page, lines.len());
        for (text, line) in lines[page].iter().zip(inside.lines()) {
            canvas.text(line, text, canvas.theme.text);
        }
    }
}
