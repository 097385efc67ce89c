//! These dialogs change voters, interests and projects, after showing the effect on ballots.

use super::amend::{amend, ask};
use crate::report::{INTEREST_IN_SECRET, narrate};
use crate::session::{
    Change, ProjectId, RedactedEvent, Settings, VoterId, VoterStatus, parse_interests, voter_cells,
};
use crate::text::words::list;
use crate::tui::panels::ballot_in_words;
use crate::tui::shared::MeetingState;
use crate::tui::shared::tables::{INTERESTS_COLUMN, VOTERS, interests_reading};
use crate::tui::toolkit::{ConfirmDialog, Fields, Form, Transition, UpdateResult};

/// At most this many altered ballots are listed before a project is removed.
const MAX_BALLOTS_SHOWN: usize = 500;

/// Returns the change that declares these interests, or `None` if the voter already has just these.
pub fn declaration(settings: &Settings, voter: VoterId, places: &[usize]) -> Option<Change> {
    let projects: Vec<ProjectId> =
        places.iter().map(|&place| settings.terms.ids()[place]).collect();
    (projects != settings.interests.declared_by(voter)).then_some(Change::Declare(voter, projects))
}

/// Makes the changes and goes on to `then`. It asks first if they declare an interest or need a
/// warning, or if `always_ask` is set.
pub fn propose(
    meeting: &MeetingState,
    changes: Vec<Change>,
    always_ask: bool,
    then: Transition<MeetingState>,
) -> UpdateResult<MeetingState> {
    if changes.is_empty() {
        return Ok(then);
    }
    let mut trial = meeting.session_after(&[])?;
    let mut paragraphs = Vec::new();
    for change in &changes {
        paragraphs.push(narrate(&RedactedEvent::Plain(change), trial.round()));
        trial.record(change.clone(), jiff::Timestamp::UNIX_EPOCH)?;
    }
    let before = meeting.round();
    let after = trial.round();
    let voters: Vec<VoterId> = after
        .settings()
        .roster
        .ids()
        .filter(|&it| before.has_voted(it) && after.attendance(it) == VoterStatus::Waiting)
        .collect();
    let again = list(voters.iter().map(|&it| after.settings().roster.name(it)), 8);
    let declares = changes.iter().any(|it| matches!(it, Change::Declare(..) | Change::SitOut(_)));
    let warnings = warnings(&changes, meeting, after.settings());
    let latecomer = after
        .settings()
        .roster
        .after(before.settings().roster.ids().next_back().unwrap_or_default())
        .next();
    let yes = amend(changes, move |meeting, _| {
        if let Some(voter) = latecomer {
            meeting.turn_to(voter);
        }
        then
    });
    if !(always_ask || declares) && warnings.is_empty() {
        return Ok(yes);
    }
    paragraphs.extend(
        (!again.is_empty())
            .then(|| format!("! The vote of {again} is withdrawn, and must be cast again.")),
    );
    paragraphs.extend(warnings.into_iter().map(|warning| format!("\n{warning}")));
    Ok(Transition::open(ConfirmDialog::new("Minute this?", paragraphs, |_, _| Ok(yes))))
}

/// Returns what the chair must know before these changes, apart from any withdrawn vote.
fn warnings(changes: &[Change], meeting: &MeetingState, after: &Settings) -> Vec<&'static str> {
    let before = &meeting.settings().terms;
    let mut warnings: Vec<&str> = changes
        .iter()
        .filter_map(|change| match change {
            Change::Declare(voter, _) if after.must_sit_out(*voter) => Some(
                "Under this meeting's rule, a member with an interest sits a secret round out.",
            ),
            Change::Declare(voter, _) if after.is_interested_in_secret(*voter) => {
                Some(INTEREST_IN_SECRET)
            }
            Change::EditProject(id, new)
                if before.is_whole()
                    && meeting.round().has_counted_ballots()
                    && before.get(*id).is_ok_and(|old| old.need < new.need) =>
            {
                Some("A ballot that gave less than the new need now counts as nothing for it.")
            }
            _ => None,
        })
        .collect();
    warnings.dedup();
    warnings
}

