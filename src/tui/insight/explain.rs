//! This screen explains each amount. It shows the queue for needs, if there is one, and then raises
//! the phantoms until the budget is shared out.

use std::cmp::Ordering;
use std::time::Duration;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use super::queue::NeedsQueuePage;
use crate::count::{Mechanism, MechanismRunResult, Share};
use crate::report::{UnexpectedAmountKind, rung_arithmetic, short_fractions};
use crate::session::{Budget, RuleError, Tally};
use crate::tui::panels::{LadderColumn, LadderPicture, why};
use crate::tui::shared::{MeetingState, bindings};
use crate::tui::toolkit::{
    Action, Cursor, Keymap, Panel, Screen, SliderStepSize, StyledCharLine, Theme, Transition,
    UiContext, UpdateResult, WrappedText, bold, neighbour, position, scaled, width,
};

/// Time moves in thousandths, and stops at the time of the result on its way past.
const TICKS: u16 = 1000;
const FRAME: Duration = Duration::from_millis(50);
const FRAMES_TO_RESULT: u16 = 70;
/// The meter's length, as a part of the budget.
const METER_REACH: f64 = 1.25;
/// On a screen narrower than this, the notes get one more line.
const WIDE_SCREEN: u16 = 120;

/// The screen that animates the count.
pub struct ExplainScreen {
    tally: Tally,
    queue: Option<NeedsQueuePage>,
    shows_queue: bool,
    /// The projects on the ladder, which are all but those that the queue has settled.
    projects: Vec<usize>,
    /// The selection is an index into `projects`.
    cursor: Cursor,
    time: Share,
    /// Each project's share at `time`.
    shares: Vec<Share>,
    playing: bool,
}

impl ExplainScreen {
    pub fn new(meeting: &MeetingState) -> Result<Self, RuleError> {
        let tally = meeting.tally()?;
        let chosen = meeting.project.selected;
        let queue = NeedsQueuePage::of(&tally, chosen);
        let is_on_ladder = |&project: &usize| {
            !tally.lines[project].is_kept_out() && !tally.terms().is_one_choice(project)
        };
        let projects: Vec<usize> = (0..tally.lines.len()).filter(is_on_ladder).collect();
        Ok(Self {
            shows_queue: queue.is_some(),
            queue,
            cursor: Cursor::at(projects.iter().position(|&it| it == chosen).unwrap_or(0)),
            projects,
            time: Share::ZERO,
            shares: Vec::new(),
            playing: tally.mechanism.has_phantoms(),
            tally,
        })
    }

    fn project(&self) -> usize {
        self.projects.get(self.cursor.selected).copied().unwrap_or(0)
    }

    /// Returns the pass of the count that decided the chosen project.
    fn pass(&self) -> &MechanismRunResult {
        self.tally.count.deciding(self.project())
    }

    fn result_time(&self) -> Share {
        self.pass().outcome.time().cloned().unwrap_or(Share::ZERO)
    }

    /// Returns whether the first of the earlier rules' two counts is on view.
    fn is_first_pass(&self) -> bool {
        self.tally.count.is_settled_first(self.project())
    }

    fn shares_at(&self, time: &Share) -> Vec<Share> {
        let mut shares = self.pass().shares_at_time(self.tally.mechanism, time);
        for (project, share) in shares.iter_mut().enumerate() {
            if !self.is_first_pass() && self.tally.count.is_settled_first(project) {
                share.clone_from(&self.tally.outcome.shares()[project]);
            }
        }
        shares
    }

    fn pause_at(&mut self, time: Share) {
        self.time = time;
        self.playing = false;
    }

    /// Moves the time by `ticks`, stopping at the result if it would pass it.
    fn move_time(&mut self, ticks: u16, upwards: bool) {
        let from = scaled(self.time.to_f64() / 2.0, 2 * TICKS);
        // Only a capped count runs on past 1.
        let last = if self.pass().bounds.is_some() { 2 * TICKS } else { TICKS };
        let to = Share::new(
            if upwards { (from + ticks).min(last) } else { from.saturating_sub(ticks) }.into(),
            TICKS.into(),
        );
        let result = self.result_time();
        let passes_result =
            (self.time < result && result < to) || (to < result && result < self.time);
        self.time = if passes_result { result } else { to };
        self.playing &= self.time != self.result_time() && from + ticks < last;
    }

