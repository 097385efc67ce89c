//! An amount as somebody types it: `50 000`, `£12k`, `7:30`, `25%`.

use super::decimal::{Decimal, DecimalError};
use super::digits::{ascii_digit, with_ascii_digits};
use super::style::NumberStyle;
use super::units::{CURRENCY_SIGNS, HOURS, MINUTES, spellings};

const MINUTES_PER_HOUR: u128 = 60;
const MULTIPLIERS: [(&str, u64); 8] = [
    ("thousand", 1_000),
    ("lakh", 100_000),
    ("lakhs", 100_000),
    ("million", 1_000_000),
    ("crore", 10_000_000),
    ("crores", 10_000_000),
    ("k", 1_000),
    ("m", 1_000_000),
];

/// What somebody typed where an amount was asked for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum TypedAmount {
    /// The number is in the unit that was asked for.
    Amount(Decimal),
    Percentage(Decimal),
}

/// Why text is not an amount. Each message continues a sentence that starts with that text.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum AmountError {
    #[error(transparent)]
    Number(#[from] DecimalError),
    #[error("is not an amount in {0}; write a number, such as 1200")]
    OtherUnit(String),
    #[error("looks like a time, but the amounts here are not hours; write a number, such as 1200")]
    NotHours,
    #[error("is not a time; write hours and minutes like 7:30 or 7h30")]
    BadTime,
    #[error("is no exact decimal number of hours; use minutes such as 15, 30 or 45")]
    OddMinutes,
    #[error("is a percentage; write the amount itself here")]
    Percentage,
}

impl TypedAmount {
    /// Returns whether typing this character starts an amount.
    pub fn begins_with(first: char) -> bool {
        ascii_digit(first).is_some() || ".,%".contains(first) || CURRENCY_SIGNS.contains(first)
    }

    pub fn read(text: &str, unit: &str, style: NumberStyle) -> Result<Self, AmountError> {
        let text = with_ascii_digits(text).to_lowercase();
        let spellings = spellings(unit);
        let is_spelt = |word: &str| spellings.iter().any(|spelling| spelling == word);
        let bare = without_unit(&text, &spellings);
        let minutes_per_unit = [(HOURS, MINUTES_PER_HOUR), (MINUTES, 1)]
            .into_iter()
            .find_map(|(words, minutes)| is_spelt(words[0]).then_some(minutes));
        match (style.read(bare), minutes_per_unit) {
            (Err(DecimalError::NotANumber), _) if bare.ends_with('%') => {
                Ok(Self::Percentage(style.read(&bare[..bare.len() - 1])?))
            }
            (Err(DecimalError::NotANumber), Some(per_unit)) if !bare.ends_with('k') => {
                time(&text, per_unit, style).map(Self::Amount)
            }
            (Err(DecimalError::NotANumber), _) => multiplied(bare, unit, style).map(Self::Amount),
            (number, _) => Ok(Self::Amount(number?)),
        }
    }

    /// Works like [`Self::read`], but refuses a percentage.
    pub fn amount(text: &str, unit: &str, style: NumberStyle) -> Result<Decimal, AmountError> {
        match Self::read(text, unit, style)? {
            Self::Amount(amount) => Ok(amount),
            Self::Percentage(_) => Err(AmountError::Percentage),
        }
    }
}

fn without_unit<'a>(text: &'a str, spellings: &[String]) -> &'a str {
    let spelt = || spellings.iter().map(String::as_str);
    let text = text.strip_suffix("/-").unwrap_or(text).trim();
    let text = spelt().find_map(|unit| text.strip_prefix(unit)).unwrap_or(text).trim();
    let text = spelt().find_map(|unit| text.strip_suffix(unit)).unwrap_or(text).trim();
    // `1200,-` is a round amount.
    [",-", ".-", ",–", ".–"].iter().find_map(|round| text.strip_suffix(round)).unwrap_or(text)
}

/// Reads an amount such as `12k` or `1.5 million`, or says why the text is not an amount.
fn multiplied(text: &str, unit: &str, style: NumberStyle) -> Result<Decimal, AmountError> {
    let multiple = MULTIPLIERS.iter().find_map(|&(word, by)| Some((text.strip_suffix(word)?, by)));
    let names_a_unit = |c: char| c.is_alphabetic() || CURRENCY_SIGNS.contains(c);
    match multiple.map(|(number, by)| style.read(number)?.times(by).within_limits()) {
        Some(Err(DecimalError::NotANumber)) | None => {}
        Some(number) => return Ok(number?.trimmed()),
    }
    if text.contains(':') || time(text, 1, style).is_ok() {
        Err(AmountError::NotHours)
    } else if text.contains(names_a_unit) && !unit.is_empty() {
        Err(AmountError::OtherUnit(unit.to_owned()))
    } else {
        Err(DecimalError::NotANumber.into())
    }
}