/// Builds the form on which the current voter declares interests or sits the round out.
pub fn interest_form(meeting: &MeetingState) -> Form<MeetingState> {
    let settings = meeting.settings().clone();
    let voter = meeting.voter;
    let mut fields = Fields::default();
    let declared = voter_cells(&settings, voter)[INTERESTS_COLUMN].clone();
    let text = fields.text("Interest in", declared, VOTERS[INTERESTS_COLUMN].hint);
    fields.read_as(text, move |_, text| {
        let names: Vec<&str> = settings.terms.names().collect();
        Ok(interests_reading(&parse_interests(text, &names)?, &names))
    });
    let choices = [
        (false, "votes on the rest", "Those projects are left to the others."),
        (true, "sits the round out", "No ballot at all, so no say on their rivals either."),
    ];
    let is_out = meeting.round().attendance(voter) == VoterStatus::SittingOut;
    let sits_out = fields.choice("This voter", choices, is_out);
    let title = format!("{}'s interests", meeting.settings().roster.short_name(meeting.voter, 40));
    Form::new(title, fields, move |fields, meeting: &mut MeetingState, _| {
        let settings = meeting.settings();
        let sits_out = fields.chosen(&sits_out);
        let names: Vec<&str> = settings.terms.names().collect();
        let places = fields.parse(text, |text| parse_interests(text, &names))?;
        let attendance_change = match (is_out, sits_out) {
            (false, true) => Some(Change::SitOut(voter)),
            (true, false) if !settings.must_sit_out(voter) => Some(Change::Present(voter)),
            _ => None,
        };
        let changes =
            declaration(settings, voter, &places).into_iter().chain(attendance_change).collect();
        propose(meeting, changes, false, Transition::back())
    })
}

pub fn remove_voter(meeting: &MeetingState, id: VoterId) -> UpdateResult<MeetingState> {
    let changes = vec![Change::RemoveVoter(id)];
    meeting.session_after(&changes)?;
    let settings = meeting.settings();
    let name = meeting.settings().roster.name(id);
    let consequence = match (
        meeting.disclose().ok().and_then(|round| round.ballot_of(id)),
        meeting.round().attendance(id),
    ) {
        (Some(ballot), _) => format!(
            "This ballot will no longer count: {}.",
            ballot_in_words(&settings.terms, &settings.terms.amounts_on(ballot))
        ),
        (None, VoterStatus::Voted) => {
            format!("{name} has voted under seal. That vote will no longer count.")
        }
        (None, _) => "No ballot is affected.".to_owned(),
    };
    let draft = meeting.has_draft(id).then(|| "Their draft will be dropped.".to_owned());
    Ok(ask(
        format!("Remove {}?", meeting.settings().roster.short_name(id, 40)),
        [consequence].into_iter().chain(draft).collect(),
        changes,
        format!("{name} is removed."),
        Transition::Stay,
    ))
}

pub fn remove_project(meeting: &MeetingState, id: ProjectId) -> UpdateResult<MeetingState> {
    let changes = vec![Change::RemoveProject(id)];
    let after = meeting.session_after(&changes)?;
    let settings = meeting.settings();
    let terms = &meeting.settings().terms;
    let index = terms.place(id)?;
    let name = terms.short_name(index, 40);
    // Under seal the rehearsal only passes if nobody has voted.
    let mut altered = meeting
        .disclose()
        .ok()
        .map(|round| round.altered_by_removing(id))
        .transpose()?
        .into_iter()
        .flatten();
    let mut paragraphs: Vec<String> = altered
        .by_ref()
        .take(MAX_BALLOTS_SHOWN)
        .map(|altered| {
            let outcome = altered.becomes.map_or(
                "it is withdrawn, as the rest would be empty or pass a maximum".to_owned(),
                |amounts| {
                    format!("it becomes {}", ballot_in_words(&after.settings().terms, &amounts))
                },
            );
            format!(
                "{}'s ballot gave it {}: {outcome}.",
                settings.roster.name(altered.voter),
                terms.budget.money(altered.loses)
            )
        })
        .collect();
    let lead = match paragraphs.len() + altered.count() {
        0 => "No ballot is affected.".to_owned(),
        affected => format!(
            "This alters {}. What each gave to {name} goes to its other projects, in proportion.\n",
            settings.numbers().count(affected, "ballot")
        ),
    };
    paragraphs.insert(0, lead);
    let gave_to_it =
        |&voter: &VoterId| meeting.sliders(voter).amounts()[index] > terms.projects[index].min;
    let drafts =
        list(meeting.drafting().filter(gave_to_it).map(|voter| settings.roster.name(voter)), 5);
    let again = match after.round().turnout().waiting - meeting.round().turnout().waiting {
        0 => String::new(),
        voters => format!(" {} must vote again.", settings.numbers().count(voters, "voter")),
    };
    paragraphs.extend(
        (!drafts.is_empty())
            .then(|| format!("In the drafts of {drafts}, its amount is left to give again.")),
    );
    Ok(ask(
        format!("Remove {name}?"),
        paragraphs,
        changes,
        format!("{name} is removed.{again}"),
        Transition::Stay,
    ))
}
