//! This module describes events in sentences, for the replay and the minutes.

use std::cmp::Reverse;
use std::fmt::Display;

use super::decision::{motion_effect, motion_record, motion_texts};
use super::secrecy::spoilt_reason;
use super::{label, needs_rule};
use crate::count::Steps;
use crate::session::{
    Adoption, Change, DetailKind, Project, ProjectId, RedactedEvent, Replay, Round, Session, Terms,
    Voter, VoterId, VoterStatus,
};
use crate::text::words::{list, quote};

/// A sentence lists at most this many voters or projects.
const MAX_LISTED: usize = 20;
/// A summary of changes names this many projects, and cuts each name to this width.
const MAX_MOVED: usize = 3;
const MOVED_NAME_WIDTH: usize = 18;

/// This warning applies to a secret round that follows a round with named ballots.
pub const CAN_BE_MATCHED: &str = "An earlier round's ballots have names on them. Anyone who votes \
                                  exactly the same again can be recognised.";

/// Describes an event. `round` is the state just before it.
pub fn narrate(event: &RedactedEvent<'_>, round: &Round) -> String {
    let number = round.number();
    match event {
        RedactedEvent::Plain(change @ (Change::Reopen | Change::NewRound { .. }))
            if round.adoption().is_some() =>
        {
            describe(change, round) + " The adoption was set aside." + &adopted_motion_texts(round)
        }
        RedactedEvent::Plain(change) => describe(change, round),
        RedactedEvent::Withdrawing(change, voters) => {
            let withdrawn = |&voter: &VoterId| match change {
                Change::Declare(own, _) if *own == voter => {
                    " Their vote was withdrawn, to be cast again.".to_owned()
                }
                _ => format!(
                    " The vote of {} was withdrawn, to be cast again.",
                    round.settings().roster.name(voter)
                ),
            };
            describe(change, round) + &voters.iter().map(withdrawn).collect::<String>()
        }
        RedactedEvent::TookPart(voter) => voted(*voter, round),
        RedactedEvent::Replaced(voter) => {
            format!("The sealed ballot of {} was replaced.", round.settings().roster.name(*voter))
        }
        RedactedEvent::ProjectRemoved { project, rescaled, withdrawn } => {
            let named = |what: &str, voters: &[VoterId]| {
                let names = round.settings().numbers().list(
                    voters.iter().map(|&voter| round.settings().roster.name(voter)),
                    MAX_LISTED,
                );
                if names.is_empty() { names } else { format!(" {what}: {names}.") }
            };
            describe(&Change::RemoveProject(*project), round)
                + &named("Ballots whose other amounts were scaled up", rescaled)
                + &named("Ballots withdrawn", withdrawn)
        }
        RedactedEvent::BoxFilled => {
            "The secret ballots are in the box, with no trace of who cast which.".to_owned()
        }
        RedactedEvent::Closed if round.is_locked() => {
            format!("A teller opened the locked ballot box, and round {number} was closed.")
        }
        RedactedEvent::Closed => format!("Round {number} was closed."),
    }
}

/// Describes what was added to a round after its last fingerprint, up to any reopening or new
/// round.
pub fn uncovered_events(session: &Session) -> Vec<String> {
    let mut replay = Replay::new(session);
    let mut uncovered = Vec::new();
    replay.seek(session, session.after_last_fingerprint().unwrap_or(0));
    while let Some((_, event)) = replay.upcoming(session).filter(|_| replay.round().is_closed()) {
        let text = narrate(&event, replay.round());
        replay.seek(session, replay.position() + 1);
        uncovered.extend(replay.round().is_closed().then_some(text));
    }
    uncovered
}

/// Lists the largest changes between two results, such as `Library +200, Theatre -200.`
pub fn movement(terms: &Terms, before: &[Steps], after: &[Steps]) -> String {
    let mut moved: Vec<usize> = (0..after.len().min(before.len()))
        .filter(|&project| before[project] != after[project])
        .collect();
    moved.sort_by_key(|&project| Reverse(before[project].0.abs_diff(after[project].0)));
    let named = moved.iter().map(|&j| {
        format!(
            "{} {}",
            terms.short_name(j, MOVED_NAME_WIDTH),
            terms.budget.change(before[j], after[j])
        )
    });
    if moved.is_empty() { "No amount moved.".to_owned() } else { list(named, MAX_MOVED) + "." }
}

