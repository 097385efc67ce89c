//! Results in words, tables and documents. The screens borrow their sentences from here too.

mod comparison;
mod csv;
mod grants;
mod json;
mod markup;
mod mechanisms;
mod minutes;
mod narration;
mod paper;
mod plain;
mod reasons;
mod table;
#[cfg(test)]
mod tests;

pub use comparison::{Compared, FIGURES, compare};
pub use csv::{comparison_csv, tally_csv, template};
pub use grants::{
    DROP_WEAKENS, INTEREST_WEAKENS, caveats, fate, grant_flag, grant_notes, shortfall_rule,
};
pub use json::{comparison_json, tally_json};
pub use markup::{MarkupError, fill};
pub use mechanisms::{introduction, label, short_label, summary, summary_when};
pub use minutes::{Edition, MinutesError, MinutesFormat, SECRET_BALLOTS, minutes};
pub use narration::{CAN_BE_MATCHED, movement, narrate};
pub use paper::paper_ballots;
pub use plain::{comparison_text, tally_text};
pub use reasons::{
    Surprise, bar_note, broken_limit, reason, rung_arithmetic, share_labels, tie_note,
};
