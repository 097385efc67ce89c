//! Colours. They only ever repeat what a symbol or a word already says.

use ratatui::style::{Color, Modifier, Style};

use crate::store::ThemeName;

#[derive(Debug, Clone, Copy)]
pub struct Theme {
    pub text: Style,
    pub dim: Style,
    pub strong: Style,
    /// Bars, keys and medians.
    pub accent: Style,
    /// Whatever is not final: drafts, previews and mechanisms that do not bind.
    pub tentative: Style,
    pub good: Style,
    pub bad: Style,
}

impl Theme {
    pub fn named(name: ThemeName) -> Self {
        let plain = Style::reset();
        let bold = plain.add_modifier(Modifier::BOLD);
        match name {
            // The terminal's own colours, without those that vanish on white or on black.
            ThemeName::Default => Self {
                text: plain,
                dim: plain.add_modifier(Modifier::DIM),
                strong: bold,
                accent: plain.fg(Color::Cyan),
                tentative: plain.fg(Color::Magenta),
                good: plain.fg(Color::Green),
                bad: plain.fg(Color::Red),
            },
            // A projector washes out a dark screen, so this is deep ink on white.
            ThemeName::HighContrast => {
                let ink = |index: u8| bold.fg(Color::Indexed(index)).bg(Color::Indexed(231));
                let light = ink(16).remove_modifier(Modifier::BOLD);
                Self {
                    text: light,
                    dim: light,
                    strong: ink(16),
                    accent: ink(19),
                    tentative: ink(90),
                    good: ink(22),
                    bad: ink(124),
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
            },
        }
    }
}

pub fn bold(style: Style) -> Style {
    style.add_modifier(Modifier::BOLD)
}

/// For a label that must be seen from the back of the room.
pub fn badge(style: Style) -> Style {
    style.add_modifier(Modifier::BOLD | Modifier::REVERSED)
}
