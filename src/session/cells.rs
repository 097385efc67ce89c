//! Converts projects and voters to and from the rows of text in which they are edited.

use super::{
    Application, Budget, DetailKind, Member, Need, Project, ProjectDetails, RuleError, Settings,
    VoterId,
};
use crate::count::{Steps, Weight};
use crate::text::words::suggest;
use crate::text::{Decimal, Name, NumberStyle, fold};

/// A column of the table in which projects are edited.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ProjectColumn {
    Name,
    Requested,
    Need,
    Guaranteed,
    Detail(DetailKind),
}

impl ProjectColumn {
    /// These are the columns in their order. Every editable table has the name first.
    pub const ALL: [Self; 7] = [
        Self::Name,
        Self::Requested,
        Self::Need,
        Self::Guaranteed,
        Self::Detail(DetailKind::Reference),
        Self::Detail(DetailKind::Applicant),
        Self::Detail(DetailKind::Description),
    ];

    /// Returns the place of this column's cell in a row.
    pub fn index(self) -> usize {
        Self::ALL.iter().take_while(|&&column| column != self).count()
    }
}

/// Returns a project's row, with a cell for each [`ProjectColumn`].
pub fn application_cells(application: &Application, style: NumberStyle) -> Vec<String> {
    let Application { name, details, requested, need, guaranteed } = application;
    let figure = |amount: Option<Decimal>| amount.map(|it| style.typed(it)).unwrap_or_default();
    let cell = |column: ProjectColumn| match (column, *need) {
        (ProjectColumn::Name, _) => name.to_string(),
        (ProjectColumn::Requested, _) => figure(*requested),
        (ProjectColumn::Need, Need::Anything) => String::new(),
        (ProjectColumn::Need, Need::AtLeast(amount)) => style.typed(amount),
        (ProjectColumn::Need, Need::WholeRequest) => "all".to_owned(),
        (ProjectColumn::Guaranteed, _) => figure(*guaranteed),
        (ProjectColumn::Detail(detail), _) => details.get(detail).to_owned(),
    };
    ProjectColumn::ALL.map(cell).into()
}

/// Reads a project's row. An error comes with the index of the column to correct.
pub fn parse_project(cells: &[&str], budget: &Budget) -> Result<Project, (usize, RuleError)> {
    use ProjectColumn as Column;

    let cell = |column: Column| cells.get(column.index()).map_or("", |text| text.trim());
    let at = |column: Column| move |error: RuleError| (column.index(), error);
    let amount = |column: Column| {
        let text = Some(cell(column)).filter(|text| !matches!(*text, "" | "-"));
        text.map(|text| budget.parse(text)).transpose().map_err(at(column))
    };
    let name = Name::new(cell(Column::Name)).map_err(RuleError::from).map_err(at(Column::Name))?;
    let max = amount(Column::Requested)?;
    let need = match Need::from_word(cell(Column::Need)) {
        Some(Need::WholeRequest) => max.ok_or(RuleError::AllOfNothing).map_err(at(Column::Need))?,
        Some(_) => Steps::ZERO,
        None => amount(Column::Need)?.unwrap_or_default(),
    };
    let min = amount(Column::Guaranteed)?.unwrap_or_default();
    let mut details = ProjectDetails::default();
    for detail in DetailKind::ALL {
        let column = Column::Detail(detail);
        details.set(detail, cell(column)).map_err(at(column))?;
    }
    let project = Project { name, details, min, max, need, is_reserve: false };
    let column_to_correct = if min > Steps::ZERO { Column::Guaranteed } else { Column::Need };
    project.check(budget).map_err(at(column_to_correct))?;
    Ok(project)
}

/// Returns a voter's row: the name, the weight and the interests.
pub fn voter_cells(settings: &Settings, voter: VoterId) -> [String; 3] {
    let projects: Vec<&str> = settings.terms.names().collect();
    cells(
        settings.roster.name(voter),
        settings.roster.weight(voter),
        settings.declared(voter),
        &projects,
    )
}

/// Does the same for a member of a meeting that is still being set up with these `projects`.
pub fn member_cells(member: &Member, projects: &[&str]) -> [String; 3] {
    let places =
        member.interests.iter().filter_map(|name| projects.iter().position(|it| *it == &**name));
    cells(&member.voter.name, member.voter.weight, places.collect(), projects)
}

fn cells(name: &str, weight: Weight, interests: Vec<usize>, projects: &[&str]) -> [String; 3] {
    let weight = if weight == Weight::ONE { String::new() } else { weight.get().to_string() };
    let name_or_number = |place: usize| {
        if projects[place].contains(';') {
            (place + 1).to_string()
        } else {
            projects[place].to_owned()
        }
    };
    [
        name.to_owned(),
        weight,
        interests.into_iter().map(name_or_number).collect::<Vec<_>>().join("; "),
    ]
}

/// Reads a weight. A blank means 1.
pub fn parse_weight(text: &str) -> Result<Weight, RuleError> {
    let number =
        if text.trim().is_empty() { Some(1) } else { text.parse().ok().and_then(Decimal::whole) };
    let weight = number.and_then(|number| Weight::new(number.try_into().ok()?).ok());
    weight.ok_or_else(|| RuleError::NotAWeight(text.to_owned()))
}

/// Returns the places of the projects that `text` lists, each by its name, its number or a part of
/// its name.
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
