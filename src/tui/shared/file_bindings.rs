//! These are the keys of the home screen, and of the screens that choose or preview a file.

use crossterm::event::KeyCode::{Delete, Enter, Tab};

use crate::tui::toolkit::KeyPattern::{Char, Code, Digit};
use crate::tui::toolkit::keys::{
    ALWAYS, BACK, ENTER, ESCAPE, LEFT_RIGHT_ARROWS, PAGES, TOP_BOTTOM, TYPING, UP_DOWN,
    UP_DOWN_ARROWS, bind,
};
use crate::tui::toolkit::{Action as A, Keymap};

// The help screen groups keys under these headings.
pub const PREVIEW: Keymap = &[
    &[
        bind(
            &[(Code(Enter), A::Accept), (Char('y'), A::Accept)],
            "Enter",
            "go on",
            "Go on with this reading",
        ),
        bind(
            &[(Digit, A::Type('0'))],
            "1-6",
            "choose a reading",
            "Choose one of the readings that are offered",
        ),
        bind(UP_DOWN, "↑↓", "row", "Choose a row"),
        bind(LEFT_RIGHT_ARROWS, "←→", "column", "Choose a column"),
        bind(&[(Char('c'), A::ColumnRole)], "c", "column's role", "Give the column its next role"),
        bind(&[(Char('r'), A::RowRole)], "r", "row in/out", "Count the row, or leave it out"),
        bind(
            &[(Code(Tab), A::Next)],
            "Tab",
            "details",
            "Read all that was understood, and each ballot",
        ),
        bind(&[(Char('h'), A::HeaderRow)], "h", "header", "Make this row the header"),
        bind(&[(Char('t'), A::Transpose)], "t", "turn", "Swap rows and columns"),
        bind(
            &[(Char('l'), A::ToggleLongTable)],
            "l",
            "",
            "Switch between a row for each voter and one for each amount",
        ),
        bind(&[(Char('u'), A::Undo)], "u", "undo", "Undo the last correction"),
        PAGES,
        TOP_BOTTOM,
        BACK,
    ],
    ALWAYS,
];
pub const LIST_COLUMNS: Keymap = &[
    &[
        bind(ENTER, "Enter", "take it", "Take the list with these roles"),
        bind(UP_DOWN, "↑↓", "column", "Choose a column"),
        bind(LEFT_RIGHT_ARROWS, "←→", "role", "Change its role"),
        bind(
            &[(Char('h'), A::HeaderRow)],
            "h",
            "headings on/off",
            "Take the first row as headings, or not",
        ),
        BACK,
    ],
    ALWAYS,
];
pub const FILE_PICKER: Keymap = &[
    &[
        bind(ENTER, "Enter", "open", "Open the file or the folder"),
        bind(&[(Code(Tab), A::Next)], "Tab", "complete", "Complete the name"),
        bind(UP_DOWN_ARROWS, "↑↓", "choose", "Choose"),
        PAGES,
        bind(LEFT_RIGHT_ARROWS, "←→", "", "Move in the text"),
    ],
    TYPING.split_at(2).1,
];
pub const HOME: Keymap = &[
    &[
        bind(UP_DOWN, "↑↓", "choose", "Choose"),
        bind(ENTER, "Enter", "open", "Open it"),
        bind(&[(Char('n'), A::Add)], "n", "new", "Set up a new meeting"),
        bind(
            &[(Char('l'), A::OpenList)],
            "l",
            "list",
            "Set up a meeting from a list of applications",
        ),
        bind(&[(Char('i'), A::Import)], "i", "import", "Import ballots, or open a file"),
        bind(&[(Char('r'), A::Replay)], "r", "replay", "Replay it"),
        bind(
            &[(Char('f'), A::NewFromEarlier)],
            "f",
            "new from it",
            "Set up a new meeting from this one",
        ),
        bind(&[(Char('e'), A::Rename)], "e", "rename", "Rename it"),
        bind(&[(Char('d'), A::Remove), (Code(Delete), A::Remove)], "d", "delete", "Delete it"),
        bind(&[(Char('/'), A::Search)], "/", "search", "Search the saved meetings"),
        bind(ESCAPE, "Esc", "show all", "End the search"),
        PAGES,
        TOP_BOTTOM,
    ],
    ALWAYS,
];
