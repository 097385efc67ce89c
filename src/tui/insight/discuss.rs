//! This screen lists a closed round's projects by how much the members disagree about them, and
//! previews the result with another budget or without an applicant. It names nobody.

use std::cell::Cell;
use std::rc::Rc;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use crate::count::Steps;
use crate::session::{ProjectDisagreement, RuleError, Tally};
use crate::text::words::sentence;
use crate::tui::panels::VisibleRows;
use crate::tui::shared::{MeetingState, amount_field, bindings};
use crate::tui::toolkit::{
    Action, Cursor, Fields, Form, Keymap, Label, Panel, Screen, StyledCharLine, Theme, Transition,
    UiContext, UpdateResult, WrappedText, bold, scaled, widest,
};

/// Each close call takes a recount, so they are not looked for among more projects than this.
const MAX_RECOUNTS: usize = 200;
const MARK_WIDTH: u16 = 12;
const NAME_IN_SENTENCE: usize = 50;

pub struct DiscussScreen {
    tally: Tally,
    /// Each project, with its amount given one more backer if it is a close call.
    rows: Vec<(ProjectDisagreement, Option<Steps>)>,
    cursor: Cursor,
    /// The budget of the preview. The form that asks for it holds it too.
    budget: Rc<Cell<Steps>>,
    withdrawn: Vec<usize>,
    preview: Option<Result<Vec<Steps>, RuleError>>,
}

impl DiscussScreen {
    pub fn new(meeting: &MeetingState) -> Result<Self, RuleError> {
        let round = meeting.disclose()?;
        if !meeting.round().is_closed() {
            return Err(RuleError::DiscussingOpenRound(meeting.round().number()));
        }
        let tally = round.tally().ok_or_else(|| round.ballot_set().no_result_error())?;
        let may_recount = tally.lines.len() <= MAX_RECOUNTS;
        let row = |spread: ProjectDisagreement| {
            let close_call =
                may_recount.then(|| tally.with_one_more_backer(spread.project)).flatten();
            (spread, close_call)
        };
        let rows = round.spreads().into_iter().map(row).collect();
        let budget = Rc::new(Cell::new(tally.terms().budget.total));
        Ok(Self {
            tally,
            rows,
            cursor: Cursor::default(),
            budget,
            withdrawn: Vec::new(),
            preview: None,
        })
    }

    fn budget_form(&self) -> Form<MeetingState> {
        let budget = self.tally.terms().budget.clone();
        let chosen = Rc::clone(&self.budget);
        let mut fields = Fields::default();
        let amount = amount_field(
            &mut fields,
            "Budget",
            None,
            &budget,
            "Every vote keeps its amount. The record does not change.",
        );
        Form::new("Preview another budget", fields, move |fields, _, _| {
            chosen.set(fields.optional(amount, |text| budget.parse(text))?.unwrap_or(budget.total));
            Ok(Transition::back())
        })
    }

    fn explanation(&self) -> String {
        let Some((spread, close_call)) = self.rows.get(self.cursor.selected) else {
            return String::new();
        };
        let terms = self.tally.terms();
        let figure = |amount: &Steps| terms.budget.figure(*amount);
        let name = terms.short_name(spread.project, NAME_IN_SENTENCE);
        let zeros = spread.votes.iter().filter(|&&vote| vote == Steps::ZERO).count();
        let votes = match (spread.votes.first(), spread.votes.last()) {
            (Some(low), Some(high)) if low == high => {
                format!("Every vote for {name} is {}.", figure(low))
            }
            (Some(low), Some(high)) => format!(
                "{name} has {} from {} to {}, and {} of them give it nothing.",
                terms.budget.style.count(spread.votes.len(), "vote"),
                figure(low),
                figure(high),
                terms.budget.style.number(zeros)
            ),
            _ => format!("Nobody could vote on {name}."),
        };
        let close_call = close_call.as_ref().map(|amount| {
            format!(
                " One more ballot, funding it in full and sharing the rest as the result does, \
                 would have got it {}.",
                figure(amount)
            )
        });
        votes + &close_call.unwrap_or_default()
    }
}

/// Draws the votes on a line from nothing to the most possible. A digit counts the votes in a cell.
fn vote_line(spread: &ProjectDisagreement, width: u16, theme: &Theme) -> Line<'static> {
    // Only every second cell is used, or counts of 1 and 4 side by side would read as 14.
    let last = width.saturating_sub(3) / 2;
    let mut line = StyledCharLine::new(width);
    line.fill(1..2 * last + 2, '·', theme.dim);
    let cell = |vote: &Steps| 1 + 2 * scaled(vote.part_of(spread.scale), last);
    for votes in spread.votes.chunk_by(|one, other| cell(one) == cell(other)) {
        let digit = u32::try_from(votes.len()).ok().and_then(|it| char::from_digit(it, 10));
        line.mark(cell(&votes[0]), digit.unwrap_or('+'), bold(theme.accent));
    }
    line.line()
}

