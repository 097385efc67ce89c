//! Draws a table that is typed in place.

use std::ops::Range;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;
use ratatui::widgets::{Row, Table};
use tui_input::Input;

use super::cursor::position;
use super::heading::TableColumnSpec;
use super::label::Label;
use super::line::editing;
use super::measure::width;
use super::theme::{Theme, badge, bold};
use crate::text::shorten_among;

pub struct TableView<'a> {
    pub headings: &'static [TableColumnSpec],
    pub total: usize,
    pub window: Range<usize>,
    /// The cells of each visible row, and the column of any error in it.
    pub rows: Vec<(Vec<String>, Option<usize>)>,
    pub chosen: Option<usize>,
    /// The column that is being typed in the selected row, and its editor.
    pub typing: Option<(usize, &'a Input)>,
    pub theme: &'a Theme,
}

impl Widget for TableView<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let theme = self.theme;
        let numbers = width(&self.total.to_string()) + 2;
        let page = self.typing.map_or(0, |(column, _)| self.headings[column].page);
        let is_shown = |&column: &usize| column == 0 || self.headings[column].page == page;
        let shown: Vec<usize> = (0..self.headings.len()).filter(is_shown).collect();
        let widths = shown
            .iter()
            .map(|&it| &self.headings[it])
            .map(|it| if it.width == 0 { Fill(1) } else { Length(it.width) });
        let widths: Vec<Constraint> = [Length(numbers)].into_iter().chain(widths).collect();
        let areas = Layout::horizontal(&widths).spacing(1).split(area);
        let room = |column: usize| areas[shown.partition_point(|&it| it <= column)].width;
        let label = |text: String, column: usize, style: Style| {
            let label = Label::new(text, style);
            if self.headings[column].width > 0 { label.right() } else { label }.fit(room(column))
        };
        let rows = self.window.clone().zip(&self.rows).map(|(row, (cells, error_column))| {
            let is_chosen = self.chosen == Some(row);
            let number = Label::choice(
                format!("{:>1$}", row + 1, usize::from(numbers - 2)),
                is_chosen,
                theme,
            );
            let style = if is_chosen { theme.strong } else { theme.text };
            let cell = |&column: &usize| {
                let text = &cells[column];
                let room = room(column);
                match self.typing {
                    Some((typed, input)) if is_chosen && typed == column => {
                        editing(input, room, theme)
                    }
                    _ if *error_column == Some(column) => {
                        label(format!("! {text}"), column, badge(theme.bad))
                    }
                    _ if self.headings[column].is_numeric => {
                        // A figure that does not fit with its separators is whole without them.
                        let grouped =
                            Some(theme.numbers.regrouped(text)).filter(|it| width(it) <= room);
                        label(grouped.unwrap_or_else(|| text.clone()), column, style)
                    }
                    _ => {
                        let others = self.rows.iter().map(|it| &*it.0[column]);
                        let text = shorten_among(text, others, room.into());
                        label(text, column, style)
                    }
                }
            };
            Row::new([number.fit(numbers + 1)].into_iter().chain(shown.iter().map(cell)))
        });
        let heading = |&column: &usize| {
            let heading = &self.headings[column];
            let more = position(&self.window, self.total, theme).filter(|_| column == 0);
            let title =
                more.map_or(heading.title.to_owned(), |more| format!("{}  {more}", heading.title));
            let is_typed = self.typing.is_some_and(|it| it.0 == column);
            label(title, column, if is_typed { bold(theme.accent) } else { theme.dim })
        };
        let header = [Line::default()].into_iter().chain(shown.iter().map(heading));
        Widget::render(Table::new(rows, &widths).header(Row::new(header)), area, buf);
    }
}
