//! Maps keys to actions. The footer, the help and the chair's menu are all made from keymaps.

use crossterm::event::KeyCode;
use tui_input::InputRequest;

use super::layouts::{in_latin, is_on_digit_key};
use crate::text::TypedAmount;

/// A key that was pressed, or a pattern for keys in a binding.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum KeyPattern {
    Char(char),
    Ctrl(char),
    Alt(KeyCode),
    Code(KeyCode),
    /// In a binding, this matches any character that can begin an amount.
    Digit,
    /// In a binding, this matches any character.
    AnyChar,
}

impl KeyPattern {
    pub fn of(code: KeyCode) -> Self {
        code.as_char().map_or(Self::Code(code), Self::Char)
    }
}

/// How far a slider, or the time, moves.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SliderStepSize {
    Fine,
    Normal,
    Coarse,
}

/// What the user asks for. Each screen's keymap says which key gives which action.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Up,
    Down,
    PageUp,
    PageDown,
    /// Goes to the start of a list, a replay or an animation.
    First,
    /// Goes to the end of a list, a replay or an animation.
    Last,
    Left(SliderStepSize),
    Right(SliderStepSize),
    /// Goes to the next field, voter or view, as Tab does.
    Next,
    /// Goes to the previous field, voter or view, as Shift-Tab does.
    Previous,
    /// Confirms or opens what is selected, as Enter does.
    Accept,
    /// Closes the screen or cancels what was begun, as Esc does.
    Back,
    Help,
    Quit,
    /// Quits on Ctrl-C, on any screen. A second one answers "Quit anyway?" with yes.
    Interrupt,
    /// Advances an animation. A timer sends it, at the screen's pace.
    Tick,

    /// Types a character.
    Type(char),
    /// Erases the character before the caret.
    Erase,
    /// Makes any other edit or movement in a line of text.
    Edit(InputRequest),
    /// Submits a form, whichever field has the focus.
    Submit,

    /// Locks or unlocks the selected slider.
    Lock,
    /// Clears the unlocked sliders, or turns away all the phones that are waiting.
    Clear,
    SplitEvenly,
    /// Spreads what is left of the budget, or scales the ballot down to it.
    FitToBudget,
    /// Gives the selected project what it needs.
    ToNeed,
    /// Gives the selected project its full request.
    ToMaximum,
    Undo,
    /// Discards the changes to a ballot, or turns phones off on the phones screen.
    Discard,
    /// Casts the ballot on screen.
    Cast,
    Abstain,

    /// Asks for a word of the voter's own, for their receipt.
    OwnWord,
    /// Shows the result under the next mechanism. The binding one does not change.
    NextMechanism,
    /// Shows the result under the previous mechanism.
    PreviousMechanism,
    /// Opens the comparison of all the mechanisms.
    Compare,
    /// Opens the explanation of the result.
    Explain,
    /// Opens the screen that tries out an exaggerated ballot.
    WhatIf,
    /// Opens the replay of a meeting.
    Replay,
    /// Shows a short introduction to read aloud.
    Introduction,
    /// Shows the selected project's application.
    About,
    /// Plays or pauses a replay or an animation.
    Play,
    Faster,
    Slower,
    /// Finds the voter's most profitable dishonest ballot under the mean.
    BestLie,
    /// Hides or shows the ballot. In a closed round, it switches between the decision and the
    /// panels.
    ToggleBallot,

    /// Opens the chair's menu.
    Menu,
    FindVoter,
    /// Opens the screen that lets members vote on their phones.
    Phones,
    /// Opens the members' personal links.
    PersonalLinks,
    /// Gives the current voter's vote to another member, or hands it back.
    Proxy,
    /// Opens the form for how ballots are shown and kept.
    BallotOptions,
    /// Lists the voters who have not voted.
    Waiting,
    /// Marks the current voter absent, or present again.
    Absent,
    /// Declares the current voter's conflict of interest, or sits them out.
    Interest,
    /// Opens the editor for projects and voters.
    Lists,
    /// Opens the form for the budget, the rules and the quorum.
    Rules,
    /// Adds ballots from a filled sheet.
    AddSheet,
    CloseRound,
    /// Reopens a closed round.
    Reopen,
    NewRound,
    /// Settles the projects that fell short of their needs under the earlier rule `flag`.
    SettleShortfalls,
    /// Shows what changed between rounds.
    Rounds,
    Discuss,
    Adopt,
    /// Adds a note on the chosen project.
    RemarkOnProject,
    /// Adds a note to the minutes.
    Remark,
    /// Exports the minutes.
    Minutes,
    SaveAs,
    /// Leaves the meeting for the home screen.
    Home,

    /// Adds a project or a voter, or a new meeting on the home screen.
    Add,
    /// Removes the selected row, phone or saved meeting.
    Remove,
    /// Imports ballots, or opens a meeting's file.
    Import,
    /// Picks a file that holds a list, such as the applications.
    OpenList,
    /// Tells the setup form to take in the list that was just read. No key is bound to it.
    TakeList,
    /// Sets up a new meeting from the selected saved one.
    NewFromEarlier,
    /// Searches the saved meetings.
    Search,
    /// Renames the selected saved meeting.
    Rename,
    /// Gives the selected column of an import its next role.
    ColumnRole,
    /// Counts the selected row of an import, or leaves it out.
    RowRole,
    /// Makes the selected row of an import its header, or toggles whether a list has one.
    HeaderRow,
    /// Swaps the rows and columns of an import.
    Transpose,
    /// Switches an import between a row for each voter and a row for each amount.
    ToggleLongTable,
}

