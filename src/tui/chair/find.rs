//! This form finds a voter by a part of their name.

use crate::session::VoterId;
use crate::tui::shared::MeetingState;
use crate::tui::toolkit::{Fields, Form, Transition};

pub(super) fn find_form(
    found: impl Fn(&mut MeetingState, VoterId) + 'static,
) -> Form<MeetingState> {
    let mut fields = Fields::default();
    let name = fields.text("Name", "", "A part of the name is enough, if it fits nobody else.");
    Form::new("Find a voter", fields, move |fields, meeting: &mut MeetingState, _| {
        let voter = meeting.settings().roster.find_by_part(fields.line(name))?;
        found(meeting, voter);
        Ok(Transition::back())
    })
}
