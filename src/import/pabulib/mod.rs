//! Reads Pabulib's `.pb` elections.
//!
//! A file has the sections META, PROJECTS and VOTES, each with a title line, a header and rows.
//! `ElectionBuilder` takes the records in order, `vote` parses each ballot, and `names` makes the
//! projects' names distinct. Two threads share the votes of a large file.

mod names;
mod vote;

use std::ops::Range;
use std::thread;

use foldhash::HashMap;

use self::names::distinct_names;
use self::vote::{VoteReader, number};
use super::ballot_file::repeated_voters;
use super::delimited::for_each_record;
use super::mention::{Place, Quoted, ShortList};
use super::problem::{
    CountMismatch, FileProblem, MetaCountKind, PabulibLineProblem, PabulibProblem,
};
use super::{BallotFile, Notice, Options, ReadErrors, Row};
use crate::capacity;
use crate::count::Weight;
use crate::session::parse_weight;
use crate::text::{Decimal, Name, NumberStyle};

/// From this size on, two threads share the reading.
const SHARED_BYTES: usize = 200_000;
const MAX_META_KEYS: usize = 1000;
/// As text, each amount would take at least a digit and a separator.
const MAX_AMOUNTS: usize = capacity::FILE_BYTES / 2;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Section {
    #[default]
    Meta,
    Projects,
    Votes,
}

/// Where the columns of the current section are.
#[derive(Debug, Clone, Copy)]
enum SectionColumnIndices {
    Projects { id: usize, name: Option<usize> },
    Votes { voter: usize, vote: usize, points: Option<usize>, weight: Option<usize> },
}

/// The part of an election that has been read so far.
#[derive(Default)]
struct ElectionBuilder {
    section: Section,
    columns: Option<SectionColumnIndices>,
    /// This maps each META key to its value and its line.
    meta: HashMap<String, (String, u32)>,
    /// Each entry holds a project's id and name.
    projects: Vec<(String, String)>,
    votes: VoteReader,
    amounts_read: usize,
    file: BallotFile,
    problems: ReadErrors,
}

pub(super) fn is_pabulib(text: &str) -> bool {
    let first = text.trim_start().lines().next().unwrap_or_default();
    first
        .trim_matches(|c: char| c == ';' || c == '"' || c.is_whitespace())
        .eq_ignore_ascii_case("META")
}

pub(super) fn read(text: &str, options: &Options) -> Result<BallotFile, ReadErrors> {
    if options.is_sealed {
        return Err(PabulibProblem::Sealed.into());
    } else if options.shapes_a_table() {
        return Err(PabulibProblem::TableOptions.into());
    }
    let mut reader = ElectionBuilder::default();
    let line_end = |from: usize| {
        memchr::memchr(b'\n', &text.as_bytes()[from..]).map_or(text.len(), |it| from + it + 1)
    };
    // The first tenth is read alone, to get past the projects. The rest is cut in half.
    let first = line_end(text.len() / 10);
    let second = line_end(text.len() / 20 * 11);
    // Without quotes, every line is a row, so the text can be cut at any of them.
    if text.len() < SHARED_BYTES || memchr::memchr(b'"', &text.as_bytes()[first..]).is_some() {
        reader.read(text, 0..text.len())?;
    } else {
        reader.read(text, 0..first)?;
        reader.read_in_halves(text, first..second, second..text.len())?;
    }
    reader.finish(options.style.unwrap_or_default())
}

impl ElectionBuilder {
    fn read(&mut self, text: &str, part: Range<usize>) -> Result<(), ReadErrors> {
        let above = memchr::memchr_iter(b'\n', &text.as_bytes()[..part.start]).count();
        let above = u32::try_from(above).unwrap_or(0);
        for_each_record(&text[part], b';', |line, record| self.record(above + line, record))
    }

