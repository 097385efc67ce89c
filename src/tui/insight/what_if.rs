//! This screen takes a voter's ballot as their true wish, and shows whether another would pay.

use std::cmp::Ordering;

use ratatui::prelude::*;

use crate::count::{Ballot, Mechanism, Steps};
use crate::report::label;
use crate::session::{Budget, Draft, DraftBalance, RuleError, WhatIf, WhatIfOutcome};
use crate::tui::panels::{
    BallotLayout, BallotPanel, FiguresColumn, FiguresTable, MeetingHeader, ResultLayout,
};
use crate::tui::shared::{MeetingState, SliderInputState, bindings};
use crate::tui::toolkit::{
    Action, Cursor, Keymap, Label, MouseClickOrDrag, Panel, Screen, Theme, Transition, UiContext,
    UpdateResult, bold, neighbour, widest,
};

const VERDICT_LINES: u16 = 3;

/// The screen on which a dishonest ballot can be tried.
pub struct WhatIfScreen {
    /// The ballot's place among the round's ballots.
    place: usize,
    name: String,
    trial: WhatIf,
    draft: Draft,
    sliders: SliderInputState,
    project: Cursor,
    /// The outcomes under the mean, the mechanism on view, and Ladder if that is neither.
    attempts: Vec<WhatIfOutcome>,
}

impl WhatIfScreen {
    /// Starts with the current voter, if they have voted.
    pub fn new(meeting: &MeetingState) -> Result<Self, RuleError> {
        Self::of(
            meeting,
            meeting
                .disclose()?
                .ballots()
                .position(|(voter, ..)| voter == Some(meeting.voter))
                .unwrap_or(0),
        )
    }

    fn of(meeting: &MeetingState, place: usize) -> Result<Self, RuleError> {
        let round = meeting.disclose()?;
        let settings = meeting.settings();
        let trial = WhatIf::new(round, place).ok_or(RuleError::NoBallots)?;
        let voter = round.ballots().nth(place).and_then(|(voter, ..)| voter);
        let name = voter
            .map_or(format!("Ballot {}", place + 1), |voter| settings.roster.short_name(voter, 16));
        round.tally().ok_or_else(|| round.ballot_set().no_result_error())?;
        let draft = trial.draft(trial.wish());
        Ok(Self {
            place,
            name,
            trial,
            draft,
            sliders: SliderInputState::default(),
            project: Cursor::default(),
            attempts: Vec::new(),
        })
    }

    /// Returns the ballot on the sliders, or `None` if it is the honest one or is empty.
    fn tried(&self) -> Option<Ballot> {
        self.draft
            .completed()
            .ok()?
            .ballot()
            .filter(|_| self.draft.amounts() != self.draft.terms().amounts_on(self.trial.wish()))
    }

    fn layout(&self, area: Rect) -> (ResultLayout, BallotLayout) {
        let [_, area] = MeetingHeader::split(area);
        let verdicts = VERDICT_LINES + u16::from(area.height > 30);
        let layout =
            ResultLayout::with_notes(area, verdicts, self.draft.terms(), &self.project, true);
        let ballot = BallotLayout::new(layout.side, layout.side_rows.clone(), self.draft.terms());
        (layout, ballot)
    }

    fn outcomes(&self, layout: &ResultLayout, theme: &Theme, buf: &mut Buffer) {
        let terms = self.draft.terms();
        let window = &layout.rows.window;
        let column = |heading: &str, style: Style, cell: &dyn Fn(usize) -> String| FiguresColumn {
            heading: heading.to_owned(),
            cells: window.clone().map(cell).collect(),
            style,
        };
        let wish = terms.amounts_on(self.trial.wish());
        let mut columns =
            vec![column("True wish", theme.accent, &|project| terms.budget.figure(wish[project]))];
        for attempt in self.attempts.iter().take(2) {
            columns.push(column(label(attempt.mechanism), theme.strong, &|project| {
                terms.budget.figure(attempt.amounts[project])
            }));
            columns.push(column("moved", theme.tentative, &|project| {
                terms.budget.change(attempt.honest_amounts[project], attempt.amounts[project])
            }));
        }
        let caption = format!("moved: against the result if {} votes honestly", self.name);
        Panel::new("What the projects would get", theme)
            .caption(caption)
            .render(layout.results, buf);
        let names: Vec<&str> = terms.names().filter(|_| !layout.is_one_row).collect();
        FiguresTable { rows: &layout.rows, names: &names, columns: &columns, theme }
            .render(Panel::inner(layout.results), buf);
    }

