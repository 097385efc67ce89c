//! Decides which screen an action opens, so that screens do not need to know each other.

use super::chair;
use super::insight::{
    CompareScreen, DiscussScreen, ExplainScreen, ReplayScreen, RoundsScreen, WhatIfScreen,
};
use super::shared::MeetingState;
use super::toolkit::{Action, ConfirmDialog, Transition, UiContext, UpdateResult};
use crate::report::introduction;
use crate::session::DetailKind;

/// Handles an action that a meeting's screen passed on with [`Transition::Go`].
pub fn in_meeting(
    action: Action,
    meeting: &mut MeetingState,
    _: &mut UiContext,
) -> UpdateResult<MeetingState> {
    Ok(match action {
        Action::Compare => Transition::open(CompareScreen::new(meeting)?),
        Action::Discuss => Transition::open(DiscussScreen::new(meeting)?),
        Action::Explain => Transition::open(ExplainScreen::new(meeting)?),
        Action::WhatIf => Transition::open(WhatIfScreen::new(meeting)?),
        Action::Replay => Transition::open(ReplayScreen::new(meeting)),
        Action::Rounds => Transition::open(RoundsScreen::new(meeting)?),
        Action::About => {
            let terms = &meeting.settings().terms;
            let project = &terms.projects[meeting.project.selected];
            let details = project.details.given().map(|(detail, text)| match detail {
                DetailKind::Description => format!("\n{text}"),
                DetailKind::Reference => format!("Reference: {text}"),
                DetailKind::Applicant => format!("Applicant: {text}"),
            });
            let lines = [project.name.to_string(), project.request(&terms.budget)]
                .into_iter()
                .chain(details);
            Transition::open(ConfirmDialog::notice(
                "The application",
                lines.filter(|it| !it.is_empty()).collect(),
            ))
        }
        Action::Introduction => {
            let text = introduction(meeting.settings()).join("\n\n");
            Transition::open(ConfirmDialog::notice("How Ladder works, in a minute", vec![text]))
        }
        _ => chair::start(action, meeting)?,
    })
}
