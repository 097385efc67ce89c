//! This file defines the keys of every screen. Each action has a plain key, because terminals
//! differ in how they report the others.

use crossterm::event::KeyCode::{Backspace, Delete, Left, Right, Tab};

pub use super::file_bindings::{FILE_PICKER, HOME, LIST_COLUMNS, PREVIEW};
pub use super::phone_bindings::{NETWORKS, PERSONAL_LINKS, PHONES};
use crate::tui::toolkit::KeyPattern::{AnyChar, Char, Code, Digit};
use crate::tui::toolkit::keys::{
    ALWAYS, BACK, CONFIRM, ENDS, ENTER, ESCAPE, FAR, LEFT_RIGHT, LEFT_RIGHT_ARROWS, NEAR, PAGES,
    SCROLL, SPACE, TABS, TOP_BOTTOM, UP_DOWN, UP_DOWN_ARROWS, bind, for_task,
};
use crate::tui::toolkit::{Action as A, KeyBinding, Keymap, all_bindings};

// The help screen groups keys under these headings.
const FILL: &str = "Fill in a ballot";
const CAST: &str = "Cast it";
const EXPLAIN_IT: &str = "Show the room why";
const PEOPLE: &str = "Chair: members and their ballots";
const ROUND: &str = "Chair: the round and its rules";
const RECORD: &str = "Chair: the record";

const PROJECT: KeyBinding = bind(UP_DOWN, "↑↓", "project", "Choose a project (also k j)");
const VOTER: KeyBinding =
    bind(TABS, "Tab", "voter", "Next voter; Shift-Tab for the previous").under(CAST);
const MECHANISM: KeyBinding = bind(
    &[(Char('m'), A::NextMechanism), (Char('M'), A::PreviousMechanism)],
    "m",
    "mechanism",
    "View the next mechanism; M for the previous",
);
const INTRODUCTION: KeyBinding =
    bind(&[(Char('i'), A::Introduction)], "i", "intro", "A one-minute introduction to read aloud");
const UNDO: KeyBinding = bind(&[(Char('u'), A::Undo)], "u", "undo", "Undo the last move or cast");
const SLIDERS: &[KeyBinding] = &for_task(
    FILL,
    [
        PROJECT,
        bind(LEFT_RIGHT, "←→", "adjust", "Move its slider by about 1% (also h l)"),
        bind(FAR, "H L", "", "Move it by about 10%"),
        bind(NEAR, "- +", "", "Move it by one step"),
        bind(
            &[(Digit, A::Type('0'))],
            "0-9",
            "type",
            "Type an amount, such as 1 200, 12k, 7:30 or 25%",
        ),
    ],
);
const SLIDER_TOOLS: &[KeyBinding] = &for_task(
    FILL,
    [
        bind(&[(Code(Backspace), A::Erase)], "Backspace", "", "Erase a typed digit"),
        bind(&[(Char(' '), A::Lock)], "Space", "", "Lock or unlock this slider"),
        bind(
            &[(Char('s'), A::FitToBudget)],
            "s",
            "",
            "Spread what is left, or scale down to the budget",
        ),
        bind(&[(Char('n'), A::ToNeed)], "n", "", "Give it what it needs"),
        bind(&[(Char('f'), A::ToMaximum)], "f", "", "Give it its full request"),
        bind(&[(Char('='), A::SplitEvenly)], "=", "", "Split evenly"),
        bind(&[(Char('x'), A::Clear)], "x", "", "Clear the unlocked sliders"),
        bind(&[(Char('d'), A::Discard)], "d", "", "Discard the changes"),
        bind(ENTER, "Enter", "", "Take the amount and go to the next project"),
    ],
);
const JUMPS: &[KeyBinding] = &[PAGES, TOP_BOTTOM];
const CASTING: &[KeyBinding] = &for_task(
    CAST,
    [
        bind(&[(Char('v'), A::Cast)], "v", "cast", "Cast the ballot"),
        UNDO,
        bind(&[(Char('a'), A::Abstain)], "a", "abstain", "Abstain"),
    ],
);
const VIEWS: &[KeyBinding] = &for_task(
    EXPLAIN_IT,
    [
        MECHANISM,
        bind(&[(Char('c'), A::Compare)], "c", "compare", "Compare all the mechanisms"),
        bind(&[(Char('e'), A::Explain)], "e", "explain", "Explain the result"),
        bind(&[(Char('w'), A::WhatIf)], "w", "what if", "What if a voter exaggerated?"),
        bind(&[(Char('r'), A::Replay)], "r", "replay", "Replay the meeting"),
    ],
);
const TOGGLE_BALLOT: KeyBinding = bind(
    &[(Char('z'), A::ToggleBallot)],
    "z",
    "hide ballot",
    "Hide or show the ballot beside the result",
)
.under(EXPLAIN_IT);
const ABOUT: KeyBinding =
    bind(&[(Char('b'), A::About)], "b", "about", "Read the project's application").under(FILL);
