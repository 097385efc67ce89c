//! Amounts as people write them, and the one number style of a file.

use super::Table;
use crate::import::grid::Cell;
use crate::import::xlsx::UNCALCULATED;
use crate::import::{Problems, Row};
use crate::text::words::quote;
use crate::text::{Decimal, DecimalError, Mark};

const SYMBOLS: &str = "$€£¥₹₽₩₺₪₴₦₫฿₱";
const CURRENCIES: &[&str] = &[
    "eur", "euro", "euros", "usd", "us$", "gbp", "chf", "fr.", "pln", "zł", "kr", "kr.", "sek",
    "nok", "dkk", "czk", "kč", "huf", "ft", "ron", "lei", "cad", "c$", "ca$", "aud", "a$", "nzd",
    "nz$", "jpy", "円", "cny", "元", "inr", "rs", "rs.", "brl", "r$", "mxn", "zar",
];
const OTHER_UNITS: &[&str] = &["h", "hr", "hrs", "hour", "hours", "pt", "pts", "points"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Kind {
    Plain,
    Money,
    Percentage,
}

/// The digits of an amount, without the unit around them.
struct Written<'a> {
    digits: &'a str,
    kind: Kind,
    negative: bool,
}

impl<'a> Written<'a> {
    fn of(text: &'a str, unit: &str) -> Option<Self> {
        if text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Some(Self { digits: text, kind: Kind::Plain, negative: false })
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
        let (mut before, mut after) = (&text[..start], &text[end..]);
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
        let mut kind = Kind::Plain;
        for affix in [before, after].map(|affix| affix.trim_matches(is_sign).to_lowercase()) {
            kind = match &*affix {
                "" | "." => kind,
                "%" => Kind::Percentage,
                affix
                    if CURRENCIES.contains(&affix)
                        || (affix.chars().count() == 1 && SYMBOLS.contains(affix)) =>
                {
                    Kind::Money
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

    fn read(&self, mark: Mark) -> Result<Decimal, DecimalError> {
        let number = Decimal::parse(self.digits, mark)?;
        if self.negative && !number.is_zero() { Err(DecimalError::Negative) } else { Ok(number) }
    }

    fn fits(&self, mark: Mark) -> bool {
        self.read(mark) != Err(DecimalError::NotANumber)
    }
}

/// Whether this is an amount in some style, even one that will be refused.
pub(in crate::import) fn is_numeric(text: &str, unit: &str) -> bool {
    let is_plain = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    is_plain
        || Written::of(text, unit)
            .is_some_and(|written| written.fits(Mark::Point) || written.fits(Mark::Comma))
}

/// The amount in whichever style fits, to recognise totals by. Never counted.
pub(super) fn roughly(cell: Cell<'_>) -> Option<f64> {
    let written = Written::of(cell.text, "")?;
    let is_thousands = !cell.stored_as_number
        && written.fits(Mark::Point)
        && written.fits(Mark::Comma)
        && written.digits.contains('.');
    let mark = if is_thousands || !written.fits(Mark::Point) { Mark::Comma } else { Mark::Point };
    written.read(mark).ok().map(Decimal::to_f64)
}

impl<'a> Table<'a> {
    /// One voter's amounts, by project. Every bad cell goes to `problems`.
    pub(super) fn amounts(
        self,
        cells: impl Iterator<Item = (usize, Cell<'a>)>,
        mark: Mark,
        problems: &mut Problems,
    ) -> Result<Vec<(usize, Decimal)>, Problems> {
        let (mut amounts, mut percentage, mut other) = (Vec::new(), None, None);
        for (project, cell) in cells {
            let written = Written::of(cell.text, &self.options.unit);
            let mark = if cell.stored_as_number { Mark::Point } else { mark };
            match written
                .as_ref()
                .map_or(Err(DecimalError::NotANumber), |written| written.read(mark))
            {
                Ok(amount) if amount.is_zero() => {}
                Ok(amount) => {
                    *if written.is_some_and(|written| written.kind == Kind::Percentage) {
                        &mut percentage
                    } else {
                        &mut other
                    } = Some(cell);
                    match amounts.last_mut() {
                        Some((last, sum)) if *last == project => *sum = Decimal::plus(*sum, amount),
                        _ => amounts.push((project, amount)),
                    }
                }
                Err(error) => problems.add(self.bad_amount(cell, error))?,
            }
        }
        if let (Some(percentage), Some(other)) = (percentage, other) {
            let total =
                amounts.iter().fold(Decimal::default(), |total, &(_, amount)| total.plus(amount));
            if total != Decimal::new(100, 0) {
                let (percentage, amount) = (quote(percentage.text), quote(other.text));
                problems.add(self.at(
                    other,
                    format!(
                        "{amount} is on one ballot with the percentage {percentage}. Write them \
                         all the same way"
                    ),
                ))?;
            }
        }
        Ok(amounts)
    }

    fn bad_amount(self, cell: Cell<'_>, error: DecimalError) -> String {
        let (text, heading) = (quote(cell.text), quote(self.heading(cell.column)));
        self.at(
            cell,
            match error {
                _ if cell.text == UNCALCULATED => "this formula has no saved result. Open the \
                                                   file in a spreadsheet program and save it"
                    .to_owned(),
                DecimalError::NotANumber if is_numeric(cell.text, &self.options.unit) => {
                    format!(
                        "{text} does not fit the decimal mark that --decimal names. Correct the \
                         cell or the flag"
                    )
                }
                DecimalError::NotANumber => format!(
                    "{text} is not a number. Correct it, or leave the column out with \
                     --skip-column {heading}"
                ),
                error => format!("{text} {error}"),
            },
        )
    }

    /// Reads the rows in the file's one number style. Asks if `cells` leave it open and it matters.
    pub(super) fn in_one_style<T>(
        self,
        cells: impl Iterator<Item = Cell<'a>>,
        read: impl Fn(Mark) -> Result<(Vec<Row>, T), Problems>,
    ) -> Result<(Vec<Row>, T), Problems> {
        if let Some(mark) = self.options.decimal {
            return read(mark);
        }
        let (mut point, mut comma, mut open, mut hinted) = (None, None, None, Vec::new());
        for cell in cells.filter(|cell| {
            !cell.stored_as_number && cell.text.bytes().any(|byte| matches!(byte, b'.' | b','))
        }) {
            let Some(written) = Written::of(cell.text, &self.options.unit)
                .filter(|written| written.digits.contains(['.', ',']))
            else {
                continue;
            };
            match (written.fits(Mark::Point), written.fits(Mark::Comma)) {
                (true, false) => point = point.or(Some(cell)),
                (false, true) => comma = comma.or(Some(cell)),
                (true, true) => {
                    open = open.or(Some(cell));
                    // Money has no third decimal, and a percentage has no thousands.
                    let is_decimal = written.kind == Kind::Percentage;
                    let hint = if written.digits.contains('.') == is_decimal {
                        Mark::Point
                    } else {
                        Mark::Comma
                    };
                    if written.kind != Kind::Plain && !hinted.contains(&hint) {
                        hinted.push(hint);
                    }
                }
                (false, false) => {}
            }
        }
        match (point, comma, open, hinted.as_slice()) {
            (Some(point), Some(comma), ..) => {
                let (there, theirs) =
                    (self.grid.cell_name(point.row, point.column), quote(point.text));
                let problem = format!(
                    "{} has a decimal comma, but {theirs} in {there} has a decimal point. Write \
                     both one way; --decimal point or --decimal comma lists the cells to change",
                    quote(comma.text)
                );
                Err(self.at(comma, problem).into())
            }
            (None, Some(_), ..) | (None, None, _, [Mark::Comma]) => read(Mark::Comma),
            (Some(_), None, ..) | (None, None, None, _) | (None, None, _, [Mark::Point]) => {
                read(Mark::Point)
            }
            (None, None, Some(cell), _) => {
                let (with_point, with_comma) = (read(Mark::Point)?, read(Mark::Comma)?);
                let agree = |(one, other): (&Row, &Row)| {
                    one.ballot.iter().zip(&other.ballot).all(|(one, other)| one.splits_like(other))
                };
                if with_point.0.len() == with_comma.0.len()
                    && with_point.0.iter().zip(&with_comma.0).all(agree)
                {
                    return Ok(with_point);
                }
                let problem = format!(
                    "{} could be thousands or decimals, and the result depends on it. Name the \
                     decimal mark with --decimal point or --decimal comma",
                    quote(cell.text)
                );
                Err(self.at(cell, problem).into())
            }
        }
    }
}
