//! The loop: wait for input, take all that has queued up, draw one frame.

use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use jiff::tz::TimeZone;

use super::app::App;
use super::area::Area;
use super::effects::{Disk, Effect};
use super::meeting::Storage;
use super::stack::Input;
use super::terminal::{self, Signal, Terminal};
use crate::progress;
use crate::session::Session;
use crate::store::{Config, SessionFile, ThemeName, now};

/// How often an idle app checks that its terminal is still there. It draws nothing.
const HEARTBEAT: Duration = Duration::from_millis(500);

pub enum Start {
    Home,
    /// A `scratch` file goes away with the app.
    Meeting {
        session: Session,
        file: SessionFile,
        scratch: bool,
    },
    Replay(Session),
}

#[derive(Debug)]
pub struct Ending {
    /// Where the meeting is saved, for the person at the prompt.
    pub farewell: Option<String>,
    /// The signal that ended the app.
    pub signal: Option<u8>,
}

impl Start {
    pub(super) fn begin(self, app: &mut App, disk: &mut Disk) {
        match self {
            Self::Home => disk.settle(app, vec![Effect::GoHome], now()),
            Self::Replay(session) => {
                disk.settle(app, vec![Effect::Preview(Box::new(session))], now())
            }
            Self::Meeting { session, file, scratch } => {
                let opened = disk.adopt(file, session, scratch);
                disk.feed(app, Input::Reply(opened), now());
            }
        }
    }
}

pub fn run(mut config: Config, start: Start) -> io::Result<Ending> {
    if std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()) {
        config.theme = ThemeName::Mono;
    }
    let (mut terminal, signals) = Terminal::enter()?;
    let (mut app, mut disk) =
        (App::new(config, TimeZone::system(), terminal.window()), Disk::default());
    start.begin(&mut app, &mut disk);
    let ended = panic::catch_unwind(AssertUnwindSafe(|| {
        serve(&mut terminal, &signals, &mut app, &mut disk)
    }));
    drop(terminal);
    // Quitting asked first. Any other end must not lose what a failed save left in memory.
    let rescued = if disk.has_quit { None } else { rescue(&app) };
    let is_saved =
        app.meeting().is_some_and(|meeting| matches!(meeting.storage, Storage::Saved(_)));
    let saved = disk
        .path()
        .filter(|_| is_saved)
        .map(|path| format!("The meeting is saved in {}", path.display()));
    match ended {
        Ok(signal) => Ok(Ending { farewell: rescued.or(saved), signal }),
        Err(_) => Err(io::Error::other(format!(
            "Ladder stopped on a fault of its own. {}",
            rescued.or(saved).unwrap_or_default()
        ))),
    }
}

fn serve(
    terminal: &mut Terminal,
    signals: &Receiver<Signal>,
    app: &mut App,
    disk: &mut Disk,
) -> Option<u8> {
    let mut pending: Vec<Signal> = Vec::new();
    let mut next_tick: Option<Instant> = None;
    loop {
        let window: Area = terminal.window();
        let work = || {
            for signal in pending.drain(..) {
                match signal {
                    Signal::Input(input) if !disk.has_quit => disk.feed(app, input, now()),
                    Signal::End(number) => return Some(number),
                    Signal::Input(_) | Signal::Resized => {}
                }
            }
            app.prepare(window);
            None
        };
        let (ended, was_slow) =
            progress::watch("Working", |line| terminal::show_progress(window, line), work);
        if ended.is_some() || disk.has_quit {
            return ended;
        }
        terminal.draw(app, was_slow);

        next_tick = app.pace().map(|pace| next_tick.unwrap_or_else(|| Instant::now() + pace));
        while pending.is_empty() {
            let wait = next_tick.map_or(HEARTBEAT, |tick| {
                tick.saturating_duration_since(Instant::now()).min(HEARTBEAT)
            });
            pending.extend(signals.recv_timeout(wait).into_iter().chain(signals.try_iter()));
            pending.extend(
                next_tick
                    .take_if(|tick| *tick <= Instant::now())
                    .map(|_| Signal::Input(Input::Tick)),
            );
            pending.extend(terminal::is_gone().then_some(Signal::End(terminal::HANGUP)));
        }
    }
}

fn rescue(app: &App) -> Option<String> {
    let meeting = app
        .meeting()
        .filter(|meeting| matches!(meeting.storage, Storage::Failed(_) | Storage::Saving))?;
    let folders = [&app.shell().config.sessions, Path::new("."), &std::env::temp_dir()];
    let mut session = meeting.before_closing.as_ref().unwrap_or(&meeting.session).clone();
    if session.round().is_under_seal() {
        session.note_move(true, now()).ok();
    }
    let file = folders.into_iter().find_map(|folder| SessionFile::create_in(folder, &session).ok());
    Some(file.map_or("The last changes could not be saved anywhere.".to_owned(), |file| {
        format!(
            "The last changes had not been saved, so the meeting was written to {}",
            file.path().display()
        )
    }))
}
