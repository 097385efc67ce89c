//! One voter's sliders.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use super::VisibleRows;
use super::layout::part;
use crate::count::Steps;
use crate::session::{Draft, DraftBalance, Terms};
use crate::tui::toolkit::{
    CARET, Label, MouseClickOrDrag, Panel, StyledCharLine, Theme, badge, bold, centered, scaled,
    widest, width,
};

const SHORTEST_TRACK: u16 = 13;
const PERCENTAGE_WIDTH: u16 = 7;
/// A ballot in words shortens each name to this width.
const SUMMARY_NAME_WIDTH: usize = 24;
/// A ballot in words lists at most this many projects.
const SUMMARY_PROJECTS: usize = 30;

/// The columns of the panel, which drawing and the mouse must agree on.
#[derive(Debug, Clone)]
pub struct BallotLayout {
    pub panel: Rect,
    rows: VisibleRows,
    names: Rect,
    track: Rect,
    amounts: Rect,
    percentages: Rect,
}

pub struct BallotPanel<'a> {
    pub title: String,
    /// The ballot's status, such as `DRAFT, not cast`.
    pub state: &'a str,
    pub is_tentative: bool,
    pub draft: &'a Draft,
    /// The amount that is being typed for the selected project.
    pub entry: &'a str,
    pub layout: &'a BallotLayout,
    pub theme: &'a Theme,
}

/// Returns text such as `Library 6,600 · Garden 5,400`, without the projects that get nothing.
pub fn ballot_in_words(terms: &Terms, amounts: &[Steps]) -> String {
    let given = amounts.iter().enumerate().filter(|(_, amount)| amount.0 > 0);
    let mut parts = given.map(|(project, &amount)| {
        format!("{} {}", terms.short_name(project, SUMMARY_NAME_WIDTH), terms.budget.figure(amount))
    });
    let named = parts.by_ref().take(SUMMARY_PROJECTS).collect::<Vec<_>>().join(" · ");
    if parts.next().is_some() { named + " · …" } else { named }
}

impl BallotLayout {
    pub fn new(panel: Rect, rows: VisibleRows, terms: &Terms) -> Self {
        let budget = &terms.budget;
        let is_percent = budget.unit() == "%" && budget.amount(budget.total).whole() == Some(100);
        let percentages = if is_percent { 0 } else { PERCENTAGE_WIDTH };
        let room = panel.width.saturating_sub(3 + percentages);
        let amounts = (width(&budget.money(budget.total)) + 2).max(9).min(room / 2);
        let shared = room - amounts;
        // Names that can wrap leave more to the sliders.
        let track =
            if rows.height() > 1 { SHORTEST_TRACK.max(part(shared, 40)) } else { SHORTEST_TRACK };
        let names =
            (widest(terms.names()) + 3).min(shared.saturating_sub(track).max(part(shared, 60)));
        let widths = [Length(names), Fill(1), Length(amounts), Length(percentages), Length(1)];
        let [names, track, amounts, percentages, _] =
            Layout::horizontal(widths).areas(Panel::inner(panel));
        Self { panel, rows, names, track, amounts, percentages }
    }

    pub fn project_at(&self, pointer: MouseClickOrDrag) -> Option<usize> {
        let mut rows = self.rows.within(Panel::inner(self.panel));
        rows.find(|(_, row)| row.contains((pointer.x, pointer.y).into()))
            .map(|(project, _)| project)
    }

    pub fn is_on_track(&self, pointer: MouseClickOrDrag) -> bool {
        self.track.contains((pointer.x, pointer.y).into())
    }

    /// Returns how far along the track the pointer is, as a fraction.
    pub fn part_at(&self, pointer: MouseClickOrDrag) -> f64 {
        f64::from(pointer.x.saturating_sub(self.track.x))
            / f64::from(self.track.width.saturating_sub(1).max(1))
    }
}

