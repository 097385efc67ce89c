//! Before a meeting is set up from a decided one, this form asks what to bring along.

use super::HomeState;
use super::setup::SetupScreen;
use crate::count::Steps;
use crate::session::{CarryOver, Session, Setup};
use crate::text::words::{list, quote};
use crate::tui::shared::amount_field;
use crate::tui::toolkit::{Fields, Form, Transition};

const MAX_NAMED: usize = 3;

/// Opens the setup form, filled in from `earlier`. If that was decided, it asks first.
pub(super) fn open(earlier: &Session, home_state: &HomeState) -> Transition<HomeState> {
    let settings = earlier.settings().clone();
    let Some(CarryOver { not_awarded, deferred }) = CarryOver::of(earlier) else {
        return Transition::open(SetupScreen::like(
            &home_state.config,
            &settings,
            &Setup::like(&settings),
        ));
    };
    let budget = settings.terms.budget.clone();
    let mut fields = Fields::default();
    let amount = amount_field(
        &mut fields,
        "New money",
        None,
        &budget,
        "What is new this time. Leave it blank for the same budget as before.",
    );
    let choices = [
        (true, "add it", "It is added to the new money."),
        (false, "leave it", "The budget is the new money alone."),
    ];
    let carries = fields.choice("Not awarded", choices, true);
    let choices = [
        (
            ProjectsToCarryOver::Deferred,
            "only the deferred",
            "The other projects go, and so do the interests in them.",
        ),
        (
            ProjectsToCarryOver::None,
            "none",
            "All the projects go, and so do the interests in them.",
        ),
        (
            ProjectsToCarryOver::All,
            "all",
            "Every project stays, with its request and the interests in it.",
        ),
    ];
    let kept = fields.choice("Old projects", choices, ProjectsToCarryOver::Deferred);
    let names = list(deferred.iter().map(|name| quote(name)), MAX_NAMED);
    let introduction = format!(
        "The members and the rules are kept. {} was not awarded, and {} deferred.",
        budget.money(not_awarded),
        match deferred.len() {
            0 => "nothing was".to_owned(),
            1 => format!("{names} was"),
            _ => format!("{names} were"),
        }
    );
    let form =
        Form::new("The next meeting", fields, move |fields, home_state: &mut HomeState, _| {
            let mut setup = Setup::like(&settings);
            let new_money =
                fields.optional(amount, |text| budget.parse(text))?.unwrap_or(budget.total);
            setup.budget.total =
                new_money + if fields.chosen(&carries) { not_awarded } else { Steps::ZERO };
            match fields.chosen(&kept) {
                ProjectsToCarryOver::Deferred => setup.keep_only(&deferred),
                ProjectsToCarryOver::None => setup.keep_only(&[]),
                ProjectsToCarryOver::All => {}
            }
            Ok(Transition::close_and(Ok(Transition::open(SetupScreen::like(
                &home_state.config,
                &settings,
                &setup,
            )))))
        });
    Transition::open(form.introduced(introduction))
}

/// Which of the earlier meeting's projects go on the new ballot.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum ProjectsToCarryOver {
    Deferred,
    None,
    All,
}
