//! The form for a new meeting.

use super::lobby::BudgetKeys;
use super::{Errand, Lobby};
use crate::count::Mechanism;
use crate::session::{Privacy, Session, Setup, SetupError, SetupField};
use crate::store::Config;
use crate::tui::shared::{mechanism_field, privacy_field};
use crate::tui::toolkit::{Fields, Form};

pub(super) fn form(config: &Config) -> Form<Lobby> {
    let mut fields = Fields::default();
    let title = fields.text("Title", "", "Such as Spring grants.");
    let budget =
        BudgetKeys::add_to(&mut fields, "The amount to split, such as 12000.", &config.unit);
    let projects =
        fields.list("Projects", "One to a line, or paste a list. Enter on an empty line moves on.");
    let voters = fields.list(
        "Voters",
        "One to a line, or paste a list. That is all an open vote needs: Ctrl-S starts the meeting.",
    );
    let mechanism = mechanism_field(&mut fields, Mechanism::default());
    let privacy = privacy_field(&mut fields, Privacy::default());
    let quorum = fields.text("Quorum", "", "Optional: how many people must vote or abstain.");
    let weights = fields.list("Weights", "Optional: one to a line, such as Ana=2.");
    let maximums = fields.list("Maximums", "Optional: one to a line, such as Garden=4000.");
    let minimums = fields.list(
        "Minimums",
        "Optional: one to a line, such as Library=500. It is set aside before the vote.",
    );
    let form = Form::new("New meeting", fields, move |fields, _, shell| {
        let setup = Setup {
            title: fields.line(title).to_owned(),
            budget: fields.line(budget.amount).to_owned(),
            unit: fields.line(budget.unit).to_owned(),
            step: fields.line(budget.step).to_owned(),
            projects: names(fields.lines(projects)),
            voters: names(fields.lines(voters)),
            mechanism: fields.chosen(&mechanism),
            privacy: fields.chosen(&privacy),
            quorum: fields.line(quorum).to_owned(),
            weights: fields.lines(weights),
            maximums: fields.lines(maximums),
            minimums: fields.lines(minimums),
        };
        let settings = setup.settings().map_err(|SetupError { field, reason }| match field {
            SetupField::Title => title.blame(reason),
            SetupField::Budget => budget.amount.blame(reason),
            SetupField::Step => budget.step.blame(reason),
            SetupField::Projects => projects.blame(reason),
            SetupField::Voters => voters.blame(reason),
            SetupField::Mechanism => mechanism.blame(reason),
            SetupField::Quorum => quorum.blame(reason),
            SetupField::Weights => weights.blame(reason),
            SetupField::Maximums => maximums.blame(reason),
            SetupField::Minimums => minimums.blame(reason),
        })?;
        Ok(Errand::Create(Box::new(Session::new(settings, Some(shell.now))?)).enter())
    });
    form.with_button("Start the meeting")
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
