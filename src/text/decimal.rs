//! Decimal numbers, read and written exactly.

use std::fmt;
use std::str::FromStr;

use super::words::group_digits;

/// With these limits a row of 2,000 numbers at one scale still sums within 128 bits.
const WHOLE_DIGITS: u32 = 15;
const DECIMALS: u32 = 20;

/// The number `units / 10^scale`, which is never negative. The scale is kept as written, so `0.50`
/// has two decimals.
#[derive(Debug, Clone, Copy, Default)]
pub struct Decimal {
    units: u128,
    scale: u32,
}

/// The character between the whole part and the decimals. The other one may group thousands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DecimalMark {
    Point,
    Comma,
}

/// Why text is not a number. Each message continues a sentence that starts with that text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum DecimalError {
    #[error("is not a number; write digits only, such as 1200")]
    NotANumber,
    #[error("is negative; use zero or more")]
    Negative,
    #[error(
        "has too many digits; keep to {WHOLE_DIGITS} before the decimal mark and {DECIMALS} after \
         it"
    )]
    TooLong,
    #[error(
        "could mean thousands or decimals; write thousands with no mark, and decimals with no last \
         zero"
    )]
    Ambiguous,
}

impl Decimal {
    pub const ONE: Self = Self::new(1, 0);
    pub const CENT: Self = Self::new(1, 2);

    pub const fn new(units: u128, scale: u32) -> Self {
        Self { units, scale }
    }

    /// Reads digits with an optional decimal mark, thousands separators and exponent.
    pub fn parse(text: &str, mark: DecimalMark) -> Result<Self, DecimalError> {
        // Most amounts are a few plain digits.
        if text.len() < WHOLE_DIGITS as usize
            && !text.starts_with('+')
            && let Ok(units) = text.parse::<u64>()
        {
            return Ok(Self::new(units.into(), 0));
        }
        let (digits, exponent) = match text.split_once(['e', 'E']) {
            Some((digits, exponent)) => {
                (digits, exponent.parse().map_err(|_| DecimalError::NotANumber)?)
            }
            None => (text, 0_i16),
        };
        let (whole, decimals) = digits
            .split_once(if mark == DecimalMark::Point { '.' } else { ',' })
            .unwrap_or((digits, ""));
        let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
        let is_number = (is_digits(whole) || is_grouped(whole, mark)) && is_digits(decimals);
        if !is_number || whole.len() + decimals.len() == 0 {
            return Err(DecimalError::NotANumber);
        }
        let decimals = if decimals.len() > DECIMALS as usize {
            decimals.trim_end_matches('0')
        } else {
            decimals
        };
        Self::of_digits(whole, decimals, exponent).ok_or(DecimalError::TooLong)
    }

    fn of_digits(whole: &str, decimals: &str, exponent: i16) -> Option<Self> {
        let mut digits = whole.bytes().chain(decimals.bytes()).filter(u8::is_ascii_digit);
        let units = digits.try_fold(0_u128, |sum, digit| {
            sum.checked_mul(10)?.checked_add((digit - b'0').into())
        })?;
        let scale = i32::try_from(decimals.len()).ok()? - i32::from(exponent);
        let units = units.checked_mul(10_u128.checked_pow(scale.min(0).unsigned_abs())?)?;
        let scale = scale.max(0).unsigned_abs();
        Self { units, scale }.within_limits().ok()
    }

    /// Refuses a number with more digits than can be read.
    pub fn within_limits(self) -> Result<Self, DecimalError> {
        let fits = self.scale <= DECIMALS && self.units < 10_u128.pow(WHOLE_DIGITS + self.scale);
        if fits { Ok(self) } else { Err(DecimalError::TooLong) }
    }

    pub fn scale(self) -> u32 {
        self.scale
    }

    /// Returns the number times `10^scale`, for a `scale` of at least its own.
    pub fn units_at(self, scale: u32) -> u128 {
        match scale.saturating_sub(self.scale) {
            0 => self.units,
            more => self.units.saturating_mul(10_u128.pow(more)),
        }
    }

    /// Returns both numbers as whole multiples of one unit.
    pub fn beside(self, other: Self) -> (u128, u128) {
        let scale = self.scale.max(other.scale);
        (self.units_at(scale), other.units_at(scale))
    }

