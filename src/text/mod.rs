//! Reads and writes text as people use it. This module depends on no other in the crate.
//!
//! `decode` turns a file's bytes into text, and a [`Name`] is text that is safe to show anywhere.
//! A [`Decimal`] is an exact number, a [`NumberStyle`] says which marks it is written with, and
//! [`TypedAmount`] reads one together with its unit. `words` has the English that messages share.

mod amount;
mod apart;
mod decimal;
mod decode;
mod digits;
mod name;
mod style;
mod units;
pub mod words;

pub use amount::{AmountError, TypedAmount};
pub use apart::shorten_among;
pub use decimal::{Decimal, DecimalError, DecimalMark};
pub use decode::{DecodeError, DecodedText, decode, line_of};
pub use digits::ascii_digit;
pub use name::{Name, NameError, clean, fold, narrow, printable};
pub use style::NumberStyle;
pub use units::{CURRENCY_SIGNS, is_currency, is_currency_code, unit_named_in};