/// Keys that belong together, such as left and right, with the words that describe them.
#[derive(Debug, Clone, Copy)]
pub struct KeyBinding {
    pub keys: &'static [(KeyPattern, Action)],
    /// The keys as the footer and the help write them.
    pub shown: &'static str,
    /// The footer's description. If it is empty, only the help lists the binding.
    pub hint: &'static str,
    pub help: &'static str,
    /// The heading that a long help lists it under. It is empty for the keys that every screen has.
    pub task: &'static str,
}

impl KeyBinding {
    pub const fn under(self, task: &'static str) -> Self {
        Self { task, ..self }
    }
}

/// Groups of bindings. The first binding that has a key takes it.
pub type Keymap = &'static [&'static [KeyBinding]];

pub fn all_bindings(keymap: Keymap) -> impl Iterator<Item = &'static KeyBinding> {
    keymap.iter().copied().flatten()
}

/// Returns the action for a key. A Cyrillic or Greek letter falls back to the Latin one on its key.
pub fn lookup(keymap: Keymap, pressed: KeyPattern) -> Option<Action> {
    if pressed == KeyPattern::Ctrl('c') {
        return Some(Action::Interrupt);
    }
    let by_place = || {
        if let KeyPattern::Char(typed) = pressed {
            find(keymap, KeyPattern::Char(in_latin(typed)))
        } else {
            None
        }
    };
    find(keymap, pressed).or_else(by_place)
}

fn find(keymap: Keymap, pressed: KeyPattern) -> Option<Action> {
    all_bindings(keymap).flat_map(|binding| binding.keys).find_map(|&(key, action)| {
        match (key, pressed) {
            (KeyPattern::Digit, KeyPattern::Char(typed)) => {
                TypedAmount::begins_with(typed).then_some(Action::Type(typed))
            }
            (KeyPattern::AnyChar, KeyPattern::Char(typed)) => Some(Action::Type(typed)),
            _ => (key == pressed).then_some(action),
        }
    })
}

/// Returns a hint for an unbound capital letter whose small letter is bound.
pub fn caps_lock_hint(keymap: Keymap, pressed: KeyPattern) -> Option<String> {
    let KeyPattern::Char(capital) = pressed else { return None };
    let small = capital.to_lowercase().next().filter(|&small| small != capital)?;
    lookup(keymap, KeyPattern::Char(small))
        .map(|_| format!("{capital} does nothing here, but {small} does. Is Caps Lock on?"))
}

/// Says that a character does nothing, since under another layout its key may look as if it should.
pub fn unbound_hint(keymap: Keymap, pressed: KeyPattern) -> Option<String> {
    let KeyPattern::Char(typed) = pressed else { return None };
    let binds = |letter: char| lookup(keymap, KeyPattern::Char(letter)).is_some();
    let cure = if is_on_digit_key(typed) && binds('1') {
        "If you meant a digit, try that key with or without Shift."
    } else if typed.is_alphabetic() && !typed.is_ascii() {
        "Switch the keyboard to Latin letters."
    } else {
        "The keys that work are below."
    };
    (!typed.is_whitespace()).then(|| format!("{typed} does nothing here. {cure}"))
}
