//! Columns of figures beside the projects' names.

use ratatui::style::Style;

use super::{Rows, project_name};
use crate::tui::area::Area;
use crate::tui::canvas::{Canvas, widest};

const SHORTEST_NAME: usize = 12;

pub struct Column {
    pub heading: String,
    /// One for each project in sight.
    pub cells: Vec<String>,
    pub style: Style,
}

/// Draws inside a panel. The first columns are dropped if not all fit. No `names` leaves them out.
pub fn figures(
    canvas: &mut Canvas<'_>,
    mut inside: Area,
    rows: &Rows,
    names: &[&str],
    columns: &[Column],
) {
    inside.take_right(1);
    let needs = |column: &Column| widest(column.cells.iter().chain([&column.heading])) + 2;
    let name_room = if names.is_empty() { 0 } else { widest(names) + 3 };
    let spare = inside.width.saturating_sub(columns.iter().map(needs).sum::<usize>() + name_room)
        / columns.len().max(1);
    for column in columns.iter().rev() {
        if needs(column) + name_room.min(SHORTEST_NAME) > inside.width {
            break;
        }
        let area = inside.take_right(needs(column) + spare);
        canvas.right(area, &column.heading, canvas.theme.dim);
        for ((_, row), cell) in rows.within(area).zip(&column.cells) {
            canvas.right(row.middle(), cell, column.style);
        }
    }
    for (project, row) in rows.within(inside).filter(|_| !names.is_empty()) {
        project_name(canvas, row.middle(), names[project], project == rows.selected);
    }
}
