//! Under the earlier rules `flag` and `drop`, the chair can switch to the rule `whole`, or start a
//! new round in which each project that fell short is funded or withdrawn.

use super::amend::amend;
use crate::count::Steps;
use crate::report::needs_rule;
use crate::service::ServiceError;
use crate::session::{Change, NeedsRule, Project, ProjectId, RuleError, Terms, UnmetNeedReason};
use crate::tui::shared::MeetingState;
use crate::tui::toolkit::{ChoiceFieldId, Fields, Form, Transition, UpdateResult};

/// What the chair decides for a project that fell short of its need.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum ShortfallChoice {
    Funded(Steps),
    GivenItsNeed,
    Withdrawn,
    VotedOnAgain,
}

/// Asks whether to leave the earlier `rule` for the rule `whole`.
pub(super) fn switch_field(fields: &mut Fields, rule: NeedsRule) -> ChoiceFieldId<bool> {
    let choices = [
        (false, "keep the earlier rule", needs_rule(rule)),
        (true, "meet them whole, as new meetings do", needs_rule(NeedsRule::Whole)),
    ];
    fields.choice("Needs", choices, false)
}

pub(super) fn settle_form(meeting: &MeetingState) -> UpdateResult<MeetingState> {
    let settings = meeting.settings();
    let number = meeting.round().number() + 1;
    let new_round = Change::NewRound { privacy: settings.privacy, carry: false };
    meeting.session_after(std::slice::from_ref(&new_round))?;
    let tally = meeting.disclose()?.tally().ok_or(RuleError::NoShortfall)?;
    tally.unmet(UnmetNeedReason::Short).next().ok_or(RuleError::NoShortfall)?;
    let terms = &settings.terms;
    let mut fields = Fields::default();
    let field = |place: usize| {
        let project = &terms.projects[place];
        let full = project.max.unwrap_or(project.need);
        let settlements = [
            (
                ShortfallChoice::Funded(full),
                "fund it in full",
                "It gets all that it asked for, before the vote.",
            ),
            (ShortfallChoice::Withdrawn, "withdraw it", "It leaves the ballot, and gets nothing."),
            (
                ShortfallChoice::GivenItsNeed,
                "fund its need",
                "It gets what it needs, and the vote may add more.",
            ),
            (ShortfallChoice::VotedOnAgain, "vote on it again", "It stays as it is."),
        ];
        let settlements = settlements
            .into_iter()
            .filter(|it| it.0 != ShortfallChoice::GivenItsNeed || full > project.need);
        let label = format!("{} ({})", terms.short_name(place, 28), terms.budget.figure(full));
        (terms.ids()[place], fields.choice(label, settlements, ShortfallChoice::Funded(full)))
    };
    let keys: Vec<_> = tally.unmet(UnmetNeedReason::Short).map(field).collect();
    let form = Form::new(
        format!("Settle what fell short, and start round {number}"),
        fields,
        move |fields, meeting: &mut MeetingState, _| {
            let settlements = keys
                .iter()
                .map(|(id, key)| change(&meeting.settings().terms, *id, fields.chosen(key)));
            let mut changes: Vec<Change> =
                [new_round.clone()].into_iter().chain(settlements.flatten()).collect();
            let needs_reserve = matches!(
                meeting.session_after(&changes),
                Err(ServiceError::Refused(RuleError::MaximumsTooLow { .. }))
            );
            if needs_reserve {
                changes.insert(1, Change::AddProject(Project::reserve()?));
            }
            Ok(amend(changes, move |_, context| {
                let added = if needs_reserve {
                    " The requests no longer fill the budget, so there is now a reserve."
                } else {
                    ""
                };
                context.confirm(format!("Round {number} has begun.{added}"));
                Transition::back()
            }))
        },
    );
    Ok(Transition::open(form.introduced("Everyone then votes afresh on the rest.")))
}

fn change(terms: &Terms, id: ProjectId, settlement: ShortfallChoice) -> Option<Change> {
    let old = terms.get(id).ok()?;
    let (min, max) = match settlement {
        ShortfallChoice::Funded(full) => (full, Some(full)),
        ShortfallChoice::GivenItsNeed => (old.need, old.max),
        ShortfallChoice::Withdrawn => return Some(Change::RemoveProject(id)),
        ShortfallChoice::VotedOnAgain => return None,
    };
    Some(Change::EditProject(id, Box::new(Project { min, max, need: Steps::ZERO, ..old.clone() })))
}
