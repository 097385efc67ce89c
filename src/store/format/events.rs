//! Reads one `[[event]]`. Names mean who and what they meant at that point of the meeting.

use super::read::{by_project, mechanism, privacy, project, steps, weight};
use super::rows;
use crate::count::{Ballot, Steps, Weight};
use crate::session::{
    BallotBox, Change, Coverage, Event, Fingerprint, Project, Record, Session, Settings, Terms,
    Voter, VoterId,
};
use crate::store::fields::{Fault, Table, Value};

type Reader = fn(Table<'_>, &Settings) -> Result<Change, Fault>;

/// Each kind, its own keys and its reader. An import stands for many events and has none.
const KINDS: &[(&str, &[&str], Option<Reader>)] = &[
    (
        "cast",
        &["voter", "amounts"],
        Some(|e, s| Ok(Change::Cast(voter(e, s)?, ballot(e.need("amounts")?, &s.terms)?))),
    ),
    ("import", &["projects", "rows"], None),
    ("abstain", &["voter"], Some(|e, s| voter(e, s).map(Change::Abstain))),
    ("absent", &["voter"], Some(|e, s| voter(e, s).map(Change::Absent))),
    ("present", &["voter"], Some(|e, s| voter(e, s).map(Change::Present))),
    ("undo", &["voter"], Some(|e, s| voter(e, s).map(Change::Undo))),
    ("secret-ballot", &[], Some(|_, _| Ok(Change::SecretBallot))),
    ("ballot-box", &["voted", "abstentions", "ballots"], Some(ballot_box)),
    ("add-voter", &["name", "weight"], Some(|e, _| new_voter(e).map(Change::AddVoter))),
    (
        "edit-voter",
        &["voter", "name", "weight"],
        Some(|e, s| Ok(Change::EditVoter(voter(e, s)?, new_voter(e)?))),
    ),
    ("remove-voter", &["voter"], Some(|e, s| voter(e, s).map(Change::RemoveVoter))),
    (
        "add-project",
        &["name", "min", "max"],
        Some(|e, s| new_project(e, s).map(Change::AddProject)),
    ),
    (
        "edit-project",
        &["project", "name", "min", "max"],
        Some(|e, s| Ok(Change::EditProject(named_project(e, s)?, new_project(e, s)?.into()))),
    ),
    ("remove-project", &["project"], Some(|e, s| named_project(e, s).map(Change::RemoveProject))),
    ("set-title", &["title"], Some(|e, _| e.need("title")?.name().map(Change::SetTitle))),
    (
        "set-budget",
        &["budget"],
        Some(|e, s| steps(e.need("budget")?, &s.terms.budget).map(Change::SetBudget)),
    ),
    (
        "set-mechanism",
        &["mechanism"],
        Some(|e, _| mechanism(e.need("mechanism")?).map(Change::SetMechanism)),
    ),
    ("set-ballots", &["ballots"], Some(|e, _| privacy(e.need("ballots")?).map(Change::SetPrivacy))),
    ("set-quorum", &["quorum"], Some(|e, _| e.need("quorum")?.whole().map(Change::SetQuorum))),
    ("note", &["text"], Some(|e, _| e.need("text")?.name().map(Change::Note))),
    ("close", &["result", "covers", "fingerprint"], Some(close)),
    ("reopen", &[], Some(|_, _| Ok(Change::Reopen))),
    ("new-round", &["ballots", "carry"], Some(new_round)),
];

pub(super) fn restore(event: Table<'_>, session: &mut Session) -> Result<(), Fault> {
    if event.get("kind").is_none() {
        // `kind` itself may be the misspelt key.
        let any_key = KINDS.iter().flat_map(|kind| kind.1).copied().chain(["at", "kind"]);
        event.allow(&any_key.collect::<Vec<_>>())?;
    }
    let (_, keys, reader) = event.need("kind")?.choice(KINDS, |kind| kind.0)?;
    event.allow(&[&["at", "kind"], keys].concat())?;
    let at = event.optional("at", Value::time)?;
    let Some(reader) = reader else { return rows::restore(event, at, session) };
    let change = reader(event, session.settings())?;
    session.restore(Event { at, change }).map_err(|refusal| event.fault(refusal))
}

fn voter(event: Table<'_>, settings: &Settings) -> Result<VoterId, Fault> {
    named_voter(event.need("voter")?, settings)
}

fn named_voter(name: Value<'_>, settings: &Settings) -> Result<VoterId, Fault> {
    name.blame(settings.roster.find(name.text()?))
}

fn named_project(event: Table<'_>, settings: &Settings) -> Result<usize, Fault> {
    let name = event.need("project")?;
    project(name, name.text()?, &settings.terms)
}

fn new_voter(event: Table<'_>) -> Result<Voter, Fault> {
    Ok(Voter {
        name: event.need("name")?.name()?,
        weight: event.optional("weight", weight)?.unwrap_or(Weight::ONE),
    })
}

fn new_project(event: Table<'_>, settings: &Settings) -> Result<Project, Fault> {
    let limit =
        |key: &'static str| event.optional(key, |amount| steps(amount, &settings.terms.budget));
    Ok(Project {
        name: event.need("name")?.name()?,
        min: limit("min")?.unwrap_or_default(),
        max: limit("max")?,
    })
}

fn amounts(table: Value<'_>, terms: &Terms) -> Result<Vec<Steps>, Fault> {
    Ok(by_project(table, terms)?.into_iter().map(Option::unwrap_or_default).collect())
}

fn ballot(table: Value<'_>, terms: &Terms) -> Result<Ballot, Fault> {
    table.blame(terms.ballot_of(&amounts(table, terms)?))
}

fn ballot_box(event: Table<'_>, settings: &Settings) -> Result<Change, Fault> {
    Ok(Change::BallotBox(Box::new(BallotBox {
        voted: event
            .need("voted")?
            .list()?
            .map(|name| named_voter(name, settings))
            .collect::<Result<_, _>>()?,
        ballots: event
            .need("ballots")?
            .list()?
            .map(|table| ballot(table, &settings.terms))
            .collect::<Result<_, _>>()?,
        abstentions: event.optional("abstentions", Value::whole)?.unwrap_or_default(),
    })))
}

fn close(event: Table<'_>, settings: &Settings) -> Result<Change, Fault> {
    let written = event.need("fingerprint")?;
    let fingerprint = written.blame(
        Fingerprint::parse(written.text()?)
            .ok_or("a fingerprint is 64 hexadecimal digits; restore it from a copy"),
    )?;
    let amounts =
        event.optional("result", |result| amounts(result, &settings.terms))?.unwrap_or_default();
    let covers = event.optional("covers", |it| it.choice(&[Coverage::History], |_| "history"))?;
    let covers = covers.unwrap_or(Coverage::Round);
    Ok(Change::Close(Box::new(Record { amounts, fingerprint, covers })))
}

fn new_round(event: Table<'_>, _: &Settings) -> Result<Change, Fault> {
    let carry = event.optional("carry", Value::flag)?.unwrap_or_default();
    Ok(Change::NewRound { privacy: privacy(event.need("ballots")?)?, carry })
}
