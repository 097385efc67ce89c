//! Adding, editing and removing voters and projects. What a removal would do is shown first.

use super::{Step, ask};
use crate::count::Steps;
use crate::session::{Attendance, Change, Project, Voter, VoterId, parse_weight};
use crate::text::Name;
use crate::text::words::{count, list, shorten};
use crate::tui::dialogs::{Field, Form};
use crate::tui::meeting::Meeting;
use crate::tui::panels::ballot_in_words;
use crate::tui::screen::Next;
use crate::tui::shell::Shell;

/// Altered ballots that are spelled out before a removal.
const SHOWN: usize = 500;

/// Without `id`, for a new voter.
pub fn voter_form(meeting: &Meeting, id: Option<VoterId>) -> Form<Meeting> {
    let roster = &meeting.settings().roster;
    let fields = vec![
        Field::text("Name", id.map_or("", |id| roster.name(id)), ""),
        Field::text(
            "Weight",
            id.map_or(1, |id| roster.weight(id).get()).to_string(),
            "How many ballots this voter's ballot counts as.",
        ),
    ];
    Form::new(
        if id.is_some() { "Edit a voter" } else { "Add a voter" },
        fields,
        move |answers, meeting: &mut Meeting, shell| {
            let voter = Voter {
                name: answers.parse("Name", Name::new)?,
                weight: answers.parse("Weight", parse_weight)?,
            };
            match id {
                Some(id) if meeting.settings().roster.get(id) == Ok(&voter) => {}
                Some(id) => meeting.record(&[Change::EditVoter(id, voter)], shell)?,
                None => meeting.record(&[Change::AddVoter(voter)], shell)?,
            }
            Ok(Next::back())
        },
    )
}

/// Without `index`, for a new project.
pub fn project_form(meeting: &Meeting, index: Option<usize>) -> Form<Meeting> {
    let terms = &meeting.settings().terms;
    let old = index.and_then(|index| terms.projects.get(index));
    let amount = |limit: Option<Steps>| {
        limit.map(|limit| terms.budget.amount(limit).trimmed().to_string()).unwrap_or_default()
    };
    let fields = vec![
        Field::text("Name", old.map_or("", |old| &old.name), ""),
        Field::text(
            "Minimum",
            amount(old.map(|old| old.min).filter(|min| min.0 > 0)),
            "Set aside before the vote. Blank for none.",
        ),
        Field::text(
            "Maximum",
            amount(old.and_then(|old| old.max)),
            "No ballot can give more. Blank for none.",
        ),
    ];
    Form::new(
        if index.is_some() { "Edit a project" } else { "Add a project" },
        fields,
        move |answers, meeting: &mut Meeting, shell| {
            let terms = &meeting.settings().terms;
            let limit =
                |label: &'static str| answers.optional(label, |text| terms.budget.parse(text));
            let project = Project {
                name: answers.parse("Name", Name::new)?,
                min: limit("Minimum")?.unwrap_or_default(),
                max: limit("Maximum")?,
            };
            match index {
                Some(index) if terms.project(index) == Ok(&project) => {}
                Some(index) => {
                    meeting.record(&[Change::EditProject(index, Box::new(project))], shell)?
                }
                None => meeting.record(&[Change::AddProject(project)], shell)?,
            }
            Ok(Next::back())
        },
    )
}

pub fn remove_voter(meeting: &Meeting, id: VoterId, shell: &Shell) -> Step {
    let changes = vec![Change::RemoveVoter(id)];
    meeting.rehearse(&changes, shell)?;
    let (settings, name) = (meeting.settings(), meeting.settings().roster.name(id));
    let stake = match (
        meeting.disclose().ok().and_then(|round| round.ballot_of(id)),
        meeting.round().attendance(id),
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
    let draft = meeting.has_draft(id).then(|| "Their draft will be dropped.".to_owned());
    Ok(ask(
        format!("Remove {}?", shorten(name, 40)),
        [stake].into_iter().chain(draft).collect(),
        changes,
        format!("{name} is removed."),
        Next::Stay,
    ))
}

pub fn remove_project(meeting: &Meeting, index: usize, shell: &Shell) -> Step {
    let changes = vec![Change::RemoveProject(index)];
    let after = meeting.rehearse(&changes, shell)?;
    let (settings, terms) = (meeting.settings(), &meeting.settings().terms);
    let name = shorten(&terms.project(index)?.name, 40);
    // Under seal the rehearsal only passes if nobody has voted.
    let mut altered = meeting
        .disclose()
        .ok()
        .map(|round| round.altered_by_removing(index))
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
        |&voter: &VoterId| meeting.sliders(voter).amounts()[index] > terms.projects[index].min;
    let drafts =
        list(meeting.drafting().filter(gave_to_it).map(|voter| settings.roster.name(voter)), 5);
    let again = match after.round().turnout().waiting - meeting.round().turnout().waiting {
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
