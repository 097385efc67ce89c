//! The paper's picture: a column for each project, votes as marks, phantoms as rungs across them,
//! and the median boxed.

use std::ops::Range;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;
use ratatui::widgets::Paragraph;

use super::axis::{Axis, tick};
use crate::count::{Phantoms, Profile, Share};
use crate::session::Tally;
use crate::text::words::{count, number};
use crate::tui::toolkit::{Cursor, Label, Strip, Theme, badge, bold, cells, width, wrap_among};

const NARROWEST_COLUMN: u16 = 14;
const AXIS_WIDTH: u16 = 6;
const RUNG_LABEL_WIDTH: u16 = 13;

pub struct LadderPicture<'a> {
    pub tally: &'a Tally,
    pub profile: &'a Profile,
    /// `None` for the mean.
    pub phantoms: Option<&'a Phantoms<'a>>,
    pub medians: &'a [Share],
    /// The text for each median's box.
    pub labels: &'a [String],
    pub cursor: &'a Cursor,
    pub theme: &'a Theme,
}

impl LadderPicture<'_> {
    /// The projects in sight.
    pub fn window(&self, area: Rect) -> Range<usize> {
        let room = area.width.saturating_sub(AXIS_WIDTH + RUNG_LABEL_WIDTH);
        self.cursor.window(self.medians.len(), (room / NARROWEST_COLUMN).max(1))
    }

    /// Each rung is labelled with the backers that it takes to reach it: the i-th from the bottom
    /// needs i. `lines` run from the bottom up.
    fn rungs(&self, lines: &mut [Strip], across: &Range<u16>, axis: Axis, phantoms: &Phantoms<'_>) {
        let (counts, _) = axis.histogram(phantoms.len(), |height| phantoms.below(height));
        let (style, mut lowest) = (self.theme.tentative, 0);
        for (rungs, line) in counts.into_iter().zip(lines).filter(|&(rungs, _)| rungs > 0) {
            let (symbol, ink) = match rungs {
                1 => ('─', style),
                2..10 => ('═', style),
                _ => ('░', self.theme.dim),
            };
            let backers = match rungs {
                1 => count(lowest, "backer"),
                _ if lowest + rungs <= 10 => format!("{lowest}-{} backers", lowest + rungs - 1),
                _ => format!("{}+ backers", number(lowest)),
            };
            let backers =
                if width(&backers) < RUNG_LABEL_WIDTH { backers } else { number(lowest) + "+" };
            line.fill(across.clone(), symbol, ink).write(across.end + 1, &backers, style);
            lowest += rungs;
        }
    }

    /// A box keeps off the line of a rung that it has not reached.
    fn line_of(&self, project: usize, axis: Axis) -> u16 {
        let (median, cell) = (&self.medians[project], axis.cell(self.medians[project].to_f64()));
        let line = |it: &Phantoms<'_>, backers: u64| Some(axis.cell(it.rung(backers)?.to_f64()));
        let is_misleading = self.phantoms.is_some_and(|it| {
            let next = it.needed_to_pass(median);
            line(it, next) == Some(cell)
                && next.checked_sub(1).and_then(|last| line(it, last)) != Some(cell)
        });
        cell.saturating_sub(is_misleading.into())
    }

    fn column(&self, lines: &mut [Strip], centre: u16, axis: Axis, project: usize) {
        let (theme, profile) = (self.theme, self.profile);
        let (boxed, median) = (format!("[{}]", self.labels[project]), self.line_of(project, axis));
        let box_start = centre.saturating_sub(width(&boxed) / 2);
        let (mut counts, beyond) =
            axis.histogram(profile.weight(), |height| profile.votes_below(project, height));
        counts.last_mut().into_iter().for_each(|top| *top += beyond);
        for ((cell, votes), line) in (0..).zip(counts).zip(lines) {
            let mark = if beyond > 0 && cell + 1 == axis.cells { "↑" } else { "●" };
            let marks = match votes {
                0..=3 => mark.repeat(usize::try_from(votes).unwrap_or(1)),
                4..=9999 => format!("{votes}{mark}"),
                _ => format!("{}k{mark}", votes / 1000),
            };
            line.mark(centre, '│', theme.dim);
            if cell == median {
                let is_chosen = project == self.cursor.selected;
                let style = if is_chosen { badge(theme.accent) } else { bold(theme.accent) };
                line.write_up_to(box_start, &marks, theme.strong).write(box_start, &boxed, style);
            } else {
                line.write_up_to(centre + 1, &marks, theme.strong);
            }
        }
    }

    fn name(&self, project: usize, area: Rect, buf: &mut Buffer) {
        let (theme, room) = (self.theme, area.width.saturating_sub(1));
        let (marker, style) = if project == self.cursor.selected {
            ("> ", bold(theme.accent))
        } else {
            ("", theme.text)
        };
        let terms = self.tally.terms();
        let lines = wrap_among(
            &terms.projects[project].name,
            &terms.names(),
            room.saturating_sub(width(marker)),
            area.height,
        );
        let line = |(index, line): (usize, String)| {
            Label::new(if index == 0 { format!("{marker}{line}") } else { line }, style)
                .centered()
                .fit(room)
        };
        lines.into_iter().enumerate().map(line).collect::<Text<'_>>().render(area, buf);
    }
}

impl Widget for LadderPicture<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let is_long = self.tally.terms().names().any(|name| width(name) >= NARROWEST_COLUMN);
        let name_lines =
            if is_long { (area.height / 6).clamp(1, 4) } else { 1 + u16::from(area.height > 16) };
        let [chart, names] = Layout::vertical([Fill(1), Length(name_lines)]).areas(area);
        let (axis, window) = (Axis::for_votes(self.tally, chart.height), self.window(area));
        let across = AXIS_WIDTH..area.width.saturating_sub(RUNG_LABEL_WIDTH).max(AXIS_WIDTH);
        let mut lines = vec![Strip::new(area.width); chart.height.into()];
        let last = axis.cells.saturating_sub(1);
        for (cell, line) in
            (0..).zip(&mut lines).filter(|&(cell, _)| [0, last, 2 * last].contains(&(2 * cell)))
        {
            line.write_up_to(
                AXIS_WIDTH,
                &format!("{}% ", tick(axis.share(cell), axis.numbers)),
                self.theme.dim,
            );
        }
        if let Some(phantoms) = self.phantoms {
            self.rungs(&mut lines, &across, axis, phantoms);
        }
        let each = cells(across.len() / window.len().max(1));
        for (place, project) in (0..).zip(window) {
            let start = AXIS_WIDTH + place * each;
            self.column(&mut lines, start + each / 2, axis, project);
            self.name(
                project,
                Rect { x: names.x + start, width: each, ..names }.intersection(names),
                buf,
            );
        }
        Paragraph::new(lines.iter().rev().map(Strip::line).collect::<Text<'_>>())
            .render(chart, buf);
    }
}
