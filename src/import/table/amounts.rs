//! Reads amounts as people write them, and decides on one number style for the whole file.

use super::headed_table::HeadedTable;
use crate::import::grid::GridCell;
use crate::import::numeral::{AmountDigits, UnitKind, is_numeric};
use crate::import::sheet::UNCALCULATED;
use crate::import::{Correction, ReadErrors, Row};
use crate::text::{Decimal, DecimalError, DecimalMark, NumberStyle};

/// Reads an amount in whichever style fits. The result helps to recognise totals, and is never
/// counted.
pub(super) fn approximate_amount(cell: GridCell<'_>, unit: &str) -> Option<f64> {
    let written = AmountDigits::of(cell.text, unit)?;
    let is_thousands = !cell.stored_as_number
        && written.fits(DecimalMark::Point)
        && written.fits(DecimalMark::Comma)
        && written.digits.contains('.');
    let mark = if is_thousands || !written.fits(DecimalMark::Point) {
        DecimalMark::Comma
    } else {
        DecimalMark::Point
    };
    written.read(mark).ok().map(Decimal::to_f64)
}

impl<'a> HeadedTable<'a> {
    /// Reads one voter's amounts by project. Every bad cell goes to `problems`.
    pub(super) fn amounts(
        self,
        cells: impl Iterator<Item = (usize, GridCell<'a>)>,
        mark: DecimalMark,
        problems: &mut ReadErrors,
    ) -> Result<Vec<(usize, Decimal)>, ReadErrors> {
        let mut amounts = Vec::new();
        let mut percentage = None;
        let mut other = None;
        for (project, cell) in cells {
            let written = AmountDigits::of(cell.text, &self.options.unit);
            let mark = if cell.stored_as_number { DecimalMark::Point } else { mark };
            match written
                .as_ref()
                .map_or(Err(DecimalError::NotANumber), |written| written.read(mark))
            {
                Ok(amount) if amount.is_zero() => {}
                Ok(amount) => {
                    if written.is_some_and(|written| written.kind == UnitKind::Percentage) {
                        percentage = Some(cell);
                    } else {
                        other = Some(cell);
                    }
                    match amounts.last_mut() {
                        Some((last, sum)) if *last == project => *sum = Decimal::plus(*sum, amount),
                        _ => amounts.push((project, amount)),
                    }
                }
                Err(error) => {
                    problems.suggest(Correction::LeaveOut);
                    problems.add(self.bad_amount(cell, error))?;
                }
            }
        }
        if let (Some(percentage), Some(other)) = (percentage, other) {
            let total =
                amounts.iter().fold(Decimal::default(), |total, &(_, amount)| total.plus(amount));
            if total != Decimal::new(100, 0) {
                let percentage = self.quote(percentage.text);
                let amount = self.quote(other.text);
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

    fn bad_amount(self, cell: GridCell<'_>, error: DecimalError) -> String {
        let text = self.quote(cell.text);
        self.at(
            cell,
            match error {
                _ if cell.text == UNCALCULATED => "this formula has no saved result. Open the \
                                                   file in a spreadsheet program and save it"
                    .to_owned(),
                DecimalError::NotANumber if is_numeric(cell.text, &self.options.unit) => {
                    format!("{text} does not fit the decimal mark that was chosen. Correct it")
                }
                DecimalError::NotANumber => format!("{text} is not a number. Correct it"),
                error => format!("{text} {error}"),
            },
        )
    }

    /// Reads the rows in the file's one number style. Asks if `cells` leave it open and it matters.
    pub(super) fn in_one_style(
        self,
        cells: impl Iterator<Item = GridCell<'a>>,
        read: impl Fn(DecimalMark) -> Result<Vec<Row>, ReadErrors>,
    ) -> Result<Vec<Row>, ReadErrors> {
        if let Some(mark) = self.options.decimal {
            return read(mark);
        }
        let mut point = None;
        let mut comma = None;
        let mut open = None;
        let mut hinted = Vec::new();
        let style = self.options.style;
        let mut thousands = None;
        for cell in cells.filter(|cell| {
            !cell.stored_as_number && cell.text.bytes().any(|byte| matches!(byte, b'.' | b','))
        }) {
            let Some(written) = AmountDigits::of(cell.text, &self.options.unit)
                .filter(|written| written.digits.contains(['.', ',']))
            else {
                continue;
            };
            match (written.fits(DecimalMark::Point), written.fits(DecimalMark::Comma)) {
                (true, false) => point = point.or(Some(cell)),
                (false, true) => comma = comma.or(Some(cell)),
                (true, true) => {
                    open = open.or(Some(cell));
                    // Money has no third decimal, and a percentage has no thousands.
                    let is_decimal = written.kind == UnitKind::Percentage;
                    let is_grouped =
                        style.is_some_and(|it| written.digits.contains(it.other_mark()));
                    thousands = thousands.or((is_grouped && !is_decimal).then_some(cell));
                    let hint = if written.digits.contains('.') == is_decimal {
                        DecimalMark::Point
                    } else {
                        DecimalMark::Comma
                    };
                    if written.kind != UnitKind::Plain && !hinted.contains(&hint) {
                        hinted.push(hint);
                    }
                }
                (false, false) => {}
            }
        }
        if let (Some(style), Some(thousands)) = (style, thousands) {
            // One slip, as in `49.50`, must not turn everybody's thousands into decimals.
            match if style.is_comma() { point } else { comma } {
                Some(odd) => return Err(self.against_the_style(odd, thousands, style)),
                None => return read(style.mark()),
            }
        }
        match (point, comma, open, hinted.as_slice()) {
            (Some(point), Some(comma), ..) => {
                let there = self.grid.cell_name(point.row, point.column);
                let theirs = self.quote(point.text);
                let problem = format!(
                    "{} has a decimal comma, but {theirs} in {there} has a decimal point. Write \
                     both one way",
                    self.quote(comma.text)
                );
                Err(self.at(comma, problem).into())
            }
            (None, Some(_), ..) | (None, None, _, [DecimalMark::Comma]) => read(DecimalMark::Comma),
            (Some(_), None, ..) | (None, None, None, _) | (None, None, _, [DecimalMark::Point]) => {
                read(DecimalMark::Point)
            }
            (None, None, Some(cell), _) => {
                let with_point = read(DecimalMark::Point)?;
                let with_comma = read(DecimalMark::Comma)?;
                let agree = |(one, other): (&Row, &Row)| {
                    one.ballot.iter().zip(&other.ballot).all(|(one, other)| one.splits_like(other))
                };
                if with_point.len() == with_comma.len()
                    && with_point.iter().zip(&with_comma).all(agree)
                {
                    return Ok(with_point);
                }
                let problem = format!(
                    "{} could be thousands or decimals, and the result depends on it",
                    self.quote(cell.text)
                );
                Err(self.which_mark(cell, problem))
            }
        }
    }

    fn against_the_style(
        self,
        odd: GridCell<'_>,
        thousands: GridCell<'_>,
        style: NumberStyle,
    ) -> ReadErrors {
        let problem = format!(
            "{} does not fit this meeting's way of writing numbers, like {}. If that is a slip, \
             correct it. If not, {} in {} has three decimals, and is not thousands",
            self.quote(odd.text),
            style.name(),
            self.quote(thousands.text),
            self.grid.cell_name(thousands.row, thousands.column)
        );
        self.which_mark(odd, problem)
    }

    fn which_mark(self, cell: GridCell<'_>, problem: String) -> ReadErrors {
        let choices = [
            (DecimalMark::Point, "a point marks the decimals"),
            (DecimalMark::Comma, "a comma marks the decimals"),
        ];
        let choice = |(mark, meaning): (DecimalMark, &str)| {
            (meaning.to_owned(), self.options.with(|it| it.decimal = Some(mark)))
        };
        ReadErrors::ambiguous(self.at(cell, problem), choices.map(choice))
    }
}
