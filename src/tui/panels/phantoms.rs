//! Each project's votes, the phantoms where they stopped, and the median of them all.

use ratatui::prelude::*;
use ratatui::widgets::Paragraph;

use super::Rows;
use super::axis::{Axis, density};
use crate::count::Pass;
use crate::report::share_labels;
use crate::session::Tally;
use crate::tui::toolkit::{LEVELS, Label, Panel, Strip, Theme, bold, widest};

pub struct PhantomsPanel<'a> {
    pub tally: &'a Tally,
    pub rows: &'a Rows,
    pub theme: &'a Theme,
}

impl PhantomsPanel<'_> {
    /// With more votes than cells, shades stand for counts.
    fn is_dense(&self, axis: Axis) -> bool {
        self.tally.poll.profile.weight() > axis.cells.max(9).into()
    }

    fn title(&self) -> String {
        self.tally.outcome.time().map_or("Votes · no phantoms".to_owned(), |time| {
            let time = time.short_fraction().unwrap_or_else(|| format!("{:.3}", time.to_f64()));
            format!("Phantoms · t = {}", self.tally.terms().budget.style.apply(time))
        })
    }

    fn legend(&self, axis: Axis, is_roomy: bool) -> String {
        let (vote, rung) = if self.is_dense(axis) { ('▃', '░') } else { ('•', '┊') };
        let (gap, between) = if is_roomy { (" ", "  ") } else { ("", " ") };
        if self.tally.mechanism.has_phantoms() {
            format!("{vote}{gap}vote{between}{rung}{gap}phantom{between}◆{gap}median")
        } else {
            format!("{vote}{gap}vote{between}◆{gap}mean")
        }
    }

    /// With a last cell for the votes beyond the axis.
    fn rungs(&self, pass: &Pass, axis: Axis) -> Strip {
        let mut strip = Strip::new(axis.cells + 1);
        let Some(phantoms) = pass.phantoms(self.tally.mechanism) else { return strip };
        let (counts, _) = axis.histogram(phantoms.len(), |height| phantoms.below(height));
        let even = phantoms.len() / u64::from(axis.cells.max(1));
        for (cell, count) in (0..).zip(counts).filter(|&(_, count)| count > 0) {
            let shade = match count {
                _ if !self.is_dense(axis) || count == 1 => '┊',
                _ if count <= 2 * even + 1 => '░',
                _ => '▒',
            };
            strip.mark(cell, shade, self.theme.dim);
        }
        strip
    }

    fn votes(&self, mut strip: Strip, axis: Axis, project: usize) -> Line<'static> {
        let (theme, profile) = (self.theme, &self.tally.passes.deciding(project).profile);
        let (counts, beyond) =
            axis.histogram(profile.weight(), |height| profile.votes_below(project, height));
        for (cell, count) in (0..).zip(counts).filter(|&(_, count)| count > 0) {
            let symbol = match count {
                _ if self.is_dense(axis) => LEVELS[density(count, profile.weight(), 8)],
                1 => '•',
                _ => {
                    u32::try_from(count).ok().and_then(|it| char::from_digit(it, 10)).unwrap_or('#')
                }
            };
            strip.mark(cell, symbol, theme.text);
        }
        if beyond > 0 {
            strip.mark(axis.cells, '›', theme.text);
        }
        strip.mark(axis.cell(self.tally.lines[project].share), '◆', bold(theme.accent)).line()
    }
}

impl Widget for PhantomsPanel<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let (Self { tally, rows, theme }, inside) = (&self, Panel::padded(area));
        let labels = share_labels(tally.outcome.shares(), &tally.terms().budget);
        let values = widest(&labels).max(4);
        let axis = Axis::for_votes(tally, inside.width.saturating_sub(values + 1));
        let rungs = self.rungs(&tally.passes.last, axis);
        let own_rungs = |project: usize| {
            if tally.passes.is_settled_first(project) {
                self.rungs(tally.passes.deciding(project), axis)
            } else {
                rungs.clone()
            }
        };
        let value = |project: usize| {
            Label::new(
                &labels[project],
                if project == rows.selected { theme.strong } else { theme.text },
            )
            .right()
        };
        let of_what = if tally.terms().has_minimums() { "rest" } else { "" };
        let columns = [
            rows.chart(rungs.width(), |project, line| {
                line.is_middle().then(|| self.votes(own_rungs(project), axis, project))
            })
            .with_scale(axis.scale(theme.dim)),
            rows.labels(values, value).headed(Label::new(of_what, theme.dim).right()),
        ];
        Panel::new(&self.title(), theme)
            .caption(self.legend(axis, area.width >= 32))
            .render(area, buf);
        Paragraph::new(vec![rungs.line(); inside.height.into()]).render(inside, buf);
        rows.table(columns).render(inside, buf);
    }
}
