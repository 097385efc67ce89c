//! Decides where the panels go. Each project has one row in each of them.
//!
//! ```text
//! narrow  ╭ side ─────────────────╮    wide  ╭ side ─╮╭ results ────────╮
//!         ╰───────────────────────╯          ╰───────╯╰─────────────────╯
//!         ╭ results ──────────────╮           notes
//!         ╰───────────────────────╯
//!          notes
//! ```

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::VisibleRows;
use crate::session::Terms;
use crate::tui::toolkit::{Cursor, cells, widest};

/// From this width on, the side panel stands beside the results and not above them.
const WIDE: u16 = 132;
/// The lines that two borders and the axis labels take.
const FRAME: u16 = 3;
/// The width that a slider and its figures need.
const BESIDE_NAMES: u16 = 40;
/// A name of up to this width is never cut for the sake of a picture.
const ROOM_FOR_ANY_NAME: u16 = 24;
/// From this height on, the notes always get their lines.
const TALL: u16 = 30;
const NOTE_LINES: u16 = 4;
const FEWEST_NOTE_LINES: u16 = 3;

/// The areas and rows of a screen that shows a result.
#[derive(Debug, Clone)]
pub struct ResultLayout {
    /// The area for the ballot, or for the replay's chart.
    pub side: Rect,
    pub side_rows: VisibleRows,
    pub results: Rect,
    pub rows: VisibleRows,
    pub notes: Rect,
    /// Whether a row runs across the side panel and the results, so that one name serves both.
    pub is_one_row: bool,
}

/// Returns a percentage of a width, rounded down.
pub fn part(width: u16, hundredths: usize) -> u16 {
    cells(usize::from(width) * hundredths / 100)
}

/// Returns the width that names get in panels `width` wide. Longer names are wrapped or shortened,
/// so that the charts keep most of the width.
pub fn name_room(terms: &Terms, width: u16) -> u16 {
    (widest(terms.names()) + 3).min(part(width, 27).max(ROOM_FOR_ANY_NAME))
}

impl ResultLayout {
    pub fn new(area: Rect, terms: &Terms, cursor: &Cursor, has_side: bool) -> Self {
        let lines = cells(terms.projects.len());
        let needed =
            if has_side && area.width < WIDE { 2 * lines + FRAME + 2 } else { lines + FRAME };
        let spare = area.height.saturating_sub(needed);
        let notes = if area.height >= TALL || !has_side {
            NOTE_LINES
        } else if spare < FEWEST_NOTE_LINES {
            0
        } else {
            spare.min(NOTE_LINES)
        };
        Self::with_notes(area, notes, terms, cursor, has_side)
    }

    pub fn with_notes(
        area: Rect,
        notes: u16,
        terms: &Terms,
        cursor: &Cursor,
        has_side: bool,
    ) -> Self {
        let projects = terms.projects.len();
        let [area, notes] = Layout::vertical([Fill(1), Length(notes)]).areas(area);
        if !has_side || area.width >= WIDE {
            // Where rows have two lines, names can wrap and leave the pictures more room.
            let can_wrap = VisibleRows::fitting(area, 1, projects, cursor).height() > 1;
            let side = (widest(terms.names()) + BESIDE_NAMES)
                .clamp(part(area.width, 40), part(area.width, if can_wrap { 44 } else { 52 }));
            let side = if has_side { side } else { 0 };
            let [side, results] = Layout::horizontal([Length(side), Fill(1)]).areas(area);
            let rows = VisibleRows::fitting(results, 1, projects, cursor);
            return Self {
                side,
                side_rows: rows.clone(),
                results,
                rows,
                notes,
                is_one_row: has_side,
            };
        }
        let room = area.height.saturating_sub(FRAME + 2);
        let lines = cells(projects);
        let side_lines =
            if room >= 4 * lines { room / 2 / lines * lines } else { lines.min(room / 2) };
        let [side, results] = Layout::vertical([Length(side_lines + 2), Fill(1)]).areas(area);
        let side_rows = VisibleRows::fitting(side, 0, projects, cursor);
        let rows = if side_rows.window.len() < projects {
            // The results show the same projects as the side panel, and one more if a line is
            // spare.
            let end = (side_rows.window.end + usize::from(room % 2)).min(projects);
            side_rows.showing(end.saturating_sub(usize::from(side_lines + room % 2))..end)
        } else {
            VisibleRows::fitting(results, 1, projects, cursor)
        };
        Self { side, side_rows, results, rows, notes, is_one_row: false }
    }
}
