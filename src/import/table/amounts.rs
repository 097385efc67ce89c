//! Reads amounts as people write them, and decides on one number style for the whole file.

use super::headed_table::HeadedTable;
use crate::import::assumption::Assumption;
use crate::import::grid::GridCell;
use crate::import::numeral::{NumberWithoutUnit, UnitKind};
use crate::import::problem::{Ambiguity, CellProblem, TableProblem};
use crate::import::sheet::UNCALCULATED;
use crate::import::{Correction, ReadErrors, Row};
use crate::text::{Decimal, DecimalError, DecimalMark, NumberStyle};

/// Reads an amount in whichever style fits. The result helps to recognise totals, and is never
/// counted.
pub(super) fn approximate_amount(cell: GridCell<'_>, unit: &str) -> Option<f64> {
    let written = NumberWithoutUnit::of(cell.text, unit)?;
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
            let written = NumberWithoutUnit::of(cell.text, &self.options.unit);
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
                problems
                    .add(self.at(other, CellProblem::MixedWithPercentage { amount, percentage }))?;
            }
        }
        Ok(amounts)
    }

    fn bad_amount(self, cell: GridCell<'_>, error: DecimalError) -> TableProblem {
        let text = self.quote(cell.text);
        let problem = match error {
            _ if cell.text == UNCALCULATED => CellProblem::Uncalculated,
            DecimalError::NotANumber if self.is_numeric(cell) => {
                CellProblem::OtherDecimalMark(text)
            }
            DecimalError::NotANumber => CellProblem::NotANumber(text),
            error => CellProblem::BadAmount { text, error },
        };
        self.at(cell, problem)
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
            let Some(written) = NumberWithoutUnit::of(cell.text, &self.options.unit)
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
                let problem = CellProblem::MixedDecimalMarks {
                    comma: self.quote(comma.text),
                    point: self.quote(point.text),
                    point_place: self.place(point),
                };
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
                Err(self.which_mark(Ambiguity::ThousandsOrDecimals {
                    place: self.place(cell),
                    text: self.quote(cell.text),
                }))
            }
        }
    }

    fn against_the_style(
        self,
        odd: GridCell<'_>,
        thousands: GridCell<'_>,
        style: NumberStyle,
    ) -> ReadErrors {
        self.which_mark(Ambiguity::OtherNumberStyle {
            place: self.place(odd),
            text: self.quote(odd.text),
            style,
            thousands: self.quote(thousands.text),
            thousands_place: self.place(thousands),
        })
    }

    fn which_mark(self, cause: Ambiguity) -> ReadErrors {
        let choice =
            |mark| (Assumption::DecimalMark(mark), self.options.with(|it| it.decimal = Some(mark)));
        ReadErrors::ambiguous(cause, [DecimalMark::Point, DecimalMark::Comma].map(choice))
    }
}