const OPEN_MENU: KeyBinding = bind(&[(Char('g'), A::Menu)], "g", "menu", "The chair's menu");

/// The chair's menu lists these, in this order.
pub const CHAIR: &[KeyBinding] = &[
    bind(&[(Char('C'), A::CloseRound)], "C", "", "Close the round").under(ROUND),
    bind(&[(Char('P'), A::Phones)], "P", "", "Let members vote on their phones").under(PEOPLE),
    bind(&[(Char('X'), A::Minutes)], "X", "", "Export the minutes, letters or awards")
        .under(RECORD),
    bind(&[(Char('U'), A::Discuss)], "U", "", "Discuss where the members differ").under(ROUND),
    bind(&[(Char('Y'), A::Adopt)], "Y", "", "Adopt the result, as counted or amended").under(ROUND),
    bind(&[(Char('N'), A::NewRound)], "N", "", "Start a new round").under(ROUND),
    bind(
        &[(Char('F'), A::SettleShortfalls)],
        "F",
        "",
        "Under the earlier rule flag: settle what fell short",
    )
    .under(ROUND),
    bind(&[(Char('T'), A::Remark)], "T", "", "Add a note to the minutes").under(RECORD),
    bind(&[(Char('O'), A::Reopen)], "O", "", "Reopen the round").under(ROUND),
    bind(&[(Char('R'), A::Rounds)], "R", "", "See what moved between rounds").under(ROUND),
    bind(&[(Char('p'), A::Lists)], "p", "", "Add, edit or remove projects and voters").under(ROUND),
    bind(&[(Char('B'), A::Rules)], "B", "", "Change the budget, the rules or the quorum")
        .under(ROUND),
    bind(&[(Char('A'), A::Absent)], "A", "", "Mark this voter absent, or present").under(PEOPLE),
    bind(&[(Char('D'), A::Interest)], "D", "", "Declare this voter's interest, or sit them out")
        .under(PEOPLE),
    bind(&[(Char('K'), A::Proxy)], "K", "", "Give this voter's vote to a proxy").under(PEOPLE),
    bind(&[(Char('E'), A::PersonalLinks)], "E", "", "Give each member a personal link")
        .under(PEOPLE),
    bind(
        &[(Char('Z'), A::BallotOptions)],
        "Z",
        "",
        "Lock the ballot box, give receipts or shuffle",
    )
    .under(ROUND),
    bind(&[(Char('W'), A::Waiting)], "W", "", "See who has not voted").under(PEOPLE),
    bind(&[(Char('/'), A::FindVoter)], "/", "", "Find a voter").under(PEOPLE),
    bind(&[(Char('I'), A::AddSheet)], "I", "", "Add ballots from a filled sheet").under(PEOPLE),
    bind(&[(Char('i'), A::Introduction)], "i", "", INTRODUCTION.help).under(EXPLAIN_IT),
    bind(&[(Char('S'), A::SaveAs)], "S", "", "Save in another place").under(RECORD),
    bind(&[(Char('Q'), A::Home)], "Q", "", "Leave for the home screen"),
];

