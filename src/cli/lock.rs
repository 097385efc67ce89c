//! `ladder lock` locks a meeting's ballot box, and prints the tellers' passphrases.

use std::path::Path;
use std::sync::Arc;

use super::console::{CliError, notice, print_or_fail, with_progress};
use super::sessions::open_to_change;
use crate::report::IF_PASSPHRASES_ARE_LOST;
use crate::session::{BoxLock, Change, Passphrase, Privacy, RuleError};
use crate::store::now;

pub(super) fn run(path: &Path, tellers: usize, may_replace: bool) -> Result<(), CliError> {
    let refused =
        |error: RuleError| CliError::in_file(path, format!("nothing was changed: {error}"));
    let (mut file, mut session) = open_to_change(path, "Lock it there with Z")?;
    let had_lock = session.settings().lock.is_some();
    if had_lock && !may_replace && session.round().can_be_locked() {
        return Err(CliError::in_file(
            path,
            "it is locked already. --force makes new passphrases, and the earlier ones then stop \
             working",
        ));
    }
    let passphrases = Passphrase::generate(tellers).map_err(refused)?;
    let lock = with_progress("Locking", path, || BoxLock::new(&passphrases)).map_err(refused)?;
    session.record(Change::Lock(Arc::new(lock)), now()).map_err(refused)?;
    notice(IF_PASSPHRASES_ARE_LOST);
    // A lock whose passphrases nobody has seen must never reach the file.
    let lines: Vec<&str> = passphrases.iter().map(Passphrase::words).collect();
    print_or_fail(format!("{}\n", lines.join("\n")).as_bytes())?;
    file.save(&session).map_err(|error| {
        CliError::Input(format!("{error}. Nothing was changed, so discard those passphrases"))
    })?;
    notice("The ballot box is locked. Give each teller one line, and keep no copy on this laptop.");
    if had_lock {
        notice("The earlier passphrases no longer open it.");
    }
    if session.round().is_closed() {
        notice(
            "The last round is closed. The lock covers sealed and secret votes that are cast \
             later.",
        );
    } else if session.settings().privacy == Privacy::Open {
        notice("This round's ballots are open. The lock covers only sealed and secret rounds.");
    }
    Ok(())
}
