//! This form finds a voter by a part of their name.

use crate::session::{RuleError, VoterId};
use crate::text::fold;
use crate::tui::shared::MeetingState;
use crate::tui::toolkit::{Fields, Form, Transition};

pub(super) fn find_form(
    found: impl Fn(&mut MeetingState, VoterId) + 'static,
) -> Form<MeetingState> {
    let mut fields = Fields::default();
    let name = fields.text("Name", "", "A part of the name is enough.");
    Form::new("Find a voter", fields, move |fields, meeting: &mut MeetingState, _| {
        let roster = &meeting.settings().roster;
        let wanted = fields.line(name);
        let find_by_part = |error: RuleError| {
            roster
                .ids()
                .find(|&voter| fold(roster.name(voter)).contains(&*fold(wanted)))
                .ok_or(error)
        };
        let voter = roster.find(wanted).or_else(find_by_part)?;
        found(meeting, voter);
        Ok(Transition::back())
    })
}
