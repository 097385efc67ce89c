//! The keys of dialogs and forms, and the pieces that screens make their own keymaps from.

use crossterm::event::KeyCode::{
    self, BackTab, Backspace, Delete, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right,
    Tab, Up,
};
use tui_input::InputRequest as Edit;

use super::keymap::KeyPattern::{Alt, AnyChar, Char, Code, Ctrl};
use super::keymap::SliderStepSize::{Coarse, Fine, Normal};
use super::keymap::{Action as A, KeyBinding, KeyPattern, Keymap};

pub type KeyActionPairs = &'static [(KeyPattern, A)];

pub const fn bind(
    keys: KeyActionPairs,
    shown: &'static str,
    hint: &'static str,
    help: &'static str,
) -> KeyBinding {
    KeyBinding { keys, shown, hint, help, task: "" }
}

/// Returns the same bindings, listed in the help under `task`.
pub const fn for_task<const N: usize>(
    task: &'static str,
    mut bindings: [KeyBinding; N],
) -> [KeyBinding; N] {
    let mut place = 0;
    while place < N {
        bindings[place] = bindings[place].under(task);
        place += 1;
    }
    bindings
}

pub const UP_DOWN: KeyActionPairs =
    &[(Code(Up), A::Up), (Code(Down), A::Down), (Char('k'), A::Up), (Char('j'), A::Down)];
pub const LEFT_RIGHT: KeyActionPairs = &[
    (Code(Left), A::Left(Normal)),
    (Code(Right), A::Right(Normal)),
    (Char('h'), A::Left(Normal)),
    (Char('l'), A::Right(Normal)),
];
// These leave out the letters, for screens on which letters are typed or mean something else.
pub const UP_DOWN_ARROWS: KeyActionPairs = UP_DOWN.split_at(2).0;
pub const LEFT_RIGHT_ARROWS: KeyActionPairs = LEFT_RIGHT.split_at(2).0;
pub const FAR: KeyActionPairs = &[(Char('H'), A::Left(Coarse)), (Char('L'), A::Right(Coarse))];
pub const NEAR: KeyActionPairs = &[(Char('-'), A::Left(Fine)), (Char('+'), A::Right(Fine))];
pub const ENDS: KeyActionPairs = &[(Code(Home), A::First), (Code(End), A::Last)];
pub const TABS: KeyActionPairs = &[(Code(Tab), A::Next), (Code(BackTab), A::Previous)];
pub const ENTER: KeyActionPairs = &[(Code(Enter), A::Accept)];
pub const ESCAPE: KeyActionPairs = &[(Code(Esc), A::Back)];
pub const SPACE: KeyActionPairs = &[(Char(' '), A::Play)];

pub const PAGES: KeyBinding = bind(
    &[(Code(PageUp), A::PageUp), (Code(PageDown), A::PageDown)],
    "PgUp PgDn",
    "",
    "Move a page at a time",
);
pub const TOP_BOTTOM: KeyBinding = bind(ENDS, "Home End", "", "Go to the first or the last");
pub const BACK: KeyBinding = bind(ESCAPE, "Esc", "back", "Go back");
pub const ALWAYS: &[KeyBinding] = &[
    bind(&[(Char('?'), A::Help)], "?", "help", "This help"),
    bind(&[(Char('q'), A::Quit)], "q", "quit", "Quit"),
];

pub const SCROLL: &[KeyBinding] = &[bind(UP_DOWN, "↑↓", "scroll", "Scroll"), PAGES, TOP_BOTTOM];
pub const READING: Keymap = &[
    SCROLL,
    &[bind(
        &[(Code(Esc), A::Back), (Code(Enter), A::Back), (Char('?'), A::Back)],
        "Esc",
        "back",
        "Go back",
    )],
    ALWAYS.split_at(1).1,
];
pub const CONFIRM: Keymap = &[
    &[
        bind(&[(Char('y'), A::Accept), (Code(Enter), A::Accept)], "y or Enter", "yes", "Go ahead"),
        bind(&[(Char('n'), A::Back), (Code(Esc), A::Back)], "n or Esc", "no", "Go back"),
    ],
    SCROLL,
];

pub const TYPING: &[KeyBinding] = &[
    bind(
        &[
            (Code(Tab), A::Next),
            (Code(BackTab), A::Previous),
            (Code(Up), A::Up),
            (Code(Down), A::Down),
        ],
        "Tab ↑↓",
        "move",
        "Go to another field",
    ),
    bind(
        &[(Code(Left), A::Left(Normal)), (Code(Right), A::Right(Normal))],
        "←→",
        "choose",
        "Change a choice, or move in the text",
    ),
    bind(&[(Ctrl('u'), A::Edit(Edit::DeleteLine))], "Ctrl-U", "clear", "Clear the line"),
    bind(ESCAPE, "Esc", "cancel", "Cancel"),
    bind(
        &[
            (AnyChar, A::Type(' ')),
            (Code(Backspace), A::Erase),
            (Code(Delete), A::Edit(Edit::DeleteNextChar)),
            (Code(Home), A::Edit(Edit::GoToStart)),
            (Code(End), A::Edit(Edit::GoToEnd)),
            (Ctrl('w'), A::Edit(Edit::DeletePrevWord)),
            (Alt(Backspace), A::Edit(Edit::DeletePrevWord)),
            (Alt(Left), A::Edit(Edit::GoToPrevWord)),
            (Alt(Right), A::Edit(Edit::GoToNextWord)),
            // macOS Terminal sends these for Alt-Left and Alt-Right.
            (Alt(KeyCode::Char('b')), A::Edit(Edit::GoToPrevWord)),
            (Alt(KeyCode::Char('f')), A::Edit(Edit::GoToNextWord)),
        ],
        "",
        "",
        "Type",
    ),
];
pub const SHORT_FORM: Keymap = &[
    &[bind(&[(Code(Enter), A::Submit), (Ctrl('s'), A::Submit)], "Enter", "done", "Finish")],
    TYPING,
];
pub const LONG_FORM: Keymap = &[
    &[
        bind(ENTER, "Enter", "next", "Next row or field"),
        bind(&[(Ctrl('s'), A::Submit)], "Ctrl-S", "done", "Finish"),
        bind(&[(Ctrl('d'), A::Remove)], "Ctrl-D", "remove row", "Remove this row"),
        bind(&[(Ctrl('o'), A::OpenList)], "Ctrl-O", "open a list", "Fill a table from a file"),
    ],
    TYPING,
];
