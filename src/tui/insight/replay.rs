//! A meeting step by step: the panels as they were, what happened, and a chart of it all.

use std::time::Duration;

use jiff::Timestamp;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use crate::count::{Mechanism, Steps};
use crate::desk::Storage;
use crate::report::{movement, narrate};
use crate::session::{Poll, ProjectId, Replay};
use crate::text::words::number;
use crate::tui::panels::{Board, BoardLayout, BoardPanels, Timeline, TimelinePanel, TurnoutMeter};
use crate::tui::shared::{Room, bindings};
use crate::tui::toolkit::{
    Action, Cursor, Exit, Keymap, Label, Next, Panel, Prose, Screen, Shell, Step, Stride, badge,
    centered,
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
    board: Option<Board>,
    /// When the last event happened, and what it did.
    story: (Option<Timestamp>, String),
    /// The position and mechanism that `board` and `story` are for.
    shown: Option<(usize, Option<Mechanism>)>,
}

impl ReplayScreen {
    pub fn new(room: &Room) -> Self {
        let (replay, timeline) =
            (Replay::new(room.session()), Timeline::of(room.session(), room.viewing));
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
    fn result(&self, room: &Room) -> Option<(Vec<ProjectId>, Vec<Steps>)> {
        let amounts = self
            .replay
            .disclose(room.session())
            .ok()?
            .poll()
            .amounts(room.mechanism(self.replay.round()))?;
        Some((self.replay.round().settings().terms.ids().to_vec(), amounts))
    }

    /// Steps onto `position` from the event before it, to see what that event moved.
    fn arrive(&mut self, room: &Room) {
        let session = room.session();
        self.replay.seek(session, self.position.saturating_sub(1));
        let Some((at, happening)) = self.replay.upcoming(session).filter(|_| self.position > 0)
        else {
            self.story = (session.started, "The meeting begins. Nobody has voted yet.".to_owned());
            return;
        };
        let (text, before) =
            (narrate(&happening, self.replay.round()), self.result(room).unwrap_or_default());
        self.replay.seek(session, self.position);
        let moved = self.result(room).map(|(ids, after)| {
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

impl Screen<Room> for ReplayScreen {
    fn keymap(&self, _: &Room) -> Keymap {
        bindings::REPLAY
    }

    fn update(&mut self, action: Action, room: &mut Room, _: &mut Shell) -> Step<Room> {
        let events = room.session().event_count();
        let by = |stride: Stride| if stride == Stride::Coarse { events.div_ceil(10) } else { 1 };
        if action == Action::Tick {
            self.timeline.extend(room.session());
        }
        match action {
            Action::Back if room.standing().storage == Storage::Watching => {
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
                room.switch_mechanism(action, room.mechanism(self.replay.round()))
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

    fn refresh(&mut self, room: &Room) {
        let wanted = Some((self.position, room.viewing));
        if std::mem::replace(&mut self.shown, wanted) == wanted {
            return;
        }
        if self.timeline.viewing != room.viewing {
            self.timeline = Timeline::of(room.session(), room.viewing);
        }
        self.arrive(room);
        let round = self.replay.round();
        let count = |poll: Poll| {
            Board::count(&poll, room.mechanism(round), round.settings().mechanism, false)
        };
        self.board = self.replay.disclose(room.session()).ok().map(|round| count(round.poll()));
        self.project.selected =
            self.project.selected.min(round.settings().terms.projects.len() - 1);
    }

    fn view(&self, room: &Room, shell: &Shell, area: Rect, buf: &mut Buffer) {
        let (theme, round) = (&shell.theme, self.replay.round());
        let heights = [Length(1), Length(if area.width < 132 { 2 } else { 1 }), Fill(1)];
        let [top, story, area] =
            Layout::vertical(heights).areas(room.view_header(round, shell, area, buf));
        let state = if self.playing { "playing" } else { "paused" };
        let time =
            self.story.0.map(|time| shell.local_time(time, " · %-d %b %H:%M")).unwrap_or_default();
        let (position, events, speed) =
            (number(self.position), number(room.session().event_count()), SPEEDS[self.speed].0);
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
        let layout = &BoardLayout::new(area, &board.terms, &self.project, true);
        let (timeline, terms, rows) = (&self.timeline, &*board.terms, &layout.side_rows);
        TimelinePanel { timeline, position: self.position, terms, rows, theme }
            .render(layout.side, buf);
        BoardPanels { board, layout, theme }.render(layout.results, buf);
    }
}
