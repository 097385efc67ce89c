//! This module writes to standard output and standard error, and never panics on a closed pipe.

use std::error::Error;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use crate::progress::ProgressTimer;
use crate::text::words::shorten;
use crate::text::{clean, printable};

const INPUT_STATUS: u8 = 1;
const USAGE_STATUS: u8 = 2;
/// Shells report a process that a signal ended as this plus the signal's number.
const SIGNAL_STATUS_BASE: u8 = 128;
const PROGRESS_NAME_WIDTH: usize = 24;
const PROGRESS_LINE_WIDTH: usize = 72;

/// A command ends with one of these when it fails, and each has its own exit status.
#[derive(Debug)]
pub(super) enum CliError {
    /// The input was bad, or a check failed.
    Input(String),
    /// The flags were wrong.
    Usage(String),
    /// The signal with this number ended the program.
    Signal(u8),
}

impl CliError {
    /// Puts the path in front of an error that does not name its file.
    pub fn in_file(path: &Path, error: impl std::fmt::Display) -> Self {
        Self::Input(format!("{}: {error}", path.display()))
    }

    /// Prints the error and returns its exit status.
    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            Self::Input(message) => (INPUT_STATUS, message),
            Self::Usage(message) => (USAGE_STATUS, message),
            Self::Signal(number) => {
                return ExitCode::from(number.saturating_add(SIGNAL_STATUS_BASE));
            }
        };
        // Messages from clap already have the prefix.
        notice(&format!("error: {}", message.trim_start_matches("error: ").trim_end()));
        ExitCode::from(status)
    }
}

impl<E: Error> From<E> for CliError {
    fn from(error: E) -> Self {
        Self::Input(error.to_string())
    }
}

pub(super) fn print(text: &str) -> Result<(), CliError> {
    print_bytes(printable(text).as_bytes())
}

/// Prints bytes unfiltered, so any user's text in them must already be clean.
pub(super) fn print_bytes(bytes: &[u8]) -> Result<(), CliError> {
    match write_stdout(bytes) {
        // A broken pipe only means that a reader such as `head` has stopped reading.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(unwritten(&error)),
        _ => Ok(()),
    }
}

/// Prints what cannot be printed again, so that even a closed pipe is an error.
pub(super) fn print_or_fail(bytes: &[u8]) -> Result<(), CliError> {
    write_stdout(bytes).map_err(|error| unwritten(&error))
}

fn write_stdout(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush())
}

fn unwritten(error: &io::Error) -> CliError {
    CliError::Input(format!("the output cannot be written: {error}"))
}

/// Prints a line on standard error.
pub(super) fn notice(text: &str) {
    writeln!(io::stderr(), "{}", printable(text)).ok();
}

/// Waits for Enter on Windows, where a double click opens a window that closes with the program.
pub(super) fn pause_before_closing() {
    if cfg!(windows) && io::stdin().is_terminal() && io::stderr().is_terminal() {
        notice("Press Enter to close.");
        io::stdin().read_line(&mut String::new()).ok();
    }
}

/// Shows a line of progress on a terminal while `work` takes long.
pub(super) fn with_progress<T>(doing: &str, path: &Path, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() || (path == Path::new("-") && io::stdin().is_terminal()) {
        return work();
    }
    let doing = format!(
        "{doing} {}",
        shorten(
            &clean(&path.file_name().unwrap_or_default().to_string_lossy()),
            PROGRESS_NAME_WIDTH
        )
    );
    let (result, shown) =
        ProgressTimer::new(doing, |line| drop(write!(io::stderr(), "\r{line}"))).watch(work);
    if shown {
        write!(io::stderr(), "\r{:PROGRESS_LINE_WIDTH$}\r", "").ok();
    }
    result
}
