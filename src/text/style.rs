//! How a meeting writes its numbers, and so how it reads `50.000`.

use super::decimal::{Decimal, DecimalError, DecimalMark};
use super::digits::with_ascii_digits;

/// The marks that a meeting uses for decimals and between thousands.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum NumberStyle {
    #[default]
    Point,
    Comma,
    SpacedComma,
    Apostrophe,
}

impl NumberStyle {
    pub const ALL: [Self; 4] = [Self::Point, Self::Comma, Self::SpacedComma, Self::Apostrophe];

    /// Returns the token in files and flags, which can never change.
    pub fn token(self) -> &'static str {
        match self {
            Self::Point => "1,234.56",
            Self::Comma => "1.234,56",
            Self::SpacedComma => "1 234,56",
            Self::Apostrophe => "1'234.56",
        }
    }

    /// Writes a number in this style, to show people what the style is.
    pub fn sample(self) -> String {
        self.apply("1,234.56".to_owned())
    }

    /// Returns the style of a typed amount, if the amount can be in only one.
    pub fn shown_by(text: &str) -> Option<Self> {
        let text = with_ascii_digits(text);
        let number = text.trim_matches(|c: char| !c.is_ascii_digit());
        match [DecimalMark::Point, DecimalMark::Comma]
            .map(|mark| Decimal::parse(number, mark).is_ok())
        {
            [true, _] if number.contains(['\'', '’']) => Some(Self::Apostrophe),
            [true, false] => Some(Self::Point),
            [false, true] if number.contains(char::is_whitespace) => Some(Self::SpacedComma),
            [false, true] => Some(Self::Comma),
            _ => None,
        }
    }

    pub fn is_comma(self) -> bool {
        matches!(self, Self::Comma | Self::SpacedComma)
    }

    pub fn mark(self) -> DecimalMark {
        if self.is_comma() { DecimalMark::Comma } else { DecimalMark::Point }
    }

    /// Returns the sign that is not the decimal mark, and so groups thousands if it appears.
    pub fn other_mark(self) -> char {
        if self.is_comma() { '.' } else { ',' }
    }

    /// Returns whether `text` would be round thousands with one zero more or less, like `50,00`.
    pub fn may_be_mistyped_thousands(self, text: &str) -> bool {
        let text = with_ascii_digits(text);
        let number = text.trim_matches(|c: char| !c.is_ascii_digit());
        number.split_once(self.other_mark()).is_some_and(|(whole, rest)| {
            let is_plain = whole.chars().chain(rest.chars()).all(|c| c.is_ascii_digit());
            let could_lead = whole.len() <= 3 && !whole.starts_with('0');
            is_plain && could_lead && matches!(rest.len(), 2 | 4) && rest.ends_with('0')
        })
    }

    /// Writes a number with its thousands grouped, as in `12.000,50`.
    pub fn figure(self, number: Decimal) -> String {
        self.apply(number.grouped())
    }

    /// Writes an amount so that it reads back the same, with no separator between thousands.
    pub fn typed(self, amount: Decimal) -> String {
        let in_full = amount.to_string();
        let has_cents = in_full.split_once('.').is_some_and(|(_, it)| it.len() == 2 && it != "00");
        self.apply(if has_cents { in_full } else { amount.trimmed().to_string() })
    }

    /// Restyles a figure that is written like `1,234.56`.
    pub fn apply(self, figure: String) -> String {
        let (group, mark) = match self {
            Self::Point => return figure,
            Self::Comma => ('.', ','),
            // A no-break space keeps the figure on one line.
            Self::SpacedComma => ('\u{a0}', ','),
            Self::Apostrophe => ('\'', '.'),
        };
        figure
            .chars()
            .map(|c| match c {
                ',' => group,
                '.' => mark,
                c => c,
            })
            .collect()
    }

    /// Reads a number. A mark that could have either meaning has the one of this style.
    pub(super) fn read(self, text: &str) -> Result<Decimal, DecimalError> {
        if !self.is_comma() {
            return text.parse();
        }
        text.chars()
            .map(|c| match c {
                ',' => '.',
                '.' => ',',
                c => c,
            })
            .collect::<String>()
            .parse()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::TypedAmount;

    #[test]
    fn a_budget_shows_its_style_only_if_it_can_be_read_one_way() {
        for (text, name) in [
            ("1.250.000,00", Some("1.234,56")),
            ("€ 12,50", Some("1.234,56")),
            ("1 250,5 EUR", Some("1 234,56")),
            ("CHF 12'000", Some("1'234.56")),
            ("1,250,000", Some("1,234.56")),
            ("£48,500", None),
            ("12 000", None),
        ] {
            assert_eq!(NumberStyle::shown_by(text).map(NumberStyle::token), name, "{text}");
        }
    }

    #[test]
    fn the_style_decides_what_could_be_either() {
        let read =
            |text: &str| TypedAmount::amount(text, "", NumberStyle::Comma).map(|it| it.to_string());
        assert_eq!(
            ["50.000", "1,125", "12.5", "1.500k"].map(|it| read(it).unwrap()),
            ["50000", "1.125", "12.5", "1500000"]
        );
        assert!(read("50,000").is_err());
        assert_eq!(NumberStyle::Comma.apply("1,250,000.50".to_owned()), "1.250.000,50");
    }
}
