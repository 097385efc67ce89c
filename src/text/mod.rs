//! Text as people write it: names, decimals, encodings and plain words. Depends on nothing else here.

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
pub use decimal::{Decimal, DecimalError, Mark};
pub use decode::{Decoded, decode, line_of};
pub use digits::ascii_digit;
pub use name::{Name, NameError, clean, fold, narrow, printable};
pub use style::NumberStyle;
pub use units::unit_named_in;
