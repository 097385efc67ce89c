//! Collects everything that is wrong with a file, so that it is reported together.

use std::fmt;
use std::path::Path;

use super::assumption::{AlternativeReading, AssumptionWithOptions};
use super::mention::Quoted;
use super::problem::{FileProblem, Problem};
use crate::text::words;

/// An error shows at most this many problems.
const MAX_SHOWN: usize = 15;
/// Reading stops after this many problems, since more would only delay the answer.
const MAX_PROBLEMS: usize = 1000;

/// A correction that may put a problem right. The command line words it as a flag, and the preview
/// as a key.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Correction {
    /// A row or a column is no part of the ballots.
    LeaveOut,
    /// The columns are projects after all.
    KeepColumn,
    HeaderRow,
    Transpose,
    LongColumns,
    /// The file is a list of applications, from which a meeting can be started.
    Applications,
}

/// The problems that a reader has found. They become an [`ImportError`] with the file's name.
#[derive(Debug, Clone, Default, PartialEq, thiserror::Error)]
pub struct ReadErrors {
    correction: Option<Correction>,
    shown: Vec<Problem>,
    total: usize,
    /// If the file is ambiguous, these are the ways to read it.
    pub(super) choices: Vec<AssumptionWithOptions>,
}

impl ReadErrors {
    /// Reports an ambiguity, with the choices that might settle it.
    pub(super) fn ambiguous(
        cause: impl Into<Problem>,
        choices: impl IntoIterator<Item = AssumptionWithOptions>,
    ) -> Self {
        Self { choices: choices.into_iter().collect(), ..Self::from(cause) }
    }

    pub(super) fn with_correction(mut self, correction: Correction) -> Self {
        self.suggest(correction);
        self
    }

    pub(super) fn suggest(&mut self, correction: Correction) {
        self.correction = Some(correction);
    }

    /// Records a problem. It fails only once there are too many for the reader to go on.
    pub(super) fn add(&mut self, problem: impl Into<Problem>) -> Result<(), Self> {
        self.total += 1;
        if self.shown.len() < MAX_SHOWN {
            self.shown.push(problem.into());
        }
        if self.total < MAX_PROBLEMS { Ok(()) } else { Err(self.clone()) }
    }

    pub(super) fn finish(self) -> Result<(), Self> {
        if self.total == 0 { Ok(()) } else { Err(self) }
    }

    pub(super) fn on_sheet(self, sheet: &str) -> Self {
        let wrap =
            |problem| Problem::OnSheet { sheet: Quoted::new(sheet), problem: Box::new(problem) };
        Self { shown: self.shown.into_iter().map(wrap).collect(), ..self }
    }

    pub(super) fn into_problems(self) -> impl Iterator<Item = Problem> {
        self.shown.into_iter()
    }

    pub(super) fn in_file(self, path: &Path) -> ImportError {
        ImportError { file: path.display().to_string(), problems: self, readings: Vec::new() }
    }

    pub(super) fn too_many_projects() -> Self {
        Self::from(FileProblem::TooManyProjects).with_correction(Correction::Transpose)
    }
}

impl fmt::Display for ReadErrors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { shown, total, .. } = self;
        if let [only] = shown.as_slice() {
            return only.fmt(f);
        }
        let at_least = if *total >= MAX_PROBLEMS { "at least " } else { "" };
        write!(f, "{at_least}{} to put right", words::count(total, "problem"))?;
        for problem in shown {
            write!(f, "\n  {problem}")?;
        }
        match total - shown.len() {
            0 => Ok(()),
            more => write!(f, "\n  and {} more", words::number(more)),
        }
    }
}

impl<T: Into<Problem>> From<T> for ReadErrors {
    fn from(problem: T) -> Self {
        Self { shown: vec![problem.into()], total: 1, ..Self::default() }
    }
}

/// The reasons why a file could not be imported, and any options with which it could be.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{file}: {problems}")]
pub struct ImportError {
    file: String,
    problems: ReadErrors,
    /// The file could be read in these ways, the likeliest first. Each has been tried.
    pub readings: Vec<AlternativeReading>,
}

/// The reasons why pasted text could not be read as a list.
#[derive(Debug, thiserror::Error)]
#[error("nothing was pasted: {0}")]
pub struct PastedListError(pub(super) ReadErrors);

impl ImportError {
    /// Returns the problems, without the file's name.
    pub fn cause(&self) -> &ReadErrors {
        &self.problems
    }

    pub fn cure(&self) -> Option<Correction> {
        self.problems.correction
    }
}
