//! The paper's picture: a column for each project, votes as marks, phantoms as rungs across them,
//! and the median boxed. A project that stands on a need is drawn from that need upwards.

use std::ops::Range;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;
use ratatui::widgets::Paragraph;

use super::axis::{Axis, tick};
use crate::count::{MechanismRunResult, Phantoms, Share};
use crate::session::{Budget, Tally};
use crate::tui::toolkit::{
    Cursor, Label, StyledCharLine, Theme, badge, bold, cells, width, wrap_among,
};

const NARROWEST_COLUMN: u16 = 14;
const RUNG_LABEL_WIDTH: u16 = 13;

pub struct LadderPicture<'a> {
    pub tally: &'a Tally,
    pub pass: &'a MechanismRunResult,
    pub time: &'a Share,
    pub columns: &'a [LadderColumn],
    /// The cursor selects an index into `columns`.
    pub cursor: &'a Cursor,
    pub theme: &'a Theme,
}

/// One project's column in the picture.
pub struct LadderColumn {
    pub project: usize,
    /// How far the project stands above its floor.
    pub height: Share,
    /// The text in its box.
    pub label: String,
}

impl LadderPicture<'_> {
    /// Returns the range of columns that are visible.
    pub fn window(&self, area: Rect) -> Range<usize> {
        let room = area.width.saturating_sub(self.axis_width() + RUNG_LABEL_WIDTH);
        self.cursor.window(self.columns.len(), (room / NARROWEST_COLUMN).max(1))
    }

    fn axis(&self, cells: u16) -> Axis {
        let whole = Axis::for_votes(self.tally, cells);
        let Some(bounds) = self.pass.bounds.as_ref().filter(|_| self.tally.terms().is_whole())
        else {
            return whole;
        };
        let highest = |share: &dyn Fn(usize) -> f64| {
            let above = |it: &LadderColumn| share(it.project) - bounds[it.project].floor.to_f64();
            self.columns.iter().map(above).fold(0.0, f64::max)
        };
        let vote = highest(&|project| bounds[project].top.to_f64());
        let result = highest(&|project| self.tally.lines[project].share);
        Axis { top: Axis::top_for(vote, if result > 0.0 { result } else { vote }), ..whole }
    }

    /// A plain count is drawn in shares, as the paper draws it, and a grant round in money.
    fn tick(&self, share: f64) -> String {
        let terms = self.tally.terms();
        if self.tally.ballot_set.is_plain() {
            format!("{}% ", tick(share, terms.budget.style))
        } else {
            format!("{} ", terms.budget.figure(Budget::nearest(share, terms.pool())))
        }
    }

    fn axis_width(&self) -> u16 {
        width(&self.tick(1.0)) + 1
    }

    fn phantoms(&self, column: &LadderColumn) -> Option<Phantoms> {
        self.pass.phantoms(column.project, self.tally.mechanism, self.time)
    }

    /// Returns each line of the picture that has rungs, with the numbers of backers that they need.
    fn rungs(&self, column: &LadderColumn, axis: Axis) -> Vec<(usize, Range<u64>)> {
        let Some(phantoms) = self.phantoms(column) else { return Vec::new() };
        let (counts, _) = axis.histogram(phantoms.len(), |height| phantoms.below(height));
        let mut lowest = 0;
        let rungs = counts.into_iter().enumerate().map(|(line, rungs)| {
            lowest += rungs;
            // The lowest phantom is for a project with no backers, which has nothing to climb with.
            (line, (lowest - rungs).max(1)..lowest)
        });
        rungs.filter(|(_, backers)| !backers.is_empty()).collect()
    }

    /// Draws one column's rungs into `lines`, which run from the bottom up.
    fn draw_rungs(
        &self,
        lines: &mut [StyledCharLine],
        across: &Range<u16>,
        axis: Axis,
        column: &LadderColumn,
    ) {
        for (line, backers) in self.rungs(column, axis) {
            let (symbol, ink) = match backers.end - backers.start {
                1 => ('─', self.theme.tentative),
                2..10 => ('═', self.theme.tentative),
                _ => ('░', self.theme.dim),
            };
            lines[line].fill(across.clone(), symbol, ink);
        }
    }

    /// Projects may have different numbers of voters, so the labels are for the chosen one.
    fn label_rungs(&self, lines: &mut [StyledCharLine], start: u16, axis: Axis) {
        let Some(chosen) = self.columns.get(self.cursor.selected) else { return };
        for (line, Range { start: fewest, end }) in self.rungs(chosen, axis) {
            let backers = match end - fewest {
                1 => self.theme.numbers.count(fewest, "backer"),
                _ if end <= 10 => format!("{fewest}-{} backers", end - 1),
                _ => format!("{}+ backers", self.theme.numbers.number(fewest)),
            };
            let backers = if width(&backers) < RUNG_LABEL_WIDTH {
                backers
            } else {
                self.theme.numbers.number(fewest) + "+"
            };
            lines[line].write(start, &backers, self.theme.tentative);
        }
    }

    /// Returns the line for a column's box. The box stays below a rung that it has not reached.
    fn line_of(&self, column: &LadderColumn, axis: Axis) -> u16 {
        let cell = axis.cell(column.height.to_f64());
        let line = |it: &Phantoms, backers: u64| Some(axis.cell(it.rung(backers)?.to_f64()));
        let is_misleading = self.phantoms(column).is_some_and(|it| {
            let next = it.needed_to_pass(&column.height);
            line(&it, next) == Some(cell)
                && next.checked_sub(1).and_then(|last| line(&it, last)) != Some(cell)
        });
        cell.saturating_sub(is_misleading.into())
    }

    fn draw_votes(&self, lines: &mut [StyledCharLine], centre: u16, axis: Axis, place: usize) {
        let theme = self.theme;
        let pass = self.pass;
        let column = &self.columns[place];
        let boxed = format!("[{}]", column.label);
        let median = self.line_of(column, axis);
        let box_start = centre.saturating_sub(width(&boxed) / 2);
        let floor = pass.floor(column.project).to_f64();
        let (mut counts, beyond) = axis.histogram(pass.voters(column.project), |height| {
            pass.votes_below(column.project, floor + height)
        });
        counts.last_mut().into_iter().for_each(|top| *top += beyond);
        for ((cell, votes), line) in (0..).zip(counts).zip(lines) {
            let mark = if beyond > 0 && cell + 1 == axis.cells { "↑" } else { "●" };
            let marks = match votes {
                0..=3 => mark.repeat(usize::try_from(votes).unwrap_or(1)),
                4..=9999 => format!("{}{mark}", theme.numbers.number(votes)),
                _ => format!("{}k{mark}", votes / 1000),
            };
            line.mark(centre, '│', theme.dim);
            if cell == median {
                let is_chosen = place == self.cursor.selected;
                let style = if is_chosen { badge(theme.accent) } else { bold(theme.accent) };
                line.write_up_to(box_start, &marks, theme.strong).write(box_start, &boxed, style);
            } else {
                line.write_up_to(centre + 1, &marks, theme.strong);
            }
        }
    }

    fn name(&self, place: usize, area: Rect, buf: &mut Buffer) {
        let theme = self.theme;
        let room = area.width.saturating_sub(1);
        let (marker, style) = if place == self.cursor.selected {
            ("> ", bold(theme.accent))
        } else {
            ("", theme.text)
        };
        let terms = self.tally.terms();
        let lines = wrap_among(
            &terms.projects[self.columns[place].project].name,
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
        let axis = self.axis(chart.height);
        let window = self.window(area);
        let left = self.axis_width();
        let right = area.width.saturating_sub(RUNG_LABEL_WIDTH).max(left);
        let mut lines = vec![StyledCharLine::new(area.width); chart.height.into()];
        let last = axis.cells.saturating_sub(1);
        for (cell, line) in
            (0..).zip(&mut lines).filter(|&(cell, _)| [0, last, 2 * last].contains(&(2 * cell)))
        {
            line.write_up_to(left, &self.tick(axis.share(cell)), self.theme.dim);
        }
        self.label_rungs(&mut lines, right + 1, axis);
        let each = (right - left) / cells(window.len()).max(1);
        for (slot, place) in (0..).zip(window.clone()) {
            let start = left + slot * each;
            let end = if place + 1 == window.end { right } else { start + each };
            self.draw_rungs(&mut lines, &(start..end), axis, &self.columns[place]);
        }
        for (slot, place) in (0..).zip(window) {
            let start = left + slot * each;
            self.draw_votes(&mut lines, start + each / 2, axis, place);
            let own = Rect { x: names.x + start, width: each, ..names };
            self.name(place, own.intersection(names), buf);
        }
        Paragraph::new(lines.iter().rev().map(StyledCharLine::line).collect::<Text<'_>>())
            .render(chart, buf);
    }
}
