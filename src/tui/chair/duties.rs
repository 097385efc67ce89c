//! This file decides which of the chair's actions are available, and opens the screen for each.

use super::adopt::AdoptScreen;
use super::amend::amend;
use super::find::find_form;
use super::links_screen::LinksScreen;
use super::lists::ProjectsAndVotersScreen;
use super::networks::NetworksScreen;
use super::phones_screen::PhonesScreen;
use super::{ballot_options, earlier_rules, export, files, members, proxy, rounds, rules, sheet};
use crate::service::ServiceError;
use crate::session::{Change, Privacy, RuleError, VoterStatus};
use crate::text::Name;
use crate::tui::shared::{MeetingState, bindings};
use crate::tui::toolkit::{Action, ConfirmDialog, Fields, Form, Menu, Transition, UpdateResult};

/// Starts one of the chair's duties, or says why not.
pub fn start(action: Action, meeting: &MeetingState) -> UpdateResult<MeetingState> {
    check_allowed(action, meeting)?;
    Ok(match action {
        Action::Menu => {
            let offered = |action: Action| is_offered(action, meeting);
            Transition::open(Menu::new(
                "The chair's menu",
                bindings::MENU,
                bindings::CHAIR,
                offered,
            ))
        }
        Action::CloseRound => rounds::close(meeting),
        Action::Reopen => rounds::reopen(meeting)?,
        Action::NewRound => rounds::next(meeting)?,
        Action::Lists => Transition::open(ProjectsAndVotersScreen::default()),
        Action::Rules => Transition::open(rules::form(meeting)),
        Action::AddSheet => Transition::open(sheet::form()),
        Action::Minutes => Transition::open(export::form(meeting)),
        Action::Adopt => Transition::open(AdoptScreen::new(meeting)?),
        Action::SaveAs => Transition::open(files::save_form(meeting)),
        Action::Absent => toggle_absence(meeting)?,
        Action::Phones | Action::PersonalLinks => match meeting.phones.clone() {
            None => Transition::open(NetworksScreen::new(action)),
            Some(handle) if action == Action::Phones => Transition::open(PhonesScreen::new(handle)),
            Some(handle) => Transition::open(LinksScreen::new(handle)),
        },
        Action::Proxy => Transition::open(proxy::form(meeting)),
        Action::BallotOptions => Transition::open(ballot_options::form(meeting)),
        Action::SettleShortfalls => earlier_rules::settle_form(meeting)?,
        Action::Interest => Transition::open(members::interest_form(meeting)),
        Action::Remark => Transition::open(remark_form(meeting, false)),
        Action::RemarkOnProject => Transition::open(remark_form(meeting, true)),
        Action::Waiting => waiting(meeting),
        Action::FindVoter => Transition::open(find_form(MeetingState::turn_to)),
        _ => Transition::Stay,
    })
}

/// Returns an error if the meeting's state forbids the action.
fn check_allowed(action: Action, meeting: &MeetingState) -> Result<(), ServiceError> {
    match action {
        Action::CloseRound
        | Action::Lists
        | Action::Rules
        | Action::Absent
        | Action::Interest
        | Action::Proxy
        | Action::AddSheet => {
            meeting.require_writable()?;
            Ok(meeting.round().require_open()?)
        }
        Action::NewRound
        | Action::Reopen
        | Action::SettleShortfalls
        | Action::Remark
        | Action::RemarkOnProject
        | Action::Adopt
        | Action::BallotOptions
        | Action::PersonalLinks
        | Action::Phones => meeting.require_writable(),
        Action::Rounds | Action::Minutes => {
            Ok(meeting.disclose().map(drop).map_err(RuleError::from)?)
        }
        Action::SaveAs => meeting.snapshot().require_movable(),
        _ => Ok(()),
    }
}

/// Returns whether the chair's menu lists the action now.
fn is_offered(action: Action, meeting: &MeetingState) -> bool {
    let round = meeting.round();
    let is_due = match action {
        Action::NewRound | Action::Adopt | Action::Discuss => round.is_closed(),
        Action::Reopen => round.is_closed() && round.settings().privacy != Privacy::Secret,
        Action::SettleShortfalls => round.record().is_some_and(|it| {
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
    is_due && check_allowed(action, meeting).is_ok()
}

fn toggle_absence(meeting: &MeetingState) -> UpdateResult<MeetingState> {
    let voter = meeting.voter;
    let name = meeting.voter_name().to_owned();
    if meeting.round().attendance(voter) == VoterStatus::Absent {
        return Ok(amend(vec![Change::Present(voter)], move |_, context| {
            context.confirm(format!("{name} is marked present."));
            Transition::Stay
        }));
    }
    let changes = vec![Change::Absent(voter)];
    let title = format!("Mark {name} absent?");
    meeting.session_after(&changes)?;
    let meaning = "The minutes will say so. If you meant to abstain, go back and check Caps Lock: \
                   that is a small a.";
    let yes = amend(changes, move |meeting, context| {
        context.confirm(format!("{name} is marked absent."));
        meeting.turn_to(meeting.round().next_waiting(voter).unwrap_or(voter));
        Transition::Stay
    });
    Ok(Transition::open(ConfirmDialog::new(title, vec![meaning.to_owned()], |_, _| Ok(yes))))
}

fn waiting(meeting: &MeetingState) -> Transition<MeetingState> {
    let groups = [
        (VoterStatus::Waiting, ""),
        (VoterStatus::Absent, "\nAbsent: "),
        (VoterStatus::SittingOut, "\nSitting out: "),
    ];
    let paragraphs = groups.into_iter().filter_map(|(attendance, lead)| {
        let names = meeting.settings().numbers().list(meeting.round().names_of(attendance), 1000);
        (!names.is_empty()).then(|| format!("{lead}{names}."))
    });
    let title = format!(
        "Not voted yet: {}",
        meeting.settings().numbers().number(meeting.round().turnout().waiting)
    );
    Transition::open(ConfirmDialog::notice(title, paragraphs.collect()))
}

fn remark_form(meeting: &MeetingState, is_on_project: bool) -> Form<MeetingState> {
    let terms = &meeting.settings().terms;
    let place = meeting.project.selected;
    let mut fields = Fields::default();
    let text = fields.text(
        "Note",
        "",
        "It goes on the first page of the minutes. It changes no award: Y does that.",
    );
    let subjects =
        [(None, "the meeting", ""), (Some(terms.ids()[place]), "the chosen project", "")];
    let about = fields.choice("About", subjects, is_on_project.then(|| terms.ids()[place]));
    let form = Form::new("Add a note to the minutes", fields, move |fields, _, _| {
        let remark = Change::Remark(fields.chosen(&about), fields.parse(text, Name::new)?);
        Ok(amend(vec![remark], |_, context| {
            context.confirm("The note is in the minutes.");
            Transition::back()
        }))
    });
    form.introduced(format!("The chosen project is {}.", terms.projects[place].name))
}
