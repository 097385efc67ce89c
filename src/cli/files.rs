//! These commands write or check a file.

use std::path::Path;

use super::arguments::{CsvOrHtml, SourceArguments};
use super::console::{CliError, notice, print, print_bytes, with_progress};
use super::counting::LoadedFile;
use super::sessions::{create, load};
use crate::phones::{self, Origin};
use crate::report::{self, InvitationFormat};
use crate::session::{FingerprintCoverage, NeedsRule, RecordCheck};
use crate::store::{Config, PhoneKeysFile, now};
use crate::text::words::count;

pub(super) fn import(source: &SourceArguments, output: &Path) -> Result<(), CliError> {
    let session = match source.read()? {
        LoadedFile::Session(session) => {
            // A round with hidden ballots is not copied. Someone could close the copy to read them,
            // or subtract it from a later state.
            session
                .disclose(session.round())
                .map_err(|error| CliError::in_file(source.name(), error))?;
            *session
        }
        LoadedFile::Ballots(file, budget) => with_progress("Importing", source.name(), || {
            file.session(&budget, NeedsRule::default(), now())
        })
        .map_err(|error| CliError::in_file(source.name(), error))?,
    };
    create(output, &session)
}

pub(super) fn template(path: &Path, format: CsvOrHtml) -> Result<(), CliError> {
    let session = load(path)?;
    if format == CsvOrHtml::Html {
        let page = report::paper_ballots(&session);
        return print(&page.map_err(|error| CliError::in_file(path, error))?);
    }
    print_bytes(&report::csv_file(&report::template(session.settings())))
}

pub(super) fn invite(path: &Path, url: Option<Origin>, format: CsvOrHtml) -> Result<(), CliError> {
    let session = load(path)?;
    let settings = session.settings();
    let keys = PhoneKeysFile::new(&Config::load()?.phone_keys.unwrap_or_default(), path, &session);
    let invitations = phones::invite(&keys, &settings.roster, url)
        .map_err(|error| CliError::in_file(path, error))?;
    let format =
        if format == CsvOrHtml::Html { InvitationFormat::Cards } else { InvitationFormat::Csv };
    let bytes = report::invitations_file(&settings.title, &invitations, format);
    print_bytes(&bytes.map_err(|error| CliError::in_file(path, error))?)?;
    let withdrawn = settings.roster.len() - invitations.len();
    if withdrawn > 0 {
        notice(&format!(
            "Left out {}. E in the meeting issues new ones.",
            count(withdrawn, "withdrawn link")
        ));
    }
    notice(
        "Whoever has a link can vote as its member. The links work while this laptop has the \
         meeting open, with phones on.",
    );
    Ok(())
}

pub(super) fn verify(path: &Path) -> Result<(), CliError> {
    let session = load(path)?;
    let audits = session.audits();
    for (index, audit) in audits.iter().enumerate().filter(|(_, audit)| audit.fault().is_none()) {
        if audit.is_adoption {
            let stands = index + 1 == audits.len() && session.round().adoption().is_some();
            let since = if stands { "" } else { " (replaced or set aside since)" };
            print(&format!(
                "Adoption of round {}{since}: it matches. Fingerprint {}\n  {}\n",
                audit.round,
                audit.fingerprint.short(),
                audit.fingerprint
            ))?;
            continue;
        }
        let next_closing = audits[index + 1..].iter().find(|next| !next.is_adoption);
        let is_still_closed = next_closing.map_or(
            session.round().number() > audit.round || session.round().is_closed(),
            |next| next.round > audit.round,
        );
        let round = audit.round;
        let since = if is_still_closed { "" } else { " (reopened since)" };
        print(&format!(
            "Round {round}{since}: the recount matches. Fingerprint {}\n  {}\n",
            audit.fingerprint.short(),
            audit.fingerprint
        ))?;
        if audit.covers == FingerprintCoverage::Round {
            print(
                "  It was closed in format 1, so it covers that round's last ballots and no \
                 events.\n",
            )?;
        }
    }
    let faults: Vec<String> =
        audits.iter().filter_map(RecordCheck::fault).map(|it| it.to_string()).collect();
    if !faults.is_empty() {
        return Err(CliError::in_file(path, faults.join("\n  ")));
    }
    if !session.round().is_closed() {
        print(&format!(
            "Round {} is still open, so it has no record to check.\n",
            session.round().number()
        ))?;
    }
    for round in session.rounds().filter_map(|round| session.disclose(round).ok()) {
        for note in report::spoilt_notes(round) {
            print(&format!("Round {}: {note}\n", round.round().number()))?;
        }
    }
    for event in report::uncovered_events(&session) {
        print(&format!("Not covered by any fingerprint: {event}\n"))?;
    }
    if audits.is_empty() {
        return Ok(());
    }
    print(
        "A fingerprint proves something only against a copy kept elsewhere: compare it with the \
         one noted at the meeting.\n",
    )
}