impl BallotPanel<'_> {
    fn style(&self) -> Style {
        if self.is_tentative { self.theme.tentative } else { self.theme.accent }
    }

    fn frame(&self, area: Rect, buf: &mut Buffer) {
        let theme = self.theme;
        let terms = self.draft.terms();
        let rows = &self.layout.rows;
        let (words, amount, style) = match self.draft.balance() {
            DraftBalance::Left(left) => ("left to give:", left, bold(theme.tentative)),
            DraftBalance::Exact => ("left to give:", Steps::ZERO, theme.dim),
            DraftBalance::Over(excess) => ("OVER by", excess, badge(theme.bad)),
        };
        let balance = format!(" {words} {} ", terms.budget.money(amount));
        let title = format!(" {} ", self.title);
        let state = format!(" {} ", self.state);
        let whole = area.width.saturating_sub(2);
        let is_below = rows.has_headings() && width(&format!("{title}{state}{balance}")) > whole;
        let room = whole.saturating_sub(if is_below { 0 } else { width(&balance) });
        let mut heading = Label::name(title, theme.strong).fit(room.saturating_sub(width(&state)));
        heading.push_span(Span::styled(
            state,
            if self.is_tentative { badge(self.style()) } else { theme.dim },
        ));

        let project = &terms.projects[rows.selected];
        let is_barred = self.draft.is_barred(rows.selected);
        let is_one_choice = terms.is_one_choice(rows.selected) && !is_barred;
        let facts = [
            rows.position(theme),
            self.draft
                .is_locked(rows.selected)
                .then(|| if is_barred { "fixed by an interest" } else { "locked" }.to_owned()),
            project.limits(&terms.budget),
            is_one_choice.then(|| "→ funds it, ← does not".to_owned()),
            (project.need.0 > 0 && !is_barred && !is_one_choice)
                .then(|| "n gives its need".to_owned()),
            project
                .max
                .filter(|&max| max != project.need && !is_barred)
                .map(|_| "f in full".to_owned()),
        ];
        let caption = facts.into_iter().flatten().reduce(|one, other| format!("{one} · {other}"));
        let border = if self.is_tentative { self.style() } else { theme.dim };
        Panel::new("", theme)
            .border(border)
            .caption(caption)
            .block(area)
            .title(heading)
            .render(area, buf);
        let line = if is_below { Panel::inner(area) } else { area.inner(Margin::new(1, 0)) };
        Label::new(balance, style).right().render(line, buf);
    }

    /// Draws `━━━━●──┼───┤····`: the amount given, the knob, the need, the maximum, and what lies
    /// past it.
    fn slider(&self, project: usize, amount: Steps) -> Line<'static> {
        let dim = self.theme.dim;
        let style = self.style();
        let terms = self.draft.terms();
        let end = self.layout.track.width;
        let reach = terms.reach(project);
        let cell = |steps: Steps| scaled(steps.part_of(reach), end.saturating_sub(1));
        let limits = &terms.projects[project];
        let mut cell_row = StyledCharLine::new(end);
        if self.draft.is_barred(project) {
            return Label::new("× interest", dim).fit(end);
        }
        if terms.counts_as_nothing(project, amount) {
            let words =
                ["! below its need: counts as nothing", "! counts as nothing", "! counts as 0"];
            let fitting = words.into_iter().find(|it| width(it) <= end).unwrap_or(words[2]);
            return Label::new(fitting, bold(self.theme.bad)).fit(end);
        }
        if terms.is_one_choice(project) {
            let (words, style) = if amount > Steps::ZERO {
                ("[x] fund it", bold(style))
            } else {
                ("[ ] fund it", self.theme.text)
            };
            let lock = if self.draft.is_locked(project) { " ■" } else { "" };
            return Label::new(format!("{words}{lock}"), style).fit(end);
        }
        cell_row.fill(0..end, '─', dim);
        if let Some(max) = limits.max {
            cell_row.fill(cell(max)..end, '·', dim).mark(cell(max), '┤', dim);
        }
        cell_row.fill(0..cell(amount), '━', style).fill(0..cell(limits.min), '═', style);
        if limits.need > Steps::ZERO {
            let mark = if limits.max == Some(limits.need) { '╣' } else { '┼' };
            cell_row.mark(
                cell(limits.need),
                mark,
                if limits.is_short(amount) { bold(self.theme.bad) } else { self.theme.strong },
            );
        }
        let knob = if self.draft.is_locked(project) { '■' } else { '●' };
        cell_row.mark(cell(amount), knob, bold(style)).line()
    }
}

impl Widget for BallotPanel<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let theme = self.theme;
        let terms = self.draft.terms();
        let layout = self.layout;
        let rows = &self.layout.rows;
        let budget = &terms.budget;
        let amounts = self.draft.amounts();
        let altered = self.draft.alterations();
        let before =
            |project: usize| altered.iter().find(|it| it.project == project).map(|it| it.before);
        let is_typed = |project: usize| project == rows.selected && !self.entry.is_empty();
        let plain = |project: usize, text: String, style: Style| {
            Label::new(
                if is_typed(project) || before(project).is_some() { String::new() } else { text },
                style,
            )
            .right()
        };
        let columns = [
            rows.names(layout.names.width, terms.names(), theme),
            rows.chart(layout.track.width, |project, line| {
                line.is_middle().then(|| self.slider(project, amounts[project]))
            }),
            rows.labels(layout.amounts.width, |project| {
                let style = if project == rows.selected { theme.strong } else { theme.text };
                plain(project, budget.money(amounts[project]), style)
            }),
            rows.labels(layout.percentages.width, |project| {
                plain(project, budget.percent_of(amounts[project]), theme.dim)
            }),
        ];
        self.frame(area, buf);
        rows.table(columns).render(Panel::inner(area), buf);

        // A typed or altered amount may need more room than its column, so it is drawn over the
        // slider.
        for (project, row) in rows.within(layout.names.union(layout.percentages)) {
            let line = centered(row, Size::new(row.width, 1));
            if is_typed(project) {
                let line =
                    Rect { width: line.width.saturating_sub(layout.percentages.width), ..line };
                Label::new(format!(" {}_ ", self.entry), badge(self.style()))
                    .right()
                    .render(line, buf);
                let caret = Rect { x: line.right().saturating_sub(2), width: 1, ..line };
                buf.set_style(caret, Style::new().add_modifier(CARET));
            } else if let Some(before) = before(project) {
                let change =
                    format!(" was {} → {}", budget.figure(before), budget.money(amounts[project]));
                Label::new(change, bold(self.style())).right().render(line, buf);
            }
        }
    }
}
