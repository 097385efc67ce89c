//! The ladder being pulled up until the medians add up to the budget, and why a project gets what it does.

use std::cmp::Ordering;
use std::time::Duration;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use crate::count::{Mechanism, Pass, Phantoms, Share};
use crate::report::{Surprise, grant_flag, rung_arithmetic, share_labels};
use crate::session::{Refusal, Tally};
use crate::tui::panels::{LadderPicture, why};
use crate::tui::shared::{Room, bindings};
use crate::tui::toolkit::{
    Action, Cursor, Keymap, Next, Panel, Prose, Screen, Shell, Step, Stride, Strip, Theme, bold,
    neighbour, position, scaled,
};

/// Scrubbing moves in thousandths, and stops at `t*` on its way past.
const TICKS: u16 = 1000;
const FRAME: Duration = Duration::from_millis(50);
const FRAMES_TO_RESULT: u16 = 70;
/// The meter's length, as a part of the budget.
const METER_REACH: f64 = 1.25;

pub struct Explain {
    tally: Tally,
    time: Share,
    medians: Vec<Share>,
    playing: bool,
    project: Cursor,
}

impl Explain {
    pub fn new(room: &Room) -> Result<Self, Refusal> {
        let tally = room.tally()?;
        let (playing, project) =
            (tally.mechanism.has_phantoms(), Cursor::at(room.project.selected));
        Ok(Self { tally, time: Share::ZERO, medians: Vec::new(), playing, project })
    }

    /// The count that decided the chosen project.
    fn pass(&self) -> &Pass {
        self.tally.passes.deciding(self.project.selected)
    }

    fn result_time(&self) -> Share {
        self.pass().outcome.time().cloned().unwrap_or(Share::ZERO)
    }

    fn phantoms(&self) -> Option<Phantoms<'_>> {
        Phantoms::at(&self.pass().profile, self.tally.mechanism, &self.time)
    }

    /// Whether the first of two counts is on view.
    fn is_first_pass(&self) -> bool {
        self.tally.passes.is_settled_first(self.project.selected)
    }

    /// What an earlier count gave out already.
    fn settled(&self) -> Vec<Share> {
        let settled = (0..self.medians.len())
            .filter(|&it| !self.is_first_pass() && self.tally.passes.is_settled_first(it));
        settled.map(|project| self.tally.outcome.shares()[project].clone()).collect()
    }

    fn pull(&mut self, ticks: u16, upwards: bool) {
        let from = scaled(self.time.to_f64() / 2.0, 2 * TICKS);
        // Only a capped count runs on past 1.
        let last = if self.pass().tops.is_some() { 2 * TICKS } else { TICKS };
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

    fn meter(&self, width: u16, theme: &Theme) -> Line<'static> {
        let sum = Share::sum(&self.medians);
        let (verdict, style) = match sum
            .cmp(&Share::sum(self.pass().outcome.shares().iter().chain(&self.settled())))
        {
            Ordering::Less => ("too little: pull up", theme.tentative),
            Ordering::Equal => ("exactly: the result", theme.good),
            Ordering::Greater => ("too much: let down", theme.bad),
        };
        let (start, end) = (20, width.saturating_sub(28));
        let full = start + scaled(1.0 / METER_REACH, end.saturating_sub(start));
        Strip::new(width)
            .write(0, "The boxes add up to", theme.text)
            .fill(start..end, '·', theme.dim)
            .bar(start..full, sum.to_f64(), style)
            .mark(full, '┃', theme.strong)
            .bar(full + 1..end, sum.above(&Share::ONE) / (METER_REACH - 1.0), style)
            .write(
                end,
                &format!("{:>7} {verdict}", self.tally.terms().budget.percent(sum.to_f64())),
                bold(style),
            )
            .line()
    }
}

impl Screen<Room> for Explain {
    fn keymap(&self, _: &Room) -> Keymap {
        bindings::EXPLAIN
    }

    fn offers(&self, action: Action, _: &Room) -> bool {
        self.tally.mechanism.has_phantoms()
            || !matches!(action, Action::Play | Action::Left(_) | Action::Right(_))
    }