pub const VOTING: Keymap = &[
    SLIDERS,
    CASTING,
    &[ABOUT, VOTER],
    VIEWS,
    &[TOGGLE_BALLOT, OPEN_MENU],
    SLIDER_TOOLS,
    &[bind(ESCAPE, "Esc", "", "Drop a typed amount").under(FILL)],
    JUMPS,
    CHAIR,
    ALWAYS,
];
pub const BOOTH: Keymap = &[
    SLIDERS,
    CASTING,
    &[
        bind(&[(Char('o'), A::OwnWord)], "o", "own word", "Add a word of your own to your receipt")
            .under(CAST),
        ABOUT,
        BACK,
        bind(TABS, "Tab", "", "Hand over to another voter"),
    ],
    SLIDER_TOOLS,
    JUMPS,
    ALWAYS,
];
/// These keys apply while an amount is typed. `SliderInputState` decides whether a `v` casts the
/// ballot or belongs to the amount.
pub const AMOUNT: Keymap = &[&[
    bind(ENTER, "Enter", "take it", "Take the amount"),
    bind(&[(Code(Backspace), A::Erase)], "Backspace", "erase", "Erase a character"),
    bind(ESCAPE, "Esc", "drop it", "Drop the amount"),
    bind(UP_DOWN_ARROWS, "↑↓", "take it and move", "Take the amount and move"),
    bind(LEFT_RIGHT_ARROWS, "←→", "", "Take the amount and adjust it"),
    bind(TABS, "Tab", "", "Take the amount and go to another voter"),
    bind(&[(AnyChar, A::Type(' '))], "", "", "Type"),
]];
pub const HANDOVER: Keymap = &[
    &[bind(ENTER, "Enter", "start the ballot", "Start this voter's ballot"), VOTER],
    VIEWS,
    &[OPEN_MENU],
    CHAIR,
    ALWAYS,
];
pub const RECEIPT: Keymap =
    &[&[bind(ENTER, "Enter", "wipe it, and pass the laptop on", "Wipe the receipt")], ALWAYS];

pub const CLOSED: Keymap = &[
    &[
        PROJECT,
        KeyBinding {
            hint: "decision/panels",
            help: "Switch between the decision and the three panels",
            ..TOGGLE_BALLOT
        },
        bind(&[(Char('U'), A::Discuss)], "U", "discuss", "Discuss where the members differ")
            .under(ROUND),
        bind(&[(Char('Y'), A::Adopt)], "Y", "adopt", "Adopt the result, as counted or amended")
            .under(ROUND),
        bind(&[(Char('X'), A::Minutes)], "X", "export", "Export the minutes, letters or awards")
            .under(RECORD),
        KeyBinding { hint: "ballots", ..VOTER },
    ],
    VIEWS,
    &[OPEN_MENU, PAGES, TOP_BOTTOM],
    CHAIR,
    ALWAYS,
];

