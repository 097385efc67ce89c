//! Every reader produces a [`BallotFile`], which can become a ballot set or a session.

use std::hash::BuildHasher;
use std::sync::Arc;

use foldhash::fast::RandomState;
use foldhash::{HashMap, HashMapExt};
use jiff::Timestamp;
use smallvec::SmallVec;

use super::ReadErrors;
use super::mention::{Place, Quoted, ShortList};
use super::notice::{MAX_NAMED, Notice};
use super::problem::FileProblem;
use crate::count::{Ballot, Weight};
use crate::session::{
    BallotsWithTerms, Budget, Change, NeedsRule, Project, Roster, RuleError, Session, Settings,
    Terms, Voter, VoterId,
};
use crate::text::words::shorten;
use crate::text::{Decimal, Name, NumberStyle};

const MAX_TITLE_LENGTH: usize = 200;
/// A name is cut to this length before a suffix is added to make it distinct.
pub(super) const MAX_STEM_LENGTH: usize = 900;

/// The projects and ballots that were read from a file.
#[derive(Debug, Clone, Default)]
pub struct BallotFile {
    pub title: String,
    pub projects: Vec<Name>,
    pub rows: Vec<Row>,
    pub budget: Option<Decimal>,
    pub unit: Option<String>,
    pub notices: Vec<Notice>,
}

/// One voter's ballot in a file.
#[derive(Debug, Clone)]
pub struct Row {
    pub voter: Name,
    pub weight: Weight,
    /// This is `None` if the voter abstains.
    pub ballot: Option<Ballot>,
    /// The amounts were multiplied by ten to this power to make the points whole.
    scale: u32,
    /// This is the number of the row or line in the file, from 1.
    pub place: u32,
}

/// The budget as the user gave it. What is missing comes from the file.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct BudgetOverrides {
    pub amount: Option<Decimal>,
    pub step: Option<Decimal>,
    pub unit: Option<String>,
    pub style: NumberStyle,
}

/// A row's amounts by project, multiplied by ten to the power `scale` to make them whole.
#[derive(Clone, Default)]
pub(super) struct FixedPointAmounts {
    pub entries: SmallVec<[(usize, u128); 16]>,
    scale: u32,
}

impl FixedPointAmounts {
    pub fn of(amounts: &[(usize, Decimal)]) -> Self {
        let scale = amounts.iter().map(|(_, amount)| amount.scale()).max().unwrap_or(0);
        let whole = amounts.iter().map(|&(project, amount)| (project, amount.units_at(scale)));
        Self { entries: whole.collect(), scale }
    }
}

impl BudgetOverrides {
    /// Returns the number style unless it has the default's marks, which say nothing about a file.
    pub fn chosen_style(&self) -> Option<NumberStyle> {
        Some(self.style).filter(|style| !matches!(style, NumberStyle::Point | NumberStyle::Indian))
    }
}

impl Row {
    /// Builds a row. The amounts of a repeated project are added together.
    pub(super) fn new(
        voter: Name,
        weight: Weight,
        place: u32,
        amounts: &[(usize, Decimal)],
    ) -> Result<Self, ReadErrors> {
        Self::of_points(voter, weight, place, &mut FixedPointAmounts::of(amounts))
    }

    #[inline]
    pub(super) fn of_points(
        voter: Name,
        weight: Weight,
        place: u32,
        points: &mut FixedPointAmounts,
    ) -> Result<Self, ReadErrors> {
        let ballot = Ballot::unless_empty(&mut points.entries)
            .map_err(|error| FileProblem::Ballot { voter: voter.clone(), error })?;
        Ok(Self { voter, weight, ballot, scale: points.scale, place })
    }

    /// Returns the sum of the amounts as they were written.
    pub fn total(&self) -> Decimal {
        Decimal::new(self.ballot.as_ref().map_or(0, Ballot::total), self.scale).trimmed()
    }
}