fn voted(voter: VoterId, round: &Round) -> String {
    let again = if round.has_voted(voter) { " again" } else { "" };
    let settings = round.settings();
    let through = settings.holder_name(voter).map(|holder| format!(", by proxy through {holder}"));
    format!("{} voted{again}{}.", settings.roster.name(voter), through.unwrap_or_default())
}

#[expect(clippy::too_many_lines, reason = "it is one match, with an arm for each kind of event")]
fn describe(change: &Change, round: &Round) -> String {
    let settings = round.settings();
    let terms = &settings.terms;
    let number = round.number();
    let name = |voter: &VoterId| settings.roster.name(*voter);
    let old_project =
        |id: &ProjectId| terms.get(*id).map(|old| describe_project(old, terms)).unwrap_or_default();
    let title = |id: &ProjectId| terms.get(*id).map_or("", |it| &it.name);
    let late = if round.has_begun() { ", after voting had begun" } else { "" };
    let changed = |what: &str, from: &dyn Display, to: &dyn Display| {
        format!("{what} was changed from {from} to {to}{late}.")
    };
    match change {
        Change::Cast(voter, _) | Change::Import(voter, Some(_)) | Change::LockedVote(voter, _) => {
            voted(*voter, round)
        }
        Change::Abstain(voter) | Change::Import(voter, None) => {
            format!("{} abstained.", name(voter))
        }
        Change::Absent(voter) => format!("{} was marked absent.", name(voter)),
        Change::Present(voter) => format!("{} was marked present.", name(voter)),
        Change::SitOut(voter) if round.attendance(*voter) == VoterStatus::Voted => {
            format!("{} withdrew their vote and sat the round out.", name(voter))
        }
        Change::SitOut(voter) => format!("{} sat the round out.", name(voter)),
        Change::Declare(voter, projects) if projects.is_empty() => {
            format!("{} no longer has an interest.", name(voter))
        }
        Change::Declare(voter, projects) => {
            format!(
                "{} declared an interest in {}.",
                name(voter),
                list(projects.iter().map(title), MAX_LISTED)
            )
        }
        Change::SetShortfall(rule) => {
            let changed = changed(
                "The rule for needs",
                &quote(terms.shortfall.description()),
                &quote(rule.description()),
            );
            format!("{changed} {}", needs_rule(*rule))
        }
        Change::Proxy(voter, Some(holder)) => {
            format!("The vote of {} was given to {} to cast.", name(voter), name(holder))
        }
        Change::Proxy(voter, None) => format!("The proxy for {} was ended.", name(voter)),
        Change::Sheet(voters) => {
            format!(
                "On a filled sheet: {}.",
                round.settings().numbers().list(voters.iter().map(name), MAX_LISTED)
            )
        }
        Change::SetShuffle(true) => "Each member was given their own order of projects.".to_owned(),
        Change::SetShuffle(false) => "The projects were put in one order for everybody.".to_owned(),
        Change::Spoilt(voter, reason) => format!(
            "A locked vote of {} was found {} when the box was opened.",
            name(voter),
            spoilt_reason(*reason)
        ),
        Change::SetReceipts(true) => "Receipts were turned on for secret ballots.".to_owned(),
        Change::SetReceipts(false) => "Receipts were turned off.".to_owned(),
        Change::Lock(lock) => {
            let anew = if settings.lock.is_some() { " anew" } else { "" };
            format!(
                "The ballot box was locked{anew} for sealed and secret votes from then on, with \
                 {}.",
                settings.numbers().count(lock.teller_keys().len(), "teller")
            )
        }
        Change::Restart(lock) => format!(
            "The chair started round {number} again without opening its locked box, which set {} \
             aside: {}. The new lock has {}.",
            settings.numbers().count(round.turnout().took_part, "vote"),
            round.settings().numbers().list(round.names_of(VoterStatus::Voted), MAX_LISTED),
            settings.numbers().count(lock.teller_keys().len(), "teller")
        ),
        Change::Remark(None, text) => format!("The chair noted: {text}"),
        Change::Remark(Some(id), text) => format!("The chair noted on {}: {text}", title(id)),
        Change::Undo(voter) => format!("The last entry for {} was undone.", name(voter)),
        Change::SecretBallot => "Somebody voted in secret.".to_owned(),
        Change::BallotBox(_) => narrate(&RedactedEvent::BoxFilled, round),
        Change::AddVoter(new) => format!("{} was added to the voters{late}.", describe_voter(new)),
        Change::EditVoter(id, new) => changed(
            "A voter",
            &settings.roster.get(*id).map(describe_voter).unwrap_or_default(),
            &describe_voter(new),
        ),
        Change::RemoveVoter(voter) if round.attendance(*voter) == VoterStatus::Voted => {
            format!("{} was removed from the voters, along with their ballot.", name(voter))
        }
        Change::RemoveVoter(voter) => format!("{} was removed from the voters{late}.", name(voter)),
        Change::AddProject(new) => {
            format!("The project {} was added{late}.", describe_project(new, terms))
        }
        Change::EditProject(id, new) => match terms.get(*id) {
            Ok(old) if meets_its_need(old, new) => funded_beforehand(new, terms, late),
            Ok(old) if differs_in_details_alone(old, new) => changed_details(old, new, late),
            _ => changed("A project", &old_project(id), &describe_project(new, terms)),
        },
        Change::RemoveProject(id) => format!("The project {} was removed{late}.", old_project(id)),
        Change::SetTitle(title) => {
            format!("The title was changed from {} to {title}.", settings.title)
        }
        Change::SetBudget(total) => changed(
            "The budget",
            &terms.budget.money(terms.budget.total),
            &terms.budget.money(*total),
        ),
        Change::SetMechanism(mechanism) => {
            changed("The binding mechanism", &label(settings.mechanism), &label(*mechanism))
        }
        Change::SetPrivacy(privacy) => {
            changed("The kind of ballot", &settings.privacy.name(), &privacy.name())
        }
        Change::SetQuorum(quorum) => changed("The quorum", &settings.quorum, quorum),
        Change::Close(_) => narrate(&RedactedEvent::Closed, round),
        Change::Note(text) => text.to_string(),
        Change::Adopt(adoption) => describe_adoption(adoption, round),
        Change::Reopen => format!("Round {number} was reopened."),
        Change::NewRound { privacy, carry } => {
            let start = if *carry { "from the last round's ballots" } else { "blank" };
            format!(
                "Round {} began, with {} ballots, starting {start}.",
                number + 1,
                privacy.name()
            )
        }
    }
}

