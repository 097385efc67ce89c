//! The ladder being pulled up until the medians add up to the budget, and why a project gets what it does.

use std::cmp::Ordering;
use std::time::Duration;

use super::{introduction, no_ballots, preview_hint};
use crate::count::{Mechanism, Phantoms, Share};
use crate::report::{Surprise, fraction_or_percent, reason, rung_arithmetic, share_labels};
use crate::session::{Refusal, Tally};
use crate::text::words::{percent, shorten};
use crate::tui::area::{Area, scaled};
use crate::tui::canvas::Canvas;
use crate::tui::chrome::header;
use crate::tui::cursor::{Cursor, neighbour, position};
use crate::tui::keymap::{Action, Keymap, Stride, bindings};
use crate::tui::meeting::Meeting;
use crate::tui::panels::LadderPicture;
use crate::tui::screen::{Next, Screen};
use crate::tui::shell::Shell;
use crate::tui::theme::bold;

/// Scrubbing moves in thousandths, and stops at `t*` on its way past.
const TICKS: usize = 1000;
const FRAME: Duration = Duration::from_millis(50);
const FRAMES_TO_RESULT: usize = 70;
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
    pub fn new(meeting: &Meeting) -> Result<Self, Refusal> {
        let tally =
            meeting.poll()?.tally(meeting.mechanism(meeting.round())).ok_or_else(no_ballots)?;
        let (playing, project) =
            (tally.mechanism.has_phantoms(), Cursor::at(meeting.project.selected));
        Ok(Self { tally, time: Share::ZERO, medians: Vec::new(), playing, project })
    }

    fn result_time(&self) -> Share {
        self.tally.outcome.time().cloned().unwrap_or(Share::ZERO)
    }

    fn phantoms(&self) -> Option<Phantoms<'_>> {
        Phantoms::at(&self.tally.poll.profile, self.tally.mechanism, &self.time)
    }

    fn pull(&mut self, ticks: usize, upwards: bool) {
        let from = scaled(self.time.to_f64(), TICKS);
        let to = Share::new(
            if upwards { (from + ticks).min(TICKS) } else { from.saturating_sub(ticks) } as u128,
            TICKS as u128,
        );
        let result = self.result_time();
        let passes_result =
            (self.time < result && result < to) || (to < result && result < self.time);
        self.time = if passes_result { result } else { to };
        self.playing &= self.time != self.result_time() && self.time != Share::ONE;
    }

    fn meter(&self, canvas: &mut Canvas<'_>, mut line: Area) {
        let (theme, sum) = (canvas.theme, Share::sum(&self.medians));
        let (verdict, style) = match sum.cmp(&Share::ONE) {
            Ordering::Less => ("too little: pull up", theme.tentative),
            Ordering::Equal => ("exactly: the result", theme.good),
            Ordering::Greater => ("too much: let down", theme.bad),
        };
        canvas.text(line.take_left(19), "The boxes add up to", theme.text);
        canvas.text(
            line.take_right(28),
            &format!("{:>7} {verdict}", percent(sum.to_f64())),
            bold(style),
        );
        let meter = line.after(1);
        canvas.fill(meter, "·", theme.dim);
        let full = scaled(1.0 / METER_REACH, meter.width);
        canvas.bar(Area { width: full, ..meter }, sum.to_f64(), style);
        canvas.mark(meter, full, "┃", theme.strong);
        canvas.bar(
            meter.after(full + 1),
            (sum.above(&Share::ONE) / (METER_REACH - 1.0)).max(0.0),
            style,
        );
    }
}

impl Screen<Meeting> for Explain {
    fn keymap(&self, _: &Meeting) -> Keymap {
        bindings::EXPLAIN
    }

    fn offers(&self, action: Action, _: &Meeting) -> bool {
        self.tally.mechanism.has_phantoms()
            || !matches!(action, Action::Play | Action::Left(_) | Action::Right(_))
    }

    fn update(&mut self, action: Action, meeting: &mut Meeting, _: &mut Shell) -> Next<Meeting> {
        let projects = self.tally.lines.len();
        match action {
            Action::Back => return Next::back(),
            Action::Introduction => return introduction(),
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
                meeting.switch_mechanism(action, self.tally.mechanism);
                if let Some(tally) = self.tally.poll.tally(meeting.mechanism(meeting.round())) {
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
        Next::Stay
    }

    fn pace(&self) -> Option<Duration> {
        self.playing.then_some(FRAME)
    }

    fn refresh(&mut self, _: &Meeting) {
        self.medians = self
            .phantoms()
            .map_or_else(|| self.tally.outcome.shares().to_vec(), |phantoms| phantoms.medians());
    }

    fn view(&self, meeting: &Meeting, _: &Shell, canvas: &mut Canvas<'_>, area: Area) {
        let (theme, terms, project) = (canvas.theme, self.tally.terms(), self.project.selected);
        let mut area = header(canvas, area, meeting, meeting.round());
        let notes = area.take_bottom(if area.width < 120 { 4 } else { 3 }).inset(1, 0);
        self.meter(canvas, area.take_bottom(1).inset(1, 0));

        let phantoms = self.phantoms();
        let time = self
            .time
            .short_fraction()
            .filter(|_| self.time == self.result_time())
            .unwrap_or_else(|| format!("{:.3}", self.time.to_f64()));
        let (title, legend) = match phantoms {
            Some(_) => (
                format!("Each project gets the middle of its votes and the phantoms · t = {time}"),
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
        let inside = canvas.panel(area, &title, theme.dim);
        // While the ladder moves, a fraction that came and went would only flicker.
        let percentages = || self.medians.iter().map(|median| percent(median.to_f64())).collect();
        let labels = if self.playing { percentages() } else { share_labels(&self.medians) };
        let shown = LadderPicture {
            tally: &self.tally,
            phantoms: phantoms.as_ref(),
            medians: &self.medians,
            labels: &labels,
        }
        .view(canvas, inside, &self.project);
        let more = position(&shown, self.medians.len())
            .map(|position| format!(" · projects {position}"))
            .unwrap_or_default();
        canvas.caption(area, &format!("{legend}{more}"));

        let flag = Surprise::of(&self.tally, project).map_or("", |_| "! ");
        let (name, amount) = (
            shorten(&terms.projects[project].name, notes.width / 2),
            terms.budget.money(self.tally.lines[project].amount),
        );
        let share = fraction_or_percent(&self.tally.outcome.shares()[project]);
        let lead = if self.time == self.result_time() { "" } else { "In the end, " };
        let of_what = if terms.has_minimums() { " of what is voted on" } else { "" };
        canvas.paragraph(
            notes,
            &format!(
                "{flag}{lead}{name} gets {amount} ({share}{of_what}). {}",
                reason(&self.tally, project)
            ),
            theme.text,
        );
    }

    fn hint(&self, meeting: &Meeting) -> Option<String> {
        let rungs = match self.tally.mechanism {
            Mechanism::EqualSplit | Mechanism::Mean => None,
            _ => Some(
                "A project can climb to a rung only if that many voters want that much.".to_owned(),
            ),
        };
        let rungs = rung_arithmetic(&self.tally, self.project.selected)
            .filter(|_| self.time == self.result_time())
            .or(rungs);
        preview_hint(meeting)
            .or_else(|| Surprise::summary(&self.tally).map(|summary| format!("! {summary}")))
            .or(rungs)
    }
}
