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
use crate::session::{BallotSet, RuleError, Tally, Terms};
use crate::text::words::sentence;
use crate::tui::toolkit::{Label, Panel, Prose, Theme, centered};

/// The borders of the first panel and a typical amount.
const BESIDE_BARS: u16 = 11;
/// The least room in which each of these can still be read.
const NARROWEST_PHANTOMS: u16 = 24;
const NARROWEST_DEVIATIONS: u16 = 20;

/// A counted poll, ready to draw.
#[derive(Debug, Clone)]
pub struct ResultView {
    pub terms: Arc<Terms>,
    /// `None` without ballots.
    pub tally: Option<Tally>,
    /// Whether only members with an interest have voted.
    pub is_held_up: bool,
    /// The binding amounts, while another mechanism is on view.
    pub binding: Option<Vec<Steps>>,
    /// Whether a draft is included.
    pub is_preview: bool,
}

impl ResultView {
    pub fn count(
        poll: &BallotSet,
        viewing: Mechanism,
        binding: Mechanism,
        is_preview: bool,
    ) -> Self {
        let binding = if viewing == binding { None } else { poll.amounts(binding) };
        let (terms, is_held_up) = (Arc::clone(&poll.terms), poll.has_interested_ballots());
        Self { terms, tally: poll.tally(viewing), is_held_up, binding, is_preview }
    }

    /// What the room should not miss about this result.
    pub fn flag(&self) -> Option<String> {
        let tally = self.tally.as_ref()?;
        let surprise = || headline(tally).map(|summary| format!("{summary} e explains."));
        broken_limit(&self.terms, &tally.amounts())
            .or_else(surprise)
            .map(|flag| format!("! {flag}"))
    }
}

/// A project's amount and its reason.
pub fn why(tally: &Tally, project: usize, verb: &str) -> String {
    let (terms, amount) = (tally.terms(), tally.lines[project].amount);
    format!(
        "{} {verb} {}. {}",
        terms.short_name(project, 60),
        terms.budget.money(amount),
        reason(tally, project)
    )
}

/// The three panels in the area that it is given, and the sentence in the layout's `notes`.
pub struct ResultPanels<'a> {
    pub board: &'a ResultView,
    pub layout: &'a ResultLayout,
    pub theme: &'a Theme,
}

impl ResultPanels<'_> {
    fn notes(&self, tally: &Tally, buf: &mut Buffer) {
        let (area, project) =
            (self.layout.notes.inner(Margin::new(1, 0)), self.layout.rows.selected);
        if area.is_empty() {
            return;
        }
        let verb = if self.board.is_preview || self.board.binding.is_some() {
            "would get"
        } else {
            "gets"
        };
        let text = why(tally, project, verb);
        let why = Prose(&text, self.theme.text);
        let [above, below] =
            Layout::vertical([Length(why.height(area.width)), Fill(1)]).areas(area);
        why.render(above, buf);
        Prose(&tie_notes(tally).collect::<Vec<_>>().join(" "), self.theme.dim).render(below, buf);
    }
}

impl Widget for ResultPanels<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let (Self { board, layout, theme }, rows) = (&self, &self.layout.rows);
        let Some(tally) = &board.tally else {
            Panel::new("Result", theme).render(area, buf);
            let notice = if board.is_held_up {
                sentence(RuleError::OnlyInterested)
            } else {
                "No ballots yet. The result appears here with the first one.".to_owned()
            };
            let notice = Label::new(notice, theme.dim);
            return notice
                .centered()
                .render(centered(Panel::inner(area), Size::new(area.width, 1)), buf);
        };
        let names = if layout.is_one_row { 0 } else { name_room(&board.terms, area.width) };
        // The three pictures share what the names leave.
        let pictures = area.width.saturating_sub(names + BESIDE_BARS);
        let medians = part(pictures, 40).max(NARROWEST_PHANTOMS);
        let deviations = part(pictures, 27).max(NARROWEST_DEVIATIONS);
        let widths = [Fill(1), Length(medians), Length(deviations)];
        let [bars, medians, deviations] = Layout::horizontal(widths).areas(area);
        let (binding, is_preview) = (board.binding.as_deref(), board.is_preview);
        AllocationPanel { tally, binding, is_preview, names, layout, theme }.render(bars, buf);
        PhantomsPanel { tally, rows, theme }.render(medians, buf);
        DeviationPanel { tally, rows, theme }.render(deviations, buf);
        self.notes(tally, buf);
    }
}
