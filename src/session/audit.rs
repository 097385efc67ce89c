//! Checks a closed round against what was recorded when it closed.

use super::{Fingerprint, FingerprintCoverage};

/// The result of recounting and rehashing one closing or adoption of a round.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RecordCheck {
    pub round: usize,
    /// Whether it checks an adoption, and not a closing.
    pub is_adoption: bool,
    pub fingerprint: Fingerprint,
    pub covers: FingerprintCoverage,
    pub ballots_match: bool,
    pub result_matches: bool,
}

/// Says what was edited in a file after a round's fingerprint was recorded.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error(
    "round {round} was edited after it {mismatch}. Compare the file with a copy kept elsewhere"
)]
pub struct TamperError {
    round: usize,
    mismatch: MismatchedRecordPart,
}

/// The part of a round's record that the file no longer matches.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
enum MismatchedRecordPart {
    #[error(
        "was adopted: the motion or the events before it do not match the recorded fingerprint"
    )]
    Adoption,
    #[error("closed: the recorded result is not what the ballots give")]
    Result,
    #[error("closed: {} do not match the recorded fingerprint", covered(*.0))]
    Fingerprint(FingerprintCoverage),
    #[error("closed: {} match neither the recorded fingerprint nor the recorded result", covered(*.0))]
    FingerprintAndResult(FingerprintCoverage),
}

impl RecordCheck {
    /// Returns what was edited after the round closed, if anything was.
    pub fn fault(&self) -> Option<TamperError> {
        let mismatch = match (self.ballots_match, self.result_matches) {
            (true, true) => return None,
            _ if self.is_adoption => MismatchedRecordPart::Adoption,
            (true, false) => MismatchedRecordPart::Result,
            (false, true) => MismatchedRecordPart::Fingerprint(self.covers),
            (false, false) => MismatchedRecordPart::FingerprintAndResult(self.covers),
        };
        Some(TamperError { round: self.round, mismatch })
    }
}

fn covered(coverage: FingerprintCoverage) -> &'static str {
    match coverage {
        FingerprintCoverage::Round => "the settings or ballots",
        FingerprintCoverage::History => "the settings or events",
    }
}
