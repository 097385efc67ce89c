//! The commands that take over the terminal.

use std::io::{self, IsTerminal};
use std::net::SocketAddr;
use std::path::Path;

use super::console::{Failure, notice, patiently};
use super::files::load;
use crate::desk::{Desk, Shelf};
use crate::store::{Config, EXAMPLES, SessionFile};
use crate::tui;

pub(super) fn home() -> Result<(), Failure> {
    show(None, || Ok(None))
}

pub(super) fn demo(name: &str, listen: Option<SocketAddr>) -> Result<(), Failure> {
    let example = EXAMPLES.into_iter().find(|example| example.name == name).unwrap_or(EXAMPLES[0]);
    let scratch = tempfile::Builder::new().prefix("ladder-demo-").tempdir();
    show(listen, || {
        let folder = scratch.as_ref().map_err(|error| {
            Failure::Input(format!("no temporary folder can be made for the demo: {error}"))
        })?;
        let session = example.session()?;
        let file = SessionFile::create(&folder.path().join("demo.toml"), &session)?;
        Ok(Some(Desk::scratch(session, file)))
    })
}

pub(super) fn open(path: &Path, listen: Option<SocketAddr>) -> Result<(), Failure> {
    show(listen, || Ok(Some(patiently("Reading", path, || Shelf::open(path))?)))
}

pub(super) fn replay(path: &Path) -> Result<(), Failure> {
    show(None, || Ok(Some(Desk::watching(load(path)?))))
}

fn show(
    listen: Option<SocketAddr>,
    start: impl FnOnce() -> Result<Option<Desk>, Failure>,
) -> Result<(), Failure> {
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        let message =
            "this screen needs a terminal. To print a result without one, use `ladder tally FILE`";
        return Err(Failure::Input(message.to_owned()));
    }
    let (config, desk) = (Config::load()?, start()?);
    listen.and(desk.as_ref()).map_or(Ok(()), |desk| desk.standing().require_writable())?;
    let ending = tui::run(config, desk, listen)?;
    ending.farewell.iter().for_each(|farewell| notice(farewell));
    ending.signal.map_or(Ok(()), |signal| Err(Failure::Signal(signal)))
}