pub const COMPARE: Keymap = &[
    &[
        bind(LEFT_RIGHT, "←→", "mechanism", "Choose a mechanism"),
        KeyBinding { hint: "", ..MECHANISM },
        bind(UP_DOWN, "↑↓", "scroll", "Scroll the projects"),
        bind(
            &[(Code(Tab), A::Next)],
            "Tab",
            "figures",
            "Hide or show the figures below the amounts",
        ),
        PAGES,
        TOP_BOTTOM,
        BACK,
    ],
    ALWAYS,
];
pub const QUEUE: Keymap = &[
    &[
        PROJECT,
        bind(ENTER, "Enter", "the ladder", "See how the money above the needs is shared out"),
        PAGES,
        TOP_BOTTOM,
        INTRODUCTION,
        BACK,
    ],
    ALWAYS,
];
pub const EXPLAIN: Keymap = &[
    &[
        PROJECT,
        bind(ENTER, "Enter", "the needs", "See the queue for needs again"),
        bind(TABS, "Tab", "", "Next project; Shift-Tab for the previous"),
        bind(SPACE, "Space", "play", "Play or pause"),
        bind(LEFT_RIGHT, "←→", "pull", "Lower or raise the phantoms"),
        bind(FAR, "H L", "", "By a long way"),
        bind(NEAR, "- +", "", "By a little"),
        bind(ENDS, "Home End", "", "Go to the start, or to the result"),
        PAGES,
        MECHANISM,
        INTRODUCTION,
        BACK,
    ],
    ALWAYS,
];
pub const WHAT_IF: Keymap = &[
    &[bind(
        &[(Char('b'), A::BestLie)],
        "b",
        "best lie",
        "Find this voter's best lie under the mean",
    )
    .under(EXPLAIN_IT)],
    SLIDERS,
    &[
        bind(&[(Char('d'), A::Discard)], "d", "honest", "Go back to the honest ballot"),
        VOTER,
        MECHANISM,
        UNDO,
        BACK,
    ],
    SLIDER_TOOLS,
    JUMPS,
    ALWAYS,
];
pub const REPLAY: Keymap = &[
    &[
        bind(SPACE, "Space", "play/pause", "Play or pause"),
        bind(LEFT_RIGHT, "←→", "step", "Step back or on"),
        bind(FAR, "H L", "", "Jump by a tenth of the meeting"),
        bind(ENDS, "Home End", "jump", "Jump to the start or the end"),
        bind(
            &[(Char('-'), A::Slower), (Char('+'), A::Faster)],
            "- +",
            "speed",
            "Play slower or faster",
        ),
        PROJECT,
        PAGES,
        MECHANISM,
        BACK,
    ],
    ALWAYS,
];
pub const LISTS: Keymap = &[
    &[
        bind(UP_DOWN, "↑↓", "choose", "Choose a project or a voter"),
        bind(
            &[(Code(Tab), A::Next), (Code(Left), A::Next), (Code(Right), A::Next)],
            "Tab",
            "other list",
            "Switch between projects and voters",
        ),
        bind(&[(Char('a'), A::Add)], "a", "add", "Add one"),
        bind(ENTER, "Enter", "edit", "Edit its row; a block from a spreadsheet can be pasted"),
        bind(&[(Char('d'), A::Remove), (Code(Delete), A::Remove)], "d", "remove", "Remove it"),
        PAGES,
        TOP_BOTTOM,
        BACK,
    ],
    ALWAYS,
];
pub const APPROVE: Keymap =
    &[CONFIRM[0], &[bind(&[(Char('v'), A::Cast)], "v", "yes, and cast", "Agree and cast")], SCROLL];
pub const ADOPT: Keymap = &[
    &[
        PROJECT,
        bind(ENTER, "Enter", "amend", "Change its award, defer it or add a condition"),
        bind(&[(Char('x'), A::Clear)], "x", "as counted", "Remove its amendment"),
        bind(&[(Char('y'), A::Submit)], "y", "adopt", "Adopt these awards"),
        BACK,
    ],
    JUMPS,
    ALWAYS,
];
pub const DISCUSS: Keymap = &[
    &[
        PROJECT,
        bind(&[(Char('T'), A::RemarkOnProject)], "T", "note", "Note the discussion in the minutes"),
        bind(&[(Char('b'), A::Rules)], "b", "try a budget", "Preview another budget"),
        bind(&[(Char('w'), A::Remove)], "w", "try without it", "Preview it withdrawn, or back in"),
        bind(&[(Char('x'), A::Clear)], "x", "", "End the preview"),
        BACK,
    ],
    JUMPS,
    ALWAYS,
];
pub const MENU: Keymap = &[
    &[bind(UP_DOWN, "↑↓", "choose", "Choose"), bind(ENTER, "Enter", "do it", "Do it"), BACK],
    CHAIR,
    ALWAYS.split_at(1).1,
];

/// Returns whether the action changes the ballot on screen, or shows another ballot.
pub fn is_for_ballot(action: A) -> bool {
    const EDITS: Keymap = &[SLIDERS.split_at(1).1, SLIDER_TOOLS, CASTING, &[VOTER]];
    matches!(action, A::Type(_))
        || all_bindings(EDITS).flat_map(|it| it.keys).any(|it| it.1 == action)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tui::toolkit::lookup;

    #[test]
    fn no_key_is_hidden_behind_another_meaning() {
        for keymap in [
            BOOTH,
            CLOSED,
            COMPARE,
            CONFIRM,
            EXPLAIN,
            HANDOVER,
            HOME,
            LISTS,
            MENU,
            NETWORKS,
            PERSONAL_LINKS,
            PHONES,
            PREVIEW,
            ADOPT,
            DISCUSS,
            LIST_COLUMNS,
            QUEUE,
            REPLAY,
            VOTING,
            WHAT_IF,
        ] {
            for &(key, action) in all_bindings(keymap).flat_map(|binding| binding.keys) {
                assert_eq!(lookup(keymap, key), Some(action), "{key:?}");
            }
        }
    }
}
