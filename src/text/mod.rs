//! Text as people write it: names, decimals, encodings and plain words. Depends on nothing else here.

mod decimal;
mod decode;
mod name;
pub mod words;

pub use decimal::{Decimal, DecimalError, Mark};
pub use decode::{Decoded, decode, line_of};
pub use name::{Name, NameError, clean, fold, narrow, printable};
