//! The parts that screens are made of.

mod allocation;
mod axis;
mod ballot;
mod board;
mod deviation;
mod grid;
mod history;
mod ladder;
mod layout;
mod phantoms;
mod roster;

pub use ballot::{BallotLayout, BallotPanel, ballot_in_words};
pub use board::Board;
pub use grid::{Column, figures};
pub use history::History;
pub use ladder::LadderPicture;
pub use layout::{BoardLayout, Rows};
pub use roster::roster;

use super::area::Area;
use super::canvas::Canvas;
use super::theme::bold;

/// `> Library `, with the marker if it is chosen.
pub fn project_name(canvas: &mut Canvas<'_>, mut line: Area, name: &str, is_chosen: bool) {
    // The name is never in colour, since no colour reads well on both white and black.
    let style = if is_chosen { canvas.theme.strong } else { canvas.theme.text };
    canvas.text(line.take_left(2), if is_chosen { ">" } else { "" }, bold(canvas.theme.accent));
    line.take_right(1);
    canvas.name(line, name, style);
}
