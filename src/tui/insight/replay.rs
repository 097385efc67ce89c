//! A meeting step by step: the panels as they were, what happened, and a chart of it all.

use std::time::Duration;

use jiff::Timestamp;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use crate::count::{Mechanism, Steps};
use crate::report::{movement, narrate};
use crate::service::Storage;
use crate::session::{BallotSet, ProjectId, Replay};
use crate::text::words::number;
use crate::tui::panels::{
    ResultLayout, ResultPanels, ResultView, Timeline, TimelinePanel, TurnoutMeter,
};
use crate::tui::shared::{MeetingState, bindings};
use crate::tui::toolkit::{
    Action, Cursor, Exit, Keymap, Label, MoveSize, Next, Panel, Prose, Screen, UiContext,
    UpdateResult, badge, centered,
};

/// The speed in words, the milliseconds between frames, and the events in each frame.
const SPEEDS: [(&str, u64, usize); 8] = [
    ("1/2", 2000, 1),
    ("1", 1000, 1),
    ("2", 500, 1),
    ("4", 250, 1),
    ("10", 100, 1),
    ("100", 100, 10),
    ("1,000", 100, 100),
    ("10,000", 100, 1000),
];

pub struct ReplayScreen {
    replay: Replay,
    /// Where the keys have asked to be. The replay follows once for each frame.
    position: usize,
    playing: bool,
    speed: usize,
    project: Cursor,
    timeline: Timeline,
    /// `None` under seal.
    board: Option<ResultView>,
    /// When the last event happened, and what it did.
    story: (Option<Timestamp>, String),
    /// The position and mechanism that `board` and `story` are for.
    shown: Option<(usize, Option<Mechanism>)>,
}

impl ReplayScreen {
    pub fn new(meeting: &MeetingState) -> Self {
        let (replay, timeline) =
            (Replay::new(meeting.session()), Timeline::of(meeting.session(), meeting.viewing));
        Self {
            replay,
            position: 0,
            playing: false,
            speed: 1,
            project: Cursor::default(),
            timeline,
            board: None,
            story: (None, String::new()),
            shown: None,
        }
    }

    /// The projects and their amounts where the replay stands, if there are any to see.
    fn result(&self, meeting: &MeetingState) -> Option<(Vec<ProjectId>, Vec<Steps>)> {
        let amounts = self
            .replay
            .disclose(meeting.session())
            .ok()?
            .poll()
            .amounts(meeting.mechanism(self.replay.round()))?;
        Some((self.replay.round().settings().terms.ids().to_vec(), amounts))
    }

    /// Steps onto `position` from the event before it, to see what that event moved.
    fn arrive(&mut self, meeting: &MeetingState) {
        let session = meeting.session();
        self.replay.seek(session, self.position.saturating_sub(1));
        let Some((at, happening)) = self.replay.upcoming(session).filter(|_| self.position > 0)
        else {
            self.story = (session.started, "The meeting begins. Nobody has voted yet.".to_owned());
            return;
        };
        let (text, before) =
            (narrate(&happening, self.replay.round()), self.result(meeting).unwrap_or_default());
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
        self.story = (at, format!("{text} {}", moved.unwrap_or_default()));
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
        let by =
            |stride: MoveSize| if stride == MoveSize::Coarse { events.div_ceil(10) } else { 1 };
        if action == Action::Tick {
            self.timeline.extend(meeting.session());
        }
        match action {
            Action::Back if meeting.snapshot().storage == Storage::Watching => {
                return Ok(Next::Leave(Exit::Home));
            }
            Action::Back => return Ok(Next::back()),
            Action::Tick if self.playing => self.position += SPEEDS[self.speed].2,
            Action::Play if self.playing => self.playing = false,
            Action::Play => {
                (self.position, self.playing) =
                    (if self.position == events { 0 } else { self.position + 1 }, true)
            }
            Action::Left(stride) => {
                (self.position, self.playing) = (self.position.saturating_sub(by(stride)), false)
            }
            Action::Right(stride) => {
                (self.position, self.playing) = (self.position + by(stride), false)
            }
            Action::First => (self.position, self.playing) = (0, false),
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
        Ok(Next::Stay)
    }

    fn pace(&self) -> Option<Duration> {
        let charting = (!self.timeline.is_complete()).then_some(Duration::from_millis(1));
        self.playing.then(|| Duration::from_millis(SPEEDS[self.speed].1)).or(charting)
    }

    fn refresh(&mut self, meeting: &MeetingState) {
        let wanted = Some((self.position, meeting.viewing));
        if std::mem::replace(&mut self.shown, wanted) == wanted {
            return;
        }
        if self.timeline.viewing != meeting.viewing {
            self.timeline = Timeline::of(meeting.session(), meeting.viewing);
        }
        self.arrive(meeting);
        let round = self.replay.round();
        let count = |poll: BallotSet| {
            ResultView::count(&poll, meeting.mechanism(round), round.settings().mechanism, false)
        };
        self.board = self.replay.disclose(meeting.session()).ok().map(|round| count(round.poll()));
        self.project.selected =
            self.project.selected.min(round.settings().terms.projects.len() - 1);
    }

    fn view(&self, meeting: &MeetingState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let (theme, round) = (&context.theme, self.replay.round());
        let heights = [Length(1), Length(if area.width < 132 { 2 } else { 1 }), Fill(1)];
        let [top, story, area] =
            Layout::vertical(heights).areas(meeting.view_header(round, context, area, buf));
        let state = if self.playing { "playing" } else { "paused" };
        let time = self
            .story
            .0
            .map(|time| context.local_time(time, " · %-d %b %H:%M"))
            .unwrap_or_default();
        let (position, events, speed) =
            (number(self.position), number(meeting.session().event_count()), SPEEDS[self.speed].0);
        let [badge_area, progress] =
            Layout::horizontal([Length(9), Fill(1)]).horizontal_margin(1).areas(top);
        Label::new(" REPLAY ", badge(theme.tentative)).render(badge_area, buf);
        let words = format!("event {position} of {events}{time} · {state} · {speed} a second");
        Label::new(words, theme.text).render(progress, buf);
        Prose(&self.story.1, theme.strong).render(story.inner(Margin::new(1, 0)), buf);

        let Some(board) = &self.board else {
            Panel::new("Turnout", theme).render(area, buf);
            let middle = centered(Panel::inner(area), Size::new(area.width, 4));
            let [meter, note] = Layout::vertical([Length(3), Fill(1)]).areas(middle);
            TurnoutMeter { turnout: round.turnout(), theme }.render(meter, buf);
            let hidden = "Ballots and result are hidden until the round is closed.";
            return Label::new(hidden, theme.dim).centered().render(note, buf);
        };
        let layout = &ResultLayout::new(area, &board.terms, &self.project, true);
        let (timeline, terms, rows) = (&self.timeline, &*board.terms, &layout.side_rows);
        TimelinePanel { timeline, position: self.position, terms, rows, theme }
            .render(layout.side, buf);
        ResultPanels { board, layout, theme }.render(layout.results, buf);
    }
}
