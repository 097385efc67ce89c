//! Importing a ballots file: a form with a field for each flag, then a preview of what was understood.

use super::home::Saved;
use crate::import::{BallotFile, BudgetChoice, DateOrder, Options};
use crate::session::parse_amount;
use crate::text::words::{count, number};
use crate::text::{Mark, unit_named_in};
use crate::tui::chair::typed_path;
use crate::tui::dialogs::{Answers, Confirm, Field, Form, FormError};
use crate::tui::effects::Effect;
use crate::tui::panels::ballot_in_words;
use crate::tui::screen::Next;
use crate::tui::shell::Shell;

/// Ballots that the preview spells out.
const SHOWN: usize = 100;
const AUTOMATIC: (&str, &str) = ("as the file shows", "Only needed if a message asks for it.");

pub(super) fn form() -> Form<Saved> {
    let fields = [
        Field::text(
            "File",
            "",
            "CSV, TSV, XLSX, ODS, Pabulib .pb, or a session. The fields below can usually stay as \
             they are.",
        ),
        Field::text("Budget", "", "The amount to split. Blank for the file's own, or else 100%."),
        Field::text("Unit", "", "Such as EUR or hours."),
        Field::text("Step", "", "The smallest amount that counts."),
    ];
    let form = Form::new(
        "Import or open a file",
        fields.into_iter().chain(reading_fields()).collect(),
        |answers, _, shell| {
            budget(answers)?;
            let options = reading_options(answers, answers.text("Unit"))?;
            shell.effects.push(Effect::ReadBallots(typed_path(answers)?, Box::new(options)));
            Ok(Next::Stay)
        },
    );
    form.previewing(preview)
}

/// Each is labelled like the flag that an error message may ask for.
pub fn reading_fields() -> [Field; 10] {
    [
        Field::text("Sheet", "", "--sheet: a workbook's sheet, by name or number."),
        Field::choice(
            "Transpose",
            [("no", "Each row is a voter."), ("yes", "--transpose: each column is a voter.")],
            0,
        ),
        Field::choice(
            "Decimal",
            [
                AUTOMATIC,
                ("point", "--decimal point: 1,234.5"),
                ("comma", "--decimal comma: 1.234,5"),
            ],
            0,
        ),
        Field::text("Skip column", "", "--skip-column: headings or letters, with ; between them."),
        Field::text("Voter column", "", "--voter-column: a heading or a letter."),
        Field::text(
            "Project column",
            "",
            "--project-column: for a table with a row for each voter and project.",
        ),
        Field::text(
            "Amount column",
            "",
            "--amount-column: for a table with a row for each voter and project.",
        ),
        Field::text("Header row", "", "--header-row: its number, from 1."),
        Field::choice(
            "Date order",
            [
                AUTOMATIC,
                ("dmy", "--date-order dmy: the day comes first."),
                ("mdy", "--date-order mdy: the month comes first."),
            ],
            0,
        ),
        Field::text("Encoding", "", "--encoding: such as windows-1250."),
    ]
}

pub fn reading_options(answers: &Answers, unit: &str) -> Result<Options, FormError> {
    let text = |label: &str| Some(answers.text(label).to_owned()).filter(|text| !text.is_empty());
    let skipped =
        answers.text("Skip column").split(';').map(str::trim).filter(|name| !name.is_empty());
    Ok(Options {
        sheet: text("Sheet"),
        transpose: answers.choice("Transpose") == 1,
        header_row: answers.optional("Header row", |text| {
            text.parse::<std::num::NonZeroU32>()
                .map(u32::from)
                .map_err(|_| "give the row's number, from 1")
        })?,
        voter_column: text("Voter column"),
        project_column: text("Project column"),
        amount_column: text("Amount column"),
        skip_columns: skipped.map(str::to_owned).collect(),
        decimal: [None, Some(Mark::Point), Some(Mark::Comma)][answers.choice("Decimal")],
        date_order: [None, Some(DateOrder::DayFirst), Some(DateOrder::MonthFirst)]
            [answers.choice("Date order")],
        encoding: answers.optional("Encoding", Options::encoding_named)?,
        unit: unit.to_owned(),
        ..Options::default()
    })
}

fn budget(answers: &Answers) -> Result<BudgetChoice, FormError> {
    let unit = Some(answers.text("Unit").to_owned()).filter(|unit| !unit.is_empty());
    let unit = unit.or_else(|| unit_named_in(answers.text("Budget")));
    let decimal = |label: &'static str| {
        answers.optional(label, |text| parse_amount(text, unit.as_deref().unwrap_or_default()))
    };
    Ok(BudgetChoice { amount: decimal("Budget")?, step: decimal("Step")?, unit })
}

fn preview(
    file: &BallotFile,
    answers: &Answers,
    _: &mut Saved,
    shell: &mut Shell,
) -> Result<Next<Saved>, FormError> {
    let session = file.session(&budget(answers)?, shell.now)?;
    let terms = &session.settings().terms;
    let rows = file.rows.iter().take(SHOWN).map(|row| {
        let split = row.ballot.as_ref().map_or("abstains".to_owned(), |ballot| {
            ballot_in_words(terms, &terms.amounts_on(ballot))
        });
        format!("{}: {split}", row.voter)
    });
    let more =
        file.rows.len().checked_sub(SHOWN + 1).map(|more| format!("and {} more", number(more + 1)));
    let scaled = format!("\nScaled to the budget of {}:", terms.budget.money(terms.budget.total));
    let title = format!("Save {} as a meeting?", count(file.ballots().count(), "ballot"));
    let paragraphs = file.notices.iter().cloned().chain([scaled]).chain(rows).chain(more).collect();
    Ok(Next::open(Confirm::new(title, paragraphs, |_, shell| {
        shell.effects.push(Effect::Create(Box::new(session)));
        Next::Stay
    })))
}
