//! Defines what is voted on, and checks ballots against it.

use foldhash::{HashMap, HashMapExt};

use super::error::require;
use super::{Budget, NeedsRule, Project, ProjectId, RuleError};
use crate::capacity;
use crate::count::{Ballot, Share, Steps, apportion, is_short};
use crate::text::words::suggest;
use crate::text::{fold, shorten_among};

/// The most amounts that an error shows when it spells out a sum.
const ADDENDS_SHOWN: usize = 8;

/// The budget, and the projects with their limits. Ballots, drafts and results have their amounts
/// in the order of `projects`.
#[derive(Debug, Clone, PartialEq)]
pub struct Terms {
    pub budget: Budget,
    pub projects: Vec<Project>,
    pub shortfall: NeedsRule,
    pool: Steps,
    /// Holds the id of each project, in ascending order.
    ids: Vec<ProjectId>,
    next_id: ProjectId,
    places: HashMap<Box<str>, usize>,
}

impl Terms {
    /// Makes terms, or refuses limits that no split could meet and shows the arithmetic.
    pub fn new(budget: Budget, projects: Vec<Project>) -> Result<Self, RuleError> {
        require!(!projects.is_empty(), RuleError::NoProjects);
        require!(projects.len() <= capacity::PROJECTS, RuleError::TooManyProjects(projects.len()));
        let mut places = HashMap::with_capacity(projects.len());
        for (place, project) in projects.iter().enumerate() {
            require!(
                places.insert(project.name.key().into(), place).is_none(),
                RuleError::SameProjectName(project.name.clone())
            );
            project.check(&budget)?;
        }
        require!(projects.iter().filter(|it| it.is_reserve).count() < 2, RuleError::SecondReserve);
        let arithmetic = |parts: Vec<Steps>| {
            let terms: Vec<String> =
                parts.iter().take(ADDENDS_SHOWN).map(|&part| budget.figure(part)).collect();
            let more = if parts.len() > ADDENDS_SHOWN { " + …" } else { "" };
            format!("{}{more} = {}", terms.join(" + "), budget.money(parts.into_iter().sum()))
        };
        let minimums: Vec<Steps> =
            projects.iter().map(|project| project.min).filter(|min| min.0 > 0).collect();
        let pool = budget.total - minimums.iter().copied().sum();
        require!(
            pool > Steps::ZERO,
            RuleError::MinimumsTakeAll {
                sum: arithmetic(minimums),
                budget: budget.money(budget.total)
            }
        );
        if let Some(maximums) =
            projects.iter().map(|project| project.max).collect::<Option<Vec<Steps>>>()
        {
            require!(
                maximums.iter().copied().sum::<Steps>() >= budget.total,
                RuleError::MaximumsTooLow {
                    sum: arithmetic(maximums),
                    budget: budget.money(budget.total)
                }
            );
        }
        let ids = (0..projects.len()).map(ProjectId).collect();
        let next_id = ProjectId(projects.len());
        Ok(Self { budget, projects, shortfall: NeedsRule::Flag, pool, ids, next_id, places })
    }

    pub fn with_shortfall(self, shortfall: NeedsRule) -> Self {
        Self { shortfall, ..self }
    }

    pub fn with_budget(&self, total: Steps) -> Result<Self, RuleError> {
        let mut budget = self.budget.clone();
        budget.total = total;
        self.amended(budget, self.projects.clone(), self.ids.clone())
    }

    pub fn with_added(&self, project: Project) -> Result<Self, RuleError> {
        let projects = [&self.projects[..], &[project]].concat();
        let terms =
            self.amended(self.budget.clone(), projects, [&self.ids[..], &[self.next_id]].concat())?;
        Ok(Self { next_id: ProjectId(self.next_id.0 + 1), ..terms })
    }

    pub fn with_edited(&self, id: ProjectId, project: Project) -> Result<Self, RuleError> {
        let mut projects = self.projects.clone();
        projects[self.place(id)?] = project;
        self.amended(self.budget.clone(), projects, self.ids.clone())
    }

    pub fn without(&self, id: ProjectId) -> Result<Self, RuleError> {
        let place = self.place(id)?;
        let mut projects = self.projects.clone();
        let mut ids = self.ids.clone();
        projects.remove(place);
        ids.remove(place);
        self.amended(self.budget.clone(), projects, ids)
    }

    fn amended(
        &self,
        budget: Budget,
        projects: Vec<Project>,
        ids: Vec<ProjectId>,
    ) -> Result<Self, RuleError> {
        let next_id = self.next_id;
        let shortfall = self.shortfall;
        Ok(Self { shortfall, ids, next_id, ..Self::new(budget, projects)? })
    }

    /// Returns the projects' ids, which are in ascending order.
    pub fn ids(&self) -> &[ProjectId] {
        &self.ids
    }

    pub fn place(&self, id: ProjectId) -> Result<usize, RuleError> {
        self.ids.binary_search(&id).map_err(|_| RuleError::NoSuchProject)
    }

    pub fn get(&self, id: ProjectId) -> Result<&Project, RuleError> {
        self.project(self.place(id)?)
    }

    /// Finds a project's place, whatever the case or spacing of its name.
    pub fn find(&self, name: &str) -> Result<usize, RuleError> {
        self.places.get(&*fold(name)).copied().ok_or_else(|| RuleError::UnknownProject {
            name: name.to_owned(),
            cure: suggest(name, self.names()),
        })
    }

