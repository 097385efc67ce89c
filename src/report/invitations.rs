//! Writes the members' personal links, as a list to mail or as cards to put at their seats.

use std::fmt::Write;

use minijinja::{Value, context};
use qrcode::{Color, QrCode};

use super::csv::{csv_file, texts, write};
use super::markup::{MarkupError, fill};

/// One member's personal link.
pub struct Invitation {
    pub name: String,
    pub link: String,
}

/// How the links are written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum InvitationFormat {
    Csv,
    Cards,
}

impl InvitationFormat {
    pub fn ending(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Cards => "html",
        }
    }
}

pub fn invitations_file(
    title: &str,
    invitations: &[Invitation],
    format: InvitationFormat,
) -> Result<Vec<u8>, MarkupError> {
    if format == InvitationFormat::Csv {
        let rows = invitations.iter().map(|it| texts([&*it.name, &*it.link]));
        return Ok(csv_file(&write([texts(["voter", "link"])].into_iter().chain(rows))));
    }
    let card = |Invitation { name, link }: &Invitation| {
        let code = QrCode::new(link).ok();
        context! {
            name => &**name,
            link => &**link,
            side => code.as_ref().map_or(0, QrCode::width),
            path => code.as_ref().map(svg_path),
        }
    };
    let cards: Value = invitations.iter().map(card).collect();
    fill("cards.html", context! { title, cards }).map(String::into_bytes)
}

/// Draws each dark module as a square of side 1.
fn svg_path(code: &QrCode) -> String {
    let mut path = String::new();
    for (place, _) in code.to_colors().into_iter().enumerate().filter(|it| it.1 == Color::Dark) {
        write!(path, "M{} {}h1v1h-1z", place % code.width(), place / code.width()).ok();
    }
    path
}
