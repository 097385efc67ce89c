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
            // Middle tones, with a contrast of at least 3.8 on white and on black. A terminal's own
            // cyan and green are faint on white.
            ThemeName::Default => Self {
                text: plain,
                dim: plain.add_modifier(Modifier::DIM),
                strong: bold,
                accent: plain.fg(Color::Indexed(32)),
                tentative: plain.fg(Color::Indexed(164)),
                good: plain.fg(Color::Indexed(28)),
                bad: plain.fg(Color::Indexed(160)),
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
