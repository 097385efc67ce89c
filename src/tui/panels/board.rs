//! The result in three panels side by side, with a sentence on the chosen project below.

use std::sync::Arc;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use super::BoardLayout;
use super::allocation::AllocationPanel;
use super::deviation::DeviationPanel;
use super::layout::part;
use super::phantoms::PhantomsPanel;
use crate::count::{Mechanism, Steps};
use crate::report::{Surprise, broken_limit, reason, tie_note};
use crate::session::{Poll, Tally, Terms};
use crate::text::words::shorten;
use crate::tui::toolkit::{Label, Panel, Prose, Theme, centered};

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
}

/// The three panels in the area that it is given, and the sentence in the layout's `notes`.
pub struct BoardPanels<'a> {
    pub board: &'a Board,
    pub layout: &'a BoardLayout,
    pub theme: &'a Theme,
}

impl BoardPanels<'_> {
    fn notes(&self, tally: &Tally, buf: &mut Buffer) {
        let (area, project) =
            (self.layout.notes.inner(Margin::new(1, 0)), self.layout.rows.selected);
        if area.is_empty() {
            return;
        }
        let (board, terms) = (self.board, tally.terms());
        let name = shorten(&terms.projects[project].name, (area.width / 2).into());
        let amount = terms.budget.money(tally.lines[project].amount);
        let verb = if board.is_preview || board.binding.is_some() { "would get" } else { "gets" };
        let text = format!("{name} {verb} {amount}. {}", reason(tally, project));
        let why = Prose(&text, self.theme.text);
        let [above, below] =
            Layout::vertical([Length(why.height(area.width)), Fill(1)]).areas(area);
        why.render(above, buf);
        Prose(&tie_note(tally).unwrap_or_default(), self.theme.dim).render(below, buf);
    }
}

impl Widget for BoardPanels<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let (Self { board, layout, theme }, rows) = (&self, &self.layout.rows);
        let Some(tally) = &board.tally else {
            Panel::new("Result", theme).render(area, buf);
            let notice = Label::new(
                "No ballots yet. The result appears here with the first one.",
                theme.dim,
            );
            return notice
                .centered()
                .render(centered(Panel::inner(area), Size::new(area.width, 1)), buf);
        };
        let (medians, deviations) = if layout.is_one_row { (40, 27) } else { (35, 23) };
        let widths = [
            Fill(1),
            Length(part(area.width, medians)),
            Length(part(area.width, deviations).max(20)),
        ];
        let [bars, medians, deviations] = Layout::horizontal(widths).areas(area);
        let (binding, is_preview) = (board.binding.as_deref(), board.is_preview);
        AllocationPanel { tally, binding, is_preview, layout, theme }.render(bars, buf);
        PhantomsPanel { tally, rows, theme }.render(medians, buf);
        DeviationPanel { tally, rows, theme }.render(deviations, buf);
        self.notes(tally, buf);
    }
}
