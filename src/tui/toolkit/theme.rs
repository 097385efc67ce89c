//! The colour themes. A colour only ever repeats what a symbol or a word already says.

use ratatui::style::{Color, Modifier, Style};

use crate::store::ThemeName;
use crate::text::NumberStyle;

// These are indices into the 256-colour palette.
const BLACK: u8 = 16;
const WHITE: u8 = 231;
const BLUE: u8 = 32;
const MAGENTA: u8 = 164;
const GREEN: u8 = 28;
const RED: u8 = 160;
const DARK_BLUE: u8 = 19;
const DARK_MAGENTA: u8 = 90;
const DARK_GREEN: u8 = 22;
const DARK_RED: u8 = 124;

#[derive(Debug, Clone, Copy)]
pub struct Theme {
    pub text: Style,
    pub dim: Style,
    pub strong: Style,
    /// The style of bars, keys and medians.
    pub accent: Style,
    /// The style of whatever is not final: drafts, previews and mechanisms that do not bind.
    pub tentative: Style,
    pub good: Style,
    pub bad: Style,
    /// Counts and row numbers are written in this style, which is the open meeting's.
    pub numbers: NumberStyle,
}

impl Theme {
    pub fn named(name: ThemeName, numbers: NumberStyle) -> Self {
        let plain = Style::reset();
        let bold = plain.add_modifier(Modifier::BOLD);
        match name {
            // These middle tones have a contrast of at least 3.8 on white and on black. A
            // terminal's own cyan and green are faint on white.
            ThemeName::Default => Self {
                text: plain,
                dim: plain.add_modifier(Modifier::DIM),
                strong: bold,
                accent: plain.fg(Color::Indexed(BLUE)),
                tentative: plain.fg(Color::Indexed(MAGENTA)),
                good: plain.fg(Color::Indexed(GREEN)),
                bad: plain.fg(Color::Indexed(RED)),
                numbers,
            },
            // A projector washes out a dark screen, so this is deep ink on white.
            ThemeName::HighContrast => {
                let ink = |index: u8| bold.fg(Color::Indexed(index)).bg(Color::Indexed(WHITE));
                let light = ink(BLACK).remove_modifier(Modifier::BOLD);
                Self {
                    text: light,
                    dim: light,
                    strong: ink(BLACK),
                    accent: ink(DARK_BLUE),
                    tentative: ink(DARK_MAGENTA),
                    good: ink(DARK_GREEN),
                    bad: ink(DARK_RED),
                    numbers,
                }
            }
            ThemeName::Mono => Self {
                text: plain,
                dim: plain,
                strong: bold,
                accent: plain,
                tentative: plain,
                good: plain,
                bad: bold,
                numbers,
            },
        }
    }
}

pub fn bold(style: Style) -> Style {
    style.add_modifier(Modifier::BOLD)
}

/// Makes a style bold and reversed, for a label that must be seen from a distance.
pub fn badge(style: Style) -> Style {
    style.add_modifier(Modifier::BOLD | Modifier::REVERSED)
}
