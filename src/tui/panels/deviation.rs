//! Shows how far each project lies from the mean, in percentage points, and the proven limit.

use ratatui::prelude::*;
use ratatui::widgets::Paragraph;

use super::VisibleRows;
use super::axis::{round_up, tick};
use crate::count::{ProvenDeviationBounds, Share};
use crate::session::Tally;
use crate::text::words::{points, signed_points};
use crate::tui::toolkit::{Label, Panel, StyledCharLine, Theme, scaled};

const NUMBER_WIDTH: u16 = 6;

pub struct DeviationPanel<'a> {
    pub tally: &'a Tally,
    pub rows: &'a VisibleRows,
    pub theme: &'a Theme,
}

impl DeviationPanel<'_> {
    fn caption(&self, limits: &ProvenDeviationBounds) -> String {
        let numbers = self.tally.terms().budget.style;
        let bound =
            |limit: &Share| numbers.apply(points(limit.to_f64()).trim_end_matches(".0").to_owned());
        match (&limits.under, &limits.over) {
            (Some(under), Some(over)) => format!("limit -{}/+{}", bound(under), bound(over)),
            (None, Some(over)) => format!("limit +{}", bound(over)),
            _ if self.tally.mechanism.has_phantoms() || !self.tally.ballot_set.is_plain() => {
                "no proven limit".to_owned()
            }
            _ => "this is the mean".to_owned(),
        }
    }
}

impl Widget for DeviationPanel<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let Self { tally, rows, theme } = &self;
        let limits = self.tally.limits();
        let inside = Panel::inner(area);
        let gauges = area.width.saturating_sub(3 + NUMBER_WIDTH);
        let half = gauges.saturating_sub(1) / 2;
        let reach =
            round_up(tally.lines.iter().map(|line| line.deviation.abs()).fold(0.01, f64::max));
        let numbers = tally.terms().budget.style;
        let mut scale = StyledCharLine::new(gauges);
        scale.write(0, &format!("-{}", tick(reach, numbers)), theme.dim).mark(half, '0', theme.dim);
        scale.write_up_to(2 * half + 1, &format!("+{}", tick(reach, numbers)), theme.dim);

        let in_sight = |limit: &Option<Share>| {
            let limit = limit.as_ref().map(Share::to_f64).filter(|&limit| limit <= reach)?;
            Some(scaled(limit / reach, half).max(1))
        };
        let mut background = StyledCharLine::new(gauges);
        background.mark(half, '│', theme.dim);
        let under = in_sight(&limits.under).map(|cells| half.saturating_sub(cells));
        for cell in under.into_iter().chain(in_sight(&limits.over).map(|cells| half + cells)) {
            background.mark(cell, '╎', theme.bad);
        }
        let gauge = |project: usize| {
            let mut cell_row = background.clone();
            let deviation = tally.lines[project].deviation;
            if points(deviation.abs()) == points(0.0) {
                // A deviation that is printed as zero gets no bar.
                return cell_row.line();
            }
            if deviation > 0.0 {
                cell_row.bar(half + 1..2 * half + 1, deviation / reach, theme.good);
            } else {
                // The only block character that is aligned to the right is the half block.
                let halves = scaled(-deviation / reach, 2 * half).max(1);
                cell_row.mark(half.saturating_sub(halves.div_ceil(2)), '▐', theme.bad);
                cell_row.fill(half.saturating_sub(halves / 2)..half, '█', theme.bad);
            }
            cell_row.line()
        };
        let number = |project: usize| {
            let style = if project == rows.selected { theme.strong } else { theme.text };
            Label::new(numbers.apply(signed_points(tally.lines[project].deviation)), style).right()
        };
        let columns = [
            rows.chart(gauges, |project, line| line.is_core().then(|| gauge(project)))
                .with_scale(scale.line()),
            rows.labels(NUMBER_WIDTH, number).headed(Label::new("pts", theme.dim).right()),
        ];
        // Around needs and interests the mechanism called Mean does not give the average vote.
        let title =
            if tally.ballot_set.is_plain() { "Against the mean" } else { "vs average vote" };
        Panel::new(title, theme).caption(self.caption(&limits)).render(area, buf);
        Paragraph::new(vec![background.line(); inside.height.into()]).render(inside, buf);
        rows.table(columns).render(inside, buf);
    }
}
