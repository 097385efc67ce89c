//! Where the panels go. Each project has one row in each of them.
//!
//! ```text
//! narrow  ╭ side ─────────────────╮    wide  ╭ side ─╮╭ results ────────╮
//!         ╰───────────────────────╯          ╰───────╯╰─────────────────╯
//!         ╭ results ──────────────╮           notes
//!         ╰───────────────────────╯
//!          notes
//! ```

use std::ops::Range;

use crate::tui::area::Area;
use crate::tui::cursor::{Cursor, position};

const WIDE: usize = 132;
/// Two borders and a line of axis labels.
const FRAME: usize = 3;
const TALLEST_ROW: usize = 9;

/// The projects in sight, and where their rows fall in a panel.
#[derive(Debug, Clone)]
pub struct Rows {
    pub window: Range<usize>,
    pub selected: usize,
    total: usize,
    height: usize,
    /// Lines between the top border and the first row.
    top: usize,
}

#[derive(Debug, Clone)]
pub struct BoardLayout {
    /// The ballot, or the replay's chart.
    pub side: Area,
    pub side_rows: Rows,
    pub results: Area,
    pub rows: Rows,
    pub notes: Area,
    /// Whether a row runs across the side panel and the results, so that one name serves both.
    pub is_one_row: bool,
}

impl Rows {
    /// As many rows as fit in `panel`, below `top` lines of headings.
    pub fn fitting(panel: Area, top: usize, total: usize, cursor: &Cursor) -> Self {
        let room = panel.height.saturating_sub(2 + top);
        let height = (room / total.max(1)).clamp(1, TALLEST_ROW);
        let window = cursor.window(total, room / height);
        Self {
            top: top + (room - height * window.len()) / 2 * usize::from(height > 1),
            window,
            selected: cursor.selected,
            total,
            height,
        }
    }

    /// Each project in sight, with its row of the area inside a panel.
    pub fn within(&self, mut inside: Area) -> impl Iterator<Item = (usize, Area)> + use<> {
        inside.take_top(self.top);
        let height = self.height;
        self.window.clone().map(move |project| (project, inside.take_top(height)))
    }

    /// Whether the first line inside the panel is free of rows.
    pub fn has_headings(&self) -> bool {
        self.top > 0
    }

    pub fn position(&self) -> Option<String> {
        position(&self.window, self.total)
    }
}

impl BoardLayout {
    pub fn new(mut area: Area, projects: usize, cursor: &Cursor, has_side: bool) -> Self {
        let needed =
            if has_side && area.width < WIDE { 2 * projects + FRAME + 2 } else { projects + FRAME };
        let spare = area.height.saturating_sub(needed);
        let notes = area.take_bottom(match spare {
            _ if area.height >= 30 => 4,
            0..3 => 0,
            _ => spare.min(4),
        });
        Self { notes, ..Self::without_notes(area, projects, cursor, has_side) }
    }

    pub fn without_notes(mut area: Area, projects: usize, cursor: &Cursor, has_side: bool) -> Self {
        let notes = Area::default();
        if !has_side || area.width >= WIDE {
            let side = area.take_left(if has_side { area.width * 40 / 100 } else { 0 });
            let rows = Rows::fitting(area, 1, projects, cursor);
            return Self {
                side,
                side_rows: rows.clone(),
                results: area,
                rows,
                notes,
                is_one_row: has_side,
            };
        }
        let room = area.height.saturating_sub(FRAME + 2);
        let side_lines = if room >= 4 * projects {
            room / 2 / projects * projects
        } else {
            projects.min(room / 2)
        };
        let side = area.take_top(side_lines + 2);
        let side_rows = Rows::fitting(side, 0, projects, cursor);
        let rows = if side_rows.window.len() < projects {
            // The same projects as above, and one more if there is an odd line to spare.
            let end = (side_rows.window.end + room % 2).min(projects);
            Rows {
                top: 1,
                window: end.saturating_sub(side_lines + room % 2)..end,
                ..side_rows.clone()
            }
        } else {
            Rows::fitting(area, 1, projects, cursor)
        };
        Self { side, side_rows, results: area, rows, notes, is_one_row: false }
    }
}
