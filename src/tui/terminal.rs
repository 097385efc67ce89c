//! The real terminal: its modes, its input, and giving it back however the app ends.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, Sender};
use std::{panic, thread};

use crossterm::event::{self, Event, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind};
use crossterm::{cursor, execute, style, terminal};
use ratatui::backend::CrosstermBackend;
use ratatui::layout::Rect;

use super::app::App;
use super::toolkit::{Input, Key, Pointer};

pub const HANGUP: u8 = 1;

#[derive(Debug)]
pub enum Signal {
    Input(Input),
    Resized,
    End(u8),
}

pub struct Terminal(ratatui::Terminal<CrosstermBackend<BufWriter<Forgiving>>>);

/// Standard output that never fails. ratatui reports a failure by printing, which on a closed
/// terminal aborts the process; [`is_gone`] notices instead.
struct Forgiving;

impl Write for Forgiving {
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
    pub fn enter() -> io::Result<(Self, Receiver<Signal>)> {
        let (sender, receiver) = mpsc::channel();
        #[cfg(unix)]
        forward_signals(sender.clone())?;
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            restore();
            report(info);
        }));
        let entered = Self(ratatui::Terminal::new(CrosstermBackend::new(
            BufWriter::with_capacity(1 << 16, Forgiving),
        ))?);
        terminal::enable_raw_mode()?;
        execute!(
            Forgiving,
            terminal::EnterAlternateScreen,
            terminal::Clear(terminal::ClearType::All)
        )?;
        // The old Windows console has no bracketed paste, and the app works without either.
        execute!(Forgiving, event::EnableMouseCapture).ok();
        execute!(Forgiving, event::EnableBracketedPaste).ok();
        // On its own thread, because a read spins for ever once the terminal has closed.
        thread::Builder::new().spawn(move || forward_input(&sender))?;
        Ok((entered, receiver))
    }

    pub fn window(&self) -> Rect {
        self.0.size().map(Rect::from).unwrap_or_default()
    }

    /// With `afresh`, repaints everything and not only what changed.
    pub fn draw(&mut self, app: &App, afresh: bool) {
        if afresh && let Ok(size) = self.0.size() {
            self.0.resize(size.into()).ok();
        }
        self.0.draw(|frame| app.view(frame.buffer_mut())).ok();
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        restore();
    }
}

pub fn is_gone() -> bool {
    !io::stdin().is_terminal()
}

/// Writes on the last line while the main thread is busy.
pub fn show_progress(window: Rect, line: &str) {
    let last = window.height.saturating_sub(1);
    execute!(
        Forgiving,
        cursor::MoveTo(0, last),
        terminal::Clear(terminal::ClearType::CurrentLine),
        style::Print(line)
    )
    .ok();
}

fn restore() {
    if terminal::is_raw_mode_enabled().unwrap_or(true) {
        execute!(Forgiving, event::DisableBracketedPaste).ok();
        // Before raw mode ends: on Windows this puts back the console mode from when it began.
        execute!(Forgiving, event::DisableMouseCapture).ok();
        execute!(Forgiving, style::ResetColor, terminal::LeaveAlternateScreen, cursor::Show).ok();
        terminal::disable_raw_mode().ok();
    }
}

#[cfg(unix)]
fn forward_signals(sender: Sender<Signal>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ])?;
    // Caught and dropped, a file size limit becomes a failed save and not a sudden death.
    let forward = move || {
        signals.forever().filter(|&number| number != SIGXFSZ).try_for_each(|number| {
            sender.send(Signal::End(number.try_into().unwrap_or(HANGUP))).ok()
        })
    };
    thread::Builder::new().spawn(forward).map(drop)
}

fn forward_input(sender: &Sender<Signal>) {
    while let Ok(event) = event::read() {
        if translate(event).into_iter().any(|signal| sender.send(signal).is_err()) {
            return;
        }
    }
    sender.send(Signal::End(HANGUP)).ok();
}

fn translate(event: Event) -> Vec<Signal> {
    let inputs = match event {
        Event::Resize(..) => return vec![Signal::Resized],
        // Windows sends releases too.
        Event::Key(key) if key.kind != KeyEventKind::Release => {
            let held = |modifier: KeyModifiers| key.modifiers.contains(modifier);
            match (key.code, held(KeyModifiers::CONTROL), held(KeyModifiers::ALT)) {
                (event::KeyCode::Char('j'), true, false) => {
                    vec![Input::Key(Key::Code(event::KeyCode::Enter))]
                }
                (event::KeyCode::Char('h'), true, false) => {
                    vec![Input::Key(Key::Code(event::KeyCode::Backspace))]
                }
                (event::KeyCode::Char(letter), true, false) => {
                    vec![Input::Key(Key::Ctrl(letter.to_ascii_lowercase()))]
                }
                // Esc and a quick key after it arrive as Alt and that key.
                (code, false, true) if cfg!(unix) => {
                    vec![Input::Key(Key::Code(event::KeyCode::Esc)), Input::Key(Key::of(code))]
                }
                // Ctrl and Alt together are AltGr on Windows.
                (code, ..) => vec![Input::Key(Key::of(code))],
            }
        }
        Event::Mouse(mouse) => {
            let pointer = |dragging: bool| {
                vec![Input::Pointer(Pointer { x: mouse.column, y: mouse.row, dragging })]
            };
            match mouse.kind {
                MouseEventKind::Down(MouseButton::Left) => pointer(false),
                MouseEventKind::Drag(MouseButton::Left) => pointer(true),
                MouseEventKind::ScrollUp => vec![Input::Wheel { up: true }],
                MouseEventKind::ScrollDown => vec![Input::Wheel { up: false }],
                // Every motion is reported, and none needs a frame.
                _ => Vec::new(),
            }
        }
        Event::Paste(text) => vec![Input::Paste(text)],
        Event::Key(_) | Event::FocusGained | Event::FocusLost => Vec::new(),
    };
    inputs.into_iter().map(Signal::Input).collect()
}
