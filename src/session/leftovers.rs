//! What a decided meeting leaves for the next one.

use super::{Decision, Session};
use crate::count::Steps;
use crate::text::Name;

/// The money that a meeting did not award, and the projects that it deferred.
#[derive(Debug, Clone)]
pub struct CarryOver {
    pub not_awarded: Steps,
    pub deferred: Vec<Name>,
}

impl CarryOver {
    /// Returns `None` unless the last round is closed and has a result.
    pub fn of(session: &Session) -> Option<Self> {
        let round = Some(session.round()).filter(|round| round.is_closed())?;
        let tally = session.disclose(round).ok()?.tally()?;
        let decision = Decision::new(&tally, round);
        let deferred = decision.projects().filter(|&place| decision.is_deferred(place));
        let deferred = deferred.map(|place| tally.terms().projects[place].name.clone()).collect();
        Some(Self { not_awarded: decision.not_awarded(), deferred })
    }
}
