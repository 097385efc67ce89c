//! The widgets that a meeting's screens are made of.
//!
//! A panel borrows plain data, such as a `Tally` or a `Draft`, and draws it. It handles no keys and
//! changes nothing. [`ResultLayout`] divides a screen among the panels. Panels that stand side by
//! side share one [`VisibleRows`], so that each project is on the same line in all of them.

mod allocation;
mod axis;
mod ballot;
mod decision;
mod deviation;
mod figures;
mod header;
mod ladder;
mod layout;
mod phantoms;
mod qr;
mod queue;
mod result_view;
mod roster;
mod rows;
mod sheet;
mod timeline;
mod turnout;

pub use ballot::{BallotLayout, BallotPanel, ballot_in_words};
pub use decision::DecisionPanel;
pub use figures::{FiguresColumn, FiguresTable};
pub use header::MeetingHeader;
pub use ladder::{LadderColumn, LadderPicture};
pub use layout::ResultLayout;
pub use qr::QrPicture;
pub use queue::NeedsQueuePanel;
pub use result_view::{NAME_IN_TIE, ResultPanels, ResultViewModel, why};
pub use roster::VoterStatusLine;
pub use rows::VisibleRows;
pub use sheet::SheetPreviewGrid;
pub use timeline::{ResultTimeline, TimelinePanel};
pub use turnout::TurnoutMeter;
