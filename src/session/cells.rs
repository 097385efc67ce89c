//! A project or a voter as a row of text, to and from the tables in which they are set up.

use super::{Application, Budget, Detail, Need, Project, RuleError, Settings, VoterId};
use crate::count::{Steps, Weight};
use crate::text::words::suggest;
use crate::text::{Decimal, Name, NumberStyle, fold};

/// The name, the request, the need, the guaranteed amount, and then each [`Detail`].
pub fn application_cells(application: &Application, style: NumberStyle) -> Vec<String> {
    let figure = |amount: Option<Decimal>| amount.map(|it| style.typed(it)).unwrap_or_default();
    let need = match application.need {
        Need::Anything => String::new(),
        Need::AtLeast(amount) => style.typed(amount),
        Need::WholeRequest => "all".to_owned(),
    };
    let cells = [
        application.name.to_string(),
        figure(application.requested),
        need,
        figure(application.guaranteed),
    ];
    cells.into_iter().chain(Detail::ALL.map(|it| application.details.get(it).to_owned())).collect()
}

/// The project in such a row, or else the cell to put right and why.
pub fn parse_project(cells: &[&str], budget: &Budget) -> Result<Project, (usize, RuleError)> {
    let cell = |column: usize| cells.get(column).map_or("", |text| text.trim());
    let amount = |column: usize| {
        let text = Some(cell(column)).filter(|text| !matches!(*text, "" | "-"));
        text.map(|text| budget.parse(text)).transpose().map_err(|refusal| (column, refusal))
    };
    let name = Name::new(cell(0)).map_err(|error| (0, error.into()))?;
    let max = amount(1)?;
    let need = match Need::from_word(cell(2)) {
        Some(Need::WholeRequest) => max.ok_or((2, RuleError::AllOfNothing))?,
        Some(_) => Steps::ZERO,
        None => amount(2)?.unwrap_or_default(),
    };
    let mut project =
        Project { min: amount(3)?.unwrap_or_default(), max, need, ..Project::unlimited(name) };
    for (detail, column) in Detail::ALL.into_iter().zip(4..) {
        project.details.set(detail, cell(column)).map_err(|refusal| (column, refusal))?;
    }
    let blamed = if project.min > Steps::ZERO { 3 } else { 2 };
    project.check(budget).map_err(|refusal| (blamed, refusal))?;
    Ok(project)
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
pub fn parse_weight(text: &str) -> Result<Weight, RuleError> {
    let number =
        if text.trim().is_empty() { Some(1) } else { text.parse().ok().and_then(Decimal::whole) };
    let weight = number.and_then(|number| Weight::new(number.try_into().ok()?).ok());
    weight.ok_or_else(|| RuleError::NotAWeight(text.to_owned()))
}

/// The places of the projects that `text` lists, each by its name, its number or a part of its name.
pub fn parse_interests(text: &str, projects: &[&str]) -> Result<Vec<usize>, RuleError> {
    let find = |text: &str| {
        let key = fold(text);
        let by_number =
            text.trim().parse::<usize>().ok().filter(|it| (1..=projects.len()).contains(it));
        let by_name = projects.iter().position(|name| fold(name) == key);
        let mut in_part = (0..projects.len()).filter(|&it| fold(projects[it]).contains(&*key));
        match (by_name.or(by_number.map(|number| number - 1)), in_part.next(), in_part.next()) {
            (Some(place), ..) | (None, Some(place), None) => Ok(place),
            (None, Some(_), Some(_)) => Err(RuleError::SeveralProjects(text.to_owned())),
            (None, None, _) => Err(RuleError::UnknownProject {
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
