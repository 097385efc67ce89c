//! Reads the settings at the top of a session file, and then its events.

use std::ops::Range;
use std::sync::Arc;

use toml::Spanned;

use super::events;
use super::lookup::{by_project, projects, voter};
use super::schema::{DecimalsByName, FORMAT, FormatVersion, OpeningSettings};
use crate::count::{Steps, Weight};
use crate::session::{
    Budget, DetailKind, Interests, Project, ProjectDetails, Roster, RuleError, Session, Settings,
    Terms, Voter,
};
use crate::store::node::TomlNode;
use crate::store::parse_error::{ParseError, locate};
use crate::text::clean;
use crate::text::words::count;

pub fn session(top: TomlNode<'_>) -> Result<Session, ParseError> {
    check_format(top.parse::<FormatVersion>()?.format)?;
    let opening: OpeningSettings<'_> = top.parse()?;
    let events = top.tables_under("event")?;
    let started = opening.started.as_ref().map(|started| started.0);
    let mut session = Session::new(settings(&opening)?, started)
        .map_err(|error| ParseError::at(span_of_error(&opening, &error).start, error))?;
    session.note = clean(opening.note).into_owned();
    if let Some(promised) = opening.event_count.filter(|it| *it.get_ref() > events.len()) {
        let problem = format!(
            "the file was saved with {} but holds {}, so it was cut short. Restore it from a \
             copy, or delete this line if events were removed on purpose",
            count(promised.get_ref(), "event"),
            events.len()
        );
        return locate(&promised, Err(problem));
    }
    events.iter().try_for_each(|&event| events::restore(event, &mut session))?;
    events.last().map_or(Ok(()), |last| locate(last.value, session.check_complete()))?;
    Ok(session)
}

fn check_format(format: Option<Spanned<u64>>) -> Result<(), ParseError> {
    let problem = match format.as_ref().map(|format| *format.get_ref()) {
        Some(1..=FORMAT) => return Ok(()),
        None => format!("this is not a Ladder session, which starts with `format = {FORMAT}`"),
        Some(0) => format!("there is no format 0; write `format = {FORMAT}`"),
        Some(newer) => format!(
            "format {newer} is from a newer Ladder; this one reads format {FORMAT}. Upgrade \
             Ladder to open it"
        ),
    };
    Err(ParseError::at(format.map_or(0, |format| format.span().start), problem))
}

/// Returns the position of the value to correct when settings do not go together.
fn span_of_error(opening: &OpeningSettings<'_>, error: &RuleError) -> Range<usize> {
    let span = match error {
        RuleError::QuorumOutOfReach { .. } => opening.quorum.as_ref().map(Spanned::span),
        RuleError::WeightsInSecret => opening.ballots.as_ref().map(Spanned::span),
        RuleError::EqualSplitOverMaximum { .. } => opening.mechanism.as_ref().map(Spanned::span),
        _ => None,
    };
    span.unwrap_or(opening.voters.span())
}

fn settings(opening: &OpeningSettings<'_>) -> Result<Settings, ParseError> {
    let terms = terms(opening)?;
    let roster = roster(opening)?;
    Ok(Settings {
        title: opening.title.0.clone(),
        interests: interests(opening, &roster, &terms)?,
        terms: Arc::new(terms),
        roster,
        mechanism: opening.mechanism.as_ref().map(|it| it.get_ref().0).unwrap_or_default(),
        privacy: opening.ballots.as_ref().map(|it| it.get_ref().0).unwrap_or_default(),
        quorum: opening.quorum.as_ref().map_or(0, |it| *it.get_ref()),
        is_shuffled: opening.shuffle,
        has_receipts: opening.receipts,
        lock: None,
    })
}

fn terms(opening: &OpeningSettings<'_>) -> Result<Terms, ParseError> {
    let step = opening.step.as_ref().map(|step| step.0);
    let style = opening.numbers.as_ref().map(|it| it.0).unwrap_or_default();
    let budget = Budget::new(opening.budget.get_ref().0, step, opening.unit, style);
    let budget = locate(&opening.budget, budget)?;
    // Each field is named, so that a new one does not compile until it is read below.
    let projects = opening.projects.get_ref().iter().map(|name| Project {
        name: name.0.clone(),
        is_reserve: false,
        details: ProjectDetails::default(),
        max: None,
        min: Steps::ZERO,
        need: Steps::ZERO,
    });
    let mut terms = locate(&opening.projects, Terms::new(budget, projects.collect()))?;
    if let Some(name) = &opening.reserve {
        let place = locate(name, terms.find(name.get_ref()))?;
        terms.projects[place].is_reserve = true;
    }
    let texts = [&opening.references, &opening.applicants, &opening.descriptions];
    for (detail, texts) in DetailKind::ALL.into_iter().zip(texts) {
        for (name, text) in texts {
            let place = locate(text, terms.find(name))?;
            locate(text, terms.projects[place].details.set(detail, text.get_ref()))?;
        }
    }
    let terms =
        with_limits(terms, opening.maximums.as_ref(), |project, max| project.max = Some(max))?;
    let terms = with_limits(terms, opening.minimums.as_ref(), |project, min| project.min = min)?;
    let terms = with_limits(terms, opening.needs.as_ref(), |project, need| project.need = need)?;
    Ok(terms.with_shortfall(opening.shortfall.as_ref().map(|it| it.0).unwrap_or_default()))
}

fn interests(
    opening: &OpeningSettings<'_>,
    roster: &Roster,
    terms: &Terms,
) -> Result<Interests, ParseError> {
    let mut interests = Interests::default();
    for (&name, names) in &opening.interests {
        let voter = locate(names, roster.find(name))?;
        interests.set(
            voter,
            [interests.declared_by(voter), &projects(names.get_ref(), terms)?].concat(),
        );
    }
    for (&name, holder) in &opening.proxies {
        let absent = locate(holder, roster.find(name))?;
        if interests.holder_of(absent).is_some() {
            return locate(holder, Err(RuleError::GivenTwice(name.to_owned())));
        }
        locate(holder, interests.set_proxy(absent, Some(voter(holder, roster)?), roster))?;
    }
    Ok(interests)
}

fn with_limits(
    terms: Terms,
    limits: Option<&DecimalsByName<'_>>,
    set: fn(&mut Project, Steps),
) -> Result<Terms, ParseError> {
    let Some(limits) = limits else { return Ok(terms) };
    let mut projects = terms.projects.clone();
    for (project, limit) in projects.iter_mut().zip(by_project(limits, &terms)?) {
        if let Some(limit) = limit {
            set(project, limit);
        }
    }
    locate(limits, Terms::new(terms.budget, projects))
}

fn roster(opening: &OpeningSettings<'_>) -> Result<Roster, ParseError> {
    let mut roster = Roster::with_capacity(opening.voters.get_ref().len());
    for name in opening.voters.get_ref() {
        locate(name, roster.add(Voter { name: name.get_ref().0.clone(), weight: Weight::ONE }))?;
    }
    for (&name, weight) in &opening.weights {
        let id = locate(weight, roster.find(name))?;
        if roster.weight(id) != Weight::ONE {
            return locate(weight, Err(RuleError::GivenTwice(name.to_owned())));
        }
        locate(weight, roster.set_weight(id, weight.get_ref().0))?;
    }
    Ok(roster)
}
