//! Every key of the screen below, straight from its keymap.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;
use ratatui::widgets::{Row, Table};

use super::cursor::{Cursor, position};
use super::frame::{Dialog, Panel};
use super::keymap::{Action, Binding, Keymap, all_bindings};
use super::keys;
use super::label::Label;
use super::screen::{Next, Place, Screen, Step};
use super::shell::Shell;
use super::theme::bold;

const KEY_WIDTH: u16 = 11;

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

impl<S: Place> Screen<S> for Help {
    fn keymap(&self, _: &S) -> Keymap {
        keys::READING
    }

    fn update(&mut self, action: Action, _: &mut S, _: &mut Shell) -> Step<S> {
        self.scroll.scroll(action);
        Ok(if action == Action::Back { Next::back() } else { Next::Stay })
    }

    fn view(&self, _: &S, shell: &Shell, area: Rect, buf: &mut Buffer) {
        let (theme, dialog) = (&shell.theme, Dialog::new(area, self.bindings.len()));
        let page = self.scroll.page(self.bindings.len(), dialog.inside.height);
        dialog.render(Panel::new("Keys", theme).caption(position(&page, self.bindings.len())), buf);
        let room = dialog.inside.width.saturating_sub(KEY_WIDTH + 2);
        let rows = self.bindings[page].iter().map(|binding| {
            let key = Label::new(binding.shown, bold(theme.accent)).right();
            Row::new([key.fit(KEY_WIDTH), Label::new(binding.help, theme.text).fit(room)])
        });
        let table = Table::new(rows, [Length(KEY_WIDTH), Fill(1)]).column_spacing(2);
        Widget::render(table, dialog.inside, buf);
    }

    fn is_dialog(&self) -> bool {
        true
    }
}
