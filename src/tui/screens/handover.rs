//! Between two voters under seal: the next name, the turnout, and nothing else.

use std::collections::BTreeMap;

use crate::report::CAN_BE_MATCHED;
use crate::session::{Attendance, Privacy, Turnout, VoterId};
use crate::text::words::{list_with, number, shorten};
use crate::tui::area::{Area, scaled};
use crate::tui::canvas::{Canvas, wrap};
use crate::tui::meeting::Meeting;
use crate::tui::theme::{badge, bold};

pub(super) fn view(canvas: &mut Canvas<'_>, area: Area, meeting: &Meeting) {
    let (theme, round, name) = (canvas.theme, meeting.round(), meeting.voter_name());
    let is_secret = round.settings().privacy == Privacy::Secret;
    let mut whole = canvas
        .panel(area, if is_secret { "Secret ballot" } else { "Sealed ballot" }, theme.dim)
        .inset(1, 0);
    let lines = warning(meeting).map_or(Vec::new(), |warning| wrap(&warning, whole.width));
    let mut inside = whole.centered(area.width, 9);
    for (text, line) in lines.iter().zip(whole.take_bottom(lines.len().min(3)).lines()) {
        canvas.center(line, text, bold(theme.bad));
    }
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
            "Enter replaces the ballot, after a question. Tab chooses someone else.".to_owned(),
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

/// What the room should know, though it cannot see the ballots.
fn warning(meeting: &Meeting) -> Option<String> {
    let (round, roster) = (meeting.round(), &meeting.settings().roster);
    let mut times: BTreeMap<VoterId, usize> = BTreeMap::new();
    round.replaced().iter().for_each(|&voter| *times.entry(voter).or_default() += 1);
    let names =
        list_with(times, 6, |(voter, times)| match (shorten(roster.name(voter), 20), times) {
            (name, 1) => name,
            (name, times) => format!("{name} ({times} times)"),
        });
    if meeting.session.can_be_matched(round.settings().privacy) {
        Some(format!("! {CAN_BE_MATCHED}"))
    } else {
        (!names.is_empty()).then(|| format!("! Ballots that were replaced: {names}."))
    }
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