    /// Reads the second half on another thread. If that finds a problem, the half is read again
    /// after the first, so that the errors are the same as with one thread.
    fn read_in_halves(
        &mut self,
        text: &str,
        first: Range<usize>,
        second: Range<usize>,
    ) -> Result<(), ReadErrors> {
        let is_voting = matches!(self.columns, Some(SectionColumnIndices::Votes { .. }));
        let mut helper = Self {
            section: self.section,
            columns: self.columns,
            votes: self.votes.clone(),
            ..Self::default()
        };
        let is_read = thread::scope(|scope| {
            let help = || is_voting && helper.read(text, second.clone()).is_ok();
            let helping = thread::Builder::new().spawn_scoped(scope, help);
            self.read(text, first).map(|()| helping.is_ok_and(|it| it.join().unwrap_or(false)))
        })?;
        let fits = self.file.rows.len() + helper.file.rows.len() <= capacity::VOTERS
            && self.amounts_read + helper.amounts_read <= MAX_AMOUNTS;
        if is_read && fits && helper.problems.finish().is_ok() {
            self.file.rows.append(&mut helper.file.rows);
            return Ok(());
        }
        self.read(text, second)
    }

    fn record(&mut self, line: u32, record: &[&str]) -> Result<(), ReadErrors> {
        let field = |index: usize| record.get(index).map(|field| field.trim_ascii());
        let first = field(0).unwrap_or_default();
        if record.iter().skip(1).all(|field| field.trim_ascii().is_empty()) {
            let titles = [
                ("META", Section::Meta),
                ("PROJECTS", Section::Projects),
                ("VOTES", Section::Votes),
            ];
            if let Some((title, section)) =
                titles.into_iter().find(|(title, _)| first.eq_ignore_ascii_case(title))
            {
                if self.section == Section::Votes {
                    return Err(PabulibLineProblem::SectionAfterVotes { title }.at(line).into());
                }
                self.section = section;
                self.columns = None;
                return Ok(());
            } else if first.is_empty() {
                return Ok(());
            }
        }
        match (self.section, self.columns) {
            (Section::Meta, _) if self.meta.len() > MAX_META_KEYS => {
                return Err(PabulibLineProblem::MetaTooLong.at(line).into());
            }
            (Section::Meta, _) => drop(
                self.meta
                    .insert(first.to_lowercase(), (field(1).unwrap_or_default().to_owned(), line)),
            ),
            (_, None) => self.columns = Some(self.header(line, record)?),
            (_, Some(SectionColumnIndices::Projects { id, name })) => {
                let id = field(id).unwrap_or_default();
                if self.projects.len() == capacity::PROJECTS {
                    return Err(ReadErrors::too_many_projects());
                }
                if id.is_empty() || !self.votes.add_project(id) {
                    return self
                        .problems
                        .add(PabulibLineProblem::ProjectId(Quoted::new(id)).at(line));
                }
                self.projects
                    .push((id.to_owned(), name.and_then(field).unwrap_or_default().to_owned()));
            }
            (_, Some(SectionColumnIndices::Votes { voter, vote, points, weight })) => {
                let weight = weight.and_then(field).map_or(Ok(Weight::ONE), |weight| {
                    parse_weight(weight)
                        .map_err(|error| PabulibLineProblem::Weight(Box::new(error)))
                });
                let voter = Name::new(field(voter).unwrap_or_default())
                    .map_err(PabulibLineProblem::VoterId);
                let amounts = self
                    .votes
                    .read(field(vote), points.map(|points| field(points).unwrap_or_default()));
                match amounts.and(voter).and_then(|voter| Ok((voter, weight?))) {
                    Ok((voter, weight)) => {
                        let row = Row::of_points(voter, weight, line, &mut self.votes.vote)?;
                        self.add_row(row)?
                    }
                    Err(problem) => self.problems.add(problem.at(line))?,
                }
            }
        }
        Ok(())
    }

