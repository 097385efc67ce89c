//! The main loop waits for input, handles all that has queued up, and draws one frame.

use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use jiff::tz::TimeZone;

use super::runner::EffectRunner;
use super::terminal::{self, LoopEvent, Terminal};
use super::toolkit::Input;
use crate::phones::ListenOptions;
use crate::progress::ProgressTimer;
use crate::service::MeetingService;
use crate::store::{Config, ThemeName, now};

/// How often an idle app checks that its terminal is still there. It draws nothing.
const HEARTBEAT: Duration = Duration::from_millis(500);

/// Describes how the app ended.
#[derive(Debug)]
pub struct ExitInfo {
    /// A message that says where the meeting is saved.
    pub exit_message: Option<String>,
    /// The signal that ended the app.
    pub signal: Option<u8>,
}

/// Runs the app until it ends. It starts on the home screen if there is no service.
pub fn run(
    mut config: Config,
    service: Option<MeetingService>,
    listen: Option<&ListenOptions>,
) -> io::Result<ExitInfo> {
    if std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()) {
        config.theme = ThemeName::Mono;
    }
    let (sender, signals) = mpsc::channel();
    let mut terminal = Terminal::enter(sender.clone())?;
    let mut runner = EffectRunner::new(config, service, TimeZone::system(), terminal.window());
    runner.wake = Arc::new(move || _ = sender.send(LoopEvent::Redraw));
    listen.map_or(Ok(()), |options| runner.listen(options)).map_err(io::Error::other)?;
    let ended =
        panic::catch_unwind(AssertUnwindSafe(|| main_loop(&mut terminal, &signals, &mut runner)));
    drop(terminal);
    let exit_message = runner.exit_message(now());
    match ended {
        Ok(signal) => Ok(ExitInfo { exit_message, signal }),
        Err(_) => Err(io::Error::other(format!(
            "Ladder stopped on a fault of its own. {}",
            exit_message.unwrap_or_default()
        ))),
    }
}

/// Runs the main loop, and returns the number of the signal that ended it, if one did.
fn main_loop(
    terminal: &mut Terminal,
    signals: &Receiver<LoopEvent>,
    runner: &mut EffectRunner,
) -> Option<u8> {
    let mut pending: Vec<LoopEvent> = Vec::new();
    let mut next_tick: Option<Instant> = None;
    let progress = ProgressTimer::new("Working".to_owned(), terminal::show_progress);
    loop {
        let window = terminal.window();
        #[cfg_attr(not(unix), expect(unused_mut, reason = "only Unix can stop a process"))]
        let mut was_resumed = false;
        let work = || {
            for signal in pending.drain(..) {
                match signal {
                    LoopEvent::Input(input) if !runner.has_quit => runner.feed(input, now()),
                    LoopEvent::End(number) => return Some(number),
                    #[cfg(unix)]
                    LoopEvent::Suspend => terminal::suspend(),
                    #[cfg(unix)]
                    LoopEvent::Resume => {
                        terminal::resume();
                        was_resumed = true;
                    }
                    LoopEvent::Input(_) | LoopEvent::Redraw => {}
                }
            }
            runner.prepare(window);
            None
        };
        let (ended, was_slow) = progress.watch(work);
        if ended.is_some() || runner.has_quit {
            return ended;
        }
        terminal.draw(&runner.app, was_slow || was_resumed);

        next_tick =
            runner.app.pace().map(|pace| next_tick.unwrap_or_else(|| Instant::now() + pace));
        while pending.is_empty() {
            let wait = next_tick.map_or(HEARTBEAT, |tick| {
                tick.saturating_duration_since(Instant::now()).min(HEARTBEAT)
            });
            pending.extend(signals.recv_timeout(wait).into_iter().chain(signals.try_iter()));
            pending.extend(
                next_tick
                    .take_if(|tick| *tick <= Instant::now())
                    .map(|_| LoopEvent::Input(Input::Tick)),
            );
            pending.extend(terminal::is_gone().then_some(LoopEvent::End(terminal::HANGUP)));
        }
    }
}
