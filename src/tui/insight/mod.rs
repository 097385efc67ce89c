//! Showing the room why the result is what it is. Nothing here changes the meeting.

mod compare;
mod explain;
mod queue;
mod replay;
mod rounds;
mod what_if;

pub use compare::Compare;
pub use explain::Explain;
pub use replay::ReplayScreen;
pub use rounds::Rounds;
pub use what_if::WhatIfScreen;
