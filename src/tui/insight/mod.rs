//! These screens show why the result is what it is. None of them changes the meeting.
//!
//! `Explain` animates the count, `Compare` sets the mechanisms side by side, and `WhatIfScreen`
//! tries a dishonest ballot. `DiscussScreen` shows where members differ. `Rounds` and
//! `ReplayScreen` look back over the meeting. All of them
//! get ballots through `disclose`, so they cannot show a round that is still sealed.

mod compare;
mod discuss;
mod explain;
mod queue;
mod replay;
mod rounds;
mod what_if;

pub use compare::Compare;
pub use discuss::DiscussScreen;
pub use explain::Explain;
pub use replay::ReplayScreen;
pub use rounds::Rounds;
pub use what_if::WhatIfScreen;