    /// Draws a bar of how much of the budget is shared out at the current time.
    fn meter(&self, line_width: u16, theme: &Theme) -> Line<'static> {
        let terms = self.tally.terms();
        let sum = Share::sum(&self.shares);
        let result = if self.is_first_pass() { &self.pass().outcome } else { &self.tally.outcome };
        let (verdict, style) = match sum.cmp(&Share::sum(result.shares())) {
            Ordering::Less => ("too little: pull up", theme.tentative),
            Ordering::Equal if sum < Share::ONE => ("nothing can take more", theme.good),
            Ordering::Equal => ("the result", theme.good),
            Ordering::Greater => ("too much: let down", theme.bad),
        };
        let pool = terms.budget.figure(terms.pool());
        let shared = terms.budget.figure(Budget::nearest(sum.to_f64(), terms.pool()));
        let words = format!(" {shared:>0$} of {pool}, {verdict}", pool.len());
        let lead = "Shared out ";
        let longest = format!(" {pool} of {pool}, nothing can take more");
        let start = width(lead);
        let end = line_width.saturating_sub(width(&longest));
        let full = start + scaled(1.0 / METER_REACH, end.saturating_sub(start));
        StyledCharLine::new(line_width)
            .write(0, lead, theme.text)
            .fill(start..end, '·', theme.dim)
            .bar(start..full, sum.to_f64(), style)
            .mark(full, '┃', theme.strong)
            .bar(full + 1..end, sum.above(&Share::ONE) / (METER_REACH - 1.0), style)
            .write(end, &words, bold(style))
            .line()
    }

    fn columns(&self) -> Vec<LadderColumn> {
        let pass = self.pass();
        let terms = self.tally.terms();
        let is_plain = self.tally.ballot_set.is_plain();
        // While the ladder moves, a fraction that came and went would only flicker.
        let fractions = short_fractions(&self.shares).filter(|_| is_plain && !self.playing);
        let column = |&project: &usize| {
            let height = self.shares[project].less(&pass.floor(project));
            let need = terms.threshold(project);
            let is_final = self.time == self.result_time() && !self.is_first_pass();
            let amount = if is_final {
                self.tally.lines[project].amount - terms.projects[project].min - need
            } else {
                Budget::nearest(height.to_f64(), terms.pool())
            };
            let label = match &fractions {
                Some(fractions) => fractions[project].clone(),
                None if is_plain => terms.budget.percent(amount.part_of(terms.pool())),
                None if need.0 > 0 => format!("+{}", terms.budget.figure(amount)),
                None => terms.budget.figure(amount),
            };
            LadderColumn { project, height, label }
        };
        self.projects.iter().map(column).collect()
    }

    fn title_and_legend(&self) -> (&'static str, &'static str) {
        let has_phantoms = self.tally.mechanism.has_phantoms();
        let title = if self.queue.is_some() {
            "Then the rest is shared out. A + is on top of a need"
        } else if self.is_first_pass() {
            "The first count, of the members who declared no interest"
        } else if has_phantoms {
            "Each project gets the middle of its votes and the phantoms"
        } else {
            "The mean has no phantoms: it follows the average of the votes"
        };
        let legend = if !has_phantoms {
            "● a vote  [ ] the amount"
        } else if self.tally.ballot_set.profile.weight() < 30 {
            "● vote  ─ phantom  ═ several  [ ] the middle"
        } else {
            "● votes  ═ ░ phantoms  [ ] the middle"
        };
        (title, legend)
    }

    fn visible_queue(&self) -> Option<&NeedsQueuePage> {
        self.queue.as_ref().filter(|_| self.shows_queue)
    }
}

impl Screen<MeetingState> for ExplainScreen {
    fn keymap(&self, _: &MeetingState) -> Keymap {
        if self.shows_queue { bindings::QUEUE } else { bindings::EXPLAIN }
    }

    fn offers(&self, action: Action, _: &MeetingState) -> bool {
        match action {
            Action::Accept => self.queue.is_some() && !self.projects.is_empty(),
            Action::Play | Action::Left(_) | Action::Right(_) => {
                self.tally.mechanism.has_phantoms()
            }
            _ => true,
        }
    }

