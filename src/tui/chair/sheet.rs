//! This form adds the ballots of a filled sheet to the open round, after a preview.

use std::collections::BTreeSet;

use super::amend::amend;
use crate::import::{BallotFile, Options, RowMergeOutcome, SheetMergePlan};
use crate::service::{Request, RequestOutcome};
use crate::session::{Change, VoterId};
use crate::text::Name;
use crate::text::words::{list, shorten};
use crate::tui::panels::ballot_in_words;
use crate::tui::shared::{
    ImportPreviewScreen, ImportSummary, MeetingState, SheetAndEncodingFieldIds, file_path,
};
use crate::tui::toolkit::{Fields, Form, InputError, Transition, UiContext};

/// The preview lists at most this many rows, with the rejected ones first.
const MAX_ROWS_SHOWN: usize = 1000;

pub(super) fn form() -> Form<MeetingState> {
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
    let reading = SheetAndEncodingFieldIds::add_to(&mut fields);
    Form::new("Add ballots from a sheet", fields, move |fields, meeting: &mut MeetingState, _| {
        let settings = meeting.settings();
        let blanks_abstain = fields.chosen(&blanks);
        let options = Options {
            is_sealed: meeting.round().is_under_seal(),
            style: Some(settings.terms.budget.style),
            known_projects: settings.terms.projects.iter().map(|it| it.name.clone()).collect(),
            known_voters: settings.roster.voters().map(|voter| voter.name.clone()).collect(),
            ..reading.options(fields, settings.terms.budget.unit())?
        };
        let path = file_path(fields, file)?;
        Ok(Transition::ask(Request::FetchSheet(path.clone()), move |done, meeting, context| {
            let RequestOutcome::Sheet(bytes) = done else { return Ok(Transition::Stay) };
            let summarize = move |file: &BallotFile, meeting: &MeetingState, _: &UiContext| {
                summary(file, blanks_abstain, meeting)
            };
            Ok(Transition::open(ImportPreviewScreen::new(
                (path, bytes, options),
                meeting,
                context,
                summarize,
            )?))
        }))
    })
}

fn summary(
    file: &BallotFile,
    blanks_abstain: bool,
    meeting: &MeetingState,
) -> Result<ImportSummary<MeetingState>, InputError> {
    let merge = SheetMergePlan::plan(file, meeting.round())?;
    let terms = &meeting.settings().terms;
    let is_hidden = meeting.disclose().is_err();
    let (on_error, others): (Vec<_>, Vec<_>) =
        merge.rows.iter().partition(|(_, outcome)| matches!(outcome, RowMergeOutcome::Refused(_)));
    let rows =
        on_error.iter().chain(&others).take(MAX_ROWS_SHOWN).map(|(name, outcome)| {
            format!("{name}: {}", describe(outcome, blanks_abstain, meeting))
        });
    let more = merge
        .rows
        .len()
        .checked_sub(MAX_ROWS_SHOWN + 1)
        .map(|more| format!("and {} more", meeting.settings().numbers().number(more + 1)));
    let details = rows
        .chain(more)
        .chain(merge.notices.iter().map(|it| it.in_style(meeting.settings().numbers())))
        .collect();

    let mut changes: Vec<Change> = merge.changes(blanks_abstain).collect();
    if changes.is_empty() {
        return Ok(ImportSummary {
            question: "Nothing to add".to_owned(),
            warnings: Vec::new(),
            details,
            yes: None,
        });
    }
    let votes = meeting.settings().numbers().count(changes.len(), "vote");
    let on_sheet = changes.iter().filter_map(Change::voter);
    let on_sheet: BTreeSet<VoterId> = on_sheet.collect();
    let drafts = meeting.drafting().filter(|voter| on_sheet.contains(voter));
    let drafts = Some(list(drafts.map(|voter| meeting.settings().roster.name(voter)), 8))
        .filter(|it| !it.is_empty());
    let dropped =
        drafts.map(|names| format!("! Drafts that are not cast, and will be dropped: {names}."));
    let scaled = merge
        .rows
        .iter()
        .filter(|(_, outcome)| matches!(outcome, RowMergeOutcome::Cast { scaled: true, .. }));
    let scaled =
        Some(list(scaled.map(|(name, _)| shorten(name, 40)), 12)).filter(|names| !names.is_empty());
    let scaled = scaled.filter(|_| !is_hidden);
    let needs = if terms.is_whole() && terms.has_needs() {
        " An amount that is scaled to below a need counts as nothing."
    } else {
        ""
    };
    let scaled_warning = scaled.as_ref().map(|names| {
        format!(
            "! Not the budget in whole steps, and so scaled to it: {names}. Check for a \
             typo.{needs}"
        )
    });
    let hidden_totals_warning = is_hidden.then(|| {
        format!(
            "! A row that does not add up to the budget is scaled to it, and under seal that \
             cannot be shown. First check each row's total in the sheet itself.{needs}"
        )
    });
    let warnings = dropped.into_iter().chain(scaled_warning).chain(hidden_totals_warning).collect();
    let scaled = match scaled {
        Some(names) => format!(" Scaled to the budget: {names}."),
        None if is_hidden => " Any row that missed the budget was scaled to it.".to_owned(),
        None => String::new(),
    };
    changes.push(Change::Sheet(on_sheet.iter().copied().collect()));
    changes.push(Change::Note(Name::new(&format!("{votes} came from a filled sheet.{scaled}"))?));
    let question = format!("Add {votes} to the round?");
    let add = amend(changes, move |meeting, context| {
        for voter in on_sheet {
            meeting.drop_draft_of(voter);
        }
        context.confirm(format!("Added {votes}."));
        Transition::back()
    });
    Ok(ImportSummary { question, warnings, details, yes: Some(add) })
}

/// Says what would become of one row. Under seal that shows no amount.
fn describe(outcome: &RowMergeOutcome, blanks_abstain: bool, meeting: &MeetingState) -> String {
    let terms = &meeting.settings().terms;
    let is_hidden = meeting.disclose().is_err();
    match outcome {
        RowMergeOutcome::Refused(reason) => format!("NOT ADDED, {reason}"),
        RowMergeOutcome::Unchanged => "no amounts, so their vote stands".to_owned(),
        RowMergeOutcome::Blank(_) if !blanks_abstain => "no amounts, left waiting".to_owned(),
        RowMergeOutcome::Blank(voter) if meeting.settings().is_interested_in_secret(*voter) => {
            "has an interest, and so sits the round out".to_owned()
        }
        RowMergeOutcome::Blank(_) | RowMergeOutcome::Cast { replaces: false, .. } if is_hidden => {
            "will be added".to_owned()
        }
        RowMergeOutcome::Cast { .. } if is_hidden => "replaces their vote".to_owned(),
        RowMergeOutcome::Blank(_) => "abstains".to_owned(),
        RowMergeOutcome::Cast { ballot, replaces, scaled, .. } => {
            let amounts = terms.amounts_on(ballot);
            let is_void = |it: usize| terms.counts_as_nothing(it, amounts[it]);
            let notes = [
                if (0..amounts.len()).any(is_void) {
                    " (what is below a need counts as nothing)"
                } else {
                    ""
                },
                if *scaled { " (scaled to the budget)" } else { "" },
                if *replaces { " (replaces their vote)" } else { "" },
            ];
            ballot_in_words(terms, &amounts) + &notes.concat()
        }
    }
}
