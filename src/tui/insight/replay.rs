//! The replay steps through a meeting, showing each event, the result after it, and a chart.

use std::time::Duration;

use jiff::Timestamp;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use crate::count::{Mechanism, Steps};
use crate::report::{movement, narrate};
use crate::service::SaveStatus;
use crate::session::{BallotsWithTerms, ProjectId, Replay};
use crate::tui::panels::{
    ResultLayout, ResultPanels, ResultTimeline, ResultViewModel, TimelinePanel, TurnoutMeter,
};
use crate::tui::shared::{MeetingState, bindings};
use crate::tui::toolkit::{
    Action, Cursor, ExitTarget, Keymap, Label, Panel, Screen, SliderStepSize, Transition,
    UiContext, UpdateResult, WrappedText, badge, centered,
};

/// A speed of playback.
struct PlaybackSpeed {
    /// The number of events per second, as it is shown.
    label: &'static str,
    frame_millis: u64,
    events_per_frame: usize,
}

const SPEEDS: [PlaybackSpeed; 8] = [
    PlaybackSpeed { label: "1/2", frame_millis: 2000, events_per_frame: 1 },
    PlaybackSpeed { label: "1", frame_millis: 1000, events_per_frame: 1 },
    PlaybackSpeed { label: "2", frame_millis: 500, events_per_frame: 1 },
    PlaybackSpeed { label: "4", frame_millis: 250, events_per_frame: 1 },
    PlaybackSpeed { label: "10", frame_millis: 100, events_per_frame: 1 },
    PlaybackSpeed { label: "100", frame_millis: 100, events_per_frame: 10 },
    PlaybackSpeed { label: "1,000", frame_millis: 100, events_per_frame: 100 },
    PlaybackSpeed { label: "10,000", frame_millis: 100, events_per_frame: 1000 },
];

/// The screen that plays a meeting back.
pub struct ReplayScreen {
    replay: Replay,
    /// The position that the keys have asked for. `replay` catches up with it once per frame.
    position: usize,
    playing: bool,
    /// This is an index into `SPEEDS`.
    speed: usize,
    project: Cursor,
    timeline: ResultTimeline,
    /// This is `None` while the ballots are hidden.
    result_view: Option<ResultViewModel>,
    /// When the last event happened, and what it did.
    narration: (Option<Timestamp>, String),
    /// The position and mechanism that `result_view` and `narration` are for.
    shown: Option<(usize, Option<Mechanism>)>,
}

impl ReplayScreen {
    pub fn new(meeting: &MeetingState) -> Self {
        let replay = Replay::new(meeting.session());
        let timeline = ResultTimeline::of(meeting.session(), meeting.viewing);
        Self {
            replay,
            position: 0,
            playing: false,
            speed: 1,
            project: Cursor::default(),
            timeline,
            result_view: None,
            narration: (None, String::new()),
            shown: None,
        }
    }

    /// Returns the projects and their amounts at the replay's position, if they may be seen.
    fn result(&self, meeting: &MeetingState) -> Option<(Vec<ProjectId>, Vec<Steps>)> {
        let amounts = self
            .replay
            .disclose(meeting.session())
            .ok()?
            .ballot_set()
            .amounts(meeting.mechanism(self.replay.round()))?;
        Some((self.replay.round().settings().terms.ids().to_vec(), amounts))
    }

    fn pause_at(&mut self, position: usize) {
        self.position = position;
        self.playing = false;
    }

    /// Steps onto `position` from the event before it, to see what that event moved.
    fn seek_and_narrate(&mut self, meeting: &MeetingState) {
        let session = meeting.session();
        self.replay.seek(session, self.position.saturating_sub(1));
        let Some((at, happening)) = self.replay.upcoming(session).filter(|_| self.position > 0)
        else {
            self.narration =
                (session.started, "The meeting begins. Nobody has voted yet.".to_owned());
            return;
        };
        let text = narrate(&happening, self.replay.round());
        let before = self.result(meeting).unwrap_or_default();
        self.replay.seek(session, self.position);
        let moved = self.result(meeting).map(|(ids, after)| {
            let earlier = |id: &ProjectId| {
                before.0.binary_search(id).map_or(Steps::ZERO, |index| before.1[index])
            };
            movement(
                &self.replay.round().settings().terms,
                &ids.iter().map(earlier).collect::<Vec<_>>(),
                &after,
            )
        });
        self.narration = (at, format!("{text} {}", moved.unwrap_or_default()));
    }
}

impl Screen<MeetingState> for ReplayScreen {
    fn keymap(&self, _: &MeetingState) -> Keymap {
        bindings::REPLAY
    }

