//! Parses a row's `vote` and `points` fields into whole points by project.

use foldhash::HashMap;

use crate::import::ballot_file::FixedPointAmounts;
use crate::import::mention::Quoted;
use crate::import::problem::PabulibLineProblem;
use crate::text::{Decimal, DecimalError, DecimalMark};

const MAX_VOTE_BYTES_LENGTH: usize = 1 << 20;

/// A parser of votes, which knows the election's project ids.
#[derive(Clone, Default)]
pub(super) struct VoteReader {
    /// This maps each id to its project's index. The indices run from 0 without a gap.
    by_id: HashMap<ProjectLookupKey, usize>,
    /// A project that a vote does not list gets this score.
    pub default_score: Option<Decimal>,
    /// This holds the last vote that was read. Its buffer is reused for every row.
    pub vote: FixedPointAmounts,
}

/// A project's id. Nearly every id is short, and is then quickest to look up as a number.
#[derive(Clone, PartialEq, Eq, Hash)]
enum ProjectLookupKey {
    Short(u64),
    Long(Box<[u8]>),
}

impl ProjectLookupKey {
    #[inline]
    fn of(text: &[u8]) -> Self {
        if text.len() < size_of::<u64>() {
            Self::Short(text.iter().fold(1, |id, &byte| id << 8 | u64::from(byte)))
        } else {
            Self::Long(text.into())
        }
    }
}

impl VoteReader {
    /// Gives `id` the next place, and says whether it was new.
    pub fn add_project(&mut self, id: &str) -> bool {
        let next = self.by_id.len();
        *self.by_id.entry(ProjectLookupKey::of(id.as_bytes())).or_insert(next) == next
    }

    /// Leaves the vote in `self.vote`. Without `points`, each project that it names gets 1.
    pub fn read(
        &mut self,
        vote: Option<&str>,
        points: Option<&str>,
    ) -> Result<(), PabulibLineProblem> {
        fn items(list: &str) -> impl Iterator<Item = &[u8]> {
            list.as_bytes()
                .split(|&byte| byte == b',')
                .map(<[u8]>::trim_ascii)
                .filter(|item| !item.is_empty())
        }
        let as_text = String::from_utf8_lossy;
        let named = &mut self.vote.entries;
        named.clear();
        let vote = vote.ok_or(PabulibLineProblem::MissingVote)?;
        if vote.len() > MAX_VOTE_BYTES_LENGTH {
            return Err(PabulibLineProblem::VoteTooLong);
        }
        for id in items(vote) {
            let project = self
                .by_id
                .get(&ProjectLookupKey::of(id))
                .ok_or_else(|| PabulibLineProblem::UnknownProject(Quoted::new(&as_text(id))))?;
            named.push((*project, 1));
        }
        let Some(points) = points else {
            named.sort_unstable_by_key(|&(project, _)| project);
            named.dedup_by_key(|&mut (project, _)| project);
            return Ok(());
        };
        if items(points).count() != named.len() {
            let points = items(points).count();
            return Err(PabulibLineProblem::PointsMismatch { projects: named.len(), points });
        }
        let mut amounts = Vec::with_capacity(named.len());
        for (&(project, _), text) in named.iter().zip(items(points)) {
            let text = as_text(text);
            let refused = |error| PabulibLineProblem::BadPoints { text: Quoted::new(&text), error };
            amounts.push((project, number(&text).map_err(refused)?));
        }
        if let Some(score) = self.default_score {
            let mut listed = vec![false; self.by_id.len()];
            for &(project, _) in &amounts {
                listed[project] = true;
            }
            amounts.extend(
                (0..listed.len())
                    .filter(|&project| !listed[project])
                    .map(|project| (project, score)),
            );
        }
        self.vote = FixedPointAmounts::of(&amounts);
        Ok(())
    }
}

pub(super) fn number(text: &str) -> Result<Decimal, DecimalError> {
    Decimal::parse(text, DecimalMark::Point).or_else(|_| text.parse())
}
