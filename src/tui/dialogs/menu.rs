//! A list of actions to pick from, each with the key that does it directly.

use super::frame;
use crate::tui::area::Area;
use crate::tui::canvas::Canvas;
use crate::tui::cursor::Cursor;
use crate::tui::keymap::{Action, Binding, Keymap, bindings};
use crate::tui::panels::project_name;
use crate::tui::screen::{Next, Screen};
use crate::tui::shell::Shell;
use crate::tui::theme::bold;

pub struct Menu {
    entries: Vec<(&'static Binding, Action)>,
    cursor: Cursor,
}

impl Menu {
    /// The chair's actions that are `offered` now.
    pub fn new(offered: impl Fn(Action) -> bool) -> Self {
        let entries =
            bindings::CHAIR.iter().filter_map(|binding| Some((binding, binding.keys.first()?.1)));
        Self {
            entries: entries.filter(|&(_, action)| offered(action)).collect(),
            cursor: Cursor::default(),
        }
    }
}

impl<S> Screen<S> for Menu {
    fn keymap(&self, _: &S) -> Keymap {
        bindings::MENU
    }

    fn update(&mut self, action: Action, _: &mut S, _: &mut Shell) -> Next<S> {
        match action {
            _ if self.cursor.navigate(action, self.entries.len()) => Next::Stay,
            Action::Back => Next::back(),
            Action::Accept => self
                .entries
                .get(self.cursor.selected)
                .map_or(Next::Stay, |&(_, action)| Next::Act(action))
                .after_closing(),
            _ => Next::Act(action).after_closing(),
        }
    }

    fn view(&self, _: &S, _: &Shell, canvas: &mut Canvas<'_>, area: Area) {
        let (_, inside) = frame(canvas, area, "The chair's menu", self.entries.len());
        for (index, mut line) in
            self.cursor.window(self.entries.len(), inside.height).zip(inside.lines())
        {
            let (binding, _) = self.entries[index];
            canvas.text(line.take_left(3), binding.shown, bold(canvas.theme.accent));
            project_name(canvas, line, binding.help, index == self.cursor.selected);
        }
    }

    fn is_dialog(&self) -> bool {
        true
    }
}
