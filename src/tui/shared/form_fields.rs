//! Several forms share these fields.

use std::path::PathBuf;

use crate::count::{Mechanism, Steps};
use crate::import::Options;
use crate::report::{label, summary};
use crate::session::{Budget, Privacy};
use crate::store::Config;
use crate::tui::toolkit::{ChoiceFieldId, Fields, InputError, TextFieldId};

pub fn mechanism_field(fields: &mut Fields, chosen: Mechanism) -> ChoiceFieldId<Mechanism> {
    fields.choice(
        "Mechanism",
        Mechanism::ALL.iter().map(|&it| (it, label(it), summary(it))),
        chosen,
    )
}

pub fn privacy_field(fields: &mut Fields, chosen: Privacy) -> ChoiceFieldId<Privacy> {
    let meaning = |privacy: Privacy| match privacy {
        Privacy::Open => "Everyone sees the ballots and the result as they come in.",
        Privacy::Sealed => {
            "The laptop is passed round. Ballots and result show once the round is closed. Z in \
             the meeting can encrypt them until then."
        }
        Privacy::Secret => {
            "Sealed, and no name is ever tied to a ballot. Ballots cannot be changed. Z in the \
             meeting can encrypt them, and give receipts."
        }
    };
    fields.choice("Ballots", Privacy::ALL.map(|it| (it, it.name(), meaning(it))), chosen)
}

pub fn reserve_field(fields: &mut Fields, chosen: bool) -> ChoiceFieldId<bool> {
    let choices = [
        (
            false,
            "no",
            "Every ballot must give the whole budget to projects, even after a member's \
             favourites are funded in full.",
        ),
        (
            true,
            "yes",
            "The ballot gets a last line, for money that a member would rather not spend.",
        ),
    ];
    fields.choice("Reserve", choices, chosen)
}

/// Adds a field that shows how its amount is read as it is typed. Read it with [`Budget::parse`].
pub fn amount_field(
    fields: &mut Fields,
    label: &'static str,
    start: Option<Steps>,
    budget: &Budget,
    hint: &'static str,
) -> TextFieldId {
    let start = start.map(|steps| budget.typed(steps));
    let key = fields.text(label, start.unwrap_or_default(), hint);
    let budget = budget.clone();
    fields.read_as(key, move |_, text| {
        Ok(format!("{}. {}", budget.money(budget.parse(text)?), hint.trim_end_matches('.')))
    });
    key
}

pub fn file_path(fields: &Fields, key: TextFieldId) -> Result<PathBuf, InputError> {
    fields
        .filled(key)
        .map(|text| Config::typed_path(&text))
        .ok_or(key.error_at("type the name of a file"))
}

/// The fields for the sheet and the encoding, which are needed before a preview can show a table.
pub struct SheetAndEncodingFieldIds {
    sheet: TextFieldId,
    encoding: TextFieldId,
}

impl SheetAndEncodingFieldIds {
    pub fn add_to(fields: &mut Fields) -> Self {
        Self {
            sheet: fields.text(
                "Sheet",
                "",
                "A workbook's sheet, by name or number. It can usually stay blank.",
            ),
            encoding: fields.text(
                "Encoding",
                "",
                "Such as windows-1250. Only needed if names come out wrong.",
            ),
        }
    }

    pub fn options(&self, fields: &Fields, unit: &str) -> Result<Options, InputError> {
        let encoding = fields.optional(self.encoding, Options::encoding_named)?;
        Ok(Options {
            sheet: fields.filled(self.sheet),
            encoding,
            unit: unit.to_owned(),
            ..Options::default()
        })
    }
}