/// Returns the indices of rows that share a voter, in groups, each in the file's order.
pub(super) fn repeated_voters(rows: &[Row]) -> Vec<Vec<usize>> {
    // Exports mostly list their voters by a rising number, and then none can come twice.
    let keys = rows.iter().map(|row| row.voter.key());
    if keys.is_sorted_by(|one, next| (one.len(), one) < (next.len(), next)) {
        return Vec::new();
    }
    // Sorted hashes take a fraction of the memory of a table of names.
    let hasher = RandomState::default();
    let mut order: Vec<(u64, usize)> =
        rows.iter().map(|row| hasher.hash_one(row.voter.key())).zip(0..).collect();
    order.sort_unstable_by_key(|&(hash, _)| hash);
    let mut groups = Vec::new();
    for alike in order.chunk_by(|a, b| a.0 == b.0).filter(|alike| alike.len() > 1) {
        let mut named: Vec<_> =
            alike.iter().map(|&(_, index)| (rows[index].voter.key(), index)).collect();
        named.sort_unstable();
        let same = named.chunk_by(|a, b| a.0 == b.0).filter(|same| same.len() > 1);
        groups.extend(same.map(|same| same.iter().map(|&(_, index)| index).collect::<Vec<_>>()));
    }
    groups.sort_unstable();
    groups
}

impl BallotFile {
    pub fn ballots(&self) -> impl Iterator<Item = (&Ballot, Weight)> {
        self.rows.iter().filter_map(|row| Some((row.ballot.as_ref()?, row.weight)))
    }

    pub fn terms(&self, choice: &BudgetOverrides) -> Result<Terms, RuleError> {
        let budget = match choice.amount.or(self.budget) {
            Some(amount) => Budget::new(
                amount,
                choice.step,
                choice.unit.as_ref().or(self.unit.as_ref()).map_or("", |unit| unit),
                choice.style,
            )?,
            None => Budget::percentages(choice.step, choice.unit.as_deref(), choice.style)?,
        };
        Terms::new(budget, self.projects.iter().cloned().map(Project::unlimited).collect())
    }

    pub fn ballot_set(&self, choice: &BudgetOverrides) -> Result<BallotsWithTerms, RuleError> {
        Ok(BallotsWithTerms::new(Arc::new(self.terms(choice)?), self.ballots()))
    }

    /// Builds a session with an open vote, in which every row is cast with its exact shares.
    pub fn session(
        &self,
        choice: &BudgetOverrides,
        rule: NeedsRule,
        now: Timestamp,
    ) -> Result<Session, RuleError> {
        let title = Name::new(&shorten(&self.title, MAX_TITLE_LENGTH))
            .or_else(|_| Name::new("Imported ballots"))?;
        let voters =
            self.rows.iter().map(|row| Voter { name: row.voter.clone(), weight: row.weight });
        let mut session = Session::new(
            Settings::plain(
                title,
                self.terms(choice)?.with_shortfall(rule),
                Roster::new(voters.collect())?,
            ),
            Some(now),
        )?;
        for (index, row) in self.rows.iter().enumerate() {
            session.record(Change::Import(VoterId(index), row.ballot.clone()), now)?;
        }
        Ok(session)
    }

    /// Puts what was read ahead of the other notices, and who abstained after them.
    pub(super) fn summarise(&mut self) {
        let projects = ShortList::new(&self.projects, MAX_NAMED, |name| Quoted::new(name));
        let ballots = self.ballots().count();
        self.notices.insert(0, Notice::Read { ballots, projects });
        let names = |has_ballot: bool| {
            let rows = self.rows.iter().filter(|row| row.ballot.is_some() == has_ballot);
            ShortList::new(rows, MAX_NAMED, |row| row.voter.clone()).non_empty()
        };
        self.notices.extend(names(true).map(Notice::Voters));
        self.notices.extend(names(false).map(Notice::Abstaining));
    }

    /// Names the rows whose total differs from the rest, since that is how a typo shows.
    pub(super) fn note_odd_totals(&mut self, style: NumberStyle, place: impl Fn(u32) -> Place) {
        let cast = || self.rows.iter().filter(|row| row.ballot.is_some());
        let mut frequency: HashMap<(u128, u32), usize> = HashMap::new();
        for total in cast().map(Row::total) {
            *frequency.entry((total.units_at(0), total.scale())).or_default() += 1;
        }
        let commonest = frequency.iter().map(|(&total, &times)| (times, total)).max();
        let Some((times, (units, scale))) = commonest.filter(|_| frequency.len() > 1) else {
            return;
        };
        let usual = (times > 1).then(|| Decimal::new(units, scale));
        let odd = cast().filter(|row| Some(row.total()) != usual);
        let rows = ShortList::new(odd, MAX_NAMED, |row| {
            (row.voter.clone(), place(row.place), row.total())
        });
        self.notices.push(Notice::OddTotals { usual, rows, style });
    }
}
