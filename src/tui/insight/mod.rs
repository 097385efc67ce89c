//! These screens show why the result is what it is. None of them changes the meeting.
//!
//! `ExplainScreen` animates the count, `CompareScreen` sets the mechanisms side by side, and
//! `WhatIfScreen` tries a dishonest ballot. `DiscussScreen` shows where members differ.
//! `RoundsScreen` and `ReplayScreen` look back over the meeting. All of them get ballots through
//! `disclose`, so they cannot show a round that is still sealed.

mod compare;
mod discuss;
mod explain;
mod queue;
mod replay;
mod rounds;
mod what_if;

pub use compare::CompareScreen;
pub use discuss::DiscussScreen;
pub use explain::ExplainScreen;
pub use replay::ReplayScreen;
pub use rounds::RoundsScreen;
pub use what_if::WhatIfScreen;
