//! The form for a new meeting.

use super::home::Saved;
use crate::count::Mechanism;
use crate::session::{Privacy, Session, Setup, SetupError, SetupField};
use crate::tui::chair::{mechanism_field, privacy_field};
use crate::tui::dialogs::{Answers, Field, Form, FormError};
use crate::tui::effects::Effect;
use crate::tui::screen::Next;
use crate::tui::shell::Shell;

pub(super) fn form(shell: &Shell) -> Form<Saved> {
    let fields = vec![
        Field::text("Title", "", "Such as Spring grants."),
        Field::text("Budget", "", "The amount to split, such as 12000."),
        Field::text("Unit", &shell.config.unit, "Such as EUR or hours. It may be blank."),
        Field::text(
            "Step",
            "",
            "The smallest amount that counts, such as 50 or 0.25. Blank for 1.",
        ),
        Field::list("Projects", "One to a line, or paste a list. Enter on an empty line moves on."),
        Field::list(
            "Voters",
            "One to a line, or paste a list. That is all an open vote needs: Ctrl-S starts the \
             meeting.",
        ),
        mechanism_field(Mechanism::default()),
        privacy_field(Privacy::default()),
        Field::text("Quorum", "", "Optional: how many people must vote or abstain."),
        Field::list("Weights", "Optional: one to a line, such as Ana=2."),
        Field::list("Maximums", "Optional: one to a line, such as Garden=4000."),
        Field::list(
            "Minimums",
            "Optional: one to a line, such as Library=500. It is set aside before the vote.",
        ),
    ];
    Form::new("New meeting", fields, submit).with_button("Start the meeting")
}

fn submit(answers: &Answers, _: &mut Saved, shell: &mut Shell) -> Result<Next<Saved>, FormError> {
    let setup = Setup {
        title: answers.text("Title").to_owned(),
        budget: answers.text("Budget").to_owned(),
        unit: answers.text("Unit").to_owned(),
        step: answers.text("Step").to_owned(),
        projects: names(answers.list("Projects")),
        voters: names(answers.list("Voters")),
        mechanism: Mechanism::ALL[answers.choice("Mechanism")],
        privacy: Privacy::ALL[answers.choice("Ballots")],
        quorum: answers.text("Quorum").to_owned(),
        weights: answers.list("Weights"),
        maximums: answers.list("Maximums"),
        minimums: answers.list("Minimums"),
    };
    let settings = setup.settings().map_err(|SetupError { field, reason }| FormError {
        field: Some(label(field)),
        reason: reason.0,
    })?;
    shell.effects.push(Effect::Create(Box::new(Session::new(settings, Some(shell.now))?)));
    Ok(Next::Stay)
}

/// A list of one line with commas is several names, not one long one.
fn names(lines: Vec<String>) -> Vec<String> {
    match lines.as_slice() {
        [only] => only
            .split([',', ';'])
            .filter(|name| !name.trim().is_empty())
            .map(str::to_owned)
            .collect(),
        _ => lines,
    }
}

fn label(field: SetupField) -> &'static str {
    match field {
        SetupField::Title => "Title",
        SetupField::Budget => "Budget",
        SetupField::Step => "Step",
        SetupField::Projects => "Projects",
        SetupField::Voters => "Voters",
        SetupField::Mechanism => "Mechanism",
        SetupField::Quorum => "Quorum",
        SetupField::Weights => "Weights",
        SetupField::Maximums => "Maximums",
        SetupField::Minimums => "Minimums",
    }
}
