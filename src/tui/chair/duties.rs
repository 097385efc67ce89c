//! Which of the chair's duties make sense now, and where each begins.

use super::amend::amend;
use super::lists::Lists;
use super::{files, rounds, rules, sheet};
use crate::desk::Declined;
use crate::session::{Attendance, Change, Privacy, Refusal};
use crate::text::fold;
use crate::tui::shared::{Room, bindings};
use crate::tui::toolkit::{Action, Confirm, Fields, Form, Menu, Next, Step};

/// Starts one of the chair's duties, or says why not.
pub fn start(action: Action, room: &Room) -> Step<Room> {
    allow(action, room)?;
    Ok(match action {
        Action::Menu => {
            let offered = |action: Action| is_offered(action, room);
            Next::open(Menu::new("The chair's menu", bindings::MENU, bindings::CHAIR, offered))
        }
        Action::CloseRound => rounds::close(room),
        Action::Reopen => rounds::reopen(room)?,
        Action::NewRound => rounds::next(room)?,
        Action::Lists => Next::open(Lists::new(room)),
        Action::Rules => Next::open(rules::form(room)),
        Action::AddSheet => Next::open(sheet::form()),
        Action::Minutes => Next::open(files::minutes_form(room)),
        Action::SaveAs => Next::open(files::save_form(room)),
        Action::Absent => toggle_absence(room)?,
        Action::FindVoter => Next::open(find_form()),
        _ => Next::Stay,
    })
}

fn allow(action: Action, room: &Room) -> Result<(), Declined> {
    match action {
        Action::CloseRound | Action::Lists | Action::Rules | Action::Absent | Action::AddSheet => {
            room.require_writable()?;
            Ok(room.round().require_open()?)
        }
        Action::NewRound | Action::Reopen => room.require_writable(),
        Action::Rounds | Action::Minutes => Ok(room.disclose().map(drop).map_err(Refusal::from)?),
        Action::SaveAs => room.standing().require_movable(),
        _ => Ok(()),
    }
}

fn is_offered(action: Action, room: &Room) -> bool {
    let round = room.round();
    let is_due = match action {
        Action::NewRound => round.is_closed(),
        Action::Reopen => round.is_closed() && round.settings().privacy != Privacy::Secret,
        Action::Rounds => round.number() > 1,
        _ => true,
    };
    is_due && allow(action, room).is_ok()
}

fn toggle_absence(room: &Room) -> Step<Room> {
    let (voter, name) = (room.voter, room.voter_name().to_owned());
    if room.round().attendance(voter) == Attendance::Absent {
        return Ok(amend(vec![Change::Present(voter)], move |_, shell| {
            shell.confirm(format!("{name} is marked present."));
            Next::Stay
        }));
    }
    let (changes, title) = (vec![Change::Absent(voter)], format!("Mark {name} absent?"));
    room.rehearse(&changes)?;
    let meaning = "The minutes will say so. If you meant to abstain, go back and check Caps Lock: \
                   that is a small a.";
    let yes = amend(changes, move |room, shell| {
        shell.confirm(format!("{name} is marked absent."));
        room.turn_to(room.round().next_waiting(voter).unwrap_or(voter));
        Next::Stay
    });
    Ok(Next::open(Confirm::new(title, vec![meaning.to_owned()], |_, _| Ok(yes))))
}

fn find_form() -> Form<Room> {
    let mut fields = Fields::default();
    let name = fields.text("Name", "", "A part of the name is enough.");
    Form::new("Find a voter", fields, move |fields, room: &mut Room, _| {
        let (roster, wanted) = (&room.settings().roster, fields.line(name));
        let in_part = |refusal: Refusal| {
            roster
                .ids()
                .find(|&voter| fold(roster.name(voter)).contains(&*fold(wanted)))
                .ok_or(refusal)
        };
        room.turn_to(roster.find(wanted).or_else(in_part)?);
        Ok(Next::back())
    })
}
