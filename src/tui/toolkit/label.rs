//! These widgets show when their text was cut. ratatui would silently drop a figure's first digits.

use std::borrow::Cow;

use ratatui::prelude::*;
use ratatui::widgets::Paragraph;
use unicode_width::UnicodeWidthChar;

use super::focus::CHOICE;
use super::measure::{cells, width, wrap};
use super::theme::{Theme, bold};
use crate::text::printable;

/// One line, which ends in `…` if it does not fit.
#[derive(Debug, Clone, Default)]
pub struct Label<'a> {
    text: Cow<'a, str>,
    style: Style,
    alignment: Alignment,
    is_name: bool,
    /// The two cells in front of the text, which hold `>` in a selected row.
    marker: Option<Span<'static>>,
}

/// Wrapped text, which ends in `…` if it does not fit.
#[derive(Debug, Clone, Copy)]
pub struct WrappedText<'a>(pub &'a str, pub Style);

impl<'a> Label<'a> {
    pub fn new(text: impl Into<Cow<'a, str>>, style: Style) -> Self {
        Self { text: text.into(), style, ..Self::default() }
    }

    /// Makes a label for a name. If it is cut, it keeps a final number or single letter, which
    /// tells it from similar names.
    pub fn name(text: impl Into<Cow<'a, str>>, style: Style) -> Self {
        Self { is_name: true, ..Self::new(text, style) }
    }

    /// Makes a label for a row of a list, which starts with `>` if the row is selected.
    pub fn choice(text: impl Into<Cow<'a, str>>, is_chosen: bool, theme: &Theme) -> Self {
        // The name is never in colour, since no colour reads well on both white and black.
        let (marker, style) = if is_chosen { ("> ", theme.strong) } else { ("  ", theme.text) };
        let focus = if is_chosen { CHOICE } else { Modifier::empty() };
        Self {
            marker: Some(Span::styled(marker, bold(theme.accent).add_modifier(focus))),
            ..Self::name(text, style)
        }
    }

    pub fn right(self) -> Self {
        Self { alignment: Alignment::Right, ..self }
    }

    pub fn centered(self) -> Self {
        Self { alignment: Alignment::Center, ..self }
    }

    /// Returns the label as a line of at most `room` cells.
    pub fn fit(self, room: u16) -> Line<'static> {
        let room = room.saturating_sub(if self.marker.is_some() { 3 } else { 0 });
        let text = printable(&self.text);
        let tells_apart = |word: &&str| {
            self.is_name
                && width(&text) > room
                && width(word) <= room / 3
                && (word.contains(|c: char| c.is_ascii_digit()) || word.chars().count() == 1)
        };
        let end = text.rsplit(' ').next().filter(tells_apart).unwrap_or_default();
        let text = Span::styled(clipped(&text, room - width(end)) + end, self.style);
        self.marker.into_iter().chain([text]).collect::<Line<'_>>().alignment(self.alignment)
    }
}

impl Widget for Label<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        self.fit(area.width).render(area, buf);
    }
}

impl WrappedText<'_> {
    pub fn height(self, width: u16) -> u16 {
        if self.0.is_empty() { 0 } else { cells(wrap(self.0, width).len()) }
    }
}

impl Widget for WrappedText<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let mut lines = wrap(self.0, area.width);
        if lines.len() > area.height.into() {
            lines.truncate(area.height.into());
            lines.last_mut().into_iter().for_each(|last| last.push_str(" …"));
        }
        let lines = lines.into_iter().map(|line| Label::new(line, self.1).fit(area.width));
        Paragraph::new(lines.collect::<Text<'_>>()).render(area, buf);
    }
}

/// Removes unsafe characters from a finished frame, because ratatui lets direction overrides
/// through.
pub fn make_printable(buf: &mut Buffer) {
    for cell in buf.content.iter_mut().filter(|cell| cell.symbol().len() > 3) {
        if let Cow::Owned(safe) = printable(cell.symbol()) {
            cell.set_symbol(if safe.is_empty() { " " } else { &safe });
        }
    }
}

fn clipped(text: &str, room: u16) -> String {
    if text.len() <= room.into() || width(text) <= room {
        return text.to_owned();
    }
    let mut used = 1;
    let fits = |c: &char| {
        used += c.width().unwrap_or(0);
        used <= room.into()
    };
    text.chars().take_while(fits).chain((room > 0).then_some('…')).collect()
}
