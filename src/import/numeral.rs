//! Separates the digits in a cell from the unit or sign around them.

use crate::text::{Decimal, DecimalError, DecimalMark};

const SYMBOLS: &str = "$€£¥₹₽₩₺₪₴₦₫฿₱";
const CURRENCIES: &[&str] = &[
    "eur", "euro", "euros", "usd", "us$", "gbp", "chf", "fr.", "pln", "zł", "kr", "kr.", "sek",
    "nok", "dkk", "czk", "kč", "huf", "ft", "ron", "lei", "cad", "c$", "ca$", "aud", "a$", "nzd",
    "nz$", "jpy", "円", "cny", "元", "inr", "rs", "rs.", "brl", "r$", "mxn", "zar",
];
const OTHER_UNITS: &[&str] = &["h", "hr", "hrs", "hour", "hours", "pt", "pts", "points"];

/// The kind of unit that an amount is written with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum UnitKind {
    Plain,
    Money,
    Percentage,
}

/// The digits of an amount, without the unit around them.
pub struct NumberWithoutUnit<'a> {
    pub digits: &'a str,
    pub kind: UnitKind,
    negative: bool,
}

impl<'a> NumberWithoutUnit<'a> {
    pub fn of(text: &'a str, unit: &str) -> Option<Self> {
        if text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Some(Self { digits: text, kind: UnitKind::Plain, negative: false })
                .filter(|_| !text.is_empty());
        }
        let is_dash = |c: char| matches!(c, '-' | '−' | '–' | '—');
        let (start, end) = match (
            text.find(|c: char| c.is_ascii_digit()),
            text.rfind(|c: char| c.is_ascii_digit()),
        ) {
            (Some(first), Some(last)) => (first, last + 1),
            _ if text.contains(is_dash) => (0, 0),
            _ => return None,
        };
        let mut before = &text[..start];
        let mut after = &text[end..];
        if let Some(rest) =
            before.strip_suffix(['.', ',']).filter(|rest| !rest.ends_with(char::is_alphabetic))
        {
            before = rest;
        }
        let digits = &text[before.len()..end];
        // `1.200,-` is a round amount.
        after = [",-", ".-", ",–", ".–"]
            .iter()
            .find_map(|round| after.strip_prefix(round))
            .unwrap_or(after);
        let has_dash = before.contains(is_dash) || after.contains(is_dash);
        let bracketed = before.contains('(') && after.contains(')');
        let is_sign = |c: char| {
            c.is_whitespace() || is_dash(c) || c == '+' || (bracketed && matches!(c, '(' | ')'))
        };
        let mut kind = UnitKind::Plain;
        for affix in [before, after].map(|affix| affix.trim_matches(is_sign).to_lowercase()) {
            kind = match &*affix {
                "" | "." => kind,
                "%" => UnitKind::Percentage,
                affix
                    if CURRENCIES.contains(&affix)
                        || (affix.chars().count() == 1 && SYMBOLS.contains(affix)) =>
                {
                    UnitKind::Money
                }
                affix if OTHER_UNITS.contains(&affix) || affix == unit.to_lowercase() => kind,
                _ => return None,
            };
        }
        match digits {
            "" => has_dash.then_some(Self { digits: "0", kind, negative: false }),
            _ => Some(Self { digits, kind, negative: has_dash || bracketed }),
        }
    }

    pub fn read(&self, mark: DecimalMark) -> Result<Decimal, DecimalError> {
        let number = Decimal::parse(self.digits, mark)?;
        if self.negative && !number.is_zero() { Err(DecimalError::Negative) } else { Ok(number) }
    }

    pub fn fits(&self, mark: DecimalMark) -> bool {
        self.read(mark) != Err(DecimalError::NotANumber)
    }
}

/// Returns whether the text is an amount in some style, even one that will be refused.
pub fn is_numeric(text: &str, unit: &str) -> bool {
    let is_plain = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    is_plain
        || NumberWithoutUnit::of(text, unit).is_some_and(|written| {
            written.fits(DecimalMark::Point) || written.fits(DecimalMark::Comma)
        })
}