impl Screen<MeetingState> for DiscussScreen {
    fn keymap(&self, _: &MeetingState) -> Keymap {
        bindings::DISCUSS
    }

    fn update(
        &mut self,
        action: Action,
        meeting: &mut MeetingState,
        _: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        let Some(project) = self.rows.get(self.cursor.selected).map(|row| row.0.project) else {
            return Ok(Transition::back());
        };
        match action {
            Action::Back => return Ok(Transition::back()),
            Action::Rules => return Ok(Transition::open(self.budget_form())),
            Action::RemarkOnProject => {
                meeting.project.selected = project;
                return Ok(Transition::Go(action));
            }
            Action::Remove if self.withdrawn.contains(&project) => {
                self.withdrawn.retain(|&other| other != project)
            }
            Action::Remove => self.withdrawn.push(project),
            Action::Clear => {
                self.withdrawn.clear();
                self.budget.set(self.tally.terms().budget.total);
            }
            _ => _ = self.cursor.navigate(action, self.rows.len()),
        }
        Ok(Transition::Stay)
    }

    fn refresh(&mut self, _: &MeetingState) {
        let differs =
            self.budget.get() != self.tally.terms().budget.total || !self.withdrawn.is_empty();
        self.preview = differs.then(|| self.tally.preview(self.budget.get(), &self.withdrawn));
    }

    fn view(&self, meeting: &MeetingState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let terms = self.tally.terms();
        let budget = &terms.budget;
        let area = meeting.view_header(meeting.round(), context, area, buf);
        let [panel, below] = Layout::vertical([Fill(1), Length(3)]).areas(area);
        let rows = VisibleRows::fitting(panel, 1, self.rows.len(), &self.cursor);
        Panel::new("Where the members differ, most first", theme)
            .caption(rows.position(theme))
            .render(panel, buf);

        let inside = Panel::inner(panel);
        let project = |row: usize| self.rows[row].0.project;
        let counted = |row: usize| self.tally.lines[project(row)].amount;
        let figure_width = widest(
            [budget.figure(budget.total.max(self.budget.get())), "Counted".to_owned()].iter(),
        ) + 1;
        let rest = inside.width.saturating_sub(figure_width + MARK_WIDTH);
        let votes_width = (rest * 2 / 5).max(rest.saturating_sub(widest(terms.names()) + 4));
        let heading = |text: &'static str| Label::new(text, theme.dim);
        let last = match &self.preview {
            Some(Ok(amounts)) => rows
                .labels(MARK_WIDTH - 1, |row| {
                    let amount = amounts[project(row)];
                    let text = if self.withdrawn.contains(&project(row)) {
                        "withdrawn".to_owned()
                    } else {
                        budget.figure(amount)
                    };
                    Label::new(
                        text,
                        if amount == counted(row) { theme.dim } else { bold(theme.tentative) },
                    )
                    .right()
                })
                .headed(heading("PREVIEW").right()),
            _ => rows.labels(MARK_WIDTH, |row| {
                Label::new(
                    if self.rows[row].1.is_some() { " close call" } else { "" },
                    bold(theme.tentative),
                )
            }),
        };
        let names = (0..self.rows.len()).map(|row| &*terms.projects[project(row)].name);
        rows.table([
            rows.names(rest - votes_width, names, theme),
            rows.chart(votes_width, |row, line| {
                line.is_middle().then(|| vote_line(&self.rows[row].0, votes_width, theme))
            })
            .headed(heading(" Votes, none to all")),
            rows.labels(figure_width, |row| {
                Label::new(budget.figure(counted(row)), theme.strong).right()
            })
            .headed(heading("Counted").right()),
            last,
        ])
        .render(inside, buf);
        WrappedText(&self.explanation(), theme.text).render(below.inner(Margin::new(1, 0)), buf);
    }

    fn hint(&self, _: &MeetingState) -> Option<String> {
        let terms = self.tally.terms();
        Some(match &self.preview {
            None => "A digit counts the votes near that amount, and + is ten or more.".to_owned(),
            Some(Err(error)) => format!("! {}", sentence(error)),
            Some(Ok(amounts)) => {
                let awarded = self.rows.iter().map(|row| amounts[row.0.project]).sum();
                format!(
                    "PREVIEW: {} of {} would be awarded, and the rest kept. x ends it.",
                    terms.budget.figure(awarded),
                    terms.budget.money(self.budget.get())
                )
            }
        })
    }
}
