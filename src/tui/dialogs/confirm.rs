//! A question with what is at stake, or a notice with nothing to decide.

use std::cell::Cell;

use super::{frame, text_width};
use crate::tui::area::Area;
use crate::tui::canvas::{Canvas, wrap};
use crate::tui::cursor::{Cursor, position};
use crate::tui::keymap::{Action, Keymap, bindings};
use crate::tui::screen::{Next, Screen};
use crate::tui::shell::Shell;

type Yes<S> = Box<dyn FnOnce(&mut S, &mut Shell) -> Next<S>>;

pub struct Confirm<S> {
    title: String,
    paragraphs: Vec<String>,
    yes: Option<Yes<S>>,
    scroll: Cursor,
    scrolls: Cell<bool>,
}

impl<S> Confirm<S> {
    pub fn new(
        title: impl Into<String>,
        paragraphs: Vec<String>,
        yes: impl FnOnce(&mut S, &mut Shell) -> Next<S> + 'static,
    ) -> Self {
        Self { yes: Some(Box::new(yes)), ..Self::notice(title, paragraphs) }
    }

    pub fn notice(title: impl Into<String>, paragraphs: Vec<String>) -> Self {
        Self {
            title: title.into(),
            paragraphs,
            yes: None,
            scroll: Cursor::default(),
            scrolls: Cell::new(false),
        }
    }
}

impl<S> Screen<S> for Confirm<S> {
    fn keymap(&self, _: &S) -> Keymap {
        if self.yes.is_some() { bindings::CONFIRM } else { bindings::READING }
    }

    fn offers(&self, action: Action, _: &S) -> bool {
        self.scrolls.get() || !matches!(action, Action::Up | Action::Down)
    }

    fn update(&mut self, action: Action, state: &mut S, shell: &mut Shell) -> Next<S> {
        match action {
            Action::Accept => {
                self.yes.take().map_or(Next::Stay, |yes| yes(state, shell)).after_closing()
            }
            Action::Back => Next::back(),
            _ => {
                self.scroll.scroll(action);
                Next::Stay
            }
        }
    }

    fn view(&self, _: &S, _: &Shell, canvas: &mut Canvas<'_>, area: Area) {
        let lines: Vec<String> = self
            .paragraphs
            .iter()
            .flat_map(|paragraph| wrap(paragraph, text_width(area)))
            .collect();
        let (panel, inside) = frame(canvas, area, &self.title, lines.len());
        let page = self.scroll.page(lines.len(), inside.height);
        self.scrolls.set(page.len() < lines.len());
        let answers = self.yes.as_ref().map(|_| "Enter: yes · Esc: no".to_owned());
        if let Some(caption) = answers
            .into_iter()
            .chain(position(&page, lines.len()))
            .reduce(|one, other| format!("{one} · {other}"))
        {
            canvas.caption(panel, &caption);
        }
        for (text, line) in lines[page].iter().zip(inside.lines()) {
            canvas.text(line, text, canvas.theme.text);
        }
    }

    fn is_dialog(&self) -> bool {
        true
    }
}
