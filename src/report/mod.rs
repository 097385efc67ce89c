//! Results in words, tables and documents. The screens borrow their sentences from here too.

mod comparison;
mod csv;
mod json;
mod mechanisms;
mod minutes;
mod narration;
mod plain;
mod reasons;
mod table;

pub use comparison::{Compared, FIGURES, compare};
pub use csv::{comparison_csv, tally_csv, template};
pub use json::{comparison_json, tally_json};
pub use mechanisms::{INTRODUCTION, label, short_label, summary};
pub use minutes::{Edition, MinutesError, MinutesFormat, SECRET_BALLOTS, minutes};
pub use narration::{CAN_BE_MATCHED, movement, narrate};
pub use plain::{comparison_text, tally_text};
pub use reasons::{
    Surprise, broken_limit, fraction_or_percent, reason, rung_arithmetic, share_labels, tie_note,
};
