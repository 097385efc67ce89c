//! The settings at the top of a session file, and the walk through its events.

use std::sync::Arc;

use super::{FORMAT, events};
use crate::count::{Mechanism, Steps, Weight};
use crate::session::{Budget, Privacy, Project, Roster, Session, Settings, Terms, Voter};
use crate::store::fields::{Fault, Table, Value};
use crate::text::words::{count, quote, suggest};
use crate::text::{Name, clean, fold};

const KEYS: &[&str] = &[
    "format",
    "title",
    "note",
    "started",
    "budget",
    "unit",
    "step",
    "mechanism",
    "ballots",
    "quorum",
    "event_count",
    "projects",
    "voters",
    "minimums",
    "maximums",
    "weights",
    "event",
];

pub(super) fn session(top: Table<'_>) -> Result<Session, Fault> {
    // Before anything else, since a newer file may have keys that mean nothing here.
    if let Some(format) = top.get("format") {
        let version: u64 = format.whole()?;
        if version > FORMAT {
            return Err(format.fault(format!(
                "format {version} is from a newer Ladder; this one reads format {FORMAT}. Upgrade \
                 Ladder to open it"
            )));
        } else if version == 0 {
            return Err(format.fault(format!("there is no format 0; write `format = {FORMAT}`")));
        }
    }
    top.allow(KEYS)?;
    top.get("format").ok_or_else(|| {
        top.fault(format!("this is not a Ladder session, which starts with `format = {FORMAT}`"))
    })?;

    let (settings, started) = (settings(top)?, top.optional("started", Value::time)?);
    let culprit = match () {
        () if settings.roster.len() == 0 => "voters",
        () if settings.quorum > settings.roster.len() => "quorum",
        () if settings.privacy == Privacy::Secret && settings.roster.is_weighted() => "ballots",
        () => "mechanism",
    };
    let mut session =
        top.get(culprit).unwrap_or(top.need("voters")?).blame(Session::new(settings, started))?;
    session.note = clean(top.optional("note", Value::text)?.unwrap_or_default()).into_owned();

    let events: Vec<Value<'_>> =
        top.optional("event", Value::list)?.into_iter().flatten().collect();
    if let Some(promised) = top
        .get("event_count")
        .filter(|promised| promised.whole().is_ok_and(|n: usize| n > events.len()))
    {
        return Err(promised.fault(format!(
            "the file was saved with {} but holds {}, so it was cut short. Restore it from a \
             copy, or delete this line if events were removed on purpose",
            count(promised.whole::<usize>()?, "event"),
            events.len()
        )));
    }
    top.optional("event_count", Value::whole::<usize>)?;
    for event in &events {
        events::restore(event.table()?, &mut session)?;
    }
    events.last().map_or(Ok(()), |last| last.blame(session.check_complete()))?;
    Ok(session)
}

fn settings(top: Table<'_>) -> Result<Settings, Fault> {
    Ok(Settings {
        title: top.need("title")?.name()?,
        terms: Arc::new(terms(top)?),
        roster: roster(top)?,
        mechanism: top.optional("mechanism", mechanism)?.unwrap_or_default(),
        privacy: top.optional("ballots", privacy)?.unwrap_or_default(),
        quorum: top.optional("quorum", Value::whole)?.unwrap_or_default(),
    })
}

fn terms(top: Table<'_>) -> Result<Terms, Fault> {
    let (amount, listed) = (top.need("budget")?, top.need("projects")?);
    let unit = top.optional("unit", Value::text)?.unwrap_or_default();
    let budget = amount.blame(Budget::new(
        amount.decimal()?,
        top.optional("step", Value::decimal)?,
        unit,
    ))?;
    let projects =
        listed.list()?.map(|name| name.name().map(Project::unlimited)).collect::<Result<_, _>>()?;
    let mut terms = listed.blame(Terms::new(budget, projects))?;
    for key in ["maximums", "minimums"] {
        let Some(limits) = top.get(key) else { continue };
        let mut projects = terms.projects.clone();
        for (project, limit) in projects.iter_mut().zip(by_project(limits, &terms)?) {
            if key == "maximums" {
                project.max = limit;
            } else {
                project.min = limit.unwrap_or_default();
            }
        }
        terms = limits.blame(Terms::new(terms.budget, projects))?;
    }
    Ok(terms)
}

fn roster(top: Table<'_>) -> Result<Roster, Fault> {
    let names = top.need("voters")?.list()?;
    let mut roster = Roster::with_room_for(names.len());
    for name in names {
        name.blame(roster.add(Voter { name: name.name()?, weight: Weight::ONE }))?;
    }
    for value in top.optional("weights", Value::table)?.into_iter().flat_map(Table::values) {
        let id = value.blame(roster.find(value.key))?;
        if roster.weight(id) != Weight::ONE {
            return Err(value.fault(format!("{} has two weights; keep one", quote(value.key))));
        }
        let name: Name = value.blame(roster.get(id))?.name.clone();
        value.blame(roster.replace(id, Voter { name, weight: weight(value)? }))?;
    }
    Ok(roster)
}

/// A table of amounts by project name, in the projects' order.
pub(super) fn by_project(table: Value<'_>, terms: &Terms) -> Result<Vec<Option<Steps>>, Fault> {
    let mut amounts = vec![None; terms.projects.len()];
    for value in table.table()?.values() {
        if amounts[project(value, value.key, terms)?]
            .replace(steps(value, &terms.budget)?)
            .is_some()
        {
            return Err(value.fault(format!("{} is listed twice; keep one", quote(value.key))));
        }
    }
    Ok(amounts)
}

pub(super) fn project(place: Value<'_>, name: &str, terms: &Terms) -> Result<usize, Fault> {
    let found = terms
        .names()
        .position(|known| known == name)
        .or_else(|| terms.names().position(|known| fold(known) == fold(name)));
    found.ok_or_else(|| {
        place.fault(format!(
            "{} is not among the projects; {}",
            quote(name),
            suggest(name, terms.names())
        ))
    })
}

pub(super) fn steps(value: Value<'_>, budget: &Budget) -> Result<Steps, Fault> {
    value.blame(budget.steps_in(value.decimal()?))
}

pub(super) fn weight(value: Value<'_>) -> Result<Weight, Fault> {
    value.blame(Weight::new(value.whole()?))
}

pub(super) fn mechanism(value: Value<'_>) -> Result<Mechanism, Fault> {
    value.choice(Mechanism::ALL, Mechanism::name)
}

pub(super) fn privacy(value: Value<'_>) -> Result<Privacy, Fault> {
    value.choice(&Privacy::ALL, Privacy::name)
}
