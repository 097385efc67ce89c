//! This module writes a letter to each applicant.
//!
//! The wording is a template that gives plain text, in which each line is a paragraph. That text is
//! escaped afterwards, so neither a clerk's wording nor an applicant's name can become markup.

use jiff::civil::Date;
use minijinja::{Environment, UndefinedBehavior, Value, context};

use crate::count::Steps;
use crate::report::decision::committee_reason;
use crate::report::minutes::escape_markdown;
use crate::report::{MarkupError, fill, reason};
use crate::session::{Decision, DetailKind};
use crate::text::{clean, fold};

const USUAL_WORDING: &str = include_str!("../../../assets/letter.txt");
const PROVISIONAL: &str = "Provisional: the committee has not yet adopted this decision.";
/// This line parts the letters in text and Markdown.
const SEPARATOR: &str = "\n\n----------------------------------------\n\n";

pub(super) struct Letters {
    title: String,
    date: String,
    warnings: Vec<&'static str>,
    all: Vec<Letter>,
}

struct Letter {
    applicant: String,
    paragraphs: Vec<String>,
}

/// The clerk's own wording could not be filled in.
#[derive(Debug, thiserror::Error)]
#[error("the wording cannot be used: {0}. docs/after-the-vote.md lists the names that it may use")]
pub struct WordingError(#[from] minijinja::Error);

impl Letters {
    pub fn new(
        title: &str,
        decision: Decision<'_>,
        date: Option<Date>,
        wording: Option<&str>,
    ) -> Result<Self, WordingError> {
        let mut templates = Environment::new();
        templates.set_undefined_behavior(UndefinedBehavior::Strict);
        let template =
            templates.template_from_named_str("wording", wording.unwrap_or(USUAL_WORDING))?;
        let budget = &decision.tally.terms().budget;
        let date = date.map(|date| date.strftime("%-d %B %Y").to_string()).unwrap_or_default();
        let kept = decision.tally.kept();
        let reserve = if kept > Steps::ZERO { budget.money(kept) } else { String::new() };
        let is_outdated = kept > Steps::ZERO && decision.has_changes();
        let not_awarded =
            if is_outdated { budget.money(decision.not_awarded()) } else { String::new() };
        let mut all = Vec::new();
        for (applicant, projects) in by_applicant(decision) {
            let text = template.render(context! {
                title,
                applicant,
                date => &date,
                budget => budget.money(budget.total),
                reserve => &reserve,
                not_awarded => &not_awarded,
                has_turns => projects.iter().any(|&place| decision.tally.turn(place).is_some()),
                has_several => projects.len() > 1,
                awards => projects.iter().map(|&place| award(decision, place)).collect::<Value>(),
            })?;
            let paragraphs =
                text.lines().map(clean).filter(|line| !line.is_empty()).map(String::from);
            all.push(Letter { applicant: applicant.to_owned(), paragraphs: paragraphs.collect() });
        }
        let warnings = Vec::from_iter(decision.adoption.is_none().then_some(PROVISIONAL));
        Ok(Self { title: title.to_owned(), date, warnings, all })
    }

    pub fn html(&self) -> Result<String, MarkupError> {
        let letter = |it: &Letter| context! { applicant => &it.applicant, paragraphs => it.paragraphs.clone() };
        let letters: Value = self.all.iter().map(letter).collect();
        fill(
            "letters.html",
            context! { title => &self.title, date => &self.date, warnings => self.warnings.clone(), letters },
        )
    }

    pub fn markdown(&self) -> String {
        self.joined(escape_markdown)
    }

    pub fn text(&self) -> String {
        self.joined(str::to_owned)
    }

    fn joined(&self, escape: fn(&str) -> String) -> String {
        let letter = |letter: &Letter| {
            let top =
                [&*letter.applicant, &self.date].into_iter().chain(self.warnings.iter().copied());
            let lines = top
                .chain(letter.paragraphs.iter().map(String::as_str))
                .filter(|line| !line.is_empty());
            lines.map(escape).collect::<Vec<_>>().join("\n\n")
        };
        self.all.iter().map(letter).collect::<Vec<_>>().join(SEPARATOR) + "\n"
    }
}

/// Groups the projects by their applicants. A project that names none gets a letter of its own.
fn by_applicant(decision: Decision<'_>) -> Vec<(&str, Vec<usize>)> {
    let mut groups: Vec<(&str, Vec<usize>)> = Vec::new();
    for place in decision.projects() {
        let project = &decision.tally.terms().projects[place];
        let applicant = Some(project.details.get(DetailKind::Applicant))
            .filter(|name| !name.is_empty())
            .unwrap_or(&project.name);
        match groups.iter_mut().find(|(name, _)| fold(name) == fold(applicant)) {
            Some((_, projects)) => projects.push(place),
            None => groups.push((applicant, vec![place])),
        }
    }
    groups
}

fn award(decision: Decision<'_>, place: usize) -> Value {
    let terms = decision.tally.terms();
    let project = &terms.projects[place];
    context! {
        project => &*project.name,
        reference => project.details.get(DetailKind::Reference),
        requested => project.max.map(|request| terms.budget.money(request)).unwrap_or_default(),
        amount => terms.budget.money(decision.award(place)),
        is_awarded => decision.award(place) > Steps::ZERO,
        is_deferred => decision.is_deferred(place),
        condition => decision.condition(place).unwrap_or_default(),
        reason => committee_reason(decision, place).unwrap_or_else(|| reason(decision.tally, place)),
    }
}
