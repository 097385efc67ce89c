//! Settings from typed text. The setup form and `ladder new` both come through here.

use std::sync::Arc;

use super::budget::parse_amount;
use super::cells::{parse_need, parse_weight, project_cells, voter_cells};
use super::project::RESERVE;
use super::refusal::require;
use super::settings::{check_attendance, check_binding, check_privacy};
use super::{
    Budget, Interests, Privacy, Project, Refusal, Roster, Settings, Shortfall, Terms, Voter,
};
use crate::count::{Mechanism, Steps, Weight};
use crate::text::{Name, NumberStyle, fold, unit_named_in};

/// A blank text takes its default. Weights, limits and needs are `NAME=NUMBER`, and interests
/// `VOTER=PROJECT`.
#[derive(Debug, Clone, Default)]
pub struct Setup {
    pub title: String,
    pub budget: String,
    pub unit: String,
    pub step: String,
    /// Unless the budget is typed in a way that shows another.
    pub style: NumberStyle,
    pub projects: Vec<String>,
    pub voters: Vec<String>,
    pub mechanism: Mechanism,
    pub privacy: Privacy,
    pub quorum: String,
    pub weights: Vec<String>,
    pub maximums: Vec<String>,
    pub minimums: Vec<String>,
    pub needs: Vec<String>,
    pub shortfall: Shortfall,
    pub has_reserve: bool,
    pub interests: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SetupField {
    Title,
    Budget,
    Step,
    Projects,
    Voters,
    Mechanism,
    Quorum,
}

/// What is wrong, and where to put it right.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SetupError {
    pub field: SetupField,
    pub reason: Refusal,
}

impl SetupField {
    fn blame<T>(self, result: Result<T, impl Into<Refusal>>) -> Result<T, SetupError> {
        result.map_err(|reason| SetupError { field: self, reason: reason.into() })
    }
}

impl Setup {
    /// The names and rules of an earlier meeting. [`Self::inherit`] adds what goes with the names.
    pub fn like(earlier: &Settings) -> Self {
        let (terms, budget) = (&earlier.terms, &earlier.terms.budget);
        let projects = terms.projects.iter().filter(|it| !it.is_reserve);
        Self {
            title: earlier.title.to_string(),
            budget: budget.typed(budget.total),
            unit: budget.unit().to_owned(),
            step: if budget.step().scale() > 2 {
                budget.typed(Steps::ONE)
            } else {
                budget.style.apply(budget.step().to_string())
            },
            style: budget.style,
            projects: projects.map(|it| it.name.to_string()).collect(),
            voters: earlier.roster.voters().map(|it| it.name.to_string()).collect(),
            mechanism: earlier.mechanism,
            privacy: earlier.privacy,
            quorum: if earlier.quorum > 0 { earlier.quorum.to_string() } else { String::new() },
            shortfall: terms.shortfall,
            has_reserve: terms.reserve().is_some(),
            ..Self::default()
        }
    }

    pub fn settings(&self) -> Result<Settings, SetupError> {
        let title = if self.title.trim().is_empty() { "Budget vote" } else { &self.title };
        let title = SetupField::Title.blame(Name::new(title))?;
        let budget = self.budget()?;
        let terms = SetupField::Projects.blame(self.terms(budget))?;
        let roster = SetupField::Voters.blame(self.roster())?;
        let interests = SetupField::Voters.blame(self.interests(&roster, &terms))?;
        let quorum = SetupField::Quorum.blame(parse_quorum(&self.quorum))?;
        SetupField::Voters.blame(check_attendance(0, roster.len()))?;
        SetupField::Quorum.blame(check_attendance(quorum, roster.len()))?;
        SetupField::Voters.blame(check_privacy(self.privacy, &roster))?;
        SetupField::Mechanism.blame(check_binding(self.mechanism, &terms))?;
        Ok(Settings {
            title,
            terms: Arc::new(terms),
            roster,
            interests,
            mechanism: self.mechanism,
            privacy: self.privacy,
            quorum,
        })
    }

    pub fn budget(&self) -> Result<Budget, SetupError> {
        let in_budget = unit_named_in(&self.budget).filter(|_| self.unit.trim().is_empty());
        let unit = in_budget.as_deref().unwrap_or(self.unit.trim());
        let style = NumberStyle::shown_by(&self.budget).unwrap_or(self.style);
        let amount = SetupField::Budget.blame(match self.budget.trim() {
            "" => Err(Refusal::BudgetMissing),
            text => parse_amount(text, unit, style),
        })?;
        let step = Some(self.step.trim()).filter(|step| !step.is_empty());
        let step = step.map(|step| parse_amount(step, unit, style));
        let step = SetupField::Step.blame(step.transpose())?;
        SetupField::Budget.blame(Budget::new(amount, step, unit, style))
    }

