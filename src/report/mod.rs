//! This module turns results into sentences, tables and documents. It returns text or bytes and
//! touches no files.
//!
//! `reasons`, `notes`, `narration`, `mechanisms` and `grants` hold the sentences, which the screens
//! and phones also show. `plain`, `csv` and `json` write the output of `tally` and `compare`.
//! `minutes`, `documents` and `paper` write documents, and `markup` fills their HTML templates.

mod comparison;
mod csv;
mod decision;
mod documents;
mod grants;
mod invitations;
mod json;
mod markup;
mod mechanisms;
mod minutes;
mod narration;
mod notes;
mod paper;
mod plain;
mod reasons;
mod secrecy;
mod table;
#[cfg(test)]
mod tests;

pub use comparison::{FIGURES, MechanismResult, compare};
pub use csv::{comparison_csv, csv_file, tally_csv, template};
pub use decision::{
    award_condition, award_note, award_reason, motion_warnings, remainder_in_words,
};
pub use documents::{Document, DocumentKind, DocumentWithFormat, ExportError, Funder};
pub use grants::{INTEREST_IN_SECRET, needs_rule};
pub use invitations::{Invitation, InvitationFormat, invitations_file};
pub use json::{comparison_json, tally_json};
pub use markup::{MarkupError, fill};
pub use mechanisms::{introduction, label, short_label, summary, summary_when};
pub use minutes::{
    ListedBallots, MinutesError, MinutesFormat, MinutesOptions, SECRET_BALLOTS, minutes,
};
pub use narration::{CAN_BE_MATCHED, movement, narrate, uncovered_events};
pub use notes::{
    UnexpectedAmountKind, broken_limit, count_notes, headline, not_awarded_in_words,
    not_awarded_parts, outcome_note, rung_arithmetic, set_aside, short_fractions, tie_notes,
    totals_note, turn_arithmetic,
};
pub use paper::paper_ballots;
pub use plain::{comparison_text, tally_text};
pub use reasons::reason;
pub use secrecy::{IF_PASSPHRASES_ARE_LOST, RECEIPT_PROVES_VOTE, receipts_turnout, spoilt_notes};
