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

impl RecordCheck {
    /// Describes what was edited after the round closed, if anything was.
    pub fn fault(&self) -> Option<String> {
        if self.is_adoption {
            return (!self.ballots_match).then(|| format!("round {} was edited after it was adopted: the motion or the events before it do not match the recorded fingerprint. Compare the file with a copy kept elsewhere", self.round));
        }
        let covered = match self.covers {
            FingerprintCoverage::Round => "the settings or ballots",
            FingerprintCoverage::History => "the settings or events",
        };
        let what = match (self.ballots_match, self.result_matches) {
            (true, true) => return None,
            (true, false) => "the recorded result is not what the ballots give".to_owned(),
            (false, true) => format!("{covered} do not match the recorded fingerprint"),
            (false, false) => {
                format!("{covered} match neither the recorded fingerprint nor the recorded result")
            }
        };
        Some(format!(
            "round {} was edited after it closed: {what}. Compare the file with a copy kept \
             elsewhere",
            self.round
        ))
    }
}
