//! Keys to actions. The footer, the help and the chair's menu are all made from keymaps.

use crossterm::event::KeyCode;
use tui_input::InputRequest;

use super::layouts::in_latin;
use crate::text::TypedAmount;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Key {
    Char(char),
    Ctrl(char),
    Alt(KeyCode),
    Code(KeyCode),
    /// In a binding: any character that can begin an amount.
    Digit,
    /// In a binding: any character.
    Letter,
}

impl Key {
    pub fn of(code: KeyCode) -> Self {
        code.as_char().map_or(Self::Code(code), Self::Char)
    }
}

/// How far a slider, or the time, moves.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MoveSize {
    Fine,
    Normal,
    Coarse,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Up,
    Down,
    PageUp,
    PageDown,
    First,
    Last,
    Left(MoveSize),
    Right(MoveSize),
    Next,
    Previous,
    Accept,
    Back,
    Help,
    Quit,
    Interrupt,
    Tick,

    Type(char),
    Erase,
    Edit(InputRequest),
    Submit,

    Lock,
    Clear,
    SplitEvenly,
    FitToBudget,
    ToNeed,
    ToMaximum,
    Undo,
    Discard,
    Cast,
    Abstain,

    NextMechanism,
    PreviousMechanism,
    Compare,
    Explain,
    WhatIf,
    Replay,
    Introduction,
    About,
    Play,
    Faster,
    Slower,
    BestLie,
    ToggleBallot,

    Menu,
    FindVoter,
    Phones,
    Waiting,
    Absent,
    Interest,
    Lists,
    Rules,
    AddSheet,
    CloseRound,
    Reopen,
    NewRound,
    SettleShortfalls,
    Rounds,
    Remark,
    Minutes,
    SaveAs,
    Home,

    Add,
    Remove,
    Import,
    OpenList,
    TakeList,
    NewFromEarlier,
    Search,
    Rename,
    ColumnRole,
    RowRole,
    HeaderRow,
    Transpose,
    ToggleLongTable,
}

/// Keys that belong together, such as left and right.
#[derive(Debug, Clone, Copy)]
pub struct Binding {
    pub keys: &'static [(Key, Action)],
    pub shown: &'static str,
    /// For the footer. Empty if only the help has room for it.
    pub hint: &'static str,
    pub help: &'static str,
    /// The heading that a long help lists it under. Empty for the keys that every screen has.
    pub task: &'static str,
}

impl Binding {
    pub const fn under(self, task: &'static str) -> Self {
        Self { task, ..self }
    }
}

/// Groups of bindings. The first binding that has a key takes it.
pub type Keymap = &'static [&'static [Binding]];

pub fn all_bindings(keymap: Keymap) -> impl Iterator<Item = &'static Binding> {
    keymap.iter().copied().flatten()
}

pub fn lookup(keymap: Keymap, pressed: Key) -> Option<Action> {
    if pressed == Key::Ctrl('c') {
        return Some(Action::Interrupt);
    }
    let by_place = || {
        if let Key::Char(typed) = pressed { find(keymap, Key::Char(in_latin(typed))) } else { None }
    };
    find(keymap, pressed).or_else(by_place)
}

fn find(keymap: Keymap, pressed: Key) -> Option<Action> {
    all_bindings(keymap).flat_map(|binding| binding.keys).find_map(|&(key, action)| {
        match (key, pressed) {
            (Key::Digit, Key::Char(typed)) => {
                TypedAmount::begins_with(typed).then_some(Action::Type(typed))
            }
            (Key::Letter, Key::Char(typed)) => Some(Action::Type(typed)),
            _ => (key == pressed).then_some(action),
        }
    })
}

/// What to say of a capital letter that does nothing, where its small one would.
pub fn caps_lock_hint(keymap: Keymap, pressed: Key) -> Option<String> {
    let Key::Char(capital) = pressed else { return None };
    let small = capital.to_lowercase().next().filter(|&small| small != capital)?;
    lookup(keymap, Key::Char(small))
        .map(|_| format!("{capital} does nothing here, but {small} does. Is Caps Lock on?"))
}