/// Returns whether the edit only made a need into a minimum, as settling a shortfall does.
fn meets_its_need(old: &Project, new: &Project) -> bool {
    let is_met = old.need > Steps::ZERO && new.min >= old.need;
    is_met && old.name == new.name && (old.max == new.max || new.is_fixed())
}

fn funded_beforehand(project: &Project, terms: &Terms, late: &str) -> String {
    let name = &project.name;
    let amount = terms.budget.money(project.min);
    if project.is_fixed() {
        format!("The chair funded {name} with {amount}, outside the vote{late}.")
    } else {
        format!("The chair gave {name} {amount} outside the vote{late}. The vote may add more.")
    }
}

fn describe_voter(voter: &Voter) -> String {
    match voter.weight.get() {
        1 => voter.name.to_string(),
        weight => format!("{} (weight {weight})", voter.name),
    }
}

fn describe_project(project: &Project, terms: &Terms) -> String {
    project
        .limits(&terms.budget)
        .map_or(project.name.to_string(), |limits| format!("{} ({limits})", project.name))
}

fn describe_adoption(adoption: &Adoption, round: &Round) -> String {
    let number = round.number();
    let terms = &round.settings().terms;
    let counted = round.record().map_or(&[][..], |record| &record.amounts);
    let effect = motion_effect(&adoption.motion, terms, counted);
    let record = motion_record(&adoption.motion).map(|it| format!(" ({it})")).unwrap_or_default();
    let replaces =
        if round.adoption().is_some() { " This replaces the earlier adoption." } else { "" };
    format!("Round {number} was adopted {effect}{record}.{replaces}{}", adopted_motion_texts(round))
}

fn adopted_motion_texts(round: &Round) -> String {
    round.adoption().map(|it| motion_texts(&it.motion, &round.settings().terms)).unwrap_or_default()
}

fn differs_in_details_alone(old: &Project, new: &Project) -> bool {
    old != new && *old == Project { details: old.details.clone(), ..new.clone() }
}

fn changed_details(old: &Project, new: &Project, late: &str) -> String {
    let changed =
        DetailKind::ALL.into_iter().filter(|&it| old.details.get(it) != new.details.get(it));
    format!(
        "The {} of {} was changed{late}.",
        list(changed.map(DetailKind::name), DetailKind::ALL.len()),
        new.name
    )
}