/// Reads `7:30`, `7h30`, `7 hours 30 minutes`, `1.5h` or `90 min`, in units of `per_unit` minutes.
fn time(text: &str, per_unit: u128, style: NumberStyle) -> Result<Decimal, AmountError> {
    let without = |text: &'_ str, words: &[&str]| {
        words.iter().find_map(|word| text.strip_suffix(word)).map(|rest| rest.trim().to_owned())
    };
    let whole = |text: &str| {
        let digits = Some(text.trim()).filter(|it| it.bytes().all(|byte| byte.is_ascii_digit()));
        digits.and_then(|it| it.parse::<u32>().ok()).map(u128::from).ok_or(AmountError::BadTime)
    };
    let clock = without(text, HOURS).unwrap_or_else(|| text.to_owned());
    let spoken = without(text, MINUTES).unwrap_or_else(|| text.to_owned());
    let (hours, minutes) = match clock.split_once(':') {
        // `7:3` may be a slip for 7:30 as well as for 7:03.
        Some((hours, minutes)) if minutes.len() == 2 => (hours, minutes),
        Some(_) => return Err(AmountError::BadTime),
        None => match HOURS.iter().find_map(|word| spoken.split_once(word)) {
            Some((hours, "")) if per_unit == 1 => {
                return Ok(style.read(hours)?.times(60).within_limits()?.trimmed());
            }
            Some(parts) => parts,
            None if spoken.len() < text.len() => ("", &*spoken),
            None => return Err(DecimalError::NotANumber.into()),
        },
    };
    let minutes = match (hours, whole(minutes)?) {
        ("", minutes) => minutes,
        (hours, minutes @ ..MINUTES_PER_HOUR) => MINUTES_PER_HOUR * whole(hours)? + minutes,
        _ => return Err(AmountError::BadTime),
    };
    let hundredths = 100 * minutes;
    if !hundredths.is_multiple_of(per_unit) {
        return Err(AmountError::OddMinutes);
    }
    Ok(Decimal::new(hundredths / per_unit, 2).trimmed())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::unit_named_in;

    #[test]
    fn amounts_are_read_as_people_write_them() {
        for (unit, texts, expected) in [
            ("EUR", &["50 000", "50'000", "50’000", "€50,000", "50000 €", "50k"][..], "50000"),
            (
                "EUR",
                &["50 K euros", "EUR 50000,-", "٥٠٬٠٠٠", "५००००", "５００００", "0.05m"],
                "50000",
            ),
            ("GBP", &["£12.5k", "12,5k", "12 500 pounds", "12500gbp"], "12500"),
            (
                "hours",
                &["7:30", "7h30", "7.5h", "7,5 hours", "7 hrs 30 min", "450m", "7:30h"],
                "7.5",
            ),
            ("minutes", &["1:30", "1.5h", "1h 30m", "90 min", "90"], "90"),
            ("", &["$12", "12 €"], "12"),
            ("INR", &["8.5 lakh", "Rs 8,50,000/-", "₹0.085 crore", "8.5 Lakhs rupees"], "850000"),
            ("UAH", &["12₴"], "12"),
            ("tokens", &["12 token", "12 Tokens"], "12"),
            ("kEUR", &["12kEUR"], "12"),
            ("%", &["12%"], "12"),
        ] {
            for text in texts {
                let read = TypedAmount::amount(text, unit, NumberStyle::Point)
                    .map(|amount| amount.to_string());
                assert_eq!(read.as_deref(), Ok(expected), "{text} in {unit}");
            }
        }
        assert_eq!(
            TypedAmount::read("12.5 %", "EUR", NumberStyle::Point),
            Ok(TypedAmount::Percentage(Decimal::new(125, 1)))
        );
    }

    #[test]
    fn anything_doubtful_is_refused_with_its_reason() {
        let other = || AmountError::OtherUnit("EUR".to_owned());
        for (unit, text, error) in [
            ("EUR", "7:30", AmountError::NotHours),
            ("EUR", "10 hours", AmountError::NotHours),
            ("EUR", "$50", other()),
            ("EUR", "12k5", other()),
            ("EUR", "5O", other()),
            ("EUR", "50 00", DecimalError::NotANumber.into()),
            ("EUR", "12.000", DecimalError::Ambiguous.into()),
            ("EUR", "999999999999m", DecimalError::TooLong.into()),
            ("hours", "7:3", AmountError::BadTime),
            ("hours", "7:75", AmountError::BadTime),
            ("hours", "7.5h30", AmountError::BadTime),
            ("hours", "7:20", AmountError::OddMinutes),
            ("hours", "£7", DecimalError::NotANumber.into()),
        ] {
            assert_eq!(
                TypedAmount::read(text, unit, NumberStyle::Point),
                Err(error),
                "{text} in {unit}"
            );
        }
    }

    #[test]
    fn a_budget_can_name_its_unit() {
        let named = ["£48,500", "12k euros", "120 h", "$900", "1.2m", "900"].map(unit_named_in);
        let expected = [Some("GBP"), Some("EUR"), Some("hours"), Some("$"), None, None];
        assert_eq!(named.each_ref().map(Option::as_deref), expected);
    }
}
