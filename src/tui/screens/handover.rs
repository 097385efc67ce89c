//! Between two voters under seal: the next name, the turnout, and nothing else.

use crate::session::{Attendance, Privacy, Turnout};
use crate::text::words::number;
use crate::tui::area::{Area, scaled};
use crate::tui::canvas::Canvas;
use crate::tui::meeting::Meeting;
use crate::tui::theme::badge;

pub(super) fn view(canvas: &mut Canvas<'_>, area: Area, meeting: &Meeting) {
    let (theme, round, name) = (canvas.theme, meeting.round(), meeting.voter_name());
    let is_secret = round.settings().privacy == Privacy::Secret;
    let mut inside = canvas
        .panel(area, if is_secret { "Secret ballot" } else { "Sealed ballot" }, theme.dim)
        .inset(1, 0)
        .centered(area.width, 9);
    let (lead, call, next) = match (round.attendance(meeting.voter), round.turnout().waiting) {
        (Attendance::Waiting, _) => {
            ("Pass the laptop to", name, "Enter starts the ballot.".to_owned())
        }
        (_, 0) => (
            "Everyone has voted. Pass the laptop to",
            "the chair",
            "C closes the round and shows the result.".to_owned(),
        ),
        (Attendance::Absent, _) => (
            "Marked absent:",
            name,
            "Enter starts their ballot after all. Tab chooses someone else.".to_owned(),
        ),
        _ if is_secret => (
            "Has voted:",
            name,
            "A secret ballot cannot be changed. Tab chooses someone else.".to_owned(),
        ),
        _ => (
            "Has voted:",
            name,
            "Enter starts again from blank. Tab chooses someone else.".to_owned(),
        ),
    };
    canvas.center(inside.take_top(2), lead, theme.text);
    canvas.center(inside.take_top(2), &format!("   {call}   "), badge(theme.accent));
    canvas.center(inside.take_top(2), &next, theme.text);
    turnout(canvas, inside.take_top(2), round.turnout());
    canvas.center(
        inside,
        "Ballots and result stay hidden until the chair closes the round.",
        theme.dim,
    );
}

/// A meter, with the numbers below it.
pub(super) fn turnout(canvas: &mut Canvas<'_>, area: Area, turnout: Turnout) {
    let mut meter = area.line(0).centered(40, 1);
    let filled =
        meter.take_left(scaled(turnout.took_part as f64 / turnout.voters as f64, meter.width));
    canvas.fill(filled, "█", canvas.theme.accent);
    canvas.fill(meter, "░", canvas.theme.dim);
    canvas.center(
        area.line(1),
        &format!("{} of {} have voted", number(turnout.took_part), number(turnout.voters)),
        canvas.theme.strong,
    );
}