    fn terms(&self, budget: Budget) -> Result<Terms, Refusal> {
        let mut projects: Vec<_> =
            names(&self.projects)?.into_iter().map(Project::unlimited).collect();
        require!(!projects.is_empty(), Refusal::NoProjects);
        if self.has_reserve {
            projects.push(Project::reserve()?);
        }
        let plain = Terms::new(budget.clone(), projects.clone())?;
        let find = |name: &str| plain.find(name);
        for (index, max) in assignments(&self.maximums, find)? {
            projects[index].max = Some(budget.parse_as_it_stands(max)?);
        }
        for (index, min) in assignments(&self.minimums, find)? {
            projects[index].min = budget.parse_as_it_stands(min)?;
        }
        for (index, need) in assignments(&self.needs, find)? {
            projects[index].need =
                parse_need(need, projects[index].max, |it| budget.parse_as_it_stands(it))?;
        }
        Ok(Terms::new(budget, projects)?.with_shortfall(self.shortfall))
    }

    fn roster(&self) -> Result<Roster, Refusal> {
        let voters =
            names(&self.voters)?.into_iter().map(|name| Voter { name, weight: Weight::ONE });
        let mut roster = Roster::new(voters.collect())?;
        for (id, weight) in assignments(&self.weights, |name| roster.find(name))? {
            roster.set_weight(id, parse_weight(weight)?)?;
        }
        Ok(roster)
    }

    fn interests(&self, roster: &Roster, terms: &Terms) -> Result<Interests, Refusal> {
        let mut interests = Interests::default();
        for line in &self.interests {
            // Either name may hold an equals sign of its own.
            let pairs = line.match_indices('=').map(|(at, _)| {
                Ok((roster.find(&line[..at])?, terms.ids()[terms.find(&line[at + 1..])?]))
            });
            let found = pairs.reduce(Result::or);
            let (voter, project) = found.unwrap_or(Err(Refusal::NotAnInterest(line.clone())))?;
            interests.set(voter, [interests.of(voter), &[project]].concat());
        }
        Ok(interests)
    }

    /// Adds an earlier meeting's weights, limits, needs and interests, for those of its people and
    /// projects that are here too, unless this setup has its own word on them.
    pub fn inherit(&mut self, earlier: &Settings) {
        let is_among = |names: &[String], name: &str| names.iter().any(|it| fold(it) == fold(name));
        let add = |lines: &mut Vec<String>, name: &str, value: String| {
            let mut given = lines.iter().filter_map(|line| line.rsplit_once('='));
            if !value.is_empty() && !given.any(|(other, _)| fold(other) == fold(name)) {
                lines.push(format!("{name}={value}"));
            }
        };
        for project in &earlier.terms.projects {
            let name = if project.is_reserve { RESERVE } else { &project.name };
            if project.is_reserve || is_among(&self.projects, name) {
                let [_, max, need, min] = project_cells(project, &earlier.terms.budget);
                add(&mut self.maximums, name, max);
                add(&mut self.needs, name, need);
                add(&mut self.minimums, name, min);
            }
        }
        for (id, voter) in earlier.roster.iter().filter(|it| is_among(&self.voters, &it.1.name)) {
            let [_, weight, _] = voter_cells(earlier, id);
            add(&mut self.weights, &voter.name, weight);
            let kept =
                earlier.interests_of(id).into_iter().filter(|it| is_among(&self.projects, it));
            self.interests.extend(kept.map(|project| format!("{}={project}", voter.name)));
        }
    }
}

/// Blank is no quorum.
pub fn parse_quorum(text: &str) -> Result<usize, Refusal> {
    match text.trim() {
        "" => Ok(0),
        text => text.parse().map_err(|_| Refusal::NotAQuorum(text.to_owned())),
    }
}

fn names(texts: &[String]) -> Result<Vec<Name>, Refusal> {
    texts.iter().map(|text| Ok(Name::new(text)?)).collect()
}

/// Splits each `NAME=NUMBER` into what `find` makes of the name, and the number's text.
fn assignments<K: PartialEq>(
    lines: &[String],
    find: impl Fn(&str) -> Result<K, Refusal>,
) -> Result<Vec<(K, &str)>, Refusal> {
    let mut found: Vec<(K, &str)> = Vec::new();
    for line in lines {
        let parts = line.rsplit_once('=').filter(|(_, value)| !value.trim().is_empty());
        let (name, value) = parts.ok_or_else(|| Refusal::NotAnAssignment(line.clone()))?;
        let key = find(name)?;
        if found.iter().any(|(other, _)| *other == key) {
            return Err(Refusal::GivenTwice(name.to_owned()));
        }
        found.push((key, value));
    }
    Ok(found)
}
