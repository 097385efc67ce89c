//! Changing the title, the budget, the binding mechanism, the kind of ballot or the quorum.

use super::ask;
use crate::count::Mechanism;
use crate::report::{CAN_BE_MATCHED, label, narrate, summary};
use crate::session::{Change, Happening, Privacy, parse_quorum};
use crate::text::Name;
use crate::tui::dialogs::{Answers, Field, Form, FormError};
use crate::tui::meeting::Meeting;
use crate::tui::screen::Next;
use crate::tui::shell::Shell;

pub fn mechanism_field(chosen: Mechanism) -> Field {
    let options = Mechanism::ALL.iter().map(|&mechanism| (label(mechanism), summary(mechanism)));
    Field::choice(
        "Mechanism",
        options,
        Mechanism::ALL.iter().position(|&mechanism| mechanism == chosen).unwrap_or(0),
    )
}

pub fn privacy_field(chosen: Privacy) -> Field {
    let meaning = |privacy: Privacy| match privacy {
        Privacy::Open => "Everyone sees the ballots and the result as they come in.",
        Privacy::Sealed => {
            "The laptop is passed round. Ballots and result show once the round is closed."
        }
        Privacy::Secret => {
            "Sealed, and no name is ever tied to a ballot. Ballots cannot be changed."
        }
    };
    let options = Privacy::ALL.map(|privacy| (privacy.name(), meaning(privacy)));
    Field::choice(
        "Ballots",
        options,
        Privacy::ALL.iter().position(|&privacy| privacy == chosen).unwrap_or(0),
    )
}

pub(super) fn form(meeting: &Meeting) -> Form<Meeting> {
    let (settings, budget) = (meeting.settings(), &meeting.settings().terms.budget);
    let fields = vec![
        Field::text(
            "Budget",
            budget.amount(budget.total).trimmed().to_string(),
            "Ballots already cast keep their proportions.",
        ),
        mechanism_field(settings.mechanism),
        privacy_field(settings.privacy),
        Field::text(
            "Quorum",
            settings.quorum.to_string(),
            "How many people must vote or abstain. 0 for no quorum.",
        ),
        Field::text("Title", &*settings.title, ""),
    ];
    Form::new("The rules of this round", fields, submit)
}

fn submit(
    answers: &Answers,
    meeting: &mut Meeting,
    shell: &mut Shell,
) -> Result<Next<Meeting>, FormError> {
    let settings = meeting.settings();
    let total = answers.parse("Budget", |text| settings.terms.budget.parse(text))?;
    let (quorum, title) =
        (answers.parse("Quorum", parse_quorum)?, answers.parse("Title", Name::new)?);
    let (mechanism, privacy) =
        (Mechanism::ALL[answers.choice("Mechanism")], Privacy::ALL[answers.choice("Ballots")]);
    let changes = [
        (total != settings.terms.budget.total).then_some(Change::SetBudget(total)),
        (mechanism != settings.mechanism).then_some(Change::SetMechanism(mechanism)),
        (privacy != settings.privacy).then_some(Change::SetPrivacy(privacy)),
        (quorum != settings.quorum).then_some(Change::SetQuorum(quorum)),
        (title != settings.title).then_some(Change::SetTitle(title)),
    ];
    let changes: Vec<Change> = changes.into_iter().flatten().collect();
    meeting.rehearse(&changes, shell)?;

    let has_begun = meeting.round().has_begun();
    let warning = |change: &Change| match change {
        Change::SetMechanism(_) if has_begun => Some(
            "Honesty is a voter's best move only if the mechanism is fixed before the votes are \
             seen.",
        ),
        Change::SetBudget(_) if has_begun => {
            Some("Ballots already cast keep their proportions, so their amounts change.")
        }
        Change::SetPrivacy(_) if meeting.drafters().next().is_some() => {
            Some("Drafts that are not cast will be dropped.")
        }
        Change::SetPrivacy(privacy) if meeting.session.can_be_matched(*privacy) => {
            Some(CAN_BE_MATCHED)
        }
        _ => None,
    };
    let mut paragraphs: Vec<String> =
        changes.iter().filter_map(warning).map(str::to_owned).collect();
    if paragraphs.is_empty() {
        meeting.record(&changes, shell)?;
        return Ok(Next::back());
    }
    paragraphs.push("\nThe minutes will say:".to_owned());
    paragraphs
        .extend(changes.iter().map(|change| narrate(&Happening::Plain(change), meeting.round())));
    Ok(ask(
        "Change the rules during the vote?",
        paragraphs,
        changes,
        "The rules are changed.".to_owned(),
        Next::back(),
    ))
}