    fn update(&mut self, action: Action, room: &mut Room, _: &mut Shell) -> Step<Room> {
        let (projects, was_at_result) = (self.tally.lines.len(), self.time == self.result_time());
        let was_first_pass = self.is_first_pass();
        match action {
            Action::Back => return Ok(Next::back()),
            Action::Introduction => return Ok(Next::Go(action)),
            Action::Tick if self.playing => self
                .pull((scaled(self.result_time().to_f64(), TICKS) / FRAMES_TO_RESULT).max(1), true),
            Action::Play => {
                self.playing = !self.playing && self.tally.mechanism.has_phantoms();
                if self.playing && self.time >= self.result_time() {
                    self.time = Share::ZERO;
                }
            }
            Action::Left(stride) | Action::Right(stride) => {
                let ticks = match stride {
                    Stride::Fine => 1,
                    Stride::Normal => 10,
                    Stride::Coarse => 100,
                };
                self.playing = false;
                self.pull(ticks, matches!(action, Action::Right(_)));
            }
            Action::First => (self.time, self.playing) = (Share::ZERO, false),
            Action::Last => (self.time, self.playing) = (self.result_time(), false),
            Action::NextMechanism | Action::PreviousMechanism => {
                room.switch_mechanism(action, self.tally.mechanism);
                if let Some(tally) = self.tally.poll.tally(room.mechanism(room.round())) {
                    self.tally = tally;
                }
                (self.time, self.playing) = (self.result_time(), false);
            }
            Action::Next | Action::Previous => {
                self.project.selected =
                    neighbour(self.project.selected, projects, action == Action::Next)
            }
            _ => _ = self.project.navigate(action, projects),
        }
        if was_at_result && was_first_pass != self.is_first_pass() {
            self.time = self.result_time();
        }
        Ok(Next::Stay)
    }

    fn pace(&self) -> Option<Duration> {
        self.playing.then_some(FRAME)
    }

    fn refresh(&mut self, _: &Room) {
        let mut medians = self
            .phantoms()
            .map_or_else(|| self.pass().outcome.shares().to_vec(), |it| it.medians());
        for (project, median) in medians.iter_mut().enumerate() {
            if !self.is_first_pass() && self.tally.passes.is_settled_first(project) {
                median.clone_from(&self.tally.outcome.shares()[project]);
            } else if let Some(tops) = &self.pass().tops {
                *median = median.clone().min(tops[project].clone());
            }
        }
        self.medians = medians;
    }

    fn view(&self, room: &Room, shell: &Shell, area: Rect, buf: &mut Buffer) {
        let (theme, project) = (&shell.theme, self.project.selected);
        let heights = [
            Fill(1),
            Length(1),
            Length(if area.width < 120 {
                4 + u16::from(self.tally.terms().has_needs())
            } else {
                3
            }),
        ];
        let [area, meter, notes] =
            Layout::vertical(heights).areas(room.view_header(room.round(), shell, area, buf));
        let [meter, notes] = [meter, notes].map(|it| it.inner(Margin::new(1, 0)));
        self.meter(meter.width, theme).render(meter, buf);

        let phantoms = self.phantoms();
        let budget = &self.tally.terms().budget;
        let time = self
            .time
            .short_fraction()
            .filter(|_| self.time == self.result_time())
            .unwrap_or_else(|| budget.style.apply(format!("{:.3}", self.time.to_f64())));
        let (title, legend) = match phantoms {
            Some(_) => (
                if self.is_first_pass() {
                    format!("The first count, of the voters with no interest · t = {time}")
                } else {
                    format!(
                        "Each project gets the middle of its votes and the phantoms · t = {time}"
                    )
                },
                if self.tally.poll.profile.weight() < 30 {
                    "● vote  ─ phantom  ═ several  [ ] the middle"
                } else {
                    "● votes  ═ ░ phantoms  [ ] the middle"
                },
            ),
            None => (
                "The mean has no phantoms: it is the average of the votes".to_owned(),
                "● a vote  [ ] the average",
            ),
        };
        // While the ladder moves, a fraction that came and went would only flicker.
        let percentages =
            || self.medians.iter().map(|median| budget.percent(median.to_f64())).collect();
        let labels = if self.playing { percentages() } else { share_labels(&self.medians, budget) };
        let picture = LadderPicture {
            tally: &self.tally,
            profile: &self.pass().profile,
            phantoms: phantoms.as_ref(),
            medians: &self.medians,
            labels: &labels,
            cursor: &self.project,
            theme,
        };
        let more = position(&picture.window(Panel::inner(area)), self.medians.len())
            .map(|position| format!(" · projects {position}"))
            .unwrap_or_default();
        Panel::new(&title, theme).caption(format!("{legend}{more}")).render(area, buf);
        picture.render(Panel::inner(area), buf);

        let flag = Surprise::of(&self.tally, project).map_or("", |_| "! ");
        let lead = if self.time == self.result_time() { "" } else { "In the end, " };
        Prose(&format!("{flag}{lead}{}", why(&self.tally, project, "gets")), theme.text)
            .render(notes, buf);
    }

    fn hint(&self, room: &Room) -> Option<String> {
        let rungs = match self.tally.mechanism {
            Mechanism::EqualSplit | Mechanism::Mean => None,
            _ => Some(
                "A project can climb to a rung only if that many voters want that much.".to_owned(),
            ),
        };
        let rungs = rung_arithmetic(&self.tally, self.project.selected)
            .filter(|_| self.time == self.result_time())
            .or(rungs);
        room.preview_hint()
            .or_else(|| {
                grant_flag(&self.tally)
                    .or_else(|| Surprise::summary(&self.tally))
                    .map(|summary| format!("! {summary}"))
            })
            .or(rungs)
    }
}
