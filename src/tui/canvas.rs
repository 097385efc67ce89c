//! Drawing. Everything is clipped to its area, and all text is made printable first.

use std::borrow::Cow;
use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::style::Style;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::area::{Area, scaled};
use super::cursor::position;
use super::theme::Theme;
use crate::text::printable;

const EIGHTHS: [&str; 8] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
/// From empty to full.
pub const LEVELS: [&str; 9] = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];

pub struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: Theme,
}

impl Canvas<'_> {
    /// Writes on the area's first line, and returns what is left of that line.
    pub fn text(&mut self, area: Area, text: &str, style: Style) -> Area {
        let text = printable(text);
        let text = clipped(&text, area.width);
        if let (Ok(x), Ok(y)) = (u16::try_from(area.x), u16::try_from(area.y))
            && area.height > 0
            && self.buffer.area.contains((x, y).into())
        {
            self.buffer.set_stringn(x, y, &text, area.width, style);
        }
        area.line(0).after(text.width())
    }

    /// Writes at the right end of the first line, and returns what is left of that line.
    pub fn right(&mut self, mut area: Area, text: &str, style: Style) -> Area {
        self.text(area.take_right(text.width()), text, style);
        area.line(0)
    }

    pub fn center(&mut self, area: Area, text: &str, style: Style) {
        self.text(area.line(0).centered(text.width(), 1), text, style);
    }

    /// A name that is too long keeps a number or letter at its end, which tells it from its like.
    pub fn name(&mut self, area: Area, name: &str, style: Style) {
        let tells_apart = |word: &&str| {
            name.width() > area.width
                && 3 * word.width() <= area.width
                && (word.contains(|c: char| c.is_ascii_digit()) || word.chars().count() == 1)
        };
        let end = name.rsplit(' ').next().filter(tells_apart).unwrap_or_default();
        self.text(area, &format!("{}{end}", clipped(name, area.width - end.width())), style);
    }

    /// Fills the area with a symbol that is one cell wide.
    pub fn fill(&mut self, area: Area, symbol: &str, style: Style) {
        for y in area.y..area.y + area.height {
            for x in area.x..area.x + area.width {
                let position = u16::try_from(x).ok().zip(u16::try_from(y).ok());
                if let Some(cell) = position.and_then(|position| self.buffer.cell_mut(position)) {
                    cell.set_symbol(symbol).set_style(style);
                }
            }
        }
    }

    /// Fills column `offset` of the area.
    pub fn mark(&mut self, area: Area, offset: usize, symbol: &str, style: Style) {
        self.fill(area.after(offset).take_left(1), symbol, style);
    }

    /// A bar from the left, to an eighth of a cell. Anything above zero shows.
    pub fn bar(&mut self, mut area: Area, part: f64, style: Style) {
        let eighths = scaled(part, 8 * area.width).max(usize::from(part > 0.0));
        self.fill(area.take_left(eighths / 8), "█", style);
        if !eighths.is_multiple_of(8) {
            self.mark(area, 0, EIGHTHS[eighths % 8], style);
        }
    }

    /// Wraps text into the area, ending in `…` if it does not fit. Returns the area below it.
    pub fn paragraph(&mut self, mut area: Area, text: &str, style: Style) -> Area {
        let lines = wrap(text, area.width);
        for (index, line) in lines.iter().enumerate().take(area.height) {
            let is_cut = area.height == 1 && index + 1 < lines.len();
            self.text(
                area.take_top(1),
                &if is_cut { format!("{line} …") } else { line.clone() },
                style,
            );
        }
        area
    }

    /// A box with a title. Returns the area inside it.
    pub fn panel(&mut self, area: Area, title: &str, border: Style) -> Area {
        let mut sides = area;
        for (mut edge, corners) in
            [(sides.take_top(1), ["╭", "╮"]), (sides.take_bottom(1), ["╰", "╯"])]
        {
            self.fill(edge.take_left(1), corners[0], border);
            self.fill(edge.take_right(1), corners[1], border);
            self.fill(edge, "─", border);
        }
        self.fill(sides.take_left(1), "│", border);
        self.fill(sides.take_right(1), "│", border);
        self.text(area.inset(1, 0), &format!(" {title} "), self.theme.strong);
        sides
    }

    /// Writes into a panel's bottom border.
    pub fn caption(&mut self, panel: Area, text: &str) {
        let line = panel.inset(1, 0).take_bottom(1);
        self.text(
            line,
            &if text.width() + 2 <= line.width { format!(" {text} ") } else { text.to_owned() },
            self.theme.dim,
        );
    }

    /// Says which rows are in sight, if not all are.
    pub fn scroll_caption(&mut self, panel: Area, window: &Range<usize>, total: usize) {
        if let Some(position) = position(window, total) {
            self.caption(panel, &position);
        }
    }

    /// Blanks an area for a dialog, with any wide character that its left edge would cut in two.
    pub fn clear(&mut self, area: Area) {
        let margin = Area { x: area.x.saturating_sub(1), width: area.width + 2, ..area };
        self.fill(margin, " ", self.theme.text);
        for line in margin.lines() {
            let position = line
                .x
                .checked_sub(1)
                .and_then(|x| u16::try_from(x).ok())
                .zip(u16::try_from(line.y).ok());
            if let Some(cell) = position
                .and_then(|position| self.buffer.cell_mut(position))
                .filter(|cell| cell.symbol().width() > 1)
            {
                cell.set_symbol(" ");
            }
        }
    }
}

pub fn wrap(text: &str, width: usize) -> Vec<String> {
    textwrap::wrap(text, width.max(2)).into_iter().map(Cow::into_owned).collect()
}

/// The width of the widest text.
pub fn widest<T: AsRef<str>>(texts: impl IntoIterator<Item = T>) -> usize {
    texts.into_iter().map(|text| text.as_ref().width()).max().unwrap_or(0)
}

fn clipped(text: &str, width: usize) -> Cow<'_, str> {
    if text.len() <= width || text.width() <= width {
        return Cow::Borrowed(text);
    }
    let mut used = 1;
    let fits = |c: &char| {
        used += c.width().unwrap_or(0);
        used <= width
    };
    Cow::Owned(text.chars().take_while(fits).chain((width > 0).then_some('…')).collect())
}