    pub fn is_zero(self) -> bool {
        self.units == 0
    }

    pub fn whole(self) -> Option<u128> {
        Some(self.trimmed()).filter(|number| number.scale == 0).map(|number| number.units)
    }

    pub fn times(self, factor: u64) -> Self {
        Self { units: self.units.saturating_mul(factor.into()), ..self }
    }

    pub fn plus(self, other: Self) -> Self {
        let (one, another) = self.beside(other);
        Self { units: one.saturating_add(another), scale: self.scale.max(other.scale) }
    }

    /// Removes trailing zeros from the decimals.
    pub fn trimmed(mut self) -> Self {
        while self.scale > 0 && self.units.is_multiple_of(10) {
            self = Self { units: self.units / 10, scale: self.scale - 1 };
        }
        self
    }

    pub fn to_f64(self) -> f64 {
        self.units as f64 / 10_u128.pow(self.scale) as f64
    }

    /// Writes the number with commas between thousands, as in `12,000.50`.
    pub fn grouped(self) -> String {
        group_digits(&self.to_string())
    }
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        let (one, another) = self.beside(*other);
        one == another
    }
}

/// Returns whether digits are grouped like `1,234,567`, `1 234`, `1'234` or the Indian `12,34,567`.
fn is_grouped(whole: &str, mark: DecimalMark) -> bool {
    let other_mark = if mark == DecimalMark::Point { ',' } else { '.' };
    let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else { return false };
    let groups: Vec<&str> = whole.split(separator).collect();
    let [first, middle @ .., last] = groups.as_slice() else { return false };
    (separator == other_mark || separator.is_whitespace() || matches!(separator, '\'' | '’'))
        && groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()))
        && (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && last.len() == 3
        && (middle.iter().all(|group| group.len() == 3)
            || (separator == ',' && first.len() < 3 && middle.iter().all(|group| group.len() == 2)))
}

/// Reads a number typed at a prompt or in a flag: `12000`, `12,000`, `12.5` or `12,5`.
impl FromStr for Decimal {
    type Err = DecimalError;

    fn from_str(text: &str) -> Result<Self, DecimalError> {
        let text = text.trim();
        if text.starts_with(['-', '−']) {
            return Err(DecimalError::Negative);
        }
        match (Self::parse(text, DecimalMark::Point), Self::parse(text, DecimalMark::Comma)) {
            // Much of the world writes twelve thousand as 12.000.
            (Ok(_), Ok(_)) if text.contains('.') && text.ends_with('0') => {
                Err(DecimalError::Ambiguous)
            }
            (Err(DecimalError::NotANumber), comma) => comma,
            (point, _) => point,
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let one = 10_u128.pow(self.scale);
        let decimals = self.scale as usize;
        match decimals {
            0 => write!(f, "{}", self.units),
            _ => write!(f, "{}.{:0decimals$}", self.units / one, self.units % one),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn typed(text: &str) -> Result<String, DecimalError> {
        text.parse::<Decimal>().map(|number| number.to_string())
    }

    #[test]
    fn typed_numbers_are_read_exactly() {
        for (text, expected) in [
            ("12,000", "12000"),
            ("12,5", "12.5"),
            ("0.50", "0.50"),
            (".5", "0.5"),
            ("0,125", "0.125"),
            ("1.234.567,89", "1234567.89"),
            ("12,34,567", "1234567"),
            ("1'250.5", "1250.5"),
            ("2\u{a0}000", "2000"),
            ("1.5E+03", "1500"),
            ("25e-3", "0.025"),
        ] {
            assert_eq!(typed(text).as_deref(), Ok(expected), "{text}");
        }
    }

    #[test]
    fn doubtful_numbers_are_refused() {
        for text in ["", ".", "5O", "1,2,3", "2 5", "1e", "e5", "NaN", "1..2", "٣"] {
            assert_eq!(typed(text), Err(DecimalError::NotANumber), "{text}");
        }
        assert_eq!(typed("-3"), Err(DecimalError::Negative));
        assert_eq!(typed("12.000"), Err(DecimalError::Ambiguous));
        for text in ["1000000000000000", "1e999", "1e-21", "0.000000000000000000001"] {
            assert_eq!(typed(text), Err(DecimalError::TooLong), "{text}");
        }
    }
}
