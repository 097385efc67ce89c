//! Sets up the real terminal, reads its input, and restores it however the app ends.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};
use std::{panic, thread};

use crossterm::event::{
    self, Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind,
};
use crossterm::{cursor, execute, style, terminal};
use ratatui::backend::CrosstermBackend;
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Rect;

use super::app::App;
use super::toolkit::{Input, KeyPattern, MouseClickOrDrag, in_latin};
use super::windows::WindowsKeyDecoder;

/// The number of `SIGHUP`, which also stands for a terminal that has closed.
pub const HANGUP: u8 = 1;
const OUTPUT_BUFFER_BYTES: usize = 1 << 16;

/// An event that wakes the main loop.
#[derive(Debug)]
pub enum LoopEvent {
    Input(Input),
    /// The window or the meeting has changed.
    Redraw,
    /// The app must end because of the signal with this number.
    End(u8),
    /// The process must stop until the shell's `fg`.
    #[cfg(unix)]
    Suspend,
    /// The process has been continued after a stop.
    #[cfg(unix)]
    Resume,
}

/// The terminal in raw mode. Dropping it restores the terminal.
pub struct Terminal {
    inner: ratatui::Terminal<CrosstermBackend<BufWriter<InfallibleStdout>>>,
    /// These are the last frame's [`clusters`].
    clusters: Vec<(usize, String)>,
}

/// Standard output that never fails. ratatui reports a failure by printing, which on a closed
/// terminal aborts the process; [`is_gone`] notices instead.
struct InfallibleStdout;

impl Write for InfallibleStdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        io::stdout().write_all(bytes).ok();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush().ok();
        Ok(())
    }
}

impl Terminal {
    pub fn enter(sender: Sender<LoopEvent>) -> io::Result<Self> {
        // `NO_COLOR` chooses the theme without colours, in which a QR code must still be black on
        // white.
        style::force_color_output(true);
        #[cfg(unix)]
        forward_signals(sender.clone())?;
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            restore();
            report(info);
        }));
        let backend =
            CrosstermBackend::new(BufWriter::with_capacity(OUTPUT_BUFFER_BYTES, InfallibleStdout));
        let entered = Self { inner: ratatui::Terminal::new(backend)?, clusters: Vec::new() };
        take_over()?;
        // Input has its own thread, because a read spins for ever once the terminal has closed.
        thread::Builder::new().spawn(move || forward_input(&sender))?;
        Ok(entered)
    }

    pub fn window(&self) -> Rect {
        self.inner.size().map(Rect::from).unwrap_or_default()
    }

    /// Draws a frame. With `repaint_all`, it also redraws the cells that have not changed.
    pub fn draw(&mut self, app: &App, repaint_all: bool) {
        if repaint_all && let Ok(size) = self.inner.size() {
            self.inner.resize(size.into()).ok();
        }
        let render = |frame: &mut ratatui::Frame<'_>| {
            if let Some(focus) = app.view(frame.buffer_mut()) {
                frame.set_cursor_position(focus);
            }
        };
        let Ok(frame) = self.inner.draw(render) else { return };
        let earlier = std::mem::replace(&mut self.clusters, clusters(frame.buffer));
        if !repaint_all && !earlier.is_empty() && earlier != self.clusters {
            self.draw(app, true);
        }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        restore();
    }
}

/// Returns the cells that join several characters, as Hindi's do. Terminals disagree on how wide
/// those are, so only repainting everything is sure to remove one.
fn clusters(frame: &Buffer) -> Vec<(usize, String)> {
    let symbols = frame.content.iter().map(Cell::symbol).enumerate();
    symbols
        .filter(|(_, it)| it.chars().nth(1).is_some())
        .map(|(place, it)| (place, it.to_owned()))
        .collect()
}

pub fn is_gone() -> bool {
    !io::stdin().is_terminal()
}

/// Writes on the last line while the main thread is busy.
pub fn show_progress(line: &str) {
    let last = terminal::size().map_or(0, |(_, rows)| rows.saturating_sub(1));
    execute!(
        InfallibleStdout,
        cursor::MoveTo(0, last),
        terminal::Clear(terminal::ClearType::CurrentLine),
        style::Print(line)
    )
    .ok();
}

fn take_over() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    execute!(
        InfallibleStdout,
        terminal::EnterAlternateScreen,
        terminal::Clear(terminal::ClearType::All)
    )?;
    // The old Windows console has no bracketed paste, and the app works without either.
    execute!(InfallibleStdout, event::EnableMouseCapture).ok();
    execute!(InfallibleStdout, event::EnableBracketedPaste).ok();
    Ok(())
}

