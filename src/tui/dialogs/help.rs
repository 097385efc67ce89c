//! Every key of the screen below, straight from its keymap.

use super::frame;
use crate::tui::area::Area;
use crate::tui::canvas::Canvas;
use crate::tui::cursor::Cursor;
use crate::tui::keymap::{Action, Binding, Keymap, all_bindings, bindings};
use crate::tui::screen::{Next, Screen};
use crate::tui::shell::Shell;
use crate::tui::theme::bold;

pub struct Help {
    bindings: Vec<&'static Binding>,
    scroll: Cursor,
}

impl Help {
    pub fn new(keymap: Keymap) -> Self {
        let mut bindings: Vec<&Binding> = Vec::new();
        for binding in all_bindings(keymap) {
            if !bindings.iter().any(|earlier| earlier.shown == binding.shown) {
                bindings.push(binding);
            }
        }
        Self { bindings, scroll: Cursor::default() }
    }
}

impl<S> Screen<S> for Help {
    fn keymap(&self, _: &S) -> Keymap {
        bindings::READING
    }

    fn update(&mut self, action: Action, _: &mut S, _: &mut Shell) -> Next<S> {
        self.scroll.scroll(action);
        if action == Action::Back { Next::back() } else { Next::Stay }
    }

    fn view(&self, _: &S, _: &Shell, canvas: &mut Canvas<'_>, area: Area) {
        let (panel, inside) = frame(canvas, area, "Keys", self.bindings.len());
        let page = self.scroll.page(self.bindings.len(), inside.height);
        canvas.scroll_caption(panel, &page, self.bindings.len());
        for (binding, mut line) in self.bindings[page].iter().zip(inside.lines()) {
            canvas.right(line.take_left(11), binding.shown, bold(canvas.theme.accent));
            canvas.text(line.after(2), binding.help, canvas.theme.text);
        }
    }

    fn is_dialog(&self) -> bool {
        true
    }
}