    fn header(&mut self, line: u32, record: &[&str]) -> Result<SectionColumnIndices, ReadErrors> {
        let find =
            |name: &str| record.iter().position(|field| field.trim().eq_ignore_ascii_case(name));
        let need =
            |name: &'static str| find(name).ok_or(PabulibLineProblem::MissingColumn(name).at(line));
        if self.section == Section::Projects {
            return Ok(SectionColumnIndices::Projects {
                id: need("project_id")?,
                name: find("name"),
            });
        }
        let (kind, at) = self
            .meta
            .get("vote_type")
            .map_or((String::new(), line), |(kind, at)| (kind.to_lowercase(), *at));
        let points = match kind.as_str() {
            "ordinal" => return Err(PabulibLineProblem::Rankings.at(at).into()),
            "cumulative" | "scoring" => Some(need("points")?),
            "approval" | "choose-1" => None,
            "" => find("points"),
            _ => {
                return Err(PabulibLineProblem::UnknownVoteType(Quoted::new(&kind)).at(at).into());
            }
        };
        if kind == "scoring" {
            self.votes.default_score =
                self.meta_number("default_score")?.filter(|score| !score.is_zero());
        }
        if points.is_none() {
            self.file.notices.push(Notice::EvenSplits { is_assumed: kind.is_empty() });
        }
        Ok(SectionColumnIndices::Votes {
            voter: need("voter_id")?,
            vote: need("vote")?,
            points,
            weight: find("weight"),
        })
    }

    fn add_row(&mut self, row: Row) -> Result<(), ReadErrors> {
        // A default score can make a small file stand for a huge table.
        self.amounts_read += self.votes.vote.entries.len();
        if self.amounts_read > MAX_AMOUNTS {
            return Err(FileProblem::TooLarge.into());
        }
        if self.file.rows.len() == capacity::VOTERS {
            return Err(FileProblem::TooManyBallots.into());
        }
        self.file.rows.push(row);
        Ok(())
    }

    fn meta_number(&self, key: &'static str) -> Result<Option<Decimal>, ReadErrors> {
        let Some((text, line)) = self.meta.get(key).filter(|(text, _)| !text.is_empty()) else {
            return Ok(None);
        };
        let refused = |error| {
            PabulibLineProblem::MetaNumber { key, text: Quoted::new(text), error }.at(*line)
        };
        Ok(Some(number(text).map_err(refused)?))
    }

    fn check_count(&mut self, counted: MetaCountKind, found: usize) -> Result<(), ReadErrors> {
        let Some(promised) = self.meta_number(counted.key())?.and_then(Decimal::whole) else {
            return Ok(());
        };
        let mismatch = CountMismatch { counted, promised, found };
        if promised > found as u128 {
            return Err(PabulibProblem::FewerThanPromised(mismatch).into());
        } else if promised < found as u128 {
            self.file.notices.push(Notice::MoreThanPromised(mismatch));
        }
        Ok(())
    }

    fn finish(mut self, style: NumberStyle) -> Result<BallotFile, ReadErrors> {
        for same in repeated_voters(&self.file.rows) {
            let lines = ShortList::new(&same, 5, |&index| self.file.rows[index].place);
            let voter = Quoted::new(&self.file.rows[same[0]].voter);
            self.problems.add(PabulibProblem::RepeatedVoter { lines, voter })?;
        }
        std::mem::take(&mut self.problems).finish()?;
        self.check_count(MetaCountKind::Projects, self.projects.len())?;
        self.check_count(MetaCountKind::Votes, self.file.rows.len())?;
        let Some(SectionColumnIndices::Votes { points, .. }) = self.columns else {
            return Err(PabulibProblem::NoVotes.into());
        };
        let text = |key: &str| self.meta.get(key).map(|(text, _)| text.clone());
        let mut file = BallotFile {
            title: text("description").unwrap_or_default(),
            unit: text("currency"),
            budget: self.meta_number("budget")?.filter(|budget| !budget.is_zero()),
            projects: distinct_names(&self.projects)?,
            ..self.file
        };
        file.notices.push(Notice::CostsUnused);
        file.summarise();
        if points.is_some() {
            file.note_odd_totals(style, Place::Line);
        }
        Ok(file)
    }
}