/// Restores the terminal, and stops the process.
#[cfg(unix)]
pub fn suspend() {
    restore();
    signal_hook::low_level::raise(signal_hook::consts::SIGSTOP).ok();
}

/// Sets all the terminal's modes again, because an uncatchable stop leaves the shell's in place.
#[cfg(unix)]
pub fn resume() {
    terminal::disable_raw_mode().and_then(|()| take_over()).ok();
}

fn restore() {
    if terminal::is_raw_mode_enabled().unwrap_or(true) {
        execute!(InfallibleStdout, event::DisableBracketedPaste).ok();
        // This must come before raw mode ends, because on Windows it restores the console mode from
        // when mouse capture began.
        execute!(InfallibleStdout, event::DisableMouseCapture).ok();
        execute!(InfallibleStdout, style::ResetColor, terminal::LeaveAlternateScreen, cursor::Show)
            .ok();
        terminal::disable_raw_mode().ok();
    }
}

#[cfg(unix)]
fn forward_signals(sender: Sender<LoopEvent>) -> io::Result<()> {
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGXFSZ};
    let mut signals = signal_hook::iterator::Signals::new([
        SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGXFSZ,
    ])?;
    // Catching and ignoring `SIGXFSZ` makes a file size limit fail the save, and not kill the app.
    let forward = move || {
        signals.forever().filter(|&number| number != SIGXFSZ).try_for_each(|number| {
            let signal = match number {
                SIGTSTP => LoopEvent::Suspend,
                SIGCONT => LoopEvent::Resume,
                _ => LoopEvent::End(number.try_into().unwrap_or(HANGUP)),
            };
            sender.send(signal).ok()
        })
    };
    thread::Builder::new().spawn(forward).map(drop)
}

fn forward_input(sender: &Sender<LoopEvent>) {
    let mut console = WindowsKeyDecoder::default();
    while let Ok(first) = event::read() {
        let events = if cfg!(windows) { console.read(first, next_within) } else { vec![first] };
        if events.into_iter().filter_map(translate).any(|signal| sender.send(signal).is_err()) {
            return;
        }
    }
    sender.send(LoopEvent::End(HANGUP)).ok();
}

/// Waits for an event. Moving the mouse neither counts as one nor prolongs the wait.
fn next_within(wait: Duration) -> Option<Event> {
    let deadline = Instant::now() + wait;
    let next = || {
        event::poll(deadline.saturating_duration_since(Instant::now()))
            .ok()?
            .then(|| event::read().ok())?
    };
    std::iter::from_fn(next)
        .find(|event| event.as_mouse_event().is_none_or(|it| it.kind != MouseEventKind::Moved))
}

fn translate(event: Event) -> Option<LoopEvent> {
    Some(LoopEvent::Input(match event {
        Event::Resize(..) => return Some(LoopEvent::Redraw),
        Event::Key(key) if key.kind != KeyEventKind::Release => Input::Key(key_of(key)),
        Event::Mouse(mouse) => {
            let pointer = |dragging: bool| {
                Input::Pointer(MouseClickOrDrag { x: mouse.column, y: mouse.row, dragging })
            };
            match mouse.kind {
                MouseEventKind::Down(MouseButton::Left) => pointer(false),
                MouseEventKind::Drag(MouseButton::Left) => pointer(true),
                MouseEventKind::ScrollUp => Input::Wheel { up: true },
                MouseEventKind::ScrollDown => Input::Wheel { up: false },
                // Every motion is reported, and none needs a frame.
                _ => return None,
            }
        }
        Event::Paste(text) => Input::Paste(text),
        Event::Key(_) | Event::FocusGained | Event::FocusLost => return None,
    }))
}

fn key_of(key: KeyEvent) -> KeyPattern {
    let held = |modifier: KeyModifiers| key.modifiers.contains(modifier);
    match (key.code, held(KeyModifiers::CONTROL), held(KeyModifiers::ALT)) {
        (KeyCode::Char('j'), true, false) => KeyPattern::Code(KeyCode::Enter),
        (KeyCode::Char('h'), true, false) => KeyPattern::Code(KeyCode::Backspace),
        (KeyCode::Char(letter), true, false) => {
            KeyPattern::Ctrl(in_latin(letter).to_ascii_lowercase())
        }
        (code @ (KeyCode::Left | KeyCode::Right | KeyCode::Backspace), false, true) => {
            KeyPattern::Alt(code)
        }
        (code, false, true) if cfg!(unix) => KeyPattern::Alt(code),
        // Ctrl and Alt together are AltGr on Windows.
        (code, ..) => KeyPattern::of(code),
    }
}
