//! One voter's sliders.

use ratatui::style::Style;

use super::{Rows, project_name};
use crate::count::Steps;
use crate::session::{Balance, Draft, Terms};
use crate::text::words::{percent, shorten};
use crate::tui::area::{Area, scaled};
use crate::tui::canvas::{Canvas, widest};
use crate::tui::screen::Pointer;
use crate::tui::theme::{badge, bold};

/// The columns of the panel, which drawing and the mouse must agree on.
#[derive(Debug, Clone)]
pub struct BallotLayout {
    panel: Area,
    rows: Rows,
    names: Area,
    track: Area,
    amounts: Area,
    percentages: Area,
}

pub struct BallotPanel<'a> {
    pub title: String,
    /// What this ballot is, such as `DRAFT, not cast`.
    pub state: &'a str,
    pub is_tentative: bool,
    pub draft: &'a Draft,
    /// What is being typed for the chosen project.
    pub entry: &'a str,
}

/// `Library 6,600 · Garden 5,400`, without the projects that get nothing.
pub fn ballot_in_words(terms: &Terms, amounts: &[Steps]) -> String {
    let given = terms.names().zip(amounts).filter(|(_, amount)| amount.0 > 0);
    let mut parts = given
        .map(|(name, &amount)| format!("{} {}", shorten(name, 24), terms.budget.figure(amount)));
    let named = parts.by_ref().take(30).collect::<Vec<_>>().join(" · ");
    if parts.next().is_some() { named + " · …" } else { named }
}

impl BallotLayout {
    pub fn new(panel: Area, rows: Rows, terms: &Terms) -> Self {
        let mut inside = panel.inset(1, 1);
        inside.take_right(1);
        let percentages = inside.take_right(
            if terms.budget.unit() == "%"
                && terms.budget.amount(terms.budget.total).whole() == Some(100)
            {
                0
            } else {
                7
            },
        );
        let amounts = inside.take_right(
            (widest([terms.budget.money(terms.budget.total)]) + 2).max(9).min(inside.width / 2),
        );
        let names = inside.take_left((widest(terms.names()) + 3).min(inside.width * 65 / 100));
        Self { panel, rows, names, track: inside, amounts, percentages }
    }

    pub fn project_at(&self, pointer: Pointer) -> Option<usize> {
        self.rows
            .within(self.panel.inset(1, 1))
            .find(|(_, row)| row.contains(pointer.x, pointer.y))
            .map(|(project, _)| project)
    }

    pub fn is_on_track(&self, pointer: Pointer) -> bool {
        self.track.contains(pointer.x, pointer.y)
    }

    /// The part of the budget that the track stands for under the pointer.
    pub fn part_at(&self, pointer: Pointer) -> f64 {
        pointer.x.saturating_sub(self.track.x) as f64
            / self.track.width.saturating_sub(1).max(1) as f64
    }
}

impl BallotPanel<'_> {
    pub fn view(&self, canvas: &mut Canvas<'_>, layout: &BallotLayout) {
        let (theme, terms, amounts) = (canvas.theme, self.draft.terms(), self.draft.amounts());
        let (budget, style) =
            (&terms.budget, if self.is_tentative { theme.tentative } else { theme.accent });
        self.frame(canvas, layout, style);
        let altered = self.draft.alterations();
        for (project, row) in layout.rows.within(layout.track) {
            let on_line = |column: Area| Area { x: column.x, width: column.width, ..row.middle() };
            let (is_chosen, amount) = (project == layout.rows.selected, amounts[project]);
            project_name(canvas, on_line(layout.names), &terms.projects[project].name, is_chosen);
            self.slider(canvas, row.middle(), project, amount, style);
            if is_chosen && !self.entry.is_empty() {
                let field = Area {
                    x: layout.names.x,
                    width: layout.percentages.x - layout.names.x,
                    ..row.middle()
                };
                canvas.right(field, &format!(" {}_ ", self.entry), badge(style));
            } else if let Some(it) = altered.iter().find(|it| it.project == project) {
                let end = layout.percentages.x + layout.percentages.width;
                let field = Area { x: layout.names.x, width: end - layout.names.x, ..row.middle() };
                let change =
                    format!(" was {} → {}", budget.figure(it.before), budget.money(amount));
                canvas.right(field, &change, bold(style));
            } else {
                canvas.right(
                    on_line(layout.amounts),
                    &budget.money(amount),
                    if is_chosen { theme.strong } else { theme.text },
                );
                canvas.right(
                    on_line(layout.percentages),
                    &percent(amount.part_of(budget.total)),
                    theme.dim,
                );
            }
        }
    }

    fn frame(&self, canvas: &mut Canvas<'_>, layout: &BallotLayout, style: Style) {
        let (theme, terms, panel) = (canvas.theme, self.draft.terms(), layout.panel);
        canvas.panel(panel, "", if self.is_tentative { style } else { theme.dim });
        let (words, amount, left_style) = match self.draft.balance() {
            Balance::Left(left) => ("left to give:", left, bold(theme.tentative)),
            Balance::Exact => ("left to give:", Steps::ZERO, theme.dim),
            Balance::Over(excess) => ("OVER by", excess, badge(theme.bad)),
        };
        let left = format!(" {words} {} ", terms.budget.money(amount));
        let (title, state) = (format!(" {} ", self.title), format!(" {} ", self.state));
        let mut top = panel.inset(1, 0);
        if layout.rows.has_headings() && widest([format!("{title}{state}{left}")]) > top.width {
            canvas.right(top.line(1), &left, left_style);
        } else {
            top = canvas.right(top, &left, left_style);
        }
        let title_area = top.take_left(widest([&title]).min(top.width.saturating_sub(state.len())));
        canvas.name(title_area, &title, theme.strong);
        canvas.text(top, &state, if self.is_tentative { badge(style) } else { theme.dim });

        let project = layout.rows.selected;
        let facts = [
            layout.rows.position(),
            self.draft.is_locked(project).then(|| "locked".to_owned()),
            terms.limits_of(&terms.projects[project]),
        ];
        if let Some(caption) =
            facts.into_iter().flatten().reduce(|one, other| format!("{one} · {other}"))
        {
            canvas.caption(panel, &caption);
        }
    }

    /// `━━━━●──────┤····`: given, the knob, open, and past the maximum.
    fn slider(
        &self,
        canvas: &mut Canvas<'_>,
        track: Area,
        project: usize,
        amount: Steps,
        style: Style,
    ) {
        let (dim, terms) = (canvas.theme.dim, self.draft.terms());
        let cell =
            |steps: Steps| scaled(steps.part_of(terms.budget.total), track.width.saturating_sub(1));
        let limits = &terms.projects[project];
        canvas.fill(track, "─", dim);
        if let Some(max) = limits.max {
            canvas.fill(track.after(cell(max)), "·", dim);
            canvas.mark(track, cell(max), "┤", dim);
        }
        canvas.fill(Area { width: cell(amount), ..track }, "━", style);
        canvas.fill(Area { width: cell(limits.min), ..track }, "═", style);
        canvas.mark(
            track,
            cell(amount),
            if self.draft.is_locked(project) { "■" } else { "●" },
            bold(style),
        );
    }
}
