//! The result in three panels side by side, with a sentence on the chosen project below.

use std::sync::Arc;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use super::ResultLayout;
use super::allocation::AllocationPanel;
use super::deviation::DeviationPanel;
use super::layout::{name_room, part};
use super::phantoms::PhantomsPanel;
use crate::count::{Mechanism, Steps};
use crate::report::{broken_limit, headline, reason, tie_notes};
use crate::session::{BallotsWithTerms, RuleError, Tally, Terms};
use crate::text::words::sentence;
use crate::tui::toolkit::{Label, Panel, Theme, WrappedText, centered};

/// The width that the first panel's borders and a typical amount take.
const BESIDE_BARS: u16 = 11;
/// The phantoms panel cannot be read below this width.
const NARROWEST_PHANTOMS: u16 = 24;
/// The deviation panel cannot be read below this width.
const NARROWEST_DEVIATIONS: u16 = 20;
/// A project's name is shortened to this width in a sentence.
pub(super) const NAME_IN_SENTENCE: usize = 60;
/// A tie names several projects, and must leave room for the table.
pub const NAME_IN_TIE: usize = 32;

/// A counted poll, ready to draw.
#[derive(Debug, Clone)]
pub struct ResultViewModel {
    pub terms: Arc<Terms>,
    /// The count, or `None` if there are no ballots.
    pub tally: Option<Tally>,
    /// Whether only members with an interest have voted.
    pub is_held_up: bool,
    /// The binding amounts, while another mechanism is on view.
    pub binding: Option<Vec<Steps>>,
    /// Whether a draft is included.
    pub is_preview: bool,
}

impl ResultViewModel {
    pub fn count(
        ballot_set: &BallotsWithTerms,
        viewing: Mechanism,
        binding: Mechanism,
        is_preview: bool,
    ) -> Self {
        let binding = if viewing == binding { None } else { ballot_set.amounts(binding) };
        let terms = Arc::clone(&ballot_set.terms);
        let is_held_up = ballot_set.has_interested_ballots();
        Self { terms, tally: ballot_set.tally(viewing), is_held_up, binding, is_preview }
    }

    /// Returns a warning about a broken limit or a surprising result, if there is one.
    pub fn flag(&self) -> Option<String> {
        let tally = self.tally.as_ref()?;
        let surprise = || headline(tally).map(|summary| format!("{summary} e explains."));
        broken_limit(&self.terms, &tally.amounts())
            .or_else(surprise)
            .map(|flag| format!("! {flag}"))
    }
}

/// Returns sentences that give a project's amount and the reason for it.
pub fn why(tally: &Tally, project: usize, verb: &str) -> String {
    let terms = tally.terms();
    let amount = tally.lines[project].amount;
    format!(
        "{} {verb} {}. {}",
        terms.short_name(project, NAME_IN_SENTENCE),
        terms.budget.money(amount),
        reason(tally, project)
    )
}

/// Draws the three result panels in its area, and the explanation in the layout's `notes`.
pub struct ResultPanels<'a> {
    pub result_view: &'a ResultViewModel,
    pub layout: &'a ResultLayout,
    pub theme: &'a Theme,
}

impl ResultPanels<'_> {
    fn notes(&self, tally: &Tally, buf: &mut Buffer) {
        let area = self.layout.notes.inner(Margin::new(1, 0));
        let project = self.layout.rows.selected;
        if area.is_empty() {
            return;
        }
        let verb = if self.result_view.is_preview || self.result_view.binding.is_some() {
            "would get"
        } else {
            "gets"
        };
        let text = why(tally, project, verb);
        let why = WrappedText(&text, self.theme.text);
        let [above, below] =
            Layout::vertical([Length(why.height(area.width)), Fill(1)]).areas(area);
        why.render(above, buf);
        WrappedText(&tie_notes(tally, NAME_IN_TIE).collect::<Vec<_>>().join(" "), self.theme.dim)
            .render(below, buf);
    }
}

impl Widget for ResultPanels<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let Self { result_view, layout, theme } = &self;
        let rows = &self.layout.rows;
        let Some(tally) = &result_view.tally else {
            Panel::new("Result", theme).render(area, buf);
            let notice = if result_view.is_held_up {
                sentence(RuleError::OnlyInterested)
            } else {
                "No ballots yet. The result appears here with the first one.".to_owned()
            };
            let notice = Label::new(notice, theme.dim);
            return notice
                .centered()
                .render(centered(Panel::inner(area), Size::new(area.width, 1)), buf);
        };
        let names = if layout.is_one_row { 0 } else { name_room(&result_view.terms, area.width) };
        // The three pictures share what the names leave.
        let pictures = area.width.saturating_sub(names + BESIDE_BARS);
        let medians = part(pictures, 40).max(NARROWEST_PHANTOMS);
        let deviations = part(pictures, 27).max(NARROWEST_DEVIATIONS);
        let widths = [Fill(1), Length(medians), Length(deviations)];
        let [bars, medians, deviations] = Layout::horizontal(widths).areas(area);
        let binding = result_view.binding.as_deref();
        let is_preview = result_view.is_preview;
        AllocationPanel { tally, binding, is_preview, names, layout, theme }.render(bars, buf);
        PhantomsPanel { tally, rows, theme }.render(medians, buf);
        DeviationPanel { tally, rows, theme }.render(deviations, buf);
        self.notes(tally, buf);
    }
}
