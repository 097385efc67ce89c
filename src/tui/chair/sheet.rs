//! Adding a filled sheet to the open round, after a preview.

use super::amend::amend;
use crate::desk::{Done, Request};
use crate::import::{BallotFile, Merge, Options, Verdict};
use crate::session::{Change, VoterId};
use crate::text::Name;
use crate::text::words::{count, list, number, shorten};
use crate::tui::panels::ballot_in_words;
use crate::tui::shared::{ReadingKeys, Room, file_path};
use crate::tui::toolkit::{Confirm, Fields, Form, Next, Step};

/// Rows that the preview spells out. Refused ones come first.
const SHOWN: usize = 1000;

pub(super) fn form() -> Form<Room> {
    let blanks = [
        (
            false,
            "are left waiting",
            "A sheet lists everybody, so a blank row may only mean: not yet.",
        ),
        (true, "abstain", "A blank row is recorded as an abstention."),
    ];
    let mut fields = Fields::default();
    let file = fields.text(
        "File",
        "",
        "CSV, XLSX or ODS. `ladder template SESSION` prints an empty sheet.",
    );
    let blanks = fields.choice("Blank rows", blanks, false);
    let reading = ReadingKeys::add_to(&mut fields);
    Form::new("Add ballots from a sheet", fields, move |fields, room: &mut Room, _| {
        let (settings, blanks_abstain) = (room.settings(), fields.chosen(&blanks));
        let options = Options {
            is_sealed: room.round().is_under_seal(),
            known_projects: settings.terms.projects.iter().map(|it| it.name.clone()).collect(),
            known_voters: settings.roster.voters().map(|voter| voter.name.clone()).collect(),
            ..reading.options(fields, settings.terms.budget.unit())?
        };
        let request = Request::ReadSheet(file_path(fields, file)?, Box::new(options));
        Ok(Next::ask(request, move |done, room, _| match done {
            Done::Sheet(file) => preview(&file, blanks_abstain, room),
            _ => Ok(Next::Stay),
        }))
    })
}

fn preview(file: &BallotFile, blanks_abstain: bool, room: &Room) -> Step<Room> {
    let merge = Merge::plan(file, room.round())?;
    let (terms, is_hidden) = (&room.settings().terms, room.disclose().is_err());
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
        let title = format!("Add {votes} to the round?");
        let on_sheet: Vec<VoterId> = changes.iter().filter_map(Change::voter).collect();
        let add = amend(changes, move |room, shell| {
            for voter in on_sheet {
                room.drop_draft_of(voter);
            }
            shell.confirm(format!("Added {votes}."));
            Next::back()
        });
        Next::open(Confirm::new(title, paragraphs, |_, _| Ok(add)))
    })
}
