//! Applies the projects, voters and `NAME=VALUE` pairs of a command line to a setup.

use foldhash::HashMap;

use super::cells::parse_weight;
use super::error::require;
use super::{Application, Member, Need, RuleError, Setup, SetupError, SetupField};
use crate::text::words::suggest;
use crate::text::{Decimal, Name, fold};

/// Changes to a setup, as they were typed in flags. An empty list changes nothing.
#[derive(Debug, Clone, Default)]
pub struct SetupOverrides {
    /// These replace the setup's projects. One that it already has keeps its amounts and details.
    pub projects: Vec<String>,
    /// These replace its voters in the same way.
    pub voters: Vec<String>,
    pub weights: Vec<String>,
    pub maximums: Vec<String>,
    pub minimums: Vec<String>,
    pub needs: Vec<String>,
    /// Each is `VOTER=PROJECT`. A voter who is named here loses the interests that they had.
    pub interests: Vec<String>,
    /// Each is `ABSENT=HOLDER`.
    pub proxies: Vec<String>,
}

/// The place of each name in a list, whatever its case or spacing.
struct NameIndex {
    names: Vec<Name>,
    places: HashMap<String, usize>,
    unknown: fn(String, String) -> RuleError,
}

impl SetupOverrides {
    pub fn apply(&self, setup: &mut Setup) -> Result<(), SetupError> {
        SetupField::Projects.attach(self.apply_to_projects(setup))?;
        SetupField::Voters.attach(self.apply_to_voters(setup))
    }

    fn apply_to_projects(&self, setup: &mut Setup) -> Result<(), RuleError> {
        if !self.projects.is_empty() {
            let known = NameIndex::of_projects(setup);
            let application = |text: &String| {
                let name = Name::new(text)?;
                Ok(match known.get(text).and_then(|place| setup.applications.get(place)) {
                    Some(old) => Application { name, ..old.clone() },
                    None => Application::named(name),
                })
            };
            setup.applications =
                self.projects.iter().map(application).collect::<Result<_, RuleError>>()?;
        }
        let index = NameIndex::of_projects(setup);
        let budget = &setup.budget;
        let amount =
            |text: &str| -> Result<Decimal, RuleError> { Ok(budget.amount(budget.parse(text)?)) };
        let mut all: Vec<&mut Application> =
            setup.applications.iter_mut().chain(&mut setup.reserve).collect();
        for (place, text) in index.assignments(&self.maximums)? {
            all[place].requested = Some(amount(text)?);
        }
        for (place, text) in index.assignments(&self.minimums)? {
            all[place].guaranteed = Some(amount(text)?);
        }
        for (place, text) in index.assignments(&self.needs)? {
            all[place].need =
                Need::from_word(text).map_or_else(|| amount(text).map(Need::AtLeast), Ok)?;
        }
        Ok(())
    }

    fn apply_to_voters(&self, setup: &mut Setup) -> Result<(), RuleError> {
        if !self.voters.is_empty() {
            let known = NameIndex::of_voters(setup);
            let member = |text: &String| {
                let mut member = Member::named(Name::new(text)?);
                if let Some(place) = known.get(text) {
                    let old = &setup.members[place];
                    member.voter.weight = old.voter.weight;
                    member.interests.clone_from(&old.interests);
                }
                Ok(member)
            };
            setup.members = self.voters.iter().map(member).collect::<Result<_, RuleError>>()?;
        }
        let voters = NameIndex::of_voters(setup);
        let projects = NameIndex::of_projects(setup);
        for (place, text) in voters.assignments(&self.weights)? {
            setup.members[place].voter.weight = parse_weight(text)?;
        }
        for line in &self.proxies {
            let (absent, holder) =
                voters.pair(line, &voters).ok_or_else(|| RuleError::NotAProxy(line.clone()))??;
            setup.proxies.push((voters.names[absent].clone(), voters.names[holder].clone()));
        }
        let pair = |line: &String| {
            voters.pair(line, &projects).ok_or_else(|| RuleError::NotAnInterest(line.clone()))?
        };
        let pairs = self.interests.iter().map(pair).collect::<Result<Vec<_>, _>>()?;
        for (place, member) in setup.members.iter_mut().enumerate() {
            let own =
                pairs.iter().filter(|it| it.0 == place).map(|it| projects.names[it.1].clone());
            let own: Vec<Name> = own.collect();
            if own.is_empty() {
                member.interests.retain(|name| projects.get(name).is_some());
            } else {
                member.interests = own;
            }
        }
        Ok(())
    }
}

impl NameIndex {
    fn of_projects(setup: &Setup) -> Self {
        let names = setup.applications.iter().chain(&setup.reserve).map(|it| it.name.clone());
        Self::new(names.collect(), |name, cure| RuleError::UnknownProject { name, cure })
    }

    fn of_voters(setup: &Setup) -> Self {
        let names = setup.members.iter().map(|it| it.voter.name.clone());
        Self::new(names.collect(), |name, cure| RuleError::UnknownVoter { name, cure })
    }

    fn new(names: Vec<Name>, unknown: fn(String, String) -> RuleError) -> Self {
        let places = names.iter().map(|name| name.key().into_owned()).zip(0..).collect();
        Self { names, places, unknown }
    }

    fn get(&self, name: &str) -> Option<usize> {
        self.places.get(&*fold(name)).copied()
    }

    fn find(&self, name: &str) -> Result<usize, RuleError> {
        let cure = || suggest(name, self.names.iter().map(|it| &**it));
        self.get(name).ok_or_else(|| (self.unknown)(name.to_owned(), cure()))
    }

    /// Finds the two names of `NAME=OTHER`, either of which may hold an equals sign of its own.
    fn pair(&self, line: &str, others: &Self) -> Option<Result<(usize, usize), RuleError>> {
        let split = |at: usize| Ok((self.find(&line[..at])?, others.find(&line[at + 1..])?));
        line.match_indices('=').map(|(at, _)| split(at)).reduce(Result::or)
    }

    /// Splits each `NAME=VALUE` into the place of the name and the text of the value.
    fn assignments<'a>(&self, lines: &'a [String]) -> Result<Vec<(usize, &'a str)>, RuleError> {
        let mut found: Vec<(usize, &str)> = Vec::new();
        for line in lines {
            let parts = line.rsplit_once('=').filter(|(_, value)| !value.trim().is_empty());
            let (name, value) = parts.ok_or_else(|| RuleError::NotAnAssignment(line.clone()))?;
            let place = self.find(name)?;
            require!(found.iter().all(|it| it.0 != place), RuleError::GivenTwice(name.to_owned()));
            found.push((place, value));
        }
        Ok(found)
    }
}
