//! The help dialog lists every key in the keymap of the screen below it.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use super::context::UiContext;
use super::cursor::{Cursor, position};
use super::frame::{DialogLayout, Panel};
use super::keymap::{Action, KeyBinding, Keymap, all_bindings};
use super::keys;
use super::label::Label;
use super::screen::{Screen, ScreenStackState, Transition, UpdateResult};
use super::theme::bold;

const KEY_WIDTH: u16 = 11;

/// A help with more keys than this has a heading for each task.
const SHORT_LIST: usize = 16;

pub struct HelpScreen {
    lines: Vec<HelpLine>,
    scroll: Cursor,
}

#[derive(Clone, Copy)]
enum HelpLine {
    Task(&'static str),
    Key(&'static KeyBinding),
}

impl HelpScreen {
    pub fn new(keymap: Keymap) -> Self {
        let mut bindings: Vec<&KeyBinding> = Vec::new();
        for binding in all_bindings(keymap) {
            if !bindings.iter().any(|earlier| earlier.shown == binding.shown) {
                bindings.push(binding);
            }
        }
        let lines = if bindings.len() > SHORT_LIST {
            by_task(bindings)
        } else {
            bindings.into_iter().map(HelpLine::Key).collect()
        };
        Self { lines, scroll: Cursor::default() }
    }
}

/// Tasks come in the order of their first keys, and the keys that have no task come last.
fn by_task(mut bindings: Vec<&'static KeyBinding>) -> Vec<HelpLine> {
    let tasks: Vec<&str> = bindings.iter().map(|binding| binding.task).collect();
    bindings.sort_by_key(|it| (it.task.is_empty(), tasks.iter().position(|task| *task == it.task)));
    let mut lines = Vec::new();
    for group in bindings.chunk_by(|one, next| one.task == next.task) {
        let task = Some(group[0].task).filter(|task| !task.is_empty());
        lines.push(HelpLine::Task(task.unwrap_or("Get around")));
        lines.extend(group.iter().copied().map(HelpLine::Key));
    }
    lines
}

impl<S: ScreenStackState> Screen<S> for HelpScreen {
    fn keymap(&self, _: &S) -> Keymap {
        keys::READING
    }

    fn update(&mut self, action: Action, _: &mut S, _: &mut UiContext) -> UpdateResult<S> {
        self.scroll.scroll(action);
        Ok(if action == Action::Back { Transition::back() } else { Transition::Stay })
    }

    fn view(&self, _: &S, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let dialog = DialogLayout::new(area, self.lines.len());
        let page = self.scroll.page(self.lines.len(), dialog.inside.height);
        dialog.render(
            Panel::new("Keys", theme).caption(position(&page, self.lines.len(), theme)),
            buf,
        );
        for (line, area) in self.lines[page].iter().zip(dialog.inside.rows()) {
            let [left, right] =
                Layout::horizontal([Length(KEY_WIDTH), Fill(1)]).spacing(2).areas(area);
            match line {
                HelpLine::Task(task) => Label::new(*task, theme.strong).render(area, buf),
                HelpLine::Key(binding) => {
                    Label::new(binding.shown, bold(theme.accent)).right().render(left, buf);
                    Label::new(binding.help, theme.text).render(right, buf);
                }
            }
        }
    }

    fn is_dialog(&self) -> bool {
        true
    }
}
