//! A dialog that asks for confirmation, or only shows a notice.

use std::cell::Cell;

use ratatui::prelude::*;
use ratatui::widgets::Paragraph;

use super::context::UiContext;
use super::cursor::{Cursor, position};
use super::frame::{DialogLayout, Panel};
use super::keymap::{Action, Keymap};
use super::keys;
use super::label::Label;
use super::measure::wrap;
use super::screen::{Screen, ScreenStackState, Transition, UpdateResult};
use super::theme::bold;

type OnConfirm<S> = Box<dyn FnOnce(&mut S, &mut UiContext) -> UpdateResult<S>>;

/// A dialog of text, with an action to run if the user says yes.
pub struct ConfirmDialog<S: ScreenStackState> {
    title: String,
    paragraphs: Vec<String>,
    /// This stands out above the paragraphs, for the user to copy.
    featured: String,
    /// The status line warns of this after a no.
    if_declined: Option<&'static str>,
    yes: Option<OnConfirm<S>>,
    scroll: Cursor,
    scrolls: Cell<bool>,
}

impl<S: ScreenStackState> ConfirmDialog<S> {
    pub fn new(
        title: impl Into<String>,
        paragraphs: Vec<String>,
        yes: impl FnOnce(&mut S, &mut UiContext) -> UpdateResult<S> + 'static,
    ) -> Self {
        Self { yes: Some(Box::new(yes)), ..Self::notice(title, paragraphs) }
    }

    pub fn featuring(self, featured: impl Into<String>) -> Self {
        Self { featured: featured.into(), ..self }
    }

    pub fn if_declined(self, warning: &'static str) -> Self {
        Self { if_declined: Some(warning), ..self }
    }

    pub fn notice(title: impl Into<String>, paragraphs: Vec<String>) -> Self {
        Self {
            title: title.into(),
            paragraphs,
            featured: String::new(),
            if_declined: None,
            yes: None,
            scroll: Cursor::default(),
            scrolls: Cell::new(false),
        }
    }
}

impl<S: ScreenStackState> Screen<S> for ConfirmDialog<S> {
    fn keymap(&self, _: &S) -> Keymap {
        if self.yes.is_some() { keys::CONFIRM } else { keys::READING }
    }

    fn offers(&self, action: Action, _: &S) -> bool {
        self.scrolls.get() || !matches!(action, Action::Up | Action::Down)
    }

    fn update(
        &mut self,
        action: Action,
        state: &mut S,
        context: &mut UiContext,
    ) -> UpdateResult<S> {
        self.scroll.scroll(action);
        Ok(match action {
            Action::Accept => Transition::close_and(
                self.yes.take().map_or(Ok(Transition::Stay), |yes| yes(state, context)),
            ),
            Action::Back => {
                self.if_declined.inspect(|warning| context.warn(warning));
                Transition::back()
            }
            _ => Transition::Stay,
        })
    }

    fn view(&self, _: &S, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let width = DialogLayout::text_width(area);
        let featured = Some(format!("{}\n", self.featured)).filter(|_| !self.featured.is_empty());
        let featured = featured.iter().flat_map(|text| wrap(text, width));
        let featured =
            featured.map(|line| Label::new(line, bold(theme.accent)).centered().fit(width));
        let text = self.paragraphs.iter().flat_map(|text| wrap(text, width));
        let lines: Vec<Line<'_>> =
            featured.chain(text.map(|line| Label::new(line, theme.text).fit(width))).collect();
        let dialog = DialogLayout::new(area, lines.len());
        let page = self.scroll.page(lines.len(), dialog.inside.height);
        self.scrolls.set(page.len() < lines.len());
        let answers = self.yes.as_ref().map(|_| "Enter: yes · Esc: no".to_owned());
        let caption = answers.into_iter().chain(position(&page, lines.len(), theme));
        let caption = caption.reduce(|one, other| format!("{one} · {other}"));
        dialog.render(Panel::new(&self.title, theme).caption(caption), buf);
        Paragraph::new(lines[page].to_vec()).render(dialog.inside, buf);
    }

    fn is_dialog(&self) -> bool {
        true
    }
}
