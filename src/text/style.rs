//! How a meeting writes its numbers, and so how it reads `50.000`.

use std::fmt::Display;

use super::decimal::{Decimal, DecimalError, DecimalMark};
use super::digits::with_ascii_digits;
use super::words::{list_counted, number, with_noun};

/// The marks that a meeting uses for decimals and between thousands.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum NumberStyle {
    #[default]
    Point,
    Comma,
    SpacedComma,
    Apostrophe,
    /// Digits above the thousands are grouped in pairs, as in `10,00,000`.
    Indian,
}

impl NumberStyle {
    pub const ALL: [Self; 5] =
        [Self::Point, Self::Comma, Self::SpacedComma, Self::Apostrophe, Self::Indian];

    /// Returns the token in files and flags, which can never change.
    pub fn token(self) -> &'static str {
        match self {
            Self::Point => "1,234.56",
            Self::Comma => "1.234,56",
            Self::SpacedComma => "1 234,56",
            Self::Apostrophe => "1'234.56",
            Self::Indian => "1,23,456.78",
        }
    }

    /// Writes a number in this style, to show people what the style is.
    pub fn sample(self) -> String {
        self.apply(if self == Self::Indian { "123,456.78" } else { "1,234.56" }.to_owned())
    }

    /// Returns the style of a typed amount, if the amount can be in only one.
    pub fn shown_by(text: &str) -> Option<Self> {
        let text = with_ascii_digits(text).to_lowercase();
        let number = text.trim_matches(|c: char| !c.is_ascii_digit());
        let names_lakhs = ["lakh", "crore"].iter().any(|word| text.contains(word));
        match [DecimalMark::Point, DecimalMark::Comma]
            .map(|mark| Decimal::parse(number, mark).is_ok())
        {
            [true, _] if number.contains(['\'', '’']) => Some(Self::Apostrophe),
            [true, _] if number.split(',').skip(1).any(|group| group.len() == 2) => {
                Some(Self::Indian)
            }
            [true, _] if names_lakhs => Some(Self::Indian),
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

    /// Writes a whole number, such as a count of voters.
    pub fn number(self, value: impl Display) -> String {
        self.apply(number(value))
    }

    /// Writes a number and its noun, as in `1 ballot` or `2.000 ballots`.
    pub fn count(self, value: impl Display, noun: &str) -> String {
        with_noun(&self.number(value), noun)
    }

    /// Writes a list that may be long, such as `Ana, Ben and 1.200 more`.
    pub fn list(self, items: impl IntoIterator<Item = impl Display>, most: usize) -> String {
        self.list_with(items, most, |item| item.to_string())
    }

    pub fn list_with<T>(
        self,
        items: impl IntoIterator<Item = T>,
        most: usize,
        name: impl Fn(T) -> String,
    ) -> String {
        list_counted(items, most, name, |more| self.number(more))
    }

    /// Groups the thousands of text that is a plain number, and returns any other text as it is.
    pub fn regrouped(self, text: &str) -> String {
        let (whole, decimals) =
            text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
        let mark = if self.is_comma() { ',' } else { '.' };
        let is_plain =
            decimals.strip_prefix(mark).unwrap_or(decimals).bytes().all(|it| it.is_ascii_digit());
        if is_plain && !whole.starts_with('0') {
            self.number(whole) + decimals
        } else {
            text.to_owned()
        }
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
            Self::Indian => return in_lakhs(&figure),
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

/// Moves the commas of a figure so that they follow its thousands, lakhs, crores and so on.
fn in_lakhs(figure: &str) -> String {
    let Some((above, rest)) = figure.rsplit_once(',') else { return figure.to_owned() };
    let mut digits_left = above.bytes().filter(u8::is_ascii_digit).count();
    let mut grouped = String::new();
    for letter in above.chars().filter(|&it| it != ',') {
        grouped.push(letter);
        digits_left -= usize::from(letter.is_ascii_digit());
        if letter.is_ascii_digit() && digits_left > 0 && digits_left.is_multiple_of(2) {
            grouped.push(',');
        }
    }
    format!("{grouped},{rest}")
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
            ("₹10,00,000", Some("1,23,456.78")),
            ("1,25,000.50", Some("1,23,456.78")),
            ("Rs 40 Lakhs", Some("1,23,456.78")),
            ("1.5 crore", Some("1,23,456.78")),
            ("£48,500", None),
            ("12 000", None),
        ] {
            assert_eq!(NumberStyle::shown_by(text).map(NumberStyle::token), name, "{text}");
        }
    }

    #[test]
    fn indian_grouping_has_pairs_above_the_thousands() {
        let figures = ["999", "1000.5", "100000", "1000000", "123456789.25"];
        assert_eq!(
            figures.map(|it| NumberStyle::Indian.figure(it.parse().unwrap())),
            ["999", "1,000.5", "1,00,000", "10,00,000", "12,34,56,789.25"]
        );
        assert_eq!(NumberStyle::Indian.apply("-1,234,567".to_owned()), "-12,34,567");
    }

    #[test]
    fn only_a_plain_number_is_regrouped() {
        let texts = ["48500,5", "48.500", "12k", "all", "0012", ""];
        assert_eq!(
            texts.map(|it| NumberStyle::Comma.regrouped(it)),
            ["48.500,5", "48.500", "12k", "all", "0012", ""]
        );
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
