//! A meeting step by step: the panels as they were, what happened, and a chart of it all.

use std::time::Duration;

use jiff::Timestamp;

use super::handover;
use crate::count::{Mechanism, Steps};
use crate::report::{movement, narrate};
use crate::session::{Poll, Replay};
use crate::text::words::number;
use crate::tui::area::Area;
use crate::tui::canvas::Canvas;
use crate::tui::chrome::header;
use crate::tui::cursor::Cursor;
use crate::tui::effects::Effect;
use crate::tui::keymap::{Action, Keymap, Stride, bindings};
use crate::tui::meeting::{Meeting, Storage};
use crate::tui::panels::{Board, BoardLayout, History};
use crate::tui::screen::{Next, Screen};
use crate::tui::shell::Shell;
use crate::tui::theme::badge;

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
    history: History,
    /// `None` under seal.
    board: Option<Board>,
    /// When the last event happened, and what it did.
    story: (Option<Timestamp>, String),
    /// The position and mechanism that `board` and `story` are for.
    shown: Option<(usize, Option<Mechanism>)>,
}

impl ReplayScreen {
    pub fn new(meeting: &Meeting) -> Self {
        let (replay, history) =
            (Replay::new(&meeting.session), History::of(&meeting.session, meeting.viewing));
        Self {
            replay,
            position: 0,
            playing: false,
            speed: 1,
            project: Cursor::default(),
            history,
            board: None,
            story: (None, String::new()),
            shown: None,
        }
    }

    /// The projects and their amounts where the replay stands, if there are any to see.
    fn result(&self, meeting: &Meeting) -> Option<(Vec<usize>, Vec<Steps>)> {
        let amounts = self
            .replay
            .disclose(&meeting.session)
            .ok()?
            .poll()
            .amounts(meeting.mechanism(self.replay.round()))?;
        Some((self.replay.round().project_ids().to_vec(), amounts))
    }

    /// Steps onto `position` from the event before it, to see what that event moved.
    fn arrive(&mut self, meeting: &Meeting) {
        let session = &meeting.session;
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
            let earlier = |id: &usize| {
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

impl Screen<Meeting> for ReplayScreen {
    fn keymap(&self, _: &Meeting) -> Keymap {
        bindings::REPLAY
    }

    fn update(
        &mut self,
        action: Action,
        meeting: &mut Meeting,
        shell: &mut Shell,
    ) -> Next<Meeting> {
        let events = meeting.session.event_count();
        let by = |stride: Stride| if stride == Stride::Coarse { events.div_ceil(10) } else { 1 };
        match action {
            Action::Back if meeting.storage == Storage::Watching => {
                shell.effects.push(Effect::GoHome)
            }
            Action::Back => return Next::back(),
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
        Next::Stay
    }

    fn pace(&self) -> Option<Duration> {
        self.playing.then(|| Duration::from_millis(SPEEDS[self.speed].1))
    }

    fn refresh(&mut self, meeting: &Meeting) {
        let wanted = Some((self.position, meeting.viewing));
        if std::mem::replace(&mut self.shown, wanted) == wanted {
            return;
        }
        if self.history.viewing != meeting.viewing {
            self.history = History::of(&meeting.session, meeting.viewing);
        }
        self.arrive(meeting);
        let round = self.replay.round();
        let count = |poll: Poll| {
            Board::count(&poll, meeting.mechanism(round), round.settings().mechanism, false)
        };
        self.board = self.replay.disclose(&meeting.session).ok().map(|round| count(round.poll()));
        self.project.selected =
            self.project.selected.min(round.settings().terms.projects.len() - 1);
    }

    fn view(&self, meeting: &Meeting, shell: &Shell, canvas: &mut Canvas<'_>, area: Area) {
        let (theme, round) = (canvas.theme, self.replay.round());
        let mut area = header(canvas, area, meeting, round);
        let mut story = area.take_top(if area.width < 132 { 3 } else { 2 }).inset(1, 0);
        let state = if self.playing { "playing" } else { "paused" };
        let time =
            self.story.0.map(|time| shell.local_time(time, " · %-d %b %H:%M")).unwrap_or_default();
        let (position, events, speed) =
            (number(self.position), number(meeting.session.event_count()), SPEEDS[self.speed].0);
        let rest = canvas.text(story.take_top(1), " REPLAY ", badge(theme.tentative));
        canvas.text(
            rest.after(1),
            &format!("event {position} of {events}{time} · {state} · {speed} a second"),
            theme.text,
        );
        canvas.paragraph(story, &self.story.1, theme.strong);

        let Some(board) = &self.board else {
            let mut inside = canvas.panel(area, "Turnout", theme.dim).centered(area.width, 4);
            handover::turnout(canvas, inside.take_top(3), round.turnout());
            return canvas.center(
                inside,
                "Ballots and result are hidden until the round is closed.",
                theme.dim,
            );
        };
        let layout = BoardLayout::new(area, board.terms.projects.len(), &self.project, true);
        self.history.view(canvas, layout.side, &layout.side_rows, round, self.position);
        board.view(canvas, &layout);
    }
}
