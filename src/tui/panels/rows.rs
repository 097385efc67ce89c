//! Works out which projects are visible, and builds a [`Table`] with a row for each.

use std::ops::Range;
use std::sync::Arc;

use ratatui::prelude::*;
use ratatui::widgets::{Row, Table};

use crate::tui::toolkit::{Cursor, Label, Theme, cells, position, wrap_among};

const TALLEST_ROW: u16 = 9;

/// The visible rows of a list and their height. Panels that stand side by side share one.
#[derive(Debug, Clone)]
pub struct VisibleRows {
    pub window: Range<usize>,
    pub selected: usize,
    /// This gives the project in each row, if a voter has their own order.
    order: Option<Arc<[usize]>>,
    total: usize,
    height: u16,
    /// The number of lines between the top border and the first row. The first holds the headings.
    top: u16,
}

/// One column of the table, with a cell for each project in sight.
pub struct TableColumn {
    width: u16,
    heading: Line<'static>,
    cells: Vec<Text<'static>>,
}

/// One of the lines of a row.
#[derive(Debug, Clone, Copy)]
pub struct LinePositionInRow {
    pub from_top: u16,
    pub height: u16,
}

impl LinePositionInRow {
    /// Whether this is the line that holds the row's text.
    pub fn is_middle(self) -> bool {
        self.from_top == (self.height - 1) / 2
    }

    /// Whether a bar fills this line. Bars leave a gap to the next row.
    pub fn is_core(self) -> bool {
        self.from_top.abs_diff((self.height - 1) / 2) <= u16::from(self.height >= 4)
    }
}

impl TableColumn {
    pub fn headed(self, heading: Label<'_>) -> Self {
        Self { heading: heading.fit(self.width), ..self }
    }

    pub fn with_scale(self, heading: Line<'static>) -> Self {
        Self { heading, ..self }
    }
}

impl VisibleRows {
    /// Lays out as many rows as fit in `panel`, below `top` lines of headings.
    pub fn fitting(panel: Rect, top: u16, total: usize, cursor: &Cursor) -> Self {
        let room = panel.height.saturating_sub(2 + top);
        let height = (room / cells(total).max(1)).clamp(1, TALLEST_ROW);
        let window = cursor.window(total, room / height);
        let top = top + (room - height * cells(window.len())) / 2 * u16::from(height > 1);
        Self { window, selected: cursor.selected, order: cursor.order.clone(), total, height, top }
    }

    /// Lays out rows below a line of headings, leaving out the `hidden` item. The cursor still
    /// counts that item, and the rows do not.
    pub fn fitting_without(
        panel: Rect,
        total: usize,
        hidden: Option<usize>,
        cursor: &Cursor,
    ) -> Self {
        let Some(hidden) = hidden else { return Self::fitting(panel, 1, total, cursor) };
        let total = total - 1;
        let row = cursor.selected - usize::from(cursor.selected > hidden);
        let rows = Self::fitting(panel, 1, total, &Cursor::at(row.min(total.saturating_sub(1))));
        Self { selected: if cursor.selected == hidden { total } else { row }, ..rows }
    }

    /// Returns rows for another part of the same list, below a line of headings.
    pub fn showing(&self, window: Range<usize>) -> Self {
        Self { top: 1, window, ..self.clone() }
    }

    /// Whether the first line inside the panel is free of rows.
    pub fn has_headings(&self) -> bool {
        self.top > 0
    }

    /// Returns the number of lines in each row.
    pub fn height(&self) -> u16 {
        self.height
    }

    pub fn position(&self, theme: &Theme) -> Option<String> {
        position(&self.window, self.total, theme)
    }

    /// Returns the visible projects, from the top down.
    pub fn projects(&self) -> impl Iterator<Item = usize> {
        self.window
            .clone()
            .map(|row| self.order.as_ref().and_then(|it| it.get(row).copied()).unwrap_or(row))
    }

    /// Returns each visible project, with the area of its row inside a panel.
    pub fn within(&self, inside: Rect) -> impl Iterator<Item = (usize, Rect)> {
        self.projects().zip(0..).map(move |(project, row)| {
            let y = inside.y.saturating_add(self.top + row * self.height);
            (project, Rect { y, height: self.height, ..inside }.intersection(inside))
        })
    }

    /// Builds a column that can draw on every line of a row.
    pub fn chart(
        &self,
        width: u16,
        line: impl Fn(usize, LinePositionInRow) -> Option<Line<'static>>,
    ) -> TableColumn {
        let lines =
            || (0..self.height).map(|from_top| LinePositionInRow { from_top, height: self.height });
        let cell =
            |project: usize| lines().map(|it| line(project, it).unwrap_or_default()).collect();
        TableColumn { width, heading: Line::default(), cells: self.projects().map(cell).collect() }
    }

    /// Builds a column with one label in the middle of each row.
    pub fn labels<'a>(&self, width: u16, label: impl Fn(usize) -> Label<'a>) -> TableColumn {
        self.chart(width, |project, line| line.is_middle().then(|| label(project).fit(width)))
    }

    /// Builds the column of names. A long name wraps, and keeps what tells it from the others.
    pub fn names<'a>(
        &self,
        width: u16,
        all: impl Iterator<Item = &'a str> + Clone,
        theme: &Theme,
    ) -> TableColumn {
        let room = width.saturating_sub(3);
        let others = all.clone();
        let cell = |(project, name): (usize, &str)| {
            let lines = wrap_among(name, &others, room, self.height.min(3));
            let above = (self.height - 1) / 2 - (cells(lines.len()).clamp(1, self.height) - 1) / 2;
            let is_chosen = project == self.selected;
            let line = |(index, text): (usize, String)| match index {
                0 => Label::choice(text, is_chosen, theme).fit(width),
                _ => Label::new(
                    format!("  {text}"),
                    if is_chosen { theme.strong } else { theme.text },
                )
                .fit(width),
            };
            (0..above)
                .map(|_| Line::default())
                .chain(lines.into_iter().enumerate().map(line))
                .collect()
        };
        let names: Vec<&str> = all.collect();
        let in_sight = self.projects().filter_map(|project| Some((project, *names.get(project)?)));
        TableColumn { width, heading: Line::default(), cells: in_sight.map(cell).collect() }
    }

    pub fn table(&self, columns: impl IntoIterator<Item = TableColumn>) -> impl Widget {
        let mut widths = Vec::new();
        let mut headings = Vec::new();
        let mut rows = vec![Vec::new(); self.window.len()];
        for column in columns.into_iter().filter(|column| column.width > 0) {
            widths.push(Constraint::Length(column.width));
            headings.push(column.heading);
            rows.iter_mut().zip(column.cells).for_each(|(row, cell)| row.push(cell));
        }
        let rows = rows.into_iter().map(|row| Row::new(row).height(self.height));
        Table::new(rows, widths).header(Row::new(headings).height(self.top)).column_spacing(0)
    }
}
