//! This module words the awards that stand, and how an adoption made them differ from the count.

use super::{not_awarded_in_words, outcome_note, reason};
use crate::count::Steps;
use crate::session::{Decision, Motion, ShowOfHands, Terms};
use crate::text::words::{list, sentence};

/// A motion's sentence names at most this many amendments.
const MAX_AMENDMENTS: usize = 30;

/// Says in a few words how a project fared, or what the count gave it if that was changed.
pub fn award_note(decision: Decision<'_>, project: usize) -> String {
    let budget = &decision.tally.terms().budget;
    let counted = format!("counted {}", budget.figure(decision.counted(project)));
    match (decision.is_deferred(project), decision.is_changed(project)) {
        (true, true) => format!("deferred, {counted}"),
        (true, false) => "deferred".to_owned(),
        (false, true) => counted,
        (false, false) => outcome_note(decision.tally, project),
    }
}

/// Explains an award: the count's reason, and then anything that the committee did to it.
pub fn award_reason(decision: Decision<'_>, project: usize) -> String {
    let counted = reason(decision.tally, project);
    [Some(counted), committee_reason(decision, project)]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" ")
}

/// Says what the committee did to a project's counted amount and why, if it did anything.
pub(super) fn committee_reason(decision: Decision<'_>, project: usize) -> Option<String> {
    let amendment = decision.amendment(project)?;
    let money = |amount: Steps| {
        if amount == Steps::ZERO {
            "nothing".to_owned()
        } else {
            decision.tally.terms().budget.money(amount)
        }
    };
    let action = if amendment.is_deferred {
        "The committee chose to decide it later".to_owned()
    } else if decision.is_changed(project) {
        format!(
            "The members' votes gave it {}, and the committee changed that to {}",
            money(decision.counted(project)),
            money(decision.award(project))
        )
    } else {
        return None;
    };
    let why = amendment.reason.as_ref().map(|reason| format!(": {reason}")).unwrap_or_default();
    Some(sentence(action + &why))
}

/// Returns the sentence that states a project's condition, if it has one.
pub fn award_condition(decision: Decision<'_>, project: usize) -> Option<String> {
    decision.condition(project).map(|condition| sentence(format!("Its condition is: {condition}")))
}

/// Says what became of the money that was not awarded.
pub fn remainder_in_words(decision: Decision<'_>) -> String {
    let tally = decision.tally;
    if decision.has_changes() {
        format!("{} before the amendments", tally.terms().budget.figure(tally.not_awarded()))
    } else {
        not_awarded_in_words(tally)
    }
}

/// Returns a warning for each amended award that passes its request or stops short of its need.
pub fn motion_warnings(motion: &Motion, terms: &Terms, counted: &[Steps]) -> Vec<String> {
    let budget = &terms.budget;
    let awards = motion.awards(terms, counted);
    let warning = |place: usize| {
        let project = &terms.projects[place];
        let gets = format!("{} would get {}", project.name, budget.money(awards[place]));
        if let Some(request) = project.max.filter(|&request| awards[place] > request) {
            return Some(format!(
                "{gets}, more than the {} that it requested.",
                budget.figure(request)
            ));
        }
        project.is_short(awards[place]).then(|| {
            format!("{gets}, less than the {} that it needs.", budget.figure(project.need))
        })
    };
    (0..awards.len()).filter(|&place| awards[place] != counted[place]).filter_map(warning).collect()
}

/// Says who moved and seconded a motion and how the hands went, as far as that was recorded.
pub(super) fn motion_record(motion: &Motion) -> Option<String> {
    let hands = motion.hands.map(|ShowOfHands { in_favour, against, abstained }| {
        format!("{in_favour} for, {against} against and {abstained} abstaining")
    });
    let parts = [
        motion.mover.as_ref().map(|name| format!("moved by {name}")),
        motion.seconder.as_ref().map(|name| format!("seconded by {name}")),
        hands,
    ];
    parts.into_iter().flatten().reduce(|one, other| format!("{one}; {other}"))
}

/// Describes what a motion does to the `counted` amounts, such as `as counted`.
pub(super) fn motion_effect(motion: &Motion, terms: &Terms, counted: &[Steps]) -> String {
    let budget = &terms.budget;
    let changes = motion.amendments.iter().filter_map(|(&id, amendment)| {
        let place = terms.place(id).ok()?;
        let name = &terms.projects[place].name;
        let counted = *counted.get(place)?;
        let award = amendment.award(counted);
        if amendment.is_deferred {
            return Some(format!("{name} deferred"));
        }
        (award != counted).then(|| {
            format!("{name} changed from {} to {}", budget.figure(counted), budget.figure(award))
        })
    });
    match list(changes, MAX_AMENDMENTS) {
        changes if changes.is_empty() => "as counted".to_owned(),
        changes => format!("with {changes}"),
    }
}

/// Quotes a motion's reasons and conditions, so that they stay on record when it is replaced.
pub(super) fn motion_texts(motion: &Motion, terms: &Terms) -> String {
    let texts = motion.amendments.iter().flat_map(|(&id, amendment)| {
        let name = terms.get(id).map_or("", |project| &project.name);
        let texts = [("reason for", &amendment.reason), ("condition on", &amendment.condition)];
        texts.into_iter().filter_map(move |(kind, text)| {
            Some(sentence(format!("Its {kind} {name} was: {}", text.as_ref()?)))
        })
    });
    texts.flat_map(|text| [" ".to_owned(), text]).collect()
}
