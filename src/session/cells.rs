//! A project or a voter as a row of text, to and from the tables in which they are set up.

use super::{Budget, Project, Refusal, Settings, VoterId};
use crate::count::{Steps, Weight};
use crate::text::words::suggest;
use crate::text::{Decimal, Name, fold};

/// In place of a need that equals the request.
const ALL: &str = "all";

/// Name, request, need and minimum.
pub fn project_cells(project: &Project, budget: &Budget) -> [String; 4] {
    let figure = |steps: Option<Steps>| steps.map(|it| budget.typed(it)).unwrap_or_default();
    let unless_zero = |steps: Steps| figure(Some(steps).filter(|it| it.0 > 0));
    let need = if project.is_all_or_nothing() { ALL.to_owned() } else { unless_zero(project.need) };
    [project.name.to_string(), figure(project.max), need, unless_zero(project.min)]
}

/// The project in such a row, or else the cell to put right and why.
pub fn parse_project(cells: &[&str], budget: &Budget) -> Result<Project, (usize, Refusal)> {
    let cell = |column: usize| cells.get(column).map_or("", |text| text.trim());
    let amount = |column: usize| {
        let text = Some(cell(column)).filter(|text| !matches!(*text, "" | "-"));
        text.map(|text| budget.parse(text)).transpose().map_err(|refusal| (column, refusal))
    };
    let name = Name::new(cell(0)).map_err(|error| (0, error.into()))?;
    let max = amount(1)?;
    let need = parse_need(cell(2), max, |it| budget.parse(it)).map_err(|refusal| (2, refusal))?;
    let project =
        Project { min: amount(3)?.unwrap_or_default(), max, need, ..Project::unlimited(name) };
    let blamed = if project.min > Steps::ZERO { 3 } else { 2 };
    project.check(budget).map_err(|refusal| (blamed, refusal))?;
    Ok(project)
}

/// An amount, or a word for all or nothing.
pub(super) fn parse_need(
    text: &str,
    max: Option<Steps>,
    parse: impl Fn(&str) -> Result<Steps, Refusal>,
) -> Result<Steps, Refusal> {
    match &*fold(text) {
        "" | "-" | "no" => Ok(Steps::ZERO),
        ALL | "all or nothing" | "yes" => max.ok_or(Refusal::AllOfNothing),
        _ => parse(text),
    }
}

/// Name, weight and interests.
pub fn voter_cells(settings: &Settings, voter: VoterId) -> [String; 3] {
    let weight = Some(settings.roster.weight(voter).get()).filter(|&weight| weight > 1);
    let interests = settings.barred(voter).into_iter().map(|place| {
        let name = &settings.terms.projects[place].name;
        if name.contains(';') { (place + 1).to_string() } else { name.to_string() }
    });
    [
        settings.roster.name(voter).to_owned(),
        weight.map(|weight| weight.to_string()).unwrap_or_default(),
        interests.collect::<Vec<_>>().join("; "),
    ]
}

/// Blank is 1.
pub fn parse_weight(text: &str) -> Result<Weight, Refusal> {
    let number =
        if text.trim().is_empty() { Some(1) } else { text.parse().ok().and_then(Decimal::whole) };
    let weight = number.and_then(|number| Weight::new(number.try_into().ok()?).ok());
    weight.ok_or_else(|| Refusal::NotAWeight(text.to_owned()))
}

/// The places of the projects that `text` lists, each by its name, its number or a part of its name.
pub fn parse_interests(text: &str, projects: &[&str]) -> Result<Vec<usize>, Refusal> {
    let find = |text: &str| {
        let key = fold(text);
        let by_number =
            text.trim().parse::<usize>().ok().filter(|it| (1..=projects.len()).contains(it));
        let by_name = projects.iter().position(|name| fold(name) == key);
        let mut in_part = (0..projects.len()).filter(|&it| fold(projects[it]).contains(&*key));
        match (by_name.or(by_number.map(|number| number - 1)), in_part.next(), in_part.next()) {
            (Some(place), ..) | (None, Some(place), None) => Ok(place),
            (None, Some(_), Some(_)) => Err(Refusal::SeveralProjects(text.to_owned())),
            (None, None, _) => Err(Refusal::UnknownProject {
                name: text.to_owned(),
                cure: suggest(text, projects.iter().copied()),
            }),
        }
    };
    let mut places = Vec::new();
    for part in text.split(';').filter(|part| !matches!(part.trim(), "" | "-")) {
        match find(part) {
            Ok(place) => places.push(place),
            Err(_) => {
                for piece in part.split(',').filter(|piece| !piece.trim().is_empty()) {
                    places.push(find(piece)?);
                }
            }
        }
    }
    places.sort_unstable();
    places.dedup();
    Ok(places)
}
