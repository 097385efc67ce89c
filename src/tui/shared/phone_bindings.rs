//! This file defines the keys of the screens that let phones in.

use crossterm::event::KeyCode::{Delete, Esc};

use crate::tui::toolkit::KeyPattern::{Char, Code};
use crate::tui::toolkit::keys::{ALWAYS, BACK, ENTER, PAGES, TOP_BOTTOM, UP_DOWN, bind};
use crate::tui::toolkit::{Action as A, Keymap};

pub const PHONES: Keymap = &[
    &[
        bind(ENTER, "Enter", "admit", "Admit the chosen phone"),
        bind(UP_DOWN, "↑↓", "choose", "Choose a phone"),
        bind(
            &[(Char('d'), A::Remove), (Code(Delete), A::Remove)],
            "d",
            "shut out",
            "Shut the chosen phone out",
        ),
        bind(&[(Char('E'), A::PersonalLinks)], "E", "links", "Give each member a personal link"),
        bind(&[(Char('x'), A::Clear)], "x", "", "Turn away all that are waiting"),
        bind(
            &[(Char('o'), A::Discard)],
            "o",
            "phones off",
            "Turn phones off, which ends every link",
        ),
        bind(
            &[(Code(Esc), A::Back), (Char('P'), A::Back)],
            "Esc",
            "back",
            "Go back; phones stay on",
        ),
        bind(&[(Char('C'), A::CloseRound)], "C", "", "Close the round"),
        PAGES,
        TOP_BOTTOM,
    ],
    ALWAYS,
];
pub const NETWORKS: Keymap = &[
    &[
        bind(ENTER, "Enter", "turn phones on", "Serve phones at this address"),
        bind(UP_DOWN, "↑↓", "choose", "Choose an address"),
        BACK,
    ],
    ALWAYS,
];
pub const PERSONAL_LINKS: Keymap = &[
    &[
        bind(
            ENTER,
            "Enter",
            "print or mail",
            "Write the links as cards to print, or as a list to mail",
        ),
        bind(UP_DOWN, "↑↓", "choose", "Choose a member"),
        bind(&[(Char('/'), A::FindVoter)], "/", "find", "Find a member"),
        bind(&[(Char('n'), A::Add)], "n", "new link", "End this member's link, and issue another"),
        bind(
            &[(Char('d'), A::Remove), (Code(Delete), A::Remove)],
            "d",
            "withdraw",
            "Withdraw this member's link",
        ),
        BACK,
        PAGES,
        TOP_BOTTOM,
    ],
    ALWAYS,
];
