//! The queue of the rule `whole`, which decides whose needs are met.
//!
//! Projects with a need take turns, the best backed first. A turn comes at Ladder's time
//! `1 - backing`, and by then the projects without a need, and those already admitted, have risen
//! as far as Ladder takes them. A project is admitted if its whole need fits in what they leave.

use std::cmp::Ordering;

use dashu_int::UBig;
use dashu_ratio::RBig;
use foldhash::HashMap;

use super::column::SortedProjectVotes;
use super::vote::Vote;
use super::{Profile, Share, Steps, Tie, TieKind};

/// Floats that lie closer than this are compared again as fractions.
const FLOAT_MARGIN: f64 = 1e-12;

/// The part of a project's voters, by weight, who gave it some amount.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Backing {
    pub backers: u64,
    pub voters: u64,
}

/// One project's turn in the queue.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct NeedsQueueEntry {
    pub project: usize,
    pub need: Steps,
    /// This is the part of its voters who gave it at least its need.
    pub backing: Backing,
    /// The whole steps that were left when its turn came.
    pub left: Steps,
}

impl Backing {
    /// Compares the two as fractions.
    pub fn compare(self, other: Self) -> Ordering {
        let cross = |one: Self, other: Self| u128::from(one.backers) * u128::from(other.voters);
        cross(self, other).cmp(&cross(other, self))
    }

    /// Returns the fraction as a float, for guessing and drawing.
    pub fn part(self) -> f64 {
        self.backers as f64 / self.voters.max(1) as f64
    }

    fn exact(self) -> RBig {
        Share::new(self.backers.into(), self.voters.into()).0
    }
}

impl NeedsQueueEntry {
    pub fn is_admitted(&self) -> bool {
        self.need <= self.left
    }
}

/// Gives a turn to every project that has a need and some backing, and returns them in order.
pub(super) fn take_turns(
    profile: &Profile,
    pool: Steps,
    spend: Steps,
    needs: &[Steps],
    voters: &[u64],
) -> Vec<NeedsQueueEntry> {
    let rising_from = |project: usize| NeedsQueueProjectState {
        column: profile.column(project),
        voters: voters[project],
        need: Vote { points: needs[project].0.into(), total: pool.0.into() },
        reached: 0,
    };
    let mut rising = Vec::new();
    let mut turns = Vec::new();
    for (project, &need) in needs.iter().enumerate() {
        let backers = rising_from(project).backers();
        if backers > 0 && need == Steps::ZERO {
            rising.push(rising_from(project));
        } else if backers > 0 {
            let backing = Backing { backers, voters: voters[project] };
            turns.push(NeedsQueueEntry { project, need, backing, left: Steps::ZERO });
        }
    }
    // The sort is stable, so of equals the first listed stays first.
    turns.sort_by(|a, b| b.backing.compare(a.backing).then(a.need.cmp(&b.need)));

    for level in turns.chunk_by_mut(have_equal_backing) {
        let mut left =
            left_at(Share::of_steps(spend, pool), level[0].backing, &mut rising).floor_of(pool);
        if left == Steps::ZERO {
            // What is left never grows, so the later turns find nothing either.
            break;
        }
        for turn in level {
            turn.left = left;
            if turn.is_admitted() {
                left = left - turn.need;
                rising.push(rising_from(turn.project));
            }
        }
    }
    turns
}

/// Finds the projects that were passed over, but would have fitted ahead of an equally backed one.
pub(super) fn ties(turns: &[NeedsQueueEntry]) -> Vec<Tie> {
    let projects =
        |turns: &[NeedsQueueEntry]| turns.iter().map(|turn| turn.project).collect::<Vec<_>>();
    let mut ties = Vec::new();
    for level in turns.chunk_by(have_equal_backing) {
        // Needs rise within a level, so each of these groups is one slice of it.
        let (admitted, rest) = level.split_at(level.partition_point(NeedsQueueEntry::is_admitted));
        let Some(last) = admitted.last() else { continue };
        let could_fit = &rest[..rest.partition_point(|turn| turn.need <= level[0].left)];
        let (same, larger) =
            could_fit.split_at(could_fit.partition_point(|it| it.need == last.need));
        let like_last = &admitted[admitted.partition_point(|turn| turn.need < last.need)..];
        let candidates =
            [(TieKind::BackingAndNeed, like_last, same), (TieKind::Backing, admitted, larger)];
        for (kind, winners, losers) in candidates.into_iter().filter(|it| !it.2.is_empty()) {
            ties.push(Tie { kind, winners: projects(winners), losers: projects(losers) });
        }
    }
    ties
}

fn have_equal_backing(one: &NeedsQueueEntry, other: &NeedsQueueEntry) -> bool {
    one.backing.compare(other.backing).is_eq()
}

/// Returns the share of the pool that the `rising` projects leave of `whole` at the turn of this
/// backing.
///
/// The solver could say the same, but it would reduce a fraction for every project at every turn.
/// Here the terms are added as whole numbers, one sum for each denominator.
fn left_at(whole: Share, turn: Backing, rising: &mut [NeedsQueueProjectState<'_>]) -> Share {
    let mut sums: HashMap<u128, UBig> = HashMap::default();
    let mut add = |part: Vote| *sums.entry(part.total).or_default() += part.points;
    let mut on_rungs = 0_usize;
    for project in rising {
        let passed = project.rise_to(turn);
        if project.rung_reaches(passed, turn) {
            add(project.need);
            add(Vote { points: project.backing().backers.into(), total: project.voters.into() });
            on_rungs += 1;
        } else {
            add(passed);
        }
    }
    let fractions = sums.into_iter().map(|(total, sum)| RBig::from_parts(sum.into(), total.into()));
    Share(fractions.fold(whole.0 + turn.exact() * UBig::from(on_rungs), |left, it| left - it))
}

/// A project that rises under Ladder from its need, which may be zero.
///
/// At the turn of backing `b`, votes with backing `v` reach the rung `need + v - b`.
struct NeedsQueueProjectState<'a> {
    column: &'a SortedProjectVotes,
    voters: u64,
    need: Vote,
    /// The project has passed this many runs. Time only moves on, so no run is read twice.
    reached: usize,
}

impl NeedsQueueProjectState<'_> {
    /// Returns the weight of the votes that meet the project's need and are above zero.
    fn backers(&self) -> u64 {
        self.column.weight_above(|run| self.column.vote(run).compare(self.need).is_lt())
    }

    /// Passes every vote that the rungs now reach. Returns the last, or the need if that is more.
    fn rise_to(&mut self, turn: Backing) -> Vote {
        while self.reached < self.column.len()
            && self.rung_reaches(self.column.vote(self.reached), turn)
        {
            self.reached += 1;
        }
        let passed = self.reached.checked_sub(1).map(|run| self.column.vote(run));
        passed.filter(|vote| vote.compare(self.need).is_gt()).unwrap_or(self.need)
    }

    /// Returns the backing of the votes that the project has not passed yet.
    fn backing(&self) -> Backing {
        Backing { backers: self.column.weight_from(self.reached), voters: self.voters }
    }

    fn rung_reaches(&self, height: Vote, turn: Backing) -> bool {
        let backing = self.backing();
        let gap = self.need.approximate() + backing.part() - turn.part() - height.approximate();
        if gap.abs() > FLOAT_MARGIN {
            return gap > 0.0;
        }
        let exact = |vote: Vote| Share::new(vote.points, vote.total).0;
        exact(self.need) + backing.exact() - turn.exact() >= exact(height)
    }
}
