//! Standard output and standard error. Nothing here panics on a closed pipe.

use std::error::Error;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use crate::progress::ProgressTimer;
use crate::text::words::shorten;
use crate::text::{clean, printable};

#[derive(Debug)]
pub(super) enum CliError {
    /// Bad input or a failed check.
    Input(String),
    Usage(String),
    Signal(u8),
}

impl CliError {
    /// For an error that does not know which file it is about.
    pub fn in_file(path: &Path, error: impl std::fmt::Display) -> Self {
        Self::Input(format!("{}: {error}", path.display()))
    }

    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            Self::Input(message) => (1, message),
            Self::Usage(message) => (2, message),
            // As shells report a process that a signal ended.
            Self::Signal(number) => return ExitCode::from(number.saturating_add(128)),
        };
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

/// For output that holds no user's text.
pub(super) fn print_bytes(bytes: &[u8]) -> Result<(), CliError> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        // A reader such as `head` has had enough.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(CliError::Input(format!("the output cannot be written: {error}")))
        }
        _ => Ok(()),
    }
}

pub(super) fn notice(text: &str) {
    writeln!(io::stderr(), "{}", printable(text)).ok();
}

/// A double click on Windows opens a window of its own, which closes with the program.
pub(super) fn wait_to_be_read() {
    if cfg!(windows) && io::stdin().is_terminal() && io::stderr().is_terminal() {
        notice("Press Enter to close.");
        io::stdin().read_line(&mut String::new()).ok();
    }
}

/// Shows a line of progress on a terminal while `work` takes long.
pub(super) fn patiently<T>(doing: &str, path: &Path, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() || (path == Path::new("-") && io::stdin().is_terminal()) {
        return work();
    }
    let doing = format!(
        "{doing} {}",
        shorten(&clean(&path.file_name().unwrap_or_default().to_string_lossy()), 24)
    );
    let (result, shown) =
        ProgressTimer::new(doing, |line| drop(write!(io::stderr(), "\r{line}"))).watch(work);
    if shown {
        write!(io::stderr(), "\r{:72}\r", "").ok();
    }
    result
}
