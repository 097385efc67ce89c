//! Draws the borders of panels and dialogs.

use ratatui::layout::Constraint::Length;
use ratatui::prelude::*;
use ratatui::widgets::{Block, BorderType, Clear};

use super::label::Label;
use super::measure::{cells, width};
use super::theme::Theme;

const DIALOG_WIDTH: u16 = 76;
const WIDEST_DIALOG: u16 = 116;
/// On a narrower screen, nothing is left visible to the left and right of a dialog.
const NARROWEST_BACKDROP: u16 = DIALOG_WIDTH + 12;

/// A [`Block`] with a title above and perhaps a caption below, both cut to fit.
#[derive(Debug, Clone)]
pub struct Panel<'a> {
    title: &'a str,
    caption: Option<String>,
    border: Style,
    theme: &'a Theme,
}

/// The position of a dialog, which is centred and as tall as its text.
#[derive(Debug, Clone, Copy)]
pub struct DialogLayout {
    screen: Rect,
    outside: Rect,
    pub inside: Rect,
}

impl<'a> Panel<'a> {
    pub fn new(title: &'a str, theme: &'a Theme) -> Self {
        Self { title, caption: None, border: theme.dim, theme }
    }

    pub fn border(self, border: Style) -> Self {
        Self { border, ..self }
    }

    pub fn caption(self, caption: impl Into<Option<String>>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    pub fn inner(area: Rect) -> Rect {
        Block::bordered().inner(area)
    }

    /// Returns the area inside the border, less a cell of padding at each side.
    pub fn padded(area: Rect) -> Rect {
        area.inner(Margin::new(2, 1))
    }

    pub fn block(self, area: Rect) -> Block<'static> {
        let room = area.width.saturating_sub(2);
        let theme = self.theme;
        let mut block =
            Block::bordered().border_type(BorderType::Rounded).border_style(self.border);
        if !self.title.is_empty() {
            block = block.title(Label::new(format!(" {} ", self.title), theme.strong).fit(room));
        }
        if let Some(text) = self.caption {
            let text = if width(&text) + 2 <= room { format!(" {text} ") } else { text };
            block = block.title_bottom(Label::new(text, theme.dim).fit(room));
        }
        block
    }
}

impl Widget for Panel<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        self.block(area).render(area, buf);
    }
}

impl DialogLayout {
    pub fn text_width(screen: Rect) -> u16 {
        DIALOG_WIDTH.min(screen.width.saturating_sub(2)).saturating_sub(4)
    }

    pub fn new(screen: Rect, lines: usize) -> Self {
        let padding = u16::from(cells(lines) + 4 <= screen.height);
        let size = Size::new(Self::text_width(screen) + 4, cells(lines) + 2 + 2 * padding);
        let outside = centered(screen, size);
        Self { screen, outside, inside: outside.inner(Margin::new(2, 1 + padding)) }
    }

    /// Makes a dialog as tall as the screen, and as wide as a table can use.
    pub fn filling(screen: Rect) -> Self {
        let outside = centered(screen, Size::new(WIDEST_DIALOG, screen.height));
        Self { screen, outside, inside: Panel::padded(outside) }
    }

    pub fn render(&self, panel: Panel<'_>, buf: &mut Buffer) {
        let Rect { x, width, .. } = self.screen;
        let theme = panel.theme;
        // A sliver of the screen below would only be clutter.
        let cleared = if width < NARROWEST_BACKDROP {
            Rect { x, width, ..self.outside }
        } else {
            self.outside.outer(Margin::new(1, 0))
        };
        Clear.render(cleared.intersection(buf.area), buf);
        buf.set_style(cleared, theme.text);
        for y in cleared.top()..cleared.bottom() {
            // The left edge may have cut a wide character in two.
            let before = cleared.x.checked_sub(1).and_then(|x| buf.cell_mut((x, y)));
            before.filter(|cell| self::width(cell.symbol()) > 1).map(|cell| cell.set_symbol(" "));
        }
        panel.border(theme.accent).render(self.outside, buf);
    }
}

/// Centres a size in an area. An odd spare cell goes below and to the right.
pub fn centered(area: Rect, size: Size) -> Rect {
    let before = |whole: u16, part: u16| Length(whole.saturating_sub(part) / 2);
    let [_, area] =
        Layout::vertical([before(area.height, size.height), Length(size.height)]).areas(area);
    let [_, area] =
        Layout::horizontal([before(area.width, size.width), Length(size.width)]).areas(area);
    area
}
