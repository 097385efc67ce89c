//! This form changes the title, the budget, the quorum or a rule of the count.

use super::amend::{amend, ask};
use super::earlier_rules::switch_field;
use crate::phones::NOT_ENCRYPTED;
use crate::report::{CAN_BE_MATCHED, narrate};
use crate::session::{Change, NeedsRule, Privacy, Project, RedactedEvent, parse_quorum};
use crate::text::Name;
use crate::tui::shared::{
    MeetingState, amount_field, mechanism_field, privacy_field, reserve_field,
};
use crate::tui::toolkit::{Fields, Form, Transition, UpdateResult};

pub(super) fn form(meeting: &MeetingState) -> Form<MeetingState> {
    let settings = meeting.settings();
    let budget = &meeting.settings().terms.budget;
    let mut fields = Fields::default();
    let total = amount_field(
        &mut fields,
        "Budget",
        Some(budget.total),
        budget,
        "Ballots already cast keep their proportions.",
    );
    let mechanism = mechanism_field(&mut fields, settings.mechanism);
    let privacy = privacy_field(&mut fields, settings.privacy);
    let quorum = fields.text(
        "Quorum",
        settings.quorum.to_string(),
        "How many people must vote or abstain. 0 for no quorum.",
    );
    let title = fields.text("Title", &*settings.title, "");
    let can_switch = !settings.terms.is_whole() && !meeting.round().has_counted_ballots();
    let switch = can_switch.then(|| switch_field(&mut fields, settings.terms.shortfall));
    let reserve = settings.terms.reserve().is_none().then(|| reserve_field(&mut fields, false));
    let form = Form::new(
        "The rules of this round",
        fields,
        move |fields, meeting: &mut MeetingState, _| {
            let settings = meeting.settings();
            let total = fields.parse(total, |text| settings.terms.budget.parse(text))?;
            let quorum = fields.parse(quorum, parse_quorum)?;
            let title = fields.parse(title, Name::new)?;
            let mechanism = fields.chosen(&mechanism);
            let privacy = fields.chosen(&privacy);
            let [switch, reserve] =
                [&switch, &reserve].map(|key| key.as_ref().is_some_and(|it| fields.chosen(it)));
            let changes = [
                reserve.then_some(Change::AddProject(Project::reserve()?)),
                switch.then_some(Change::SetShortfall(NeedsRule::Whole)),
                (total != settings.terms.budget.total).then_some(Change::SetBudget(total)),
                (mechanism != settings.mechanism).then_some(Change::SetMechanism(mechanism)),
                (privacy != settings.privacy).then_some(Change::SetPrivacy(privacy)),
                (quorum != settings.quorum).then_some(Change::SetQuorum(quorum)),
                (title != settings.title).then_some(Change::SetTitle(title)),
            ];
            change(changes.into_iter().flatten().collect(), meeting)
        },
    );
    form.introduced(if settings.relies_on_earlier_rule() && !can_switch {
        "This meeting has an earlier rule for needs and interests. It can be switched here while \
         no ballot stands, as at the start of a blank round."
    } else {
        ""
    })
}

/// Makes the changes, after a question if one of them affects the ballots.
fn change(changes: Vec<Change>, meeting: &MeetingState) -> UpdateResult<MeetingState> {
    if changes.is_empty() {
        return Ok(Transition::back());
    }
    meeting.session_after(&changes)?;
    let has_begun = meeting.round().has_begun();
    let terms = &meeting.settings().terms;
    let has_thresholds = terms.is_whole() && terms.has_needs();
    let warning = |change: &Change| match change {
        Change::SetMechanism(_) if has_begun => Some(
            "Honesty is a voter's best move only if the mechanism is fixed before the votes are \
             seen.",
        ),
        Change::SetBudget(total) if has_begun && has_thresholds && *total < terms.budget.total => {
            Some(
                "Ballots already cast keep their proportions, so their amounts fall. One that \
                 falls below a need counts as nothing: have everybody vote again.",
            )
        }
        Change::SetBudget(_) if has_begun => {
            Some("Ballots already cast keep their proportions, so their amounts change.")
        }
        Change::SetPrivacy(_) if meeting.drafters().next().is_some() => {
            Some("Drafts that are not cast will be dropped.")
        }
        Change::SetPrivacy(privacy) if meeting.session().can_be_matched(*privacy) => {
            Some(CAN_BE_MATCHED)
        }
        _ => None,
    };
    let hides_ballots = changes
        .iter()
        .any(|it| matches!(it, Change::SetPrivacy(Privacy::Sealed | Privacy::Secret)));
    let by_phone = (hides_ballots && meeting.phones.is_some()).then_some(NOT_ENCRYPTED);
    let mut paragraphs: Vec<String> =
        changes.iter().filter_map(warning).chain(by_phone).map(str::to_owned).collect();
    if paragraphs.is_empty() {
        return Ok(amend(changes, |_, context| {
            context.confirm("The rules are changed.");
            Transition::back()
        }));
    }
    paragraphs.push("\nThe minutes will say:".to_owned());
    paragraphs.extend(
        changes.iter().map(|change| narrate(&RedactedEvent::Plain(change), meeting.round())),
    );
    Ok(ask(
        "Change the rules during the vote?",
        paragraphs,
        changes,
        "The rules are changed.".to_owned(),
        Transition::back(),
    ))
}
