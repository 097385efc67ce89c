//! One voter's ballot as their true wish, sliders to try another, and whether that would pay.

use std::cmp::Ordering;

use ratatui::style::Style;

use super::no_ballots;
use crate::count::{Ballot, Mechanism};
use crate::report::label;
use crate::session::{Attempt, Balance, Draft, Refusal, WhatIf};
use crate::text::words::shorten;
use crate::tui::area::Area;
use crate::tui::canvas::Canvas;
use crate::tui::chrome::{HEADER_HEIGHT, header};
use crate::tui::cursor::{Cursor, neighbour};
use crate::tui::keymap::{Action, Keymap, bindings};
use crate::tui::meeting::Meeting;
use crate::tui::panels::{BallotLayout, BallotPanel, BoardLayout, Column, figures};
use crate::tui::screen::{Next, Pointer, Screen};
use crate::tui::shell::Shell;
use crate::tui::sliders::Sliders;
use crate::tui::theme::bold;

const VERDICT_LINES: usize = 3;

pub struct WhatIfScreen {
    /// The ballot's place among the round's ballots.
    place: usize,
    name: String,
    trial: WhatIf,
    draft: Draft,
    sliders: Sliders,
    project: Cursor,
    /// The mean, the mechanism on view, and Ladder if that is neither.
    attempts: Vec<Attempt>,
}

impl WhatIfScreen {
    /// Starts with the current voter, if they have voted.
    pub fn new(meeting: &Meeting) -> Result<Self, Refusal> {
        Self::of(
            meeting,
            meeting
                .disclose()?
                .ballots()
                .position(|(voter, ..)| voter == Some(meeting.voter))
                .unwrap_or(0),
        )
    }

    fn of(meeting: &Meeting, place: usize) -> Result<Self, Refusal> {
        let (round, settings) = (meeting.disclose()?, meeting.settings());
        let trial = WhatIf::new(round, place).ok_or_else(no_ballots)?;
        let voter = round.ballots().nth(place).and_then(|(voter, ..)| voter);
        let name = voter.map_or(format!("Ballot {}", place + 1), |voter| {
            shorten(settings.roster.name(voter), 16)
        });
        let draft = Draft::new(&settings.terms, Some(trial.wish()));
        Ok(Self {
            place,
            name,
            trial,
            draft,
            sliders: Sliders::default(),
            project: Cursor::default(),
            attempts: Vec::new(),
        })
    }

    /// `None` while the sliders show the wish itself, or nothing.
    fn tried(&self) -> Option<Ballot> {
        self.draft
            .in_proportion()
            .ok()?
            .ballot()
            .filter(|_| self.draft.amounts() != self.draft.terms().amounts_on(self.trial.wish()))
    }

    fn layout(&self, mut area: Area) -> (BoardLayout, BallotLayout) {
        area.take_top(HEADER_HEIGHT);
        let verdicts = area.take_bottom(VERDICT_LINES + usize::from(area.height > 30));
        let mut layout = BoardLayout::without_notes(
            area,
            self.draft.terms().projects.len(),
            &self.project,
            true,
        );
        layout.notes = verdicts;
        let ballot = BallotLayout::new(layout.side, layout.side_rows.clone(), self.draft.terms());
        (layout, ballot)
    }

    fn outcomes(&self, canvas: &mut Canvas<'_>, layout: &BoardLayout) {
        let (theme, terms, window) = (canvas.theme, self.draft.terms(), &layout.rows.window);
        let column = |heading: &str, style: Style, cell: &dyn Fn(usize) -> String| Column {
            heading: heading.to_owned(),
            cells: window.clone().map(cell).collect(),
            style,
        };
        let wish = terms.amounts_on(self.trial.wish());
        let mut columns =
            vec![column("True wish", theme.accent, &|j| terms.budget.figure(wish[j]))];
        for attempt in self.attempts.iter().take(2) {
            columns.push(column(label(attempt.mechanism), theme.strong, &|j| {
                terms.budget.figure(attempt.amounts[j])
            }));
            columns.push(column("moved", theme.tentative, &|j| {
                terms.budget.change(attempt.honest_amounts[j], attempt.amounts[j])
            }));
        }
        let inside = canvas.panel(layout.results, "What the projects would get", theme.dim);
        canvas.caption(
            layout.results,
            &format!("moved: against the result if {} votes honestly", self.name),
        );
        let names: Vec<&str> = terms.names().filter(|_| !layout.is_one_row).collect();
        figures(canvas, inside, &layout.rows, &names, &columns);
    }

