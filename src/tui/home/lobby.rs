//! What the screens before a meeting share, and what they can ask of the shelf.

use std::path::PathBuf;

use crate::session::{Session, Settings, Setup, parse_amount};
use crate::store::{Config, Listed};
use crate::text::{Name, NumberStyle, unit_named_in};
use crate::tui::toolkit::{Fields, Next, Place, TextKey};

#[derive(Debug)]
pub struct Lobby {
    pub config: Config,
    pub saved: Vec<Listed>,
    /// Blank shows everything.
    pub search: String,
}

/// Those that lead into a meeting have no reply.
#[derive(Debug)]
pub enum Errand {
    Open(PathBuf),
    Watch(PathBuf),
    /// Saves a new session in the sessions folder and opens it.
    Create(Box<Session>),
    /// Replays a session that has no file.
    Preview(Box<Session>),
    LookInto(PathBuf),
    /// Fetches a meeting's settings.
    Consult(PathBuf),
    Rename(PathBuf, Name),
    Delete(PathBuf),
}

#[derive(Debug)]
pub enum Fetched {
    Ballots(Vec<u8>),
    Settings(Box<Settings>),
    /// The saved meetings, after a change to them.
    Listing(Vec<Listed>),
}

impl Place for Lobby {
    type Request = Errand;
    type Reply = Fetched;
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
    usual_style: NumberStyle,
}

impl BudgetKeys {
    pub fn add_to(
        fields: &mut Fields,
        hint: &'static str,
        step_hint: &'static str,
        start: &Setup,
    ) -> Self {
        let keys = Self {
            usual_style: start.style,
            amount: fields.text("Budget", &*start.budget, hint),
            unit: fields.text("Unit", &*start.unit, "Such as EUR or hours. It may be blank."),
            step: fields.text("Step", &*start.step, step_hint),
        };
        for key in [keys.amount, keys.step] {
            fields.read_as(key, move |fields, text| {
                let unit = keys.unit(fields).unwrap_or_default();
                let style = keys.style(fields);
                let figure = style.figure(parse_amount(text, &unit, style)?);
                Ok(format!("{figure} {unit}").trim_end().to_owned())
            });
        }
        keys
    }

    /// A setup with nothing else.
    pub fn setup(self, fields: &Fields) -> Setup {
        let [budget, unit, step] =
            [self.amount, self.unit, self.step].map(|it| fields.line(it).to_owned());
        Setup { budget, unit, step, style: self.usual_style, ..Setup::default() }
    }

    pub fn style(self, fields: &Fields) -> NumberStyle {
        NumberStyle::shown_by(fields.line(self.amount)).unwrap_or(self.usual_style)
    }

    /// As it is filled in, or else as the budget names it.
    pub fn unit(self, fields: &Fields) -> Option<String> {
        fields.filled(self.unit).or_else(|| unit_named_in(fields.line(self.amount)))
    }
}
