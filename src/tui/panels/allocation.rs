//! A bar and an amount for each project.

use ratatui::prelude::*;

use super::ResultLayout;
use super::axis::{round_up, tick};
use crate::count::Steps;
use crate::report::UnexpectedAmountKind;
use crate::session::{Budget, Decision, Tally, UnmetNeedReason};
use crate::tui::toolkit::{Label, Panel, StyledCharLine, Theme, bold, scaled, width};

const SHORTEST_BAR: u16 = 5;
/// The bars are dropped before a name gets fewer cells than this.
const SHORTEST_NAME: u16 = 18;

pub struct AllocationPanel<'a> {
    pub tally: &'a Tally,
    /// The binding amounts, while another mechanism is on view.
    pub binding: Option<&'a [Steps]>,
    pub is_preview: bool,
    /// The most room that the names may take.
    pub names: u16,
    pub layout: &'a ResultLayout,
    pub theme: &'a Theme,
}

/// Draws `███▒▒··`: the amount, what it falls short of its need by, and the rest of its request.
pub(super) fn award_bar(
    decision: Decision<'_>,
    project: usize,
    top: Steps,
    length: u16,
    style: Style,
    theme: &Theme,
) -> Line<'static> {
    let limits = &decision.tally.terms().projects[project];
    let amount = decision.award(project);
    let mut cell_row = StyledCharLine::new(length);
    let cell = |steps: Steps| scaled(steps.part_of(top), length);
    cell_row.fill(0..cell(limits.max.unwrap_or_default()), '·', theme.dim);
    if limits.is_short(amount) {
        cell_row.fill(0..cell(limits.need).max(cell(amount) + 1), '▒', theme.bad);
    }
    cell_row.bar(0..length, amount.part_of(top), style).line()
}

impl AllocationPanel<'_> {
    fn is_tentative(&self) -> bool {
        self.is_preview || self.binding.is_some()
    }

    fn frame(&self) -> Panel<'_> {
        let terms = self.tally.terms();
        let layout = self.layout;
        let theme = self.theme;
        let remark = if self.binding.is_some() {
            Some("± against the binding result".to_owned())
        } else if self.is_preview {
            Some("as if the draft were cast".to_owned())
        } else {
            terms
                .has_minimums()
                .then(|| format!("the vote splits {}", terms.budget.figure(terms.pool())))
        };
        let shows_position = layout.side.width == 0 || !(layout.is_one_row || self.is_tentative());
        let (title, border) = if self.is_preview {
            ("Allocation · PREVIEW", theme.tentative)
        } else {
            ("Allocation", theme.dim)
        };
        Panel::new(title, theme)
            .border(border)
            .caption(layout.rows.position(theme).filter(|_| shows_position).or(remark))
    }
}

impl Widget for AllocationPanel<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let theme = self.theme;
        let tally = self.tally;
        let terms = self.tally.terms();
        let rows = &self.layout.rows;
        let budget = &terms.budget;
        let amount = |project: usize| tally.lines[project].amount;
        let change = |project: usize| Some(budget.change(self.binding?[project], amount(project)));
        let largest = tally.lines.iter().map(|line| line.amount).max().unwrap_or(Steps::ONE);

        let changes =
            rows.projects().filter_map(change).map(|it| width(&it) + 1).max().unwrap_or(0);
        let amounts = width(&budget.figure(largest)) + 1;
        let room = area.width.saturating_sub(3 + changes + amounts);
        let bar = if room >= SHORTEST_NAME + SHORTEST_BAR { SHORTEST_BAR.max(room / 5) } else { 0 };
        let names = self.names.min(room.saturating_sub(bar + 1));
        let bars = room.saturating_sub(names + 1);

        let needs = tally.unmet(UnmetNeedReason::Short).map(|project| terms.projects[project].need);
        let top = round_up(needs.fold(largest, Steps::max).part_of(budget.total));
        let mut scale = StyledCharLine::new(bars);
        let top_label = format!("{}%", tick(top, self.tally.terms().budget.style));
        scale.write(0, if bars > width(&top_label) + 1 { "0" } else { "" }, theme.dim);
        scale.write_up_to(bars, &top_label, theme.dim);
        let style = if self.is_tentative() { theme.tentative } else { theme.accent };
        let is_flagged = |project: usize| {
            UnexpectedAmountKind::of(tally, project).is_some()
                || tally.lines[project].unmet.is_some()
                || terms.projects[project].max.is_some_and(|max| amount(project) > max)
        };
        let unit = if width(budget.unit()) < amounts { budget.unit() } else { "" };
        let columns = [
            rows.names(names, terms.names(), theme),
            rows.labels(1, |project| {
                Label::new(if is_flagged(project) { "!" } else { "" }, bold(theme.bad))
            }),
            rows.chart(bars, |project, line| {
                let top = Budget::nearest(top, budget.total);
                line.is_core().then(|| {
                    award_bar(Decision { tally, adoption: None }, project, top, bars, style, theme)
                })
            })
            .with_scale(scale.line()),
            rows.labels(amounts, |project| {
                Label::new(budget.figure(amount(project)), theme.strong).right()
            })
            .headed(Label::new(unit, theme.dim).right()),
            rows.labels(changes, |project| {
                Label::new(change(project).unwrap_or_default(), theme.tentative).right()
            })
            .headed(Label::new("±", theme.dim).right()),
        ];
        self.frame().render(area, buf);
        rows.table(columns).render(Panel::inner(area), buf);
    }
}
