//! The result in three panels side by side, with a sentence on the chosen project below.

use std::sync::Arc;

use super::layout::BoardLayout;
use super::{allocation, deviation, phantoms};
use crate::count::{Mechanism, Steps};
use crate::report::{Surprise, broken_limit, reason, tie_note};
use crate::session::{Poll, Tally, Terms};
use crate::text::words::shorten;
use crate::tui::area::Area;
use crate::tui::canvas::Canvas;

/// A counted poll, ready to draw.
#[derive(Debug, Clone)]
pub struct Board {
    pub terms: Arc<Terms>,
    /// `None` without ballots.
    pub tally: Option<Tally>,
    /// The binding amounts, while another mechanism is on view.
    pub binding: Option<Vec<Steps>>,
    /// Whether a draft is included.
    pub is_preview: bool,
}

impl Board {
    pub fn count(poll: &Poll, viewing: Mechanism, binding: Mechanism, is_preview: bool) -> Self {
        let binding = if viewing == binding { None } else { poll.amounts(binding) };
        Self { terms: Arc::clone(&poll.terms), tally: poll.tally(viewing), binding, is_preview }
    }

    /// What the room should not miss about this result.
    pub fn flag(&self) -> Option<String> {
        let tally = self.tally.as_ref()?;
        let surprise = || Surprise::summary(tally).map(|summary| format!("{summary} e explains."));
        broken_limit(&self.terms, &tally.amounts())
            .or_else(surprise)
            .map(|flag| format!("! {flag}"))
    }

    pub fn view(&self, canvas: &mut Canvas<'_>, layout: &BoardLayout) {
        let mut area = layout.results;
        let Some(tally) = &self.tally else {
            let inside = canvas.panel(area, "Result", canvas.theme.dim);
            return canvas.center(
                inside.middle(),
                "No ballots yet. The result appears here with the first one.",
                canvas.theme.dim,
            );
        };
        let width = area.width;
        let deviations =
            area.take_right((width * if layout.is_one_row { 27 } else { 23 } / 100).max(20));
        let medians = area.take_right(width * if layout.is_one_row { 40 } else { 35 } / 100);
        allocation::view(canvas, area, layout, self, tally);
        phantoms::view(canvas, medians, &layout.rows, tally);
        deviation::view(canvas, deviations, &layout.rows, tally);
        self.notes(canvas, layout.notes.inset(1, 0), tally, layout.rows.selected);
    }

    fn notes(&self, canvas: &mut Canvas<'_>, area: Area, tally: &Tally, project: usize) {
        if area.height == 0 {
            return;
        }
        let (name, amount) = (
            shorten(&self.terms.projects[project].name, area.width / 2),
            self.terms.budget.money(tally.lines[project].amount),
        );
        let verb = if self.is_preview || self.binding.is_some() { "would get" } else { "gets" };
        let rest = canvas.paragraph(
            area,
            &format!("{name} {verb} {amount}. {}", reason(tally, project)),
            canvas.theme.text,
        );
        canvas.paragraph(rest, &tie_note(tally).unwrap_or_default(), canvas.theme.dim);
    }
}
