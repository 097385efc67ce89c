//! Each project's votes, the phantoms where they stopped, and the median of them all.

use ratatui::prelude::*;
use ratatui::widgets::Paragraph;

use super::VisibleRows;
use super::axis::{Axis, density};
use crate::report::short_fractions;
use crate::session::Tally;
use crate::tui::toolkit::{LEVELS, Label, Panel, StyledCharLine, Theme, bold, widest, width};

pub struct PhantomsPanel<'a> {
    pub tally: &'a Tally,
    pub rows: &'a VisibleRows,
    pub theme: &'a Theme,
}

impl PhantomsPanel<'_> {
    /// Whether there are more votes than cells, in which case shades stand for counts.
    fn is_dense(&self, axis: Axis) -> bool {
        self.tally.ballot_set.profile.weight() > axis.cells.max(9).into()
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

    /// Draws the project's phantoms, which start at its need. An extra last cell is left for votes
    /// beyond the axis.
    fn rungs(&self, project: usize, axis: Axis) -> StyledCharLine {
        let mut cell_row = StyledCharLine::new(axis.cells + 1);
        let Some(phantoms) = self.tally.phantoms_of(project) else { return cell_row };
        let floor = self.tally.count.deciding(project).floor(project).to_f64();
        let (counts, _) = axis.histogram(phantoms.len(), |height| phantoms.below(height - floor));
        let even = phantoms.len() / u64::from(axis.cells.max(1));
        for (cell, count) in (0..).zip(counts).filter(|&(_, count)| count > 0) {
            let shade = match count {
                _ if !self.is_dense(axis) || count == 1 => '┊',
                _ if count <= 2 * even + 1 => '░',
                _ => '▒',
            };
            cell_row.mark(cell, shade, self.theme.dim);
        }
        cell_row
    }

    /// A project that the queue alone decided has no median, so it shows its backing instead.
    fn backing(&self, project: usize, room: u16) -> Line<'static> {
        let backing = self.tally.giving_at_least(project, self.tally.terms().threshold(project));
        let (backers, voters) =
            (self.theme.numbers.number(backing.backers), self.theme.numbers.number(backing.voters));
        if backing.voters == 0 {
            return Label::new("no voters", self.theme.text).fit(room);
        }
        let texts = [
            format!("{backers} of {voters} gave its need"),
            format!("{backers} of {voters} for it"),
            format!("{backers} of {voters}"),
        ];
        let text = texts.iter().find(|text| width(text) <= room).unwrap_or(&texts[2]);
        Label::new(text, self.theme.text).fit(room)
    }

    fn votes(&self, project: usize, axis: Axis) -> Line<'static> {
        let theme = self.theme;
        let pass = self.tally.count.deciding(project);
        let mut cell_row = self.rungs(project, axis);
        let voters = pass.voters(project);
        let (counts, beyond) = axis.histogram(voters, |height| pass.votes_below(project, height));
        for (cell, count) in (0..).zip(counts).filter(|&(_, count)| count > 0) {
            let symbol = match count {
                _ if self.is_dense(axis) => LEVELS[density(count, voters, 8)],
                1 => '•',
                _ => {
                    u32::try_from(count).ok().and_then(|it| char::from_digit(it, 10)).unwrap_or('#')
                }
            };
            cell_row.mark(cell, symbol, theme.text);
        }
        if beyond > 0 {
            cell_row.mark(axis.cells, '›', theme.text);
        }
        cell_row.mark(axis.cell(self.tally.lines[project].share), '◆', bold(theme.accent)).line()
    }
}

impl Widget for PhantomsPanel<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let Self { tally, rows, theme } = &self;
        let inside = Panel::padded(area);
        let terms = tally.terms();
        let is_plain = tally.ballot_set.is_plain();
        let percent = |project: usize| {
            let line = tally.lines[project];
            let voted = line.amount - terms.projects[project].min;
            if line.is_kept_out() {
                "-".to_owned()
            } else {
                terms.budget.percent(voted.part_of(terms.pool()))
            }
        };
        let labels = short_fractions(tally.outcome.shares()).filter(|_| is_plain);
        let labels = labels.unwrap_or_else(|| (0..tally.lines.len()).map(percent).collect());
        let values = widest(&labels).max(4);
        let axis = Axis::for_votes(tally, inside.width.saturating_sub(values + 1));
        let picture = |project: usize| {
            if tally.lines[project].is_kept_out() || terms.is_one_choice(project) {
                self.backing(project, axis.cells + 1)
            } else {
                self.votes(project, axis)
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
            rows.chart(axis.cells + 1, |project, line| line.is_middle().then(|| picture(project)))
                .with_scale(axis.scale(theme.dim)),
            rows.labels(values, value).headed(Label::new(of_what, theme.dim).right()),
        ];
        let title =
            if tally.mechanism.has_phantoms() { "Phantoms" } else { "Votes · no phantoms" };
        Panel::new(title, theme).caption(self.legend(axis, area.width >= 32)).render(area, buf);
        // All projects share their phantoms only if no need is enforced and no voter has an
        // interest.
        if is_plain {
            let rungs = self.rungs(0, axis).line();
            Paragraph::new(vec![rungs; inside.height.into()]).render(inside, buf);
        }
        rows.table(columns).render(inside, buf);
    }
}
