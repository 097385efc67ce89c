//! One row's `vote` and `points` as amounts by project.

use foldhash::HashMap;

use crate::text::words::{count, quote};
use crate::text::{Decimal, Mark};

#[derive(Clone, Default)]
pub(super) struct VoteReader {
    /// The places run from 0 without a gap.
    by_id: HashMap<Box<[u8]>, usize>,
    /// For projects that a vote does not list.
    pub default_score: Option<Decimal>,
    /// The last vote read. One list serves all rows.
    pub amounts: Vec<(usize, Decimal)>,
}

impl VoteReader {
    /// Gives `id` the next place, and says whether it was new.
    pub fn add_project(&mut self, id: &str) -> bool {
        let next = self.by_id.len();
        *self.by_id.entry(id.as_bytes().into()).or_insert(next) == next
    }

    /// Leaves the vote in `amounts`. Without `points`, each project that it names gets 1.
    pub fn read(&mut self, vote: Option<&str>, points: Option<&str>) -> Result<(), String> {
        fn items(list: &str) -> impl Iterator<Item = &[u8]> {
            list.as_bytes()
                .split(|&byte| byte == b',')
                .map(<[u8]>::trim_ascii)
                .filter(|item| !item.is_empty())
        }
        let as_text = String::from_utf8_lossy;
        self.amounts.clear();
        let vote = vote.ok_or("the row ends before its vote. Restore the rest of it")?;
        if vote.len() > 1 << 20 {
            return Err(
                "the vote is far longer than the list of projects. Check the row".to_owned()
            );
        }
        for id in items(vote) {
            let project = self.by_id.get(id).ok_or_else(|| {
                format!(
                    "the project {} is not under PROJECTS. Add it there or correct the id",
                    quote(&as_text(id))
                )
            })?;
            self.amounts.push((*project, Decimal::ONE));
        }
        let Some(points) = points else {
            self.amounts.sort_unstable_by_key(|&(project, _)| project);
            self.amounts.dedup_by_key(|&mut (project, _)| project);
            return Ok(());
        };
        if items(points).count() != self.amounts.len() {
            let (projects, points) =
                (count(self.amounts.len(), "project"), count(items(points).count(), "number"));
            return Err(format!(
                "the vote has {projects} but its points are {points}. Give one for each"
            ));
        }
        for ((_, amount), text) in self.amounts.iter_mut().zip(items(points)) {
            *amount = number(&as_text(text))?;
        }
        if let Some(score) = self.default_score {
            let mut listed = vec![false; self.by_id.len()];
            self.amounts.iter().for_each(|&(project, _)| listed[project] = true);
            self.amounts.extend(
                (0..listed.len())
                    .filter(|&project| !listed[project])
                    .map(|project| (project, score)),
            );
        }
        Ok(())
    }
}

pub(super) fn number(text: &str) -> Result<Decimal, String> {
    Decimal::parse(text, Mark::Point)
        .or_else(|_| text.parse())
        .map_err(|error| format!("{} {error}", quote(text)))
}
