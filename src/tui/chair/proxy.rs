//! This form records that another member holds the current voter's vote.

use super::members::propose;
use crate::session::{Change, Settings, VoterId};
use crate::text::words::shorten;
use crate::tui::shared::MeetingState;
use crate::tui::toolkit::{Fields, Form, Transition};

/// Names a member in a list, with their part in any proxy.
pub(super) fn name_and_proxy(settings: &Settings, voter: VoterId) -> String {
    let name = settings.roster.name(voter);
    match (settings.holder_name(voter), settings.interests.held_by(voter).count()) {
        (Some(holder), _) => format!("{name} (through {holder})"),
        (None, 0) => name.to_owned(),
        (None, held) => format!("{name} +{held}"),
    }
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
    let title = format!("Who casts the vote of {}?", shorten(meeting.voter_name(), 40));
    let form = Form::new(title, fields, move |fields, meeting: &mut MeetingState, _| {
        let settings = meeting.settings();
        let holder = fields.optional(holder, |text| settings.roster.find_by_part(text))?;
        let is_new = holder != settings.interests.holder_of(absent);
        let changes = is_new.then_some(Change::Proxy(absent, holder)).into_iter().collect();
        propose(meeting, changes, true, Transition::back())
    });
    form.introduced("The holder casts it as a ballot of its own, under both members' interests.")
}
