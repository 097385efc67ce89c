//! Adding a filled sheet to the open round, after a preview.

use super::ask;
use crate::import::{BallotFile, Merge, Verdict};
use crate::session::Change;
use crate::text::Name;
use crate::text::words::{count, list, number, shorten};
use crate::tui::dialogs::{Answers, Confirm, Field, Form, FormError};
use crate::tui::effects::Effect;
use crate::tui::meeting::Meeting;
use crate::tui::panels::ballot_in_words;
use crate::tui::screen::Next;
use crate::tui::screens::{reading_fields, reading_options};
use crate::tui::shell::Shell;

/// Rows that the preview spells out. Refused ones come first.
const SHOWN: usize = 1000;

pub(super) fn form() -> Form<Meeting> {
    let blanks = [
        ("are left waiting", "A sheet lists everybody, so a blank row may only mean: not yet."),
        ("abstain", "A blank row is recorded as an abstention."),
    ];
    let file = Field::text(
        "File",
        "",
        "CSV, XLSX or ODS. `ladder template SESSION` prints an empty sheet.",
    );
    let fields = [file, Field::choice("Blank rows", blanks, 0)]
        .into_iter()
        .chain(reading_fields())
        .collect();
    let form =
        Form::new("Add ballots from a sheet", fields, |answers, meeting: &mut Meeting, shell| {
            let settings = meeting.settings();
            let mut options = reading_options(answers, settings.terms.budget.unit())?;
            options.is_sealed = meeting.round().is_under_seal();
            options.known_projects =
                settings.terms.projects.iter().map(|project| project.name.clone()).collect();
            options.known_voters =
                settings.roster.voters().iter().map(|voter| voter.name.clone()).collect();
            shell.effects.push(Effect::ReadBallots(super::typed_path(answers)?, Box::new(options)));
            Ok(Next::Stay)
        });
    form.previewing(preview)
}

fn preview(
    file: &BallotFile,
    answers: &Answers,
    meeting: &mut Meeting,
    _: &mut Shell,
) -> Result<Next<Meeting>, FormError> {
    let (merge, blanks_abstain) =
        (Merge::plan(file, meeting.round())?, answers.choice("Blank rows") == 1);
    let (terms, is_hidden) = (&meeting.settings().terms, meeting.disclose().is_err());
    let describe = |verdict: &Verdict| match verdict {
        Verdict::Refused(reason) => format!("NOT ADDED, {reason}"),
        Verdict::Unchanged => "no amounts, so their vote stands".to_owned(),
        Verdict::Blank(_) if !blanks_abstain => "no amounts, left waiting".to_owned(),
        Verdict::Blank(_) | Verdict::Cast { replaces: false, .. } if is_hidden => {
            "will be added".to_owned()
        }
        Verdict::Cast { .. } if is_hidden => "replaces their vote".to_owned(),
        Verdict::Blank(_) => "abstains".to_owned(),
        Verdict::Cast { ballot, replaces, scaled, .. } => {
            let notes = [
                if *scaled { " (scaled to the budget)" } else { "" },
                if *replaces { " (replaces their vote)" } else { "" },
            ];
            ballot_in_words(terms, &terms.amounts_on(ballot)) + &notes.concat()
        }
    };
    let (refused, others): (Vec<_>, Vec<_>) =
        merge.rows.iter().partition(|(_, verdict)| matches!(verdict, Verdict::Refused(_)));
    let rows = refused
        .iter()
        .chain(&others)
        .take(SHOWN)
        .map(|(name, verdict)| format!("{name}: {}", describe(verdict)));
    let more = merge
        .rows
        .len()
        .checked_sub(SHOWN + 1)
        .map(|more| format!("and {} more", number(more + 1)));
    let paragraphs =
        rows.chain(more).chain([String::new()]).chain(merge.notices.iter().cloned()).collect();

    let mut changes: Vec<Change> = merge.changes(blanks_abstain).collect();
    let votes = count(changes.len(), "vote");
    Ok(if changes.is_empty() {
        Next::open(Confirm::notice("Nothing to add", paragraphs))
    } else {
        let scaled = merge.rows.iter().filter(|(_, verdict)| {
            !is_hidden && matches!(verdict, Verdict::Cast { scaled: true, .. })
        });
        let scaled = Some(list(scaled.map(|(name, _)| shorten(name, 40)), 12))
            .filter(|names| !names.is_empty());
        let scaled =
            scaled.map(|names| format!(" Scaled to the budget: {names}.")).unwrap_or_default();
        changes
            .push(Change::Note(Name::new(&format!("{votes} came from a filled sheet.{scaled}"))?));
        ask(
            format!("Add {votes} to the round?"),
            paragraphs,
            changes,
            format!("Added {votes}."),
            Next::back(),
        )
    })
}
