//! One line of a chart, drawn cell by cell. Whatever falls outside it is dropped.

use std::ops::Range;

use ratatui::prelude::*;

use super::measure::{scaled, width};

const EIGHTHS: [char; 8] = [' ', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];
/// Block characters for a vertical bar, from empty to full.
pub const LEVELS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

/// A line of styled cells. Every symbol must be one cell wide, so it must not hold a user's text.
#[derive(Debug, Clone)]
pub struct StyledCharLine(Vec<(char, Style)>);

impl StyledCharLine {
    pub fn new(width: u16) -> Self {
        Self(vec![(' ', Style::new()); width.into()])
    }

    pub fn mark(&mut self, cell: u16, symbol: char, style: Style) -> &mut Self {
        if let Some(cell) = self.0.get_mut(usize::from(cell)) {
            *cell = (symbol, style);
        }
        self
    }

    pub fn fill(&mut self, cells: Range<u16>, symbol: char, style: Style) -> &mut Self {
        cells.fold(self, |cell_row, cell| cell_row.mark(cell, symbol, style))
    }

    pub fn write(&mut self, start: u16, text: &str, style: Style) -> &mut Self {
        (start..u16::MAX)
            .zip(text.chars())
            .fold(self, |cell_row, (cell, c)| cell_row.mark(cell, c, style))
    }

    /// Writes so that the text stops before `end`.
    pub fn write_up_to(&mut self, end: u16, text: &str, style: Style) -> &mut Self {
        match end.checked_sub(width(text)) {
            Some(start) => self.write(start, text, style),
            None => self,
        }
    }

    /// Draws a bar over the fraction `part` of the cells, to an eighth of a cell. Any value above
    /// zero is visible.
    pub fn bar(&mut self, cells: Range<u16>, part: f64, style: Style) -> &mut Self {
        let length = cells.end.saturating_sub(cells.start).saturating_mul(8);
        let eighths = scaled(part, length).max(u16::from(part > 0.0)).min(length);
        let end = cells.start + eighths / 8;
        self.fill(cells.start..end, '█', style);
        match eighths % 8 {
            0 => self,
            rest => self.mark(end, EIGHTHS[usize::from(rest)], style),
        }
    }

    pub fn line(&self) -> Line<'static> {
        let span = |run: &[(char, Style)]| {
            Span::styled(run.iter().map(|it| it.0).collect::<String>(), run[0].1)
        };
        self.0.chunk_by(|one, next| one.1 == next.1).map(span).collect()
    }
}
