//! These functions parse the values of flags.

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::count::Mechanism;
use crate::import::{DateOrder, ListKind, ListRole, RepeatedNamePolicy};
use crate::session::{NeedsRule, Privacy};
use crate::text::DecimalMark;
use crate::text::words::suggest;

pub fn column_role(kind: ListKind, text: &str) -> Result<(String, ListRole), String> {
    let (name, key) = name_and_value(text)?;
    let keys = kind.roles().iter().map(|role| role.key());
    let role = kind.roles().iter().find(|role| role.key() == key);
    Ok((name, *role.ok_or_else(|| format!("there is no such role; {}", suggest(&key, keys)))?))
}

/// Splits `NAME=VALUE` where the name is the user's own text, and so may hold an equals sign.
pub fn name_and_value(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.rsplit_once('=').ok_or("it needs an equals sign")?;
    Ok((name.to_owned(), value.to_owned()))
}

pub fn pair(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("it needs an equals sign")?;
    Ok((name.to_owned(), value.to_owned()))
}

pub fn mechanisms() -> impl TypedValueParser<Value = Mechanism> {
    PossibleValuesParser::new(Mechanism::ALL.iter().map(|mechanism| mechanism.name()))
        .map(|name| Mechanism::from_name(&name).unwrap_or_default())
}

pub fn privacies() -> impl TypedValueParser<Value = Privacy> {
    PossibleValuesParser::new(Privacy::ALL.map(Privacy::token))
        .map(|name| Privacy::from_token(&name).unwrap_or_default())
}

pub fn shortfalls() -> impl TypedValueParser<Value = NeedsRule> {
    PossibleValuesParser::new(NeedsRule::ALL.map(NeedsRule::token))
        .map(|name| NeedsRule::from_token(&name).unwrap_or_default())
}

pub fn marks() -> impl TypedValueParser<Value = DecimalMark> {
    PossibleValuesParser::new(["point", "comma"])
        .map(|mark| if mark == "point" { DecimalMark::Point } else { DecimalMark::Comma })
}

pub fn repeats() -> impl TypedValueParser<Value = RepeatedNamePolicy> {
    PossibleValuesParser::new(["latest", "each"]).map(|which| {
        if which == "each" { RepeatedNamePolicy::Each } else { RepeatedNamePolicy::Latest }
    })
}

pub fn date_orders() -> impl TypedValueParser<Value = DateOrder> {
    PossibleValuesParser::new(["dmy", "mdy"])
        .map(|order| if order == "dmy" { DateOrder::DayFirst } else { DateOrder::MonthFirst })
}
