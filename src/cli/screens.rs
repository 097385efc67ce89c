//! These commands take over the terminal.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::console::{CliError, notice, with_progress};
use super::sessions::load;
use crate::phones::ListenOptions;
use crate::service::{MeetingService, SavedSessions};
use crate::store::{Config, EXAMPLES, SessionFile};
use crate::tui;

pub(super) fn home() -> Result<(), CliError> {
    show(None, || Ok(None))
}

pub(super) fn demo(name: &str, listen: Option<&ListenOptions>) -> Result<(), CliError> {
    let example = EXAMPLES.into_iter().find(|example| example.name == name).unwrap_or(EXAMPLES[0]);
    let scratch = tempfile::Builder::new().prefix("ladder-demo-").tempdir();
    show(listen, || {
        let folder = scratch.as_ref().map_err(|error| {
            CliError::Input(format!("no temporary folder can be made for the demo: {error}"))
        })?;
        let session = example.session()?;
        let file = SessionFile::create(&folder.path().join("demo.toml"), &session)?;
        Ok(Some(MeetingService::scratch(session, file)))
    })
}

pub(super) fn open(path: &Path, listen: Option<&ListenOptions>) -> Result<(), CliError> {
    show(listen, || Ok(Some(with_progress("Reading", path, || SavedSessions::open(path))?)))
}

pub(super) fn replay(path: &Path) -> Result<(), CliError> {
    show(None, || Ok(Some(MeetingService::watching(load(path)?))))
}

/// Runs the interface on the meeting that `start` opens, or on the home screen if it opens none.
fn show(
    listen: Option<&ListenOptions>,
    start: impl FnOnce() -> Result<Option<MeetingService>, CliError>,
) -> Result<(), CliError> {
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        let message =
            "this screen needs a terminal. To print a result without one, use `ladder tally FILE`";
        return Err(CliError::Input(message.to_owned()));
    }
    let config = Config::load()?;
    let service = start()?;
    if listen.is_some()
        && let Some(service) = &service
    {
        service.snapshot().require_writable()?;
    }
    let ending = tui::run(config, service, listen)?;
    ending.exit_message.iter().for_each(|exit_message| notice(exit_message));
    ending.signal.map_or(Ok(()), |signal| Err(CliError::Signal(signal)))
}
