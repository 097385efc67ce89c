//! Fields that several forms ask for.

use std::num::NonZeroU32;
use std::path::PathBuf;

use crate::count::{Mechanism, Steps};
use crate::import::{DateOrder, Options};
use crate::report::{label, summary};
use crate::session::{Budget, Privacy};
use crate::store::Config;
use crate::text::Mark;
use crate::tui::toolkit::{ChoiceKey, Fields, Problem, TextKey};

pub fn mechanism_field(fields: &mut Fields, chosen: Mechanism) -> ChoiceKey<Mechanism> {
    fields.choice(
        "Mechanism",
        Mechanism::ALL.iter().map(|&it| (it, label(it), summary(it))),
        chosen,
    )
}

pub fn privacy_field(fields: &mut Fields, chosen: Privacy) -> ChoiceKey<Privacy> {
    let meaning = |privacy: Privacy| match privacy {
        Privacy::Open => "Everyone sees the ballots and the result as they come in.",
        Privacy::Sealed => {
            "The laptop is passed round. Ballots and result show once the round is closed."
        }
        Privacy::Secret => {
            "Sealed, and no name is ever tied to a ballot. Ballots cannot be changed."
        }
    };
    fields.choice("Ballots", Privacy::ALL.map(|it| (it, it.name(), meaning(it))), chosen)
}

/// Shows its reading as it is typed. Read it with [`Budget::parse`].
pub fn amount_field(
    fields: &mut Fields,
    label: &'static str,
    start: Option<Steps>,
    budget: &Budget,
    hint: &'static str,
) -> TextKey {
    let start = start.map(|steps| budget.amount(steps).trimmed().to_string());
    let (key, budget) = (fields.text(label, start.unwrap_or_default(), hint), budget.clone());
    fields.read_as(key, move |_, text| {
        Ok(format!("{}. {}", budget.money(budget.parse(text)?), hint.trim_end_matches('.')))
    });
    key
}

pub fn file_path(fields: &Fields, key: TextKey) -> Result<PathBuf, Problem> {
    fields
        .filled(key)
        .map(|text| Config::typed_path(&text))
        .ok_or(key.blame("type the name of a file"))
}

/// How to read a ballots file. Each is labelled like the flag that a message may ask for.
pub struct ReadingKeys {
    sheet: TextKey,
    transpose: ChoiceKey<bool>,
    decimal: ChoiceKey<Option<Mark>>,
    skip: TextKey,
    voter: TextKey,
    project: TextKey,
    amount: TextKey,
    header: TextKey,
    date_order: ChoiceKey<Option<DateOrder>>,
    encoding: TextKey,
}

fn automatic<T>() -> (Option<T>, &'static str, &'static str) {
    (None, "as the file shows", "Only needed if a message asks for it.")
}

impl ReadingKeys {
    pub fn add_to(fields: &mut Fields) -> Self {
        let turns = [
            (false, "no", "Each row is a voter."),
            (true, "yes", "--transpose: each column is a voter."),
        ];
        let marks = [
            automatic(),
            (Some(Mark::Point), "point", "--decimal point: 1,234.5"),
            (Some(Mark::Comma), "comma", "--decimal comma: 1.234,5"),
        ];
        let orders = [
            automatic(),
            (Some(DateOrder::DayFirst), "dmy", "--date-order dmy: the day comes first."),
            (Some(DateOrder::MonthFirst), "mdy", "--date-order mdy: the month comes first."),
        ];
        Self {
            sheet: fields.text("Sheet", "", "--sheet: a workbook's sheet, by name or number."),
            transpose: fields.choice("Transpose", turns, false),
            decimal: fields.choice("Decimal", marks, None),
            skip: fields.text(
                "Skip column",
                "",
                "--skip-column: headings or letters, with ; between them.",
            ),
            voter: fields.text("Voter column", "", "--voter-column: a heading or a letter."),
            project: fields.text(
                "Project column",
                "",
                "--project-column: for a table with a row for each voter and project.",
            ),
            amount: fields.text(
                "Amount column",
                "",
                "--amount-column: for a table with a row for each voter and project.",
            ),
            header: fields.text("Header row", "", "--header-row: its number, from 1."),
            date_order: fields.choice("Date order", orders, None),
            encoding: fields.text("Encoding", "", "--encoding: such as windows-1250."),
        }
    }

    pub fn options(&self, fields: &Fields, unit: &str) -> Result<Options, Problem> {
        let skipped =
            fields.line(self.skip).split(';').map(str::trim).filter(|name| !name.is_empty());
        let row = |text: &str| {
            text.parse().map(NonZeroU32::get).map_err(|_| "give the row's number, from 1")
        };
        Ok(Options {
            sheet: fields.filled(self.sheet),
            transpose: fields.chosen(&self.transpose),
            header_row: fields.optional(self.header, row)?,
            voter_column: fields.filled(self.voter),
            project_column: fields.filled(self.project),
            amount_column: fields.filled(self.amount),
            skip_columns: skipped.map(str::to_owned).collect(),
            decimal: fields.chosen(&self.decimal),
            date_order: fields.chosen(&self.date_order),
            encoding: fields.optional(self.encoding, Options::encoding_named)?,
            unit: unit.to_owned(),
            ..Options::default()
        })
    }
}
