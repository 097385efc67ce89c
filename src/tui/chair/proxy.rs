//! This form records that another member holds the current voter's vote.

use super::members::propose;
use crate::session::{Change, Settings, VoterId};
use crate::tui::shared::MeetingState;
use crate::tui::toolkit::{Fields, Form, Transition, width};

/// A row of a list begins with a marker of this width, and its name is followed by a space.
const ROW_MARGIN: u16 = 3;

/// Names a member in a row of `room` columns, with their part in any proxy.
pub(super) fn name_and_proxy(settings: &Settings, voter: VoterId, room: u16) -> String {
    let room = usize::from(room.saturating_sub(ROW_MARGIN));
    let roster = &settings.roster;
    let proxy =
        match (settings.interests.holder_of(voter), settings.interests.held_by(voter).count()) {
            (Some(holder), _) => format!(" (through {})", roster.short_name(holder, room / 3)),
            (None, 0) => String::new(),
            (None, held) => format!(" +{held}"),
        };
    roster.short_name(voter, room.saturating_sub(width(&proxy).into())) + &proxy
}

pub(super) fn form(meeting: &MeetingState) -> Form<MeetingState> {
    let absent = meeting.voter;
    let roster = meeting.settings().roster.clone();
    let mut fields = Fields::default();
    let holder = fields.text(
        "Held by",
        meeting.settings().holder_name(absent).unwrap_or_default(),
        "A member who is present. A part of the name is enough. Leave it blank to end the proxy.",
    );
    fields.read_as(holder, move |_, text| Ok(roster.name(roster.find_by_part(text)?).to_owned()));
    let title = format!(
        "Who casts the vote of {}?",
        meeting.settings().roster.short_name(meeting.voter, 40)
    );
    let form = Form::new(title, fields, move |fields, meeting: &mut MeetingState, _| {
        let settings = meeting.settings();
        let holder = fields.optional(holder, |text| settings.roster.find_by_part(text))?;
        let is_new = holder != settings.interests.holder_of(absent);
        let changes = is_new.then_some(Change::Proxy(absent, holder)).into_iter().collect();
        propose(meeting, changes, true, Transition::back())
    });
    form.introduced("The holder casts it as a ballot of its own, under both members' interests.")
}
