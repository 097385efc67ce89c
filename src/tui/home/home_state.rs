//! The screens before a meeting share this state, and reach files through these effects.

use std::path::PathBuf;
use std::sync::Arc;

use crate::session::{BudgetText, Session, parse_amount};
use crate::store::{Config, FolderEntry, SessionSummary};
use crate::text::{Name, NumberStyle};
use crate::tui::shared::ImportedListRows;
use crate::tui::toolkit::{Fields, InputError, ScreenStackState, TextFieldId, Transition};

/// The state that the screens before a meeting share.
#[derive(Debug)]
pub struct HomeState {
    pub config: Config,
    pub saved: Vec<SessionSummary>,
    /// The words that filter the saved meetings. An empty search shows them all.
    pub search: String,
    /// The folder that the file picker last listed, as it was typed, and what is in it.
    pub folder: (String, Vec<FolderEntry>),
    /// A confirmed list, on its way to the setup form.
    pub list: Option<ImportedListRows>,
}

impl HomeState {
    pub fn new(config: Config, saved: Vec<SessionSummary>) -> Self {
        Self {
            config,
            saved,
            search: String::new(),
            folder: (String::new(), Vec::new()),
            list: None,
        }
    }
}

/// What a screen before a meeting can ask for. An effect that opens a meeting has no reply.
#[derive(Debug)]
pub enum HomeEffect {
    Open(PathBuf),
    /// Replays a saved session without changing it.
    Watch(PathBuf),
    /// Saves a new session in the sessions folder and opens it.
    Create(Box<Session>),
    /// Replays a session that has no file.
    Preview(Box<Session>),
    /// Opens the file if it is a session, and otherwise replies with its bytes.
    OpenOrRead(PathBuf),
    ReadFile(PathBuf),
    ListFolder(PathBuf),
    /// Fetches a meeting's settings.
    Load(PathBuf),
    Rename(PathBuf, Name),
    Delete(PathBuf),
}

/// The answer to a [`HomeEffect`].
#[derive(Debug)]
pub enum HomeReply {
    File(Vec<u8>),
    Folder(Vec<FolderEntry>),
    Session(Arc<Session>),
    /// The saved meetings, after a change to them.
    Listing(Vec<SessionSummary>),
}

impl ScreenStackState for HomeState {
    type Request = HomeEffect;
    type Reply = HomeReply;
}

impl HomeEffect {
    /// Asks for an effect that opens a meeting, and so needs no reply.
    pub(super) fn enter(self) -> Transition<HomeState> {
        Transition::ask(self, |_, _, _| Ok(Transition::Stay))
    }
}

/// The three fields that make a budget.
#[derive(Debug, Clone, Copy)]
pub(super) struct BudgetFieldIds {
    pub amount: TextFieldId,
    pub unit: TextFieldId,
    pub step: TextFieldId,
    usual_style: NumberStyle,
}

impl BudgetFieldIds {
    pub fn add_to(
        fields: &mut Fields,
        hint: &'static str,
        step_hint: &'static str,
        start: &BudgetText,
    ) -> Self {
        let keys = Self {
            usual_style: start.style,
            amount: fields.text("Budget", &*start.amount, hint),
            unit: fields.text("Unit", &*start.unit, "Such as EUR or hours. It may be blank."),
            step: fields.text("Step", &*start.step, step_hint),
        };
        for key in [keys.amount, keys.step] {
            fields.read_as(key, move |fields, text| keys.reading(fields, text));
        }
        keys
    }

    pub fn typed(self, fields: &Fields) -> BudgetText {
        let [amount, unit, step] =
            [self.amount, self.unit, self.step].map(|it| fields.line(it).to_owned());
        BudgetText { amount, unit, step, style: self.usual_style }
    }

    /// Says what an amount is taken to mean, in the unit and the style of these fields.
    pub fn reading(self, fields: &Fields, text: &str) -> Result<String, InputError> {
        let typed = self.typed(fields);
        let unit = typed.unit().unwrap_or_default();
        let style = typed.style();
        let figure = style.figure(parse_amount(text, &unit, style)?);
        Ok(format!("{figure} {unit}").trim_end().to_owned())
    }
}
