//! While ballots are hidden, the screen between two voters shows only the next name and the
//! turnout.

use std::collections::BTreeMap;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use crate::report::{CAN_BE_MATCHED, INTEREST_IN_SECRET};
use crate::session::{Privacy, VoterId, VoterStatus};
use crate::text::words::list_with;
use crate::tui::panels::TurnoutMeter;
use crate::tui::shared::MeetingState;
use crate::tui::toolkit::{Label, Panel, Theme, badge, bold, cells, centered, wrap};

/// The panel that says who should take the laptop next.
pub struct HandoverPanel<'a> {
    pub meeting: &'a MeetingState,
    pub theme: &'a Theme,
}

impl Widget for HandoverPanel<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let Self { meeting, theme } = self;
        let round = meeting.round();
        let name = meeting.voter_name();
        let inside = Panel::padded(area);
        let is_secret = round.settings().privacy == Privacy::Secret;
        Panel::new(if is_secret { "Secret ballot" } else { "Sealed ballot" }, theme)
            .render(area, buf);
        let (lead, recipient, next) =
            match (round.attendance(meeting.voter), round.turnout().waiting) {
                (VoterStatus::Waiting, _) => match round.settings().holder_name(meeting.voter) {
                    Some(holder) => (
                        "Pass the laptop to",
                        holder,
                        format!("Enter starts the ballot of {name}, by proxy."),
                    ),
                    None => ("Pass the laptop to", name, "Enter starts the ballot.".to_owned()),
                },
                (_, 0) => (
                    if round.turnout().took_part < round.turnout().voters {
                        "Nobody is left to vote. Pass the laptop to"
                    } else {
                        "Everyone has voted. Pass the laptop to"
                    },
                    "the chair",
                    "C closes the round and shows the result.".to_owned(),
                ),
                (VoterStatus::SittingOut, _) => {
                    ("Sits this round out:", name, "Tab chooses someone else.".to_owned())
                }
                (VoterStatus::Absent, _) => (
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
                    "Enter replaces the ballot, after a question. Tab chooses someone else."
                        .to_owned(),
                ),
            };
        let [first, second, third, meter, last] =
            Layout::vertical([Length(2), Length(2), Length(2), Length(2), Fill(1)])
                .areas(centered(inside, Size::new(area.width, 9)));
        Label::new(lead, theme.text).centered().render(first, buf);
        Label::new(format!("   {recipient}   "), badge(theme.accent))
            .centered()
            .render(second, buf);
        Label::new(next, theme.text).centered().render(third, buf);
        TurnoutMeter { turnout: round.turnout(), theme }.render(meter, buf);
        let promise = if round.is_locked() {
            "Each ballot cast now is encrypted until a teller opens the box."
        } else if round.can_be_locked() {
            "Ballots stay hidden until the closing. Chair: Z can also lock the box."
        } else {
            "Ballots and result stay hidden until the chair closes the round."
        };
        Label::new(promise, theme.dim).centered().render(last, buf);

        let lines = warning(meeting).map_or(Vec::new(), |warning| wrap(&warning, inside.width));
        let [_, bottom] =
            Layout::vertical([Fill(1), Length(cells(lines.len().min(3)))]).areas(inside);
        let lines =
            lines.iter().map(|line| Label::new(line, bold(theme.bad)).centered().fit(inside.width));
        lines.collect::<Text<'_>>().render(bottom, buf);
    }
}

/// Returns a warning that everyone should see, even though the ballots are hidden.
fn warning(meeting: &MeetingState) -> Option<String> {
    let round = meeting.round();
    let roster = &meeting.settings().roster;
    let mut times: BTreeMap<VoterId, usize> = BTreeMap::new();
    round.replaced().iter().for_each(|&voter| *times.entry(voter).or_default() += 1);
    let names = list_with(times, 6, |(voter, times)| match (roster.short_name(voter, 20), times) {
        (name, 1) => name,
        (name, times) => format!("{name} ({times} times)"),
    });
    let is_next = round.attendance(meeting.voter) == VoterStatus::Waiting;
    if is_next && round.settings().is_interested_in_secret(meeting.voter) {
        Some(format!("! {INTEREST_IN_SECRET}"))
    } else if meeting.session().can_be_matched(round.settings().privacy) {
        Some(format!("! {CAN_BE_MATCHED}"))
    } else {
        (!names.is_empty()).then(|| format!("! Ballots that were replaced: {names}."))
    }
}
