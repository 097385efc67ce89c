//! What the screens before a meeting share, and what they can ask of the shelf.

use std::path::PathBuf;

use crate::session::{Session, parse_amount};
use crate::store::{Config, Listed};
use crate::text::unit_named_in;
use crate::tui::toolkit::{Fields, Next, Place, TextKey};

#[derive(Debug)]
pub struct Lobby {
    pub config: Config,
    pub saved: Vec<Listed>,
}

/// All but a file of ballots lead into a meeting, and so have no reply.
#[derive(Debug)]
pub enum Errand {
    Open(PathBuf),
    Watch(PathBuf),
    /// Saves a new session in the sessions folder and opens it.
    Create(Box<Session>),
    /// Replays a session that has no file.
    Preview(Box<Session>),
    LookInto(PathBuf),
}

impl Place for Lobby {
    type Request = Errand;
    /// The bytes of a file of ballots.
    type Reply = Vec<u8>;
}

impl Errand {
    pub(super) fn enter(self) -> Next<Lobby> {
        Next::ask(self, |_, _, _| Ok(Next::Stay))
    }
}

/// The three fields that make a budget.
#[derive(Debug, Clone, Copy)]
pub(super) struct BudgetKeys {
    pub amount: TextKey,
    pub unit: TextKey,
    pub step: TextKey,
}

impl BudgetKeys {
    pub fn add_to(fields: &mut Fields, hint: &'static str, unit: &str) -> Self {
        let keys = Self {
            amount: fields.text("Budget", "", hint),
            unit: fields.text("Unit", unit, "Such as EUR or hours. It may be blank."),
            step: fields.text(
                "Step",
                "",
                "The smallest amount that counts, such as 50 or 0.25. Blank for 1.",
            ),
        };
        for key in [keys.amount, keys.step] {
            fields.read_as(key, move |fields, text| {
                let unit = keys.unit(fields).unwrap_or_default();
                Ok(format!("{} {unit}", parse_amount(text, &unit)?.grouped()).trim_end().to_owned())
            });
        }
        keys
    }

    /// As it is filled in, or else as the budget names it.
    pub fn unit(self, fields: &Fields) -> Option<String> {
        fields.filled(self.unit).or_else(|| unit_named_in(fields.line(self.amount)))
    }
}