    /// Returns the amount that the vote splits, which is the budget less the minimums.
    pub fn pool(&self) -> Steps {
        self.pool
    }

    pub fn has_minimums(&self) -> bool {
        self.pool < self.budget.total
    }

    /// Returns the most of the pool that each project can have.
    pub fn caps(&self) -> Vec<Steps> {
        let cap = |project: &Project| {
            project.max.map_or(self.pool, |max| (max - project.min).min(self.pool))
        };
        self.projects.iter().map(cap).collect()
    }

    /// Converts parts of the pool to whole amounts by adding the minimums.
    pub fn with_minimums(&self, parts: &[Steps]) -> Vec<Steps> {
        self.projects.iter().zip(parts).map(|(project, &part)| project.min + part).collect()
    }

    /// Returns a ballot's whole amounts. One that was not cast in steps of this pool is rounded.
    pub fn amounts_on(&self, ballot: &Ballot) -> Vec<Steps> {
        self.with_minimums(&ballot.in_steps(self.projects.len(), self.pool))
    }

    /// Returns the ballot that gives these whole amounts, which must respect the budget and the
    /// limits.
    pub fn ballot_of(&self, amounts: &[Steps]) -> Result<Ballot, RuleError> {
        let sum: Steps = amounts.iter().copied().sum();
        require!(
            sum == self.budget.total,
            RuleError::WrongTotal {
                sum: self.budget.money(sum),
                budget: self.budget.money(self.budget.total)
            }
        );
        let mut parts = Vec::with_capacity(amounts.len());
        for (Project { name, min, .. }, &amount) in self.projects.iter().zip(amounts) {
            require!(
                amount >= *min,
                RuleError::BelowMinimum { project: name.clone(), min: self.budget.money(*min) }
            );
            parts.push(amount - *min);
        }
        let ballot = Ballot::of_steps(&parts)?;
        self.check(&ballot)?;
        Ok(ballot)
    }

    /// Checks that a ballot, scaled to the pool, stays within every maximum.
    pub fn check(&self, ballot: &Ballot) -> Result<(), RuleError> {
        for (index, points) in ballot.entries() {
            let project = self.project(index)?;
            let Some(max) = project.max else { continue };
            require!(
                Share::new(points, ballot.total())
                    <= Share::new((max - project.min).0.into(), self.pool.0.into()),
                RuleError::AboveMaximum {
                    project: project.name.clone(),
                    max: self.budget.money(max)
                }
            );
        }
        Ok(())
    }

    pub fn project(&self, index: usize) -> Result<&Project, RuleError> {
        self.projects.get(index).ok_or(RuleError::NoSuchProject)
    }

    /// Returns the first project to which these whole amounts give more than its maximum.
    pub fn first_over_maximum(&self, amounts: &[Steps]) -> Option<&Project> {
        let mut pairs = self.projects.iter().zip(amounts);
        pairs
            .find(|(project, amount)| project.max.is_some_and(|max| **amount > max))
            .map(|(project, _)| project)
    }

    pub fn has_needs(&self) -> bool {
        self.projects.iter().any(|project| project.need > Steps::ZERO)
    }

    pub fn is_whole(&self) -> bool {
        self.shortfall == NeedsRule::Whole
    }

    /// Returns whether needs change the amounts, which lets some lies pay.
    pub fn enforces_needs(&self) -> bool {
        self.shortfall != NeedsRule::Flag && self.has_needs()
    }

    /// Returns the least that a ballot must give `project` for that to count, or zero if anything
    /// counts.
    pub fn threshold(&self, project: usize) -> Steps {
        if self.is_whole() { self.projects[project].need } else { Steps::ZERO }
    }

    /// Returns whether giving `project` this amount does no more for it than a zero would.
    pub fn counts_as_nothing(&self, project: usize, amount: Steps) -> bool {
        is_short(amount, self.threshold(project))
    }

    /// Returns whether a ballot can only fund `project` in full or not at all.
    pub fn is_one_choice(&self, project: usize) -> bool {
        self.is_whole() && self.projects[project].is_all_or_nothing()
    }

    /// Returns the sum of the requests, if there are any.
    pub fn requested(&self) -> Option<Steps> {
        let requests = self.projects.iter().filter(|it| !it.is_reserve).filter_map(|it| it.max);
        requests.reduce(|one, other| one + other)
    }

    /// Returns the amount at the end of a project's slider: the largest request if every project
    /// made one, and otherwise the budget.
    pub fn reach(&self, project: usize) -> Steps {
        let requests = self.projects.iter().filter(|it| !it.is_reserve).map(|it| it.max);
        let largest =
            requests.map(|max| max.unwrap_or(self.budget.total)).max().unwrap_or_default();
        if self.projects[project].is_reserve {
            self.budget.total
        } else {
            largest.min(self.budget.total)
        }
    }

    /// Returns the reserve's place.
    pub fn reserve(&self) -> Option<usize> {
        self.projects.iter().position(|project| project.is_reserve)
    }

    /// Shortens a project's name to `width` columns, keeping what tells it from the others.
    pub fn short_name(&self, project: usize, width: usize) -> String {
        shorten_among(&self.projects[project].name, self.names(), width)
    }

    pub(super) fn equal_amounts(&self) -> Vec<Steps> {
        self.with_minimums(&apportion(self.pool, &vec![1; self.projects.len()]))
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.projects.iter().map(|project| &*project.name)
    }
}
