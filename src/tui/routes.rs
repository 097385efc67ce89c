//! Decides which screen an action opens, so that screens do not need to know each other.

use super::chair;
use super::insight::{Compare, DiscussScreen, Explain, ReplayScreen, Rounds, WhatIfScreen};
use super::shared::MeetingState;
use super::toolkit::{Action, Confirm, Next, UiContext, UpdateResult};
use crate::report::introduction;
use crate::session::Detail;

/// Handles an action that a meeting's screen passed on with [`Next::Go`].
pub fn in_meeting(
    action: Action,
    meeting: &mut MeetingState,
    _: &mut UiContext,
) -> UpdateResult<MeetingState> {
    Ok(match action {
        Action::Compare => Next::open(Compare::new(meeting)?),
        Action::Discuss => Next::open(DiscussScreen::new(meeting)?),
        Action::Explain => Next::open(Explain::new(meeting)?),
        Action::WhatIf => Next::open(WhatIfScreen::new(meeting)?),
        Action::Replay => Next::open(ReplayScreen::new(meeting)),
        Action::Rounds => Next::open(Rounds::new(meeting)?),
        Action::About => {
            let terms = &meeting.settings().terms;
            let project = &terms.projects[meeting.project.selected];
            let details = project.details.given().map(|(detail, text)| match detail {
                Detail::Description => format!("\n{text}"),
                Detail::Reference => format!("Reference: {text}"),
                Detail::Applicant => format!("Applicant: {text}"),
            });
            let lines = [project.name.to_string(), project.request(&terms.budget)]
                .into_iter()
                .chain(details);
            Next::open(Confirm::notice(
                "The application",
                lines.filter(|it| !it.is_empty()).collect(),
            ))
        }
        Action::Introduction => {
            let text = introduction(meeting.settings()).join("\n\n");
            Next::open(Confirm::notice("How Ladder works, in a minute", vec![text]))
        }
        _ => chair::start(action, meeting)?,
    })
}
