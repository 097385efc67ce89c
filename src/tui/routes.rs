//! Where an action leads when the screen that got it passes it on. Only this file knows them all.

use super::chair;
use super::insight::{Compare, Explain, ReplayScreen, Rounds, WhatIfScreen};
use super::shared::Room;
use super::toolkit::{Action, Confirm, Next, Shell, Step};
use crate::report::introduction;

pub fn in_meeting(action: Action, room: &mut Room, _: &mut Shell) -> Step<Room> {
    Ok(match action {
        Action::Compare => Next::open(Compare::new(room)?),
        Action::Explain => Next::open(Explain::new(room)?),
        Action::WhatIf => Next::open(WhatIfScreen::new(room)?),
        Action::Replay => Next::open(ReplayScreen::new(room)),
        Action::Rounds => Next::open(Rounds::new(room)?),
        Action::Introduction => {
            let text = introduction(room.settings()).join("\n\n");
            Next::open(Confirm::notice("How Ladder works, in a minute", vec![text]))
        }
        _ => chair::start(action, room)?,
    })
}
