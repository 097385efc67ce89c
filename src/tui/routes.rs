//! Where an action leads when the screen that got it passes it on. Only this file knows them all.

use super::chair;
use super::insight::{Compare, Explain, ReplayScreen, Rounds, WhatIfScreen};
use super::shared::Room;
use super::toolkit::{Action, Confirm, Next, Shell, Step};
use crate::report::introduction;
use crate::session::Detail;

pub fn in_meeting(action: Action, room: &mut Room, _: &mut Shell) -> Step<Room> {
    Ok(match action {
        Action::Compare => Next::open(Compare::new(room)?),
        Action::Explain => Next::open(Explain::new(room)?),
        Action::WhatIf => Next::open(WhatIfScreen::new(room)?),
        Action::Replay => Next::open(ReplayScreen::new(room)),
        Action::Rounds => Next::open(Rounds::new(room)?),
        Action::About => {
            let terms = &room.settings().terms;
            let project = &terms.projects[room.project.selected];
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
            let text = introduction(room.settings()).join("\n\n");
            Next::open(Confirm::notice("How Ladder works, in a minute", vec![text]))
        }
        _ => chair::start(action, room)?,
    })
}
