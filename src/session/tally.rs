//! Turns a count into the amount of money that each project gets.

use super::{BallotsWithTerms, Terms};
use crate::count::{
    Backing, CountResult, Mechanism, NeedsQueueEntry, Outcome, Phantoms, Profile,
    ProvenDeviationBounds, Share, Steps,
};

/// The result of counting ballots by one mechanism. Shares are of the pool; amounts include the
/// minimums.
#[derive(Debug, Clone)]
pub struct Tally {
    pub ballot_set: BallotsWithTerms,
    pub mechanism: Mechanism,
    pub count: CountResult,
    pub outcome: Outcome,
    pub lines: Vec<ProjectResult>,
    /// The money that no project could take. It is not part of the reserve.
    pub unspent: Steps,
}

/// One project's result. The floats are for display.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ProjectResult {
    pub amount: Steps,
    pub share: f64,
    /// The average of what the project's voters gave it.
    pub mean: f64,
    pub deviation: f64,
    pub unmet: Option<UnmetNeedReason>,
}

/// How a project came to get less than it needs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum UnmetNeedReason {
    /// Nobody gave it its need, so it had no turn.
    Unbacked,
    /// Its need did not fit in what was left at its turn.
    PassedOver,
    /// Under the rule `flag`, it gets something but not enough.
    Short,
    /// Under the rule `drop`, it fell short and gets nothing.
    Dropped,
}

impl BallotsWithTerms {
    /// Counts the ballots. Returns `None` if there is no result, and [`Self::no_result_error`] then
    /// says why.
    pub fn tally(&self, mechanism: Mechanism) -> Option<Tally> {
        let count = self.count(mechanism)?;
        let terms = &self.terms;
        let outcome = count.outcome(terms.pool());
        let amounts = terms.with_minimums(&count.steps());
        let means = self.profile.count(Mechanism::Mean).ok()?;
        let line = |(project, (share, mean)): (usize, (&Share, &Share))| {
            let mean = mean.scaled(count.last.profile.weight(), count.last.voters(project));
            let unmet = if terms.projects[project].is_short(amounts[project]) {
                Some(UnmetNeedReason::Short)
            } else {
                (amounts[project] < terms.threshold(project)).then_some(UnmetNeedReason::Unbacked)
            };
            ProjectResult {
                amount: amounts[project],
                share: share.to_f64(),
                mean: mean.to_f64(),
                deviation: share.above(&mean),
                unmet,
            }
        };
        let mut lines: Vec<ProjectResult> =
            outcome.shares().iter().zip(means.shares()).enumerate().map(line).collect();
        for turn in count.queue.iter().filter(|turn| !turn.is_admitted()) {
            lines[turn.project].unmet = Some(UnmetNeedReason::PassedOver);
        }
        for &(project, _) in &count.dropped {
            lines[project].unmet = Some(UnmetNeedReason::Dropped);
        }
        let unspent = terms.budget.total - amounts.into_iter().sum();
        Some(Tally { ballot_set: self.clone(), mechanism, count, outcome, lines, unspent })
    }
}

impl ProjectResult {
    /// Returns whether the queue of needs kept the project out of the count.
    pub fn is_kept_out(&self) -> bool {
        matches!(self.unmet, Some(UnmetNeedReason::Unbacked | UnmetNeedReason::PassedOver))
    }
}

impl Tally {
    pub fn terms(&self) -> &Terms {
        &self.ballot_set.terms
    }

    pub fn amounts(&self) -> Vec<Steps> {
        self.lines.iter().map(|line| line.amount).collect()
    }

    /// Returns the amount that the vote put in the reserve.
    pub fn kept(&self) -> Steps {
        self.terms().reserve().map_or(Steps::ZERO, |reserve| self.lines[reserve].amount)
    }

    /// Returns the sum of the reserve and the unspent money.
    pub fn not_awarded(&self) -> Steps {
        self.kept() + self.unspent
    }

    /// Returns the total that goes to the projects.
    pub fn awarded(&self) -> Steps {
        self.terms().budget.total - self.not_awarded()
    }

    /// Returns the places of the projects whose needs went unmet in this way.
    pub fn unmet(&self, how: UnmetNeedReason) -> impl Iterator<Item = usize> {
        (0..self.lines.len()).filter(move |&project| self.lines[project].unmet == Some(how))
    }

    pub fn turn(&self, project: usize) -> Option<&NeedsQueueEntry> {
        self.count.queue.iter().find(|turn| turn.project == project)
    }

    /// Returns how much of the pool had gone before the turn at this `place` in the queue: first to
    /// the needs ahead of it, and then to other amounts.
    pub fn taken_before(&self, place: usize) -> (Steps, Steps) {
        let queue = &self.count.queue;
        let needs = queue[..place].iter().filter(|it| it.is_admitted()).map(|it| it.need).sum();
        (needs, self.terms().pool() - needs - queue[place].left)
    }

    /// Returns the phantoms that decided `project`, at the positions where they stopped.
    pub fn phantoms_of(&self, project: usize) -> Option<Phantoms> {
        let pass = self.count.deciding(project);
        pass.phantoms(project, self.mechanism, pass.outcome.time()?)
    }

    /// Counts the project's voters whose ballots, as cast, give it at least `part` of the pool.
    pub fn giving_at_least(&self, project: usize, part: Steps) -> Backing {
        let share = Share::of_steps(part, self.terms().pool());
        self.backing(project, |ballots| ballots.wanting_at_least(project, &share))
    }

    /// Counts the project's voters whose ballots, as cast, give it more than `part` of the pool.
    pub fn giving_more(&self, project: usize, part: Steps) -> Backing {
        let share = Share::of_steps(part, self.terms().pool());
        self.backing(project, |ballots| ballots.wanting_more(project, &share))
    }

    fn backing(&self, project: usize, backers: impl Fn(&Profile) -> u64) -> Backing {
        let pass = self.count.deciding(project);
        // The second count of the earlier rules uses scaled ballots, which no voter has seen.
        let ballots = if self.count.is_settled_first(project) {
            &pass.profile
        } else {
            &self.ballot_set.profile
        };
        let voters = pass.voters(project);
        Backing { backers: backers(ballots).min(voters), voters }
    }

    /// Returns whether it is proven that no lie pays in this count.
    pub fn is_truthful(&self) -> bool {
        let survives_interests = self.mechanism == Mechanism::Ladder
            && self.terms().is_whole()
            && !self.terms().has_needs();
        (self.ballot_set.is_plain() || survives_interests) && self.mechanism.is_truthful()
    }

    pub fn is_proportional(&self) -> bool {
        self.ballot_set.is_plain() && self.mechanism.is_proportional()
    }

    pub fn limits(&self) -> ProvenDeviationBounds {
        let profile = &self.ballot_set.profile;
        if self.ballot_set.is_plain() {
            ProvenDeviationBounds::proven(self.mechanism, profile.weight(), profile.projects())
        } else {
            ProvenDeviationBounds::NONE
        }
    }
}
