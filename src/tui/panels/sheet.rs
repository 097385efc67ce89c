//! Shows an imported table, with the role that each column and row was given.

use ratatui::prelude::*;
use ratatui::widgets::{Row, Table};

use crate::import::{BallotFile, ColumnRole, PreviewRow, RowRole, SheetPreview};
use crate::text::NumberStyle;
use crate::tui::toolkit::{Cursor, Label, Panel, Theme, badge, bold, cells, position, widest};

const ROW_ROLE_WIDTH: u16 = 15;
const WIDEST_COLUMN: u16 = 16;
/// A column's width is taken from this many rows at the top.
const ROWS_MEASURED: usize = 40;

pub struct SheetPreviewGrid<'a> {
    pub title: &'a str,
    pub preview: &'a SheetPreview,
    /// The ballots that supply each row's total, or `None` if totals may not be shown.
    pub file: Option<&'a BallotFile>,
    pub style: NumberStyle,
    pub row: &'a Cursor,
    pub column: &'a Cursor,
    pub theme: &'a Theme,
}

fn column_role(role: ColumnRole) -> &'static str {
    match role {
        ColumnRole::Skipped
        | ColumnRole::OtherNumbers
        | ColumnRole::FormData
        | ColumnRole::Unused => "left out",
        ColumnRole::Time => "times",
        ColumnRole::Email => "e-mail",
        ColumnRole::Numbering => "ids",
        ColumnRole::Comments => "text",
        role => role.words(),
    }
}

impl SheetPreviewGrid<'_> {
    fn row_role(row: &PreviewRow) -> String {
        let role = match row.role {
            RowRole::Header => "header",
            RowRole::Ballot => "ballot",
            RowRole::Replaced(_) => "replaced",
            RowRole::LeftOut(_) => "left out",
        };
        format!("{} {role}", row.place)
    }

    fn total(&self, row: &PreviewRow) -> Option<String> {
        let rows = &self.file.filter(|_| !self.preview.is_long)?.rows;
        let row = &rows[rows.binary_search_by_key(&row.place, |it| it.place).ok()?];
        Some(self.style.figure(row.total()))
    }
}

impl Widget for SheetPreviewGrid<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let Self { preview, theme, .. } = &self;
        let inside = Panel::inner(area);
        let window = self.row.window(preview.rows.len(), inside.height.saturating_sub(1));
        let rows = &preview.rows[window.clone()];
        let totals = Some(widest(rows.iter().filter_map(|row| self.total(row))))
            .filter(|&it| it > 0)
            .map_or(0, |it| it.max(5));
        let needs = |column: usize| {
            let texts = preview.rows.iter().take(ROWS_MEASURED).map(|row| &*row.cells[column]);
            widest(texts)
                .min(WIDEST_COLUMN)
                .max(widest([column_role(preview.columns[column].role)]))
        };
        let room = inside.width.saturating_sub(ROW_ROLE_WIDTH + totals + 2);
        let fitting = |columns: &mut dyn Iterator<Item = usize>| {
            let mut used = 0;
            columns
                .take_while(|&it| {
                    used += needs(it) + 1;
                    used <= room
                })
                .count()
                .max(1)
        };
        // The view starts at the first column if that shows the selected one, and otherwise ends at
        // the selected one.
        let first = (self.column.selected + 1).saturating_sub(fitting(
            &mut (0..=self.column.selected).rev().filter(|&it| it < preview.columns.len()),
        ));
        let shown = first
            ..(first + fitting(&mut (first..preview.columns.len()))).min(preview.columns.len());

        let header = shown.clone().map(|it| {
            let role = preview.columns[it].role;
            let style = if role.is_read() { bold(theme.accent) } else { theme.dim };
            let text = if role.is_read() {
                column_role(role).to_uppercase()
            } else {
                column_role(role).to_owned()
            };
            Label::new(text, if it == self.column.selected { badge(style) } else { style })
                .fit(needs(it))
        });
        let header =
            [Line::default()]
                .into_iter()
                .chain(header)
                .chain([Label::new("total", theme.dim).right().fit(totals)]);
        let body = rows.iter().zip(window.clone()).map(|(row, place)| {
            let style = |column: usize| match row.role {
                _ if (place, column) == (self.row.selected, self.column.selected) => {
                    badge(theme.accent)
                }
                RowRole::Header => theme.strong,
                RowRole::Ballot if preview.columns[column].role.is_read() => theme.text,
                _ => theme.dim,
            };
            let role = Label::choice(Self::row_role(row), place == self.row.selected, theme)
                .fit(ROW_ROLE_WIDTH + 1);
            let texts =
                shown.clone().map(|it| Label::new(&row.cells[it], style(it)).fit(needs(it)));
            let total =
                Label::new(self.total(row).unwrap_or_default(), theme.strong).right().fit(totals);
            Row::new([role].into_iter().chain(texts).chain([total]))
        });
        let widths = [ROW_ROLE_WIDTH].into_iter().chain(shown.clone().map(needs)).chain([totals]);
        let why = preview.rows.get(self.row.selected).and_then(|row| match row.role {
            RowRole::LeftOut(reason) => Some(format!("left out as {}", reason.words())),
            RowRole::Replaced(later) => Some(format!("replaced by {later}")),
            RowRole::Header | RowRole::Ballot => None,
        });
        let across = (cells(shown.len()) < cells(preview.columns.len())).then(|| {
            format!(
                "columns {}-{} of {}",
                shown.start + 1,
                shown.end,
                theme.numbers.number(preview.columns.len())
            )
        });
        let caption =
            [position(&window, preview.rows.len(), theme), across, why].into_iter().flatten();
        let title = format!("{}{}", self.title, if preview.is_turned { ", turned" } else { "" });
        Panel::new(&title, theme)
            .caption(caption.reduce(|one, other| format!("{one} · {other}")))
            .render(area, buf);
        Widget::render(Table::new(body, widths).header(Row::new(header)), inside, buf);
    }
}
