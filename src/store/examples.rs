//! The example meetings, embedded so that an installed binary needs no checkout.

use std::path::Path;

use super::{StoreError, parse};
use crate::session::Session;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Example {
    pub name: &'static str,
    pub summary: &'static str,
    pub(super) text: &'static str,
}

pub const EXAMPLES: [Example; 3] = [
    Example {
        name: "grants",
        summary: "Spring grants: an invented meeting in euros, with one ballot still to cast",
        text: include_str!("../../sessions/grants.toml"),
    },
    Example {
        name: "hours",
        summary: "Volunteer hours: an invented meeting with limits, a straw poll and a final vote",
        text: include_str!("../../sessions/hours.toml"),
    },
    Example {
        name: "paper",
        summary: "The paper's example: four ballots and three projects",
        text: include_str!("../../sessions/paper.toml"),
    },
];

impl Example {
    pub fn session(self) -> Result<Session, StoreError> {
        parse(Path::new(self.name), self.text.as_bytes())
    }
}