    fn verdict(&self, canvas: &mut Canvas<'_>, mut line: Area, attempt: &Attempt) {
        let (theme, terms) = (canvas.theme, self.draft.terms());
        let money = |distance: f64| terms.rough_figure(distance);
        let (before, after, change) = (
            money(attempt.honest_distance),
            money(attempt.distance),
            money((attempt.distance - attempt.honest_distance).abs()),
        );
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
        let widest =
            self.attempts.iter().map(|attempt| label(attempt.mechanism).len()).max().unwrap_or(0);
        canvas.text(
            line.take_left(widest + 2),
            &format!("{}:", label(attempt.mechanism)),
            theme.strong,
        );
        canvas.text(line, &verdict, style);
    }
}

impl Screen<Meeting> for WhatIfScreen {
    fn keymap(&self, _: &Meeting) -> Keymap {
        if self.sliders.is_typing() { bindings::AMOUNT } else { bindings::WHAT_IF }
    }

    fn update(
        &mut self,
        action: Action,
        meeting: &mut Meeting,
        shell: &mut Shell,
    ) -> Next<Meeting> {
        let Some(action) = self.sliders.update(action, &mut self.draft, &mut self.project, shell)
        else {
            return Next::Stay;
        };
        let terms = &meeting.settings().terms;
        match action {
            Action::Back => return Next::back(),
            Action::Discard | Action::Undo => {
                self.draft = Draft::new(terms, Some(self.trial.wish()))
            }
            Action::Fit => match self.draft.sparing_the_typed() {
                Ok(fitted) => self.draft = fitted,
                Err(refusal) => shell.warn(refusal),
            },
            Action::BestLie => {
                self.draft = Draft::new(terms, Some(&self.trial.best_lie()));
                shell.say(match self.tried() {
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
        Next::Stay
    }

    fn pointer(&mut self, pointer: Pointer, _: &mut Meeting, shell: &mut Shell) {
        let (_, layout) = self.layout(shell.body);
        self.sliders.pointer(pointer, &layout, &mut self.draft, &mut self.project, shell);
    }

    fn paste(&mut self, text: &str, _: &mut Meeting, shell: &mut Shell) {
        self.sliders.paste(text, &mut self.draft, &mut self.project, shell);
    }

    fn refresh(&mut self, meeting: &Meeting) {
        let mut mechanisms =
            vec![Mechanism::Mean, meeting.mechanism(meeting.round()), Mechanism::Ladder];
        mechanisms.dedup();
        self.attempts =
            self.trial.attempts(self.tried().as_ref().unwrap_or(self.trial.wish()), &mechanisms);
    }

    fn view(&self, meeting: &Meeting, _: &Shell, canvas: &mut Canvas<'_>, area: Area) {
        header(canvas, area, meeting, meeting.round());
        let (layout, ballot) = self.layout(area);
        let is_tentative = self.tried().is_some();
        let (title, state) = (
            format!("What if {} voted", self.name),
            if is_tentative { "A LIE" } else { "honestly" },
        );
        BallotPanel { title, state, is_tentative, draft: &self.draft, entry: self.sliders.entry() }
            .view(canvas, &ballot);
        self.outcomes(canvas, &layout);
        for (attempt, line) in self.attempts.iter().zip(layout.notes.inset(1, 0).lines()) {
            self.verdict(canvas, line, attempt);
        }
    }

    fn hint(&self, _: &Meeting) -> Option<String> {
        let reading = self.sliders.reading(&self.draft, self.project.selected);
        Some(match () {
            () if reading.is_some() => return reading,
            () if self.draft.is_empty() => {
                "An empty ballot cannot be tried, so this is the honest result.".to_owned()
            }
            () if self.draft.balance() != Balance::Exact => {
                "The amounts do not add up, so they are tried in proportion.".to_owned()
            }
            () => "Try another ballot, or press b for the best lie. Gaps are before rounding."
                .to_owned(),
        })
    }
}
