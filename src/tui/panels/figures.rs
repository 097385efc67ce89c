//! Columns of figures beside the projects' names.

use ratatui::prelude::*;

use super::VisibleRows;
use crate::tui::toolkit::{Label, Theme, cells, widest};

const SHORTEST_NAME: u16 = 18;

/// A heading and the figures below it.
pub struct FiguresColumn {
    pub heading: String,
    /// There is one cell for each visible project.
    pub cells: Vec<String>,
    pub style: Style,
}

/// A table to draw inside a panel. Its first columns are dropped if not all fit.
pub struct FiguresTable<'a> {
    pub rows: &'a VisibleRows,
    /// The projects' names. This is empty if a panel beside this one shows them.
    pub names: &'a [&'a str],
    pub columns: &'a [FiguresColumn],
    pub theme: &'a Theme,
}

impl Widget for FiguresTable<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let Self { rows, names, columns, theme } = self;
        let mut room = area.width.saturating_sub(1);
        let needs =
            |column: &FiguresColumn| widest(column.cells.iter().chain([&column.heading])) + 2;
        let name_room = if names.is_empty() { 0 } else { widest(names) + 3 };
        let needed = columns.iter().map(needs).fold(name_room, u16::saturating_add);
        let spare = room.saturating_sub(needed) / cells(columns.len()).max(1);
        let mut shown = Vec::new();
        for column in columns.iter().rev() {
            if needs(column) + name_room.min(SHORTEST_NAME) > room {
                break;
            }
            let width = (needs(column) + spare).min(room);
            room -= width;
            let cell = |project: usize| {
                Label::new(&column.cells[project - rows.window.start], column.style).right()
            };
            shown.push(
                rows.labels(width, cell).headed(Label::new(&column.heading, theme.dim).right()),
            );
        }
        shown.push(match names {
            [] => rows.labels(room, |_| Label::default()),
            names => rows.names(room, names.iter().copied(), theme),
        });
        rows.table(shown.into_iter().rev()).render(area, buf);
    }
}