    fn update(
        &mut self,
        action: Action,
        meeting: &mut MeetingState,
        _: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        let projects = self.projects.len();
        let was_at_result = self.time == self.result_time();
        let was_first_pass = self.is_first_pass();
        match action {
            Action::Back => return Ok(Transition::back()),
            Action::Introduction => return Ok(Transition::Go(action)),
            Action::Accept => self.shows_queue ^= self.offers(action, meeting),
            _ if self.shows_queue => self.queue.iter_mut().for_each(|queue| queue.navigate(action)),
            Action::Tick if self.playing => self.move_time(
                (scaled(self.result_time().to_f64(), TICKS) / FRAMES_TO_RESULT).max(1),
                true,
            ),
            Action::Play => {
                self.playing = !self.playing && self.tally.mechanism.has_phantoms();
                if self.playing && self.time >= self.result_time() {
                    self.time = Share::ZERO;
                }
            }
            Action::Left(size) | Action::Right(size) => {
                let ticks = match size {
                    SliderStepSize::Fine => 1,
                    SliderStepSize::Normal => 10,
                    SliderStepSize::Coarse => 100,
                };
                self.playing = false;
                self.move_time(ticks, matches!(action, Action::Right(_)));
            }
            Action::First => self.pause_at(Share::ZERO),
            Action::Last => self.pause_at(self.result_time()),
            Action::NextMechanism | Action::PreviousMechanism => {
                meeting.switch_mechanism(action, self.tally.mechanism);
                if let Some(tally) = self.tally.ballot_set.tally(meeting.mechanism(meeting.round()))
                {
                    self.tally = tally;
                }
                self.pause_at(self.result_time());
            }
            Action::Next | Action::Previous => {
                self.cursor.selected =
                    neighbour(self.cursor.selected, projects, action == Action::Next)
            }
            _ => _ = self.cursor.navigate(action, projects),
        }
        if was_at_result && was_first_pass != self.is_first_pass() {
            self.time = self.result_time();
        }
        Ok(Transition::Stay)
    }

    fn pace(&self) -> Option<Duration> {
        (self.playing && !self.shows_queue).then_some(FRAME)
    }

    fn refresh(&mut self, _: &MeetingState) {
        self.shares = self.shares_at(&self.time);
    }

    fn view(&self, meeting: &MeetingState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let area = meeting.view_header(meeting.round(), context, area, buf);
        if let Some(queue) = self.visible_queue() {
            return queue.view(&self.tally, theme, area, buf);
        }
        let lines = if area.width < WIDE_SCREEN { 4 } else { 3 };
        let [area, meter, notes] =
            Layout::vertical([Fill(1), Length(1), Length(lines)]).areas(area);
        let [meter, notes] = [meter, notes].map(|it| it.inner(Margin::new(1, 0)));
        self.meter(meter.width, theme).render(meter, buf);

        let picture = LadderPicture {
            tally: &self.tally,
            pass: self.pass(),
            time: &self.time,
            columns: &self.columns(),
            cursor: &self.cursor,
            theme,
        };
        let more = position(&picture.window(Panel::inner(area)), self.projects.len(), theme)
            .map(|position| format!(" · projects {position}"))
            .unwrap_or_default();
        let (title, legend) = self.title_and_legend();
        Panel::new(title, theme).caption(format!("{legend}{more}")).render(area, buf);
        picture.render(Panel::inner(area), buf);

        let flag = UnexpectedAmountKind::of(&self.tally, self.project()).map_or("", |_| "! ");
        let lead = if self.time == self.result_time() { "" } else { "In the end, " };
        WrappedText(
            &format!("{flag}{lead}{}", why(&self.tally, self.project(), "gets")),
            theme.text,
        )
        .render(notes, buf);
    }

    fn hint(&self, meeting: &MeetingState) -> Option<String> {
        if let Some(preview) = meeting.preview_hint() {
            return Some(preview);
        }
        if self.shows_queue {
            let next = "Enter shows how the money above the needs is shared out.";
            return (!self.projects.is_empty()).then(|| next.to_owned());
        }
        let surprise =
            UnexpectedAmountKind::summary(&self.tally).map(|summary| format!("! {summary}"));
        let arithmetic = || {
            rung_arithmetic(&self.tally, self.project()).filter(|_| self.time == self.result_time())
        };
        let rungs = "A project can climb to a rung only if that many voters want that much.";
        let has_rungs = !matches!(self.tally.mechanism, Mechanism::EqualSplit | Mechanism::Mean);
        surprise.or_else(arithmetic).or_else(|| has_rungs.then(|| rungs.to_owned()))
    }
}
