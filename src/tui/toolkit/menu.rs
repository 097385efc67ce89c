//! A list of actions to pick from, each with the key that does it directly.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;
use ratatui::widgets::{Row, Table};

use super::context::UiContext;
use super::cursor::Cursor;
use super::frame::{DialogLayout, Panel};
use super::keymap::{Action, KeyBinding, Keymap};
use super::label::Label;
use super::screen::{Screen, ScreenStackState, Transition, UpdateResult};
use super::theme::bold;

pub struct Menu {
    title: &'static str,
    keymap: Keymap,
    entries: Vec<(&'static KeyBinding, Action)>,
    cursor: Cursor,
}

impl Menu {
    /// Lists those of `bindings` that are `offered` now. `keymap` must include them too.
    pub fn new(
        title: &'static str,
        keymap: Keymap,
        bindings: &'static [KeyBinding],
        offered: impl Fn(Action) -> bool,
    ) -> Self {
        let entries =
            bindings.iter().filter_map(|binding| Some((binding, binding.keys.first()?.1)));
        let entries = entries.filter(|&(_, action)| offered(action)).collect();
        Self { title, keymap, entries, cursor: Cursor::default() }
    }
}

impl<S: ScreenStackState> Screen<S> for Menu {
    fn keymap(&self, _: &S) -> Keymap {
        self.keymap
    }

    fn update(&mut self, action: Action, _: &mut S, _: &mut UiContext) -> UpdateResult<S> {
        let chosen = match action {
            _ if self.cursor.navigate(action, self.entries.len()) => return Ok(Transition::Stay),
            Action::Back => None,
            Action::Accept => self.entries.get(self.cursor.selected).map(|&(_, action)| action),
            _ => Some(action),
        };
        Ok(Transition::close_and(Ok(chosen.map_or(Transition::Stay, Transition::Act))))
    }

    fn view(&self, _: &S, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let dialog = DialogLayout::new(area, self.entries.len());
        dialog.render(Panel::new(self.title, theme), buf);
        let rows = self.cursor.window(self.entries.len(), dialog.inside.height).map(|index| {
            let (binding, _) = self.entries[index];
            let entry = Label::choice(binding.help, index == self.cursor.selected, theme);
            let key = Line::styled(binding.shown, bold(theme.accent));
            Row::new([key, entry.fit(dialog.inside.width.saturating_sub(3))])
        });
        Widget::render(Table::new(rows, [Length(2), Fill(1)]), dialog.inside, buf);
    }

    fn is_dialog(&self) -> bool {
        true
    }
}
