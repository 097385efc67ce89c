//! One line of text that is being typed.

use ratatui::prelude::*;
use tui_input::{Input, InputRequest};
use unicode_width::UnicodeWidthChar;

use super::focus::CARET;
use super::keymap::Action;
use super::label::Label;
use super::measure::width;
use super::theme::{Theme, badge};
use crate::text::printable;

/// Applies the action if it is an edit, and returns whether it was.
pub fn edit(input: &mut Input, action: Action) -> bool {
    input.handle(match action {
        Action::Type(typed) if !printable(&typed.to_string()).trim_matches('\n').is_empty() => {
            InputRequest::InsertChar(typed)
        }
        Action::Erase => InputRequest::DeletePrevChar,
        Action::Left(_) => InputRequest::GoToPrevChar,
        Action::Right(_) => InputRequest::GoToNextChar,
        Action::Edit(request) => request,
        _ => return false,
    });
    true
}

pub fn insert(input: &mut Input, text: &str) {
    let text = printable(&text.trim().replace(['\n', '\r', '\t'], " ")).into_owned();
    let letters = || input.value().chars();
    let cursor = input.cursor();
    let whole = letters().take(cursor).chain(text.chars()).chain(letters().skip(cursor)).collect();
    *input = Input::new(whole).with_cursor(cursor + text.chars().count());
}

/// Returns the text around the caret, scrolled so that the caret is visible.
pub fn editing(input: &Input, room: u16, theme: &Theme) -> Line<'static> {
    let text = input.value();
    let (before, after) = text
        .split_at(text.char_indices().nth(input.cursor()).map_or(text.len(), |(index, _)| index));
    let mut excess = usize::from((width(before) + 2).saturating_sub(room));
    let before = before.trim_start_matches(|c: char| {
        let is_hidden = excess > 0;
        excess = excess.saturating_sub(c.width().unwrap_or(0));
        is_hidden
    });
    let (under, after) = after.split_at(after.chars().next().map_or(0, char::len_utf8));
    let under = if under.is_empty() { " " } else { under };
    let after =
        Label::new(after, theme.strong).fit(room.saturating_sub(width(before) + width(under)));
    let start = [(before, theme.strong), (under, badge(theme.accent).add_modifier(CARET))];
    start
        .into_iter()
        .map(|(text, style)| Span::styled(text.to_owned(), style))
        .chain(after)
        .collect()
}
