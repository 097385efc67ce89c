//! Adding, editing and removing voters and projects. What a removal would do is shown first.

use super::amend::{amend, ask};
use crate::session::{Attendance, Change, Project, ProjectId, Voter, VoterId, parse_weight};
use crate::text::Name;
use crate::text::words::{count, list, shorten};
use crate::tui::panels::ballot_in_words;
use crate::tui::shared::{Room, amount_field};
use crate::tui::toolkit::{Fields, Form, Next, Step};

/// Altered ballots that are spelled out before a removal.
const SHOWN: usize = 500;

/// Without `id`, for a new voter.
pub fn voter_form(room: &Room, id: Option<VoterId>) -> Form<Room> {
    let roster = &room.settings().roster;
    let mut fields = Fields::default();
    let name = fields.text("Name", id.map_or("", |id| roster.name(id)), "");
    let weight = id.map_or(1, |id| roster.weight(id).get()).to_string();
    let weight = fields.text("Weight", weight, "How many ballots this voter's ballot counts as.");
    let title = if id.is_some() { "Edit a voter" } else { "Add a voter" };
    Form::new(title, fields, move |fields, room: &mut Room, _| {
        let voter = Voter {
            name: fields.parse(name, Name::new)?,
            weight: fields.parse(weight, parse_weight)?,
        };
        let latecomer = room.settings().roster.next_id();
        Ok(match id {
            Some(id) if room.settings().roster.get(id) == Ok(&voter) => Next::back(),
            Some(id) => amend(vec![Change::EditVoter(id, voter)], |_, _| Next::back()),
            None => amend(vec![Change::AddVoter(voter)], move |room, _| {
                room.turn_to(latecomer);
                Next::back()
            }),
        })
    })
}

/// Without `id`, for a new project.
pub fn project_form(room: &Room, id: Option<ProjectId>) -> Form<Room> {
    let (terms, mut fields) = (&room.settings().terms, Fields::default());
    let old = id.and_then(|id| terms.get(id).ok());
    let name = fields.text("Name", old.map_or("", |old| &old.name), "");
    let (min, max) = (old.map(|old| old.min).filter(|min| min.0 > 0), old.and_then(|old| old.max));
    let min = amount_field(
        &mut fields,
        "Minimum",
        min,
        &terms.budget,
        "Set aside before the vote. Blank for none.",
    );
    let max = amount_field(
        &mut fields,
        "Maximum",
        max,
        &terms.budget,
        "No ballot can give more. Blank for none.",
    );
    let title = if id.is_some() { "Edit a project" } else { "Add a project" };
    Form::new(title, fields, move |fields, room: &mut Room, _| {
        let terms = &room.settings().terms;
        let project = Project {
            name: fields.parse(name, Name::new)?,
            min: fields.optional(min, |text| terms.budget.parse(text))?.unwrap_or_default(),
            max: fields.optional(max, |text| terms.budget.parse(text))?,
        };
        let change = match id {
            Some(id) if terms.get(id) == Ok(&project) => return Ok(Next::back()),
            Some(id) => Change::EditProject(id, Box::new(project)),
            None => Change::AddProject(project),
        };
        Ok(amend(vec![change], |_, _| Next::back()))
    })
}

pub fn remove_voter(room: &Room, id: VoterId) -> Step<Room> {
    let changes = vec![Change::RemoveVoter(id)];
    room.rehearse(&changes)?;
    let (settings, name) = (room.settings(), room.settings().roster.name(id));
    let stake = match (
        room.disclose().ok().and_then(|round| round.ballot_of(id)),
        room.round().attendance(id),
    ) {
        (Some(ballot), _) => format!(
            "This ballot will no longer count: {}.",
            ballot_in_words(&settings.terms, &settings.terms.amounts_on(ballot))
        ),
        (None, Attendance::Voted) => {
            format!("{name} has voted under seal. That vote will no longer count.")
        }
        (None, _) => "No ballot is affected.".to_owned(),
    };
    let draft = room.has_draft(id).then(|| "Their draft will be dropped.".to_owned());
    Ok(ask(
        format!("Remove {}?", shorten(name, 40)),
        [stake].into_iter().chain(draft).collect(),
        changes,
        format!("{name} is removed."),
        Next::Stay,
    ))
}

pub fn remove_project(room: &Room, id: ProjectId) -> Step<Room> {
    let changes = vec![Change::RemoveProject(id)];
    let after = room.rehearse(&changes)?;
    let (settings, terms) = (room.settings(), &room.settings().terms);
    let (index, name) = (terms.place(id)?, shorten(&terms.get(id)?.name, 40));
    // Under seal the rehearsal only passes if nobody has voted.
    let mut altered = room
        .disclose()
        .ok()
        .map(|round| round.altered_by_removing(id))
        .transpose()?
        .into_iter()
        .flatten();
    let mut paragraphs: Vec<String> = altered
        .by_ref()
        .take(SHOWN)
        .map(|altered| {
            let fate = altered.becomes.map_or(
                "it is withdrawn, as the rest would be empty or pass a maximum".to_owned(),
                |amounts| {
                    format!("it becomes {}", ballot_in_words(&after.settings().terms, &amounts))
                },
            );
            format!(
                "{}'s ballot gave it {}: {fate}.",
                settings.roster.name(altered.voter),
                terms.budget.money(altered.loses)
            )
        })
        .collect();
    let lead = match paragraphs.len() + altered.count() {
        0 => "No ballot is affected.".to_owned(),
        affected => format!(
            "This alters {}. What each gave to {name} goes to its other projects, in proportion.\n",
            count(affected, "ballot")
        ),
    };
    paragraphs.insert(0, lead);
    let gave_to_it =
        |&voter: &VoterId| room.sliders(voter).amounts()[index] > terms.projects[index].min;
    let drafts =
        list(room.drafting().filter(gave_to_it).map(|voter| settings.roster.name(voter)), 5);
    let again = match after.round().turnout().waiting - room.round().turnout().waiting {
        0 => String::new(),
        voters => format!(" {} must vote again.", count(voters, "voter")),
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
        Next::Stay,
    ))
}
