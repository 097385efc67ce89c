//! The paper's picture: a column for each project, votes as marks, phantoms as rungs across them,
//! and the median boxed.

use std::ops::Range;

use super::axis::{Axis, tick};
use crate::count::{Phantoms, Share};
use crate::session::Tally;
use crate::text::words::{count, number};
use crate::tui::area::Area;
use crate::tui::canvas::{Canvas, wrap};
use crate::tui::cursor::Cursor;
use crate::tui::theme::{badge, bold};

const NARROWEST_COLUMN: usize = 14;
const AXIS_WIDTH: usize = 6;
const RUNG_LABEL_WIDTH: usize = 13;

pub struct LadderPicture<'a> {
    pub tally: &'a Tally,
    /// `None` for the mean.
    pub phantoms: Option<&'a Phantoms<'a>>,
    pub medians: &'a [Share],
    /// The text for each median's box.
    pub labels: &'a [String],
}

impl LadderPicture<'_> {
    /// Returns the projects in sight.
    pub fn view(&self, canvas: &mut Canvas<'_>, mut area: Area, cursor: &Cursor) -> Range<usize> {
        let theme = canvas.theme;
        let name_lines = if area.height > 16 { 2 } else { 1 };
        let mut names = area.take_bottom(name_lines);
        let (scale, rung_labels) = (area.take_left(AXIS_WIDTH), area.take_right(RUNG_LABEL_WIDTH));
        let axis = Axis::for_votes(self.tally, area.height);
        let last = axis.cells.saturating_sub(1);
        for cell in [0, last / 2, last]
            .into_iter()
            .filter(|&cell| cell != last / 2 || last.is_multiple_of(2))
        {
            canvas.right(
                scale.line(last - cell),
                &format!("{}% ", tick(axis.share(cell))),
                theme.dim,
            );
        }
        if let Some(phantoms) = self.phantoms {
            rungs(canvas, area, rung_labels, axis, phantoms);
        }

        let window = cursor.window(self.medians.len(), (area.width / NARROWEST_COLUMN).max(1));
        let width = area.width / window.len().max(1);
        names.take_left(AXIS_WIDTH);
        for project in window.clone() {
            let is_chosen = project == cursor.selected;
            self.column(canvas, area.take_left(width), axis, project, is_chosen);
            let (name, label) =
                (&self.tally.terms().projects[project].name, names.take_left(width));
            let name = format!("{}{name}", if is_chosen { "> " } else { "" });
            let (lines, style) = (
                wrap(&name, width.saturating_sub(1)),
                if is_chosen { bold(theme.accent) } else { theme.text },
            );
            if lines.len() <= name_lines {
                lines
                    .iter()
                    .zip(label.lines())
                    .for_each(|(text, line)| canvas.center(line, text, style));
            } else {
                canvas.name(Area { width: width.saturating_sub(1), ..label }, &name, style);
            }
        }
        window
    }

    fn column(
        &self,
        canvas: &mut Canvas<'_>,
        column: Area,
        axis: Axis,
        project: usize,
        is_chosen: bool,
    ) {
        let (theme, profile) = (canvas.theme, &self.tally.poll.profile);
        let (centre, median) = (column.width / 2, &self.medians[project]);
        let line = |cell: usize| column.line(axis.cells.saturating_sub(cell + 1));
        let boxed = format!("[{}]", self.labels[project]);
        let median_cell = axis.cell(median.to_f64());
        canvas.mark(column, centre, "│", theme.dim);

        let (mut counts, beyond) =
            axis.histogram(profile.weight(), |height| profile.votes_below(project, height));
        counts.last_mut().into_iter().for_each(|top| *top += beyond);
        for (cell, &votes) in counts.iter().enumerate().filter(|(_, votes)| **votes > 0) {
            let mark = if beyond > 0 && cell + 1 == axis.cells { "↑" } else { "●" };
            let marks = match votes {
                1..=3 => mark.repeat(usize::try_from(votes).unwrap_or(1)),
                4..=9999 => format!("{votes}{mark}"),
                _ => format!("{}k{mark}", votes / 1000),
            };
            // Beside the box, if they share a line.
            let end = if cell == median_cell {
                centre.saturating_sub(boxed.len() / 2)
            } else {
                centre + 1
            };
            canvas.right(Area { width: end, ..line(cell) }, &marks, theme.strong);
        }
        let style = if is_chosen { badge(theme.accent) } else { bold(theme.accent) };
        canvas.text(line(median_cell).after(centre.saturating_sub(boxed.len() / 2)), &boxed, style);
    }
}

/// Each rung is labelled with the backers that it takes to reach it: the i-th from the bottom needs i.
fn rungs(canvas: &mut Canvas<'_>, area: Area, labels: Area, axis: Axis, phantoms: &Phantoms<'_>) {
    let style = canvas.theme.tentative;
    let (counts, _) = axis.histogram(phantoms.len(), |height| phantoms.below(height));
    let mut lowest = 0;
    for ((&rungs, line), label) in counts
        .iter()
        .zip(area.lines().rev())
        .zip(labels.lines().rev())
        .filter(|((rungs, _), _)| **rungs > 0)
    {
        match rungs {
            1 => canvas.fill(line, "─", style),
            2..10 => canvas.fill(line, "═", style),
            _ => canvas.fill(line, "░", canvas.theme.dim),
        }
        let backers = match rungs {
            1 => count(lowest, "backer"),
            _ if lowest + rungs <= 10 => format!("{lowest}-{} backers", lowest + rungs - 1),
            _ => format!("{}+ backers", number(lowest)),
        };
        canvas.text(
            label.after(1),
            &if backers.len() < RUNG_LABEL_WIDTH { backers } else { number(lowest) + "+" },
            style,
        );
        lowest += rungs;
    }
}