    fn update(
        &mut self,
        action: Action,
        meeting: &mut MeetingState,
        _: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        let events = meeting.session().event_count();
        let by = |size: SliderStepSize| {
            if size == SliderStepSize::Coarse { events.div_ceil(10) } else { 1 }
        };
        if action == Action::Tick {
            self.timeline.extend(meeting.session());
        }
        match action {
            Action::Back if meeting.snapshot().storage == SaveStatus::Watching => {
                return Ok(Transition::Leave(ExitTarget::Home));
            }
            Action::Back => return Ok(Transition::back()),
            Action::Tick if self.playing => self.position += SPEEDS[self.speed].events_per_frame,
            Action::Play if self.playing => self.playing = false,
            Action::Play => {
                self.position = if self.position == events { 0 } else { self.position + 1 };
                self.playing = true;
            }
            Action::Left(size) => self.pause_at(self.position.saturating_sub(by(size))),
            Action::Right(size) => self.pause_at(self.position + by(size)),
            Action::First => self.pause_at(0),
            Action::Last => self.position = events,
            Action::Slower => self.speed = self.speed.saturating_sub(1),
            Action::Faster => self.speed = (self.speed + 1).min(SPEEDS.len() - 1),
            Action::NextMechanism | Action::PreviousMechanism => {
                meeting.switch_mechanism(action, meeting.mechanism(self.replay.round()))
            }
            _ => drop(
                self.project.navigate(action, self.replay.round().settings().terms.projects.len()),
            ),
        }
        self.position = self.position.min(events);
        self.playing &= self.position < events;
        Ok(Transition::Stay)
    }

    fn pace(&self) -> Option<Duration> {
        let charting = (!self.timeline.is_complete()).then_some(Duration::from_millis(1));
        self.playing.then(|| Duration::from_millis(SPEEDS[self.speed].frame_millis)).or(charting)
    }

    fn refresh(&mut self, meeting: &MeetingState) {
        let wanted = Some((self.position, meeting.viewing));
        if std::mem::replace(&mut self.shown, wanted) == wanted {
            return;
        }
        if self.timeline.viewing != meeting.viewing {
            self.timeline = ResultTimeline::of(meeting.session(), meeting.viewing);
        }
        self.seek_and_narrate(meeting);
        let round = self.replay.round();
        let count = |ballot_set: BallotsWithTerms| {
            ResultViewModel::count(
                &ballot_set,
                meeting.mechanism(round),
                round.settings().mechanism,
                false,
            )
        };
        self.result_view =
            self.replay.disclose(meeting.session()).ok().map(|round| count(round.ballot_set()));
        self.project.selected =
            self.project.selected.min(round.settings().terms.projects.len() - 1);
    }

    fn view(&self, meeting: &MeetingState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let round = self.replay.round();
        let heights = [Length(1), Length(if area.width < 132 { 2 } else { 1 }), Fill(1)];
        let [top, narration, area] =
            Layout::vertical(heights).areas(meeting.view_header(round, context, area, buf));
        let state = if self.playing { "playing" } else { "paused" };
        let time = self
            .narration
            .0
            .map(|time| context.local_time(time, " · %-d %b %H:%M"))
            .unwrap_or_default();
        let position = meeting.settings().numbers().number(self.position);
        let events = meeting.settings().numbers().number(meeting.session().event_count());
        let speed = SPEEDS[self.speed].label;
        let [badge_area, progress] =
            Layout::horizontal([Length(9), Fill(1)]).horizontal_margin(1).areas(top);
        Label::new(" REPLAY ", badge(theme.tentative)).render(badge_area, buf);
        let words = format!("event {position} of {events}{time} · {state} · {speed} a second");
        Label::new(words, theme.text).render(progress, buf);
        WrappedText(&self.narration.1, theme.strong)
            .render(narration.inner(Margin::new(1, 0)), buf);

        let Some(result_view) = &self.result_view else {
            Panel::new("Turnout", theme).render(area, buf);
            let middle = centered(Panel::inner(area), Size::new(area.width, 4));
            let [meter, note] = Layout::vertical([Length(3), Fill(1)]).areas(middle);
            TurnoutMeter { turnout: round.turnout(), theme }.render(meter, buf);
            let hidden = "Ballots and result are hidden until the round is closed.";
            return Label::new(hidden, theme.dim).centered().render(note, buf);
        };
        let layout = &ResultLayout::new(area, &result_view.terms, &self.project, true);
        let timeline = &self.timeline;
        let terms = &*result_view.terms;
        let rows = &layout.side_rows;
        TimelinePanel { timeline, position: self.position, terms, rows, theme }
            .render(layout.side, buf);
        ResultPanels { result_view, layout, theme }.render(layout.results, buf);
    }
}
