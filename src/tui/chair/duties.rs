//! Which of the chair's duties make sense now, and where each begins.

use super::amend::amend;
use super::door::Door;
use super::lists::Lists;
use super::networks::Networks;
use super::{earlier_rules, files, members, rounds, rules, sheet};
use crate::desk::Declined;
use crate::session::{Attendance, Change, Privacy, Refusal};
use crate::text::words::{list, number};
use crate::text::{Name, fold};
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
        Action::Lists => Next::open(Lists::default()),
        Action::Rules => Next::open(rules::form(room)),
        Action::AddSheet => Next::open(sheet::form()),
        Action::Minutes => Next::open(files::minutes_form(room)),
        Action::SaveAs => Next::open(files::save_form(room)),
        Action::Absent => toggle_absence(room)?,
        Action::Phones => room
            .phones
            .clone()
            .map_or_else(|| Next::open(Networks::new()), |it| Next::open(Door::new(it))),
        Action::Settle => earlier_rules::settle_form(room)?,
        Action::Interest => Next::open(members::interest_form(room)),
        Action::Remark => Next::open(remark_form(room)),
        Action::Waiting => waiting(room),
        Action::FindVoter => Next::open(find_form()),
        _ => Next::Stay,
    })
}

fn allow(action: Action, room: &Room) -> Result<(), Declined> {
    match action {
        Action::CloseRound
        | Action::Lists
        | Action::Rules
        | Action::Absent
        | Action::Interest
        | Action::AddSheet => {
            room.require_writable()?;
            Ok(room.round().require_open()?)
        }
        Action::NewRound | Action::Reopen | Action::Settle | Action::Remark | Action::Phones => {
            room.require_writable()
        }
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
        Action::Settle => round.record().is_some_and(|it| {
            round
                .settings()
                .terms
                .projects
                .iter()
                .zip(&it.amounts)
                .any(|(project, &amount)| project.is_short(amount))
        }),
        Action::Waiting => !round.is_closed(),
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

fn waiting(room: &Room) -> Next<Room> {
    let groups = [
        (Attendance::Waiting, ""),
        (Attendance::Absent, "\nAbsent: "),
        (Attendance::SittingOut, "\nSitting out: "),
    ];
    let paragraphs = groups.into_iter().filter_map(|(attendance, lead)| {
        let names = list(room.round().names_of(attendance), 1000);
        (!names.is_empty()).then(|| format!("{lead}{names}."))
    });
    let title = format!("Not voted yet: {}", number(room.round().turnout().waiting));
    Next::open(Confirm::notice(title, paragraphs.collect()))
}

fn remark_form(room: &Room) -> Form<Room> {
    let (terms, place, mut fields) =
        (&room.settings().terms, room.project.selected, Fields::default());
    let text =
        fields.text("Note", "", "Such as a condition on a grant. It goes on the first page.");
    let subjects =
        [(None, "the meeting", ""), (Some(terms.ids()[place]), "the chosen project", "")];
    let about = fields.choice("About", subjects, None);
    let form = Form::new("Add a note to the minutes", fields, move |fields, _, _| {
        let remark = Change::Remark(fields.chosen(&about), fields.parse(text, Name::new)?);
        Ok(amend(vec![remark], |_, shell| {
            shell.confirm("The note is in the minutes.");
            Next::back()
        }))
    });
    form.introduced(format!("The chosen project is {}.", terms.projects[place].name))
}
