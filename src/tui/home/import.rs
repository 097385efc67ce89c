//! A ballots file is imported through a form with a field for each flag, and then a preview.

use super::home_state::BudgetFieldIds;
use super::{HomeEffect, HomeReply, HomeState, setup};
use crate::import::{BallotFile, BudgetOverrides, Options, is_list_of_applications};
use crate::session::{BudgetText, NeedsRule, parse_amount};
use crate::store::Config;
use crate::tui::panels::ballot_in_words;
use crate::tui::shared::{ImportPreviewScreen, ImportSummary, SheetAndEncodingFieldIds, file_path};
use crate::tui::toolkit::{ConfirmDialog, Fields, Form, InputError, Transition, UiContext};

/// The preview lists at most this many ballots.
const MAX_BALLOTS_SHOWN: usize = 100;

/// Builds the import form, with `file` in its first field.
pub(super) fn form(config: &Config, file: &str) -> Form<HomeState> {
    let mut fields = Fields::default();
    let file = fields.text(
        "File",
        file,
        "CSV, TSV, XLSX, ODS, Pabulib .pb, or a session. The fields below can usually stay as \
         they are.",
    );
    let budget = BudgetFieldIds::add_to(
        &mut fields,
        "The amount to split. Blank for the file's own, or else 100%.",
        "The smallest amount that counts, such as 50 or a cent. Blank for 1.",
        &BudgetText { style: config.numbers, ..BudgetText::default() },
    );
    let reading = SheetAndEncodingFieldIds::add_to(&mut fields);
    Form::new("Import or open a file", fields, move |fields, _, _| {
        let typed = budget.typed(fields);
        let unit = typed.unit();
        let style = typed.style();
        let read = |text: &str| parse_amount(text, unit.as_deref().unwrap_or_default(), style);
        let amount = fields.optional(budget.amount, read)?;
        let step = fields.optional(budget.step, read)?;
        let options = reading.options(fields, unit.as_deref().unwrap_or_default())?;
        let path = file_path(fields, file)?;
        let budget = BudgetOverrides { amount, step, unit, style };
        let options = Options { style: budget.chosen_style(), ..options };
        Ok(Transition::ask(
            HomeEffect::OpenOrRead(path.clone()),
            move |reply, home_state, context| {
                let HomeReply::File(bytes) = reply else { return Ok(Transition::Stay) };
                if is_list_of_applications(&bytes) {
                    let text =
                        "It holds no ballots. It is a list of applications and their requests.";
                    let start = setup::from_applications(&path, &bytes, home_state);
                    let yes = move |_: &mut HomeState, _: &mut UiContext| {
                        Ok(Transition::close_and(start))
                    };
                    return Ok(Transition::open(ConfirmDialog::new(
                        "Set up a meeting from this list?",
                        vec![text.to_owned()],
                        yes,
                    )));
                }
                let summarize = move |file: &BallotFile, _: &HomeState, context: &UiContext| {
                    summary(file, &budget, context)
                };
                Ok(Transition::open(ImportPreviewScreen::new(
                    (path, bytes, options),
                    home_state,
                    context,
                    summarize,
                )?))
            },
        ))
    })
}

fn summary(
    file: &BallotFile,
    budget: &BudgetOverrides,
    context: &UiContext,
) -> Result<ImportSummary<HomeState>, InputError> {
    let session = file.session(budget, NeedsRule::Whole, context.now)?;
    let terms = &session.settings().terms;
    let rows = file.rows.iter().take(MAX_BALLOTS_SHOWN).map(|row| {
        let split = row.ballot.as_ref().map_or("abstains".to_owned(), |ballot| {
            ballot_in_words(terms, &terms.amounts_on(ballot))
        });
        format!("{}: {split}", row.voter)
    });
    let more = file
        .rows
        .len()
        .checked_sub(MAX_BALLOTS_SHOWN + 1)
        .map(|more| format!("and {} more", budget.style.number(more + 1)));
    let scaled = format!("Scaled to the budget of {}:", terms.budget.money(terms.budget.total));
    Ok(ImportSummary {
        question: format!(
            "Save {} as a meeting?",
            budget.style.count(file.ballots().count(), "ballot")
        ),
        warnings: file.notices.iter().map(|it| it.in_style(budget.style)).collect(),
        details: [scaled].into_iter().chain(rows).chain(more).collect(),
        yes: Some(HomeEffect::Create(Box::new(session)).enter()),
    })
}