    fn verdict(&self, attempt: &WhatIfOutcome, line_width: u16, theme: &Theme) -> Line<'static> {
        let terms = self.draft.terms();
        let money = |distance: f64| match Budget::nearest(distance, terms.pool()) {
            Steps::ZERO if distance > 0.0 => format!("under {}", terms.budget.figure(Steps::ONE)),
            steps => terms.budget.figure(steps),
        };
        let before = money(attempt.honest_distance);
        let after = money(attempt.distance);
        let change = money((attempt.distance - attempt.honest_distance).abs());
        let (verdict, style) = match attempt.verdict {
            _ if self.tried().is_none() => (
                format!(
                    "honestly, the gaps to the wish add up to {}",
                    terms.budget.with_unit(before)
                ),
                theme.text,
            ),
            Ordering::Less => (
                format!(
                    "the lie PAYS: {} closer ({before} → {after})",
                    terms.budget.with_unit(change)
                ),
                bold(theme.bad),
            ),
            _ if attempt.gains_by_rounding => {
                ("the lie gains nothing, except through rounding".to_owned(), bold(theme.tentative))
            }
            Ordering::Equal => (
                format!("the lie gains nothing: still {} away", terms.budget.with_unit(after)),
                bold(theme.good),
            ),
            Ordering::Greater => (
                format!(
                    "the lie backfires: {} further ({before} → {after})",
                    terms.budget.with_unit(change)
                ),
                bold(theme.good),
            ),
        };
        let lead = widest(self.attempts.iter().map(|attempt| label(attempt.mechanism))) + 2;
        let name = format!("{:1$}", format!("{}:", label(attempt.mechanism)), lead.into());
        let verdict = Label::new(verdict, style).fit(line_width.saturating_sub(lead));
        [Span::styled(name, theme.strong)].into_iter().chain(verdict).collect()
    }
}

impl Screen<MeetingState> for WhatIfScreen {
    fn keymap(&self, _: &MeetingState) -> Keymap {
        if self.sliders.is_typing() { bindings::AMOUNT } else { bindings::WHAT_IF }
    }

    fn update(
        &mut self,
        action: Action,
        meeting: &mut MeetingState,
        context: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        let Some(action) = self.sliders.update(action, &mut self.draft, &mut self.project, context)
        else {
            return Ok(Transition::Stay);
        };
        match action {
            Action::Back => return Ok(Transition::back()),
            Action::Discard | Action::Undo => self.draft = self.trial.draft(self.trial.wish()),
            Action::FitToBudget => self.draft = self.draft.sparing_the_typed()?,
            Action::BestLie => {
                self.draft = self.trial.draft(&self.trial.best_lie());
                context.say(match self.tried() {
                    Some(_) if !self.trial.is_plain() => {
                        "This lie pays under the mean. Others may pay more.".to_owned()
                    }
                    None if !self.trial.is_plain() => "No lie was found, but with needs or \
                                                       interests the search is not complete."
                        .to_owned(),
                    Some(_) => format!(
                        "No ballot does better for {} under the mean than this one.",
                        self.name
                    ),
                    None => format!(
                        "No lie helps {} in this vote, even under the mean. Tab tries the next \
                         voter.",
                        self.name
                    ),
                });
            }
            Action::Next | Action::Previous => {
                let ballots = meeting.disclose().map_or(1, |round| round.ballots().count());
                if let Ok(other) =
                    Self::of(meeting, neighbour(self.place, ballots, action == Action::Next))
                {
                    *self = other;
                }
            }
            Action::NextMechanism | Action::PreviousMechanism => {
                meeting.switch_mechanism(action, meeting.mechanism(meeting.round()))
            }
            _ => {}
        }
        Ok(Transition::Stay)
    }

    fn pointer(
        &mut self,
        pointer: MouseClickOrDrag,
        _: &mut MeetingState,
        context: &mut UiContext,
    ) {
        let (_, layout) = self.layout(context.body);
        self.sliders.pointer(pointer, &layout, &mut self.draft, &mut self.project, context);
    }

    fn paste(
        &mut self,
        text: &str,
        _: &mut MeetingState,
        context: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        self.sliders.paste(text, &mut self.draft, &mut self.project, context);
        Ok(Transition::Stay)
    }

    fn refresh(&mut self, meeting: &MeetingState) {
        let mut mechanisms =
            vec![Mechanism::Mean, meeting.mechanism(meeting.round()), Mechanism::Ladder];
        mechanisms.dedup();
        self.attempts =
            self.trial.attempts(self.tried().as_ref().unwrap_or(self.trial.wish()), &mechanisms);
    }

    fn view(&self, meeting: &MeetingState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        meeting.view_header(meeting.round(), context, area, buf);
        let (layout, ballot) = self.layout(area);
        let is_tentative = self.tried().is_some();
        let title = format!("What if {} voted", self.name);
        let state = if is_tentative { "A LIE" } else { "honestly" };
        let draft = &self.draft;
        let entry = self.sliders.entry();
        BallotPanel { title, state, is_tentative, draft, entry, layout: &ballot, theme }
            .render(ballot.panel, buf);
        self.outcomes(&layout, theme, buf);
        let notes = layout.notes.inner(Margin::new(1, 0));
        let verdicts =
            self.attempts.iter().map(|attempt| self.verdict(attempt, notes.width, theme));
        verdicts.collect::<Text<'_>>().render(notes, buf);
    }

    fn hint(&self, _: &MeetingState) -> Option<String> {
        if let Some(reading) = self.sliders.reading(&self.draft, self.project.selected) {
            return Some(reading);
        }
        let hint = if self.draft.is_empty() {
            "An empty ballot cannot be tried, so this is the honest result."
        } else if self.draft.balance() != DraftBalance::Exact {
            "The amounts do not add up, so they are tried as v would cast them."
        } else {
            "Try another ballot, or press b for the best lie. Gaps are before rounding."
        };
        Some(hint.to_owned())
    }
}
