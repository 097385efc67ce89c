//! A round passes through these stages on the voting screen.

use crate::tui::shared::MeetingState;

/// The stage of the round, which decides what the voting screen shows and which keys work.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum VotingStage {
    /// The sliders and the result are side by side.
    Open,
    /// Ballots are hidden, and the laptop is between two voters.
    Handover,
    /// Ballots are hidden, and only one voter's sliders are shown.
    Booth,
    Closed,
}

impl VotingStage {
    pub fn of(meeting: &MeetingState) -> Self {
        if meeting.round().is_closed() {
            Self::Closed
        } else if !meeting.round().is_under_seal() {
            Self::Open
        } else if meeting.in_booth {
            Self::Booth
        } else {
            Self::Handover
        }
    }
}
