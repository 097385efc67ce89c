//! Embeds the example meetings, so that an installed binary needs no checkout.

use std::path::Path;

use super::{StoreError, parse};
use crate::session::Session;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Example {
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    pub(super) text: &'static str,
}

pub const EXAMPLES: [Example; 4] = [
    Example {
        name: "grants",
        title: "Spring grants",
        summary: "invented: euros, one ballot to go",
        text: include_str!("../../sessions/grants.toml"),
    },
    Example {
        name: "fund",
        title: "Riverside community fund",
        summary: "invented: needs, a reserve, an interest",
        text: include_str!("../../sessions/fund.toml"),
    },
    Example {
        name: "hours",
        title: "Volunteer hours",
        summary: "invented: limits and two rounds",
        text: include_str!("../../sessions/hours.toml"),
    },
    Example {
        name: "paper",
        title: "The paper's example",
        summary: "four ballots, three projects",
        text: include_str!("../../sessions/paper.toml"),
    },
];

impl Example {
    pub fn session(self) -> Result<Session, StoreError> {
        parse(Path::new(self.name), self.text.as_bytes())
    }
}
