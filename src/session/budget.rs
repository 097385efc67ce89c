//! Measures money in whole steps, and converts amounts to and from text.

use super::RuleError;
use super::error::require;
use crate::capacity;
use crate::count::{Steps, apportion};
use crate::text::words::{percent, points};
use crate::text::{AmountError, Decimal, DecimalError, NumberStyle, TypedAmount, clean};

/// The factor by which an amount shrinks if a thousands separator is read as a decimal mark.
const THOUSAND: Steps = Steps(1000);
/// With fewer steps than this, rounding would move an award by more than half a per cent.
const FEWEST_ROUND_STEPS: u64 = 200;

/// The amount to be split, with its unit, its smallest step and the way its numbers are written.
#[derive(Debug, Clone, PartialEq)]
pub struct Budget {
    pub total: Steps,
    step: Decimal,
    unit: String,
    pub style: NumberStyle,
}

impl Budget {
    /// Makes a budget. The step defaults to 1, or to whatever the amount's decimals need.
    pub fn new(
        amount: Decimal,
        step: Option<Decimal>,
        unit: &str,
        style: NumberStyle,
    ) -> Result<Self, RuleError> {
        let step = step.unwrap_or_else(|| match amount.trimmed().scale() {
            0 => Decimal::ONE,
            decimals => Decimal::new(1, decimals.max(Decimal::CENT.scale())),
        });
        let unit = clean(unit).into_owned();
        require!(!amount.is_zero(), RuleError::BudgetIsZero);
        require!(!step.is_zero(), RuleError::StepIsZero);
        require!(unit.chars().count() <= capacity::UNIT_CHARACTERS, RuleError::UnitTooLong);
        let empty = Self { total: Steps::ZERO, step, unit, style };
        Ok(Self { total: empty.steps_in(amount)?, ..empty })
    }

    /// Makes the budget for a ballots file that names none: 100 % in steps of 0.01.
    pub fn percentages(
        step: Option<Decimal>,
        unit: Option<&str>,
        style: NumberStyle,
    ) -> Result<Self, RuleError> {
        Self::new(Decimal::new(100, 0), step.or(Some(Decimal::CENT)), unit.unwrap_or("%"), style)
    }

    pub fn step(&self) -> Decimal {
        self.step
    }

    pub fn unit(&self) -> &str {
        &self.unit
    }

    pub fn steps_in(&self, amount: Decimal) -> Result<Steps, RuleError> {
        let (units, step) = amount.beside(self.step);
        let steps = u64::try_from(units / step).unwrap_or(u64::MAX);
        require!(
            steps <= capacity::STEPS,
            RuleError::TooManySteps {
                amount: self.style.figure(amount),
                step: self.figure(Steps::ONE)
            }
        );
        require!(
            units.is_multiple_of(step),
            RuleError::BetweenSteps {
                amount: self.style.figure(amount),
                step: self.figure(Steps::ONE),
                below: self.figure(Steps(steps)),
                above: self.figure(Steps(steps + 1))
            }
        );
        Ok(Steps(steps))
    }

    /// Returns the largest round step that splits the budget finely enough, and in which all of
    /// these `amounts` are whole. It is measured in steps of this budget.
    pub fn round_step(&self, amounts: &[Steps]) -> Steps {
        let round =
            (0..capacity::STEPS.ilog10()).flat_map(|zeros| [1, 5].map(|it| it * 10_u64.pow(zeros)));
        let divides = |step: &u64| amounts.iter().chain([&self.total]).all(|it| it.0 % step == 0);
        let fine_enough = round.take_while(|step| self.total.0 / step >= FEWEST_ROUND_STEPS);
        fine_enough.filter(divides).last().map_or(Steps::ONE, Steps)
    }

    /// Reads what a person has typed. A slip that would make it a thousand times smaller is
    /// refused.
    pub fn parse(&self, text: &str) -> Result<Steps, RuleError> {
        let steps = self.parse_as_it_stands(text)?;
        let could_be_meant = steps.0.saturating_mul(THOUSAND.0) <= self.total.0;
        require!(
            !(could_be_meant && self.style.may_be_mistyped_thousands(text)),
            unreadable(text, DecimalError::Ambiguous.into())
        );
        Ok(steps)
    }

    /// Reads an amount, which must be whole steps, or a percentage to the nearest step.
    pub fn parse_as_it_stands(&self, text: &str) -> Result<Steps, RuleError> {
        match TypedAmount::read(text, &self.unit, self.style)
            .map_err(|error| unreadable(text, error))?
        {
            TypedAmount::Amount(amount) => self.steps_in(amount),
            TypedAmount::Percentage(percentage) => {
                let (part, whole) = percentage.beside(Decimal::new(100, 0));
                require!(part <= whole, RuleError::OverWholeBudget(text.to_owned()));
                Ok(self.percentage(part, whole))
            }
        }
    }

    /// Returns `part / whole` of the budget, to the nearest step.
    pub fn percentage(&self, part: u128, whole: u128) -> Steps {
        apportion(self.total, &[part, whole.saturating_sub(part)])[0]
    }

    /// Rounds a fraction of `whole` to the nearest step, for display.
    pub fn nearest(part: f64, whole: Steps) -> Steps {
        Steps(format!("{:.0}", part * whole.0 as f64).parse().unwrap_or(0))
    }

    /// Converts steps to an amount, which has as many decimals as the step.
    pub fn amount(&self, steps: Steps) -> Decimal {
        self.step.times(steps.0)
    }

    /// Returns text that [`Self::parse`] reads back as this amount.
    pub fn typed(&self, steps: Steps) -> String {
        self.style.typed(self.amount(steps))
    }

    /// Formats an amount without its unit, such as `12,000`.
    pub fn figure(&self, steps: Steps) -> String {
        self.style.figure(self.amount(steps))
    }

    /// Formats a fraction as a percentage, such as `41.7%`.
    pub fn percent(&self, part: f64) -> String {
        self.style.apply(percent(part))
    }

    /// Formats an amount as a percentage of the budget. Each is rounded on its own, so that equal
    /// amounts show equal percentages, though they may then not add up to 100.
    pub fn percent_of(&self, amount: Steps) -> String {
        self.percent(amount.part_of(self.total))
    }

    /// Formats a fraction in percentage points, such as `41.7`.
    pub fn points(&self, part: f64) -> String {
        self.style.apply(points(part))
    }

    /// Formats an amount with its unit, such as `12,000 EUR`.
    pub fn money(&self, steps: Steps) -> String {
        self.with_unit(self.figure(steps))
    }

    pub fn with_unit(&self, figure: String) -> String {
        match self.unit.as_str() {
            "" => figure,
            "%" => figure + "%",
            unit => format!("{figure} {unit}"),
        }
    }

    /// Formats a difference as `+200`, `-50` or `=`.
    pub fn change(&self, from: Steps, to: Steps) -> String {
        match to.cmp(&from) {
            std::cmp::Ordering::Greater => format!("+{}", self.figure(to - from)),
            std::cmp::Ordering::Less => format!("-{}", self.figure(from - to)),
            std::cmp::Ordering::Equal => "=".to_owned(),
        }
    }
}

/// Reads a typed budget or step, which cannot be a percentage.
pub fn parse_amount(text: &str, unit: &str, style: NumberStyle) -> Result<Decimal, RuleError> {
    TypedAmount::amount(text, unit, style).map_err(|error| unreadable(text, error))
}

fn unreadable(text: &str, error: AmountError) -> RuleError {
    RuleError::Unreadable { text: text.to_owned(), error }
}
