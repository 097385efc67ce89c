//! Collects everything that is wrong with a file, so that it is reported together.

use std::fmt;
use std::path::Path;

use super::Options;
use crate::capacity;
use crate::text::words;

/// An error shows at most this many problems.
const MOST_SHOWN: usize = 15;
/// Reading stops after this many problems, since more would only delay the answer.
const MOST_PROBLEMS: usize = 1000;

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
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct ReadErrors {
    correction: Option<Correction>,
    shown: Vec<String>,
    total: usize,
    /// If the file is ambiguous, this describes each way to read it, with the options that select
    /// it.
    pub choices: Vec<(String, Options)>,
}

impl ReadErrors {
    /// Reports an ambiguity, with the choices that might settle it.
    pub fn ambiguous(
        cause: impl Into<String>,
        choices: impl IntoIterator<Item = (String, Options)>,
    ) -> Self {
        Self { choices: choices.into_iter().collect(), ..cause.into().into() }
    }

    pub fn with_correction(mut self, correction: Correction) -> Self {
        self.suggest(correction);
        self
    }

    pub fn suggest(&mut self, correction: Correction) {
        self.correction = Some(correction);
    }

    /// Describes all the problems, without the file's name.
    pub fn cause(&self) -> String {
        let Self { shown, total, .. } = self;
        if let [only] = shown.as_slice() {
            return only.clone();
        }
        let at_least = if *total >= MOST_PROBLEMS { "at least " } else { "" };
        let lead = format!("{at_least}{} to put right", words::count(total, "problem"));
        let more = (*total > shown.len())
            .then(|| format!("and {} more", words::number(total - shown.len())));
        [lead].into_iter().chain(shown.iter().cloned()).chain(more).collect::<Vec<_>>().join("\n  ")
    }

    /// Records a problem. It fails only once there are too many for the reader to go on.
    pub fn add(&mut self, problem: String) -> Result<(), Self> {
        self.total += 1;
        if self.shown.len() < MOST_SHOWN {
            self.shown.push(problem);
        }
        if self.total < MOST_PROBLEMS { Ok(()) } else { Err(self.clone()) }
    }

    pub fn finish(self) -> Result<(), Self> {
        if self.total == 0 { Ok(()) } else { Err(self) }
    }

    pub fn on_sheet(mut self, sheet: &str) -> Self {
        for problem in &mut self.shown {
            *problem = format!("sheet {}, {problem}", words::quote(sheet));
        }
        self
    }

    pub fn in_file(self, path: &Path) -> ImportError {
        ImportError { file: path.display().to_string(), problems: self, readings: Vec::new() }
    }

    pub fn too_many_ballots() -> Self {
        format!(
            "it has more than the limit of {}. Split the file",
            words::count(capacity::VOTERS, "ballot")
        )
        .into()
    }

    pub fn too_many_projects() -> Self {
        let limit = words::count(capacity::PROJECTS, "project");
        Self::from(format!("it has more than the limit of {limit}"))
            .with_correction(Correction::Transpose)
    }

    pub fn too_large() -> Self {
        let limit = capacity::FILE_BYTES >> 20;
        format!(
            "unpacked, it is larger than the limit of {limit} MiB. Save just the ballots as CSV"
        )
        .into()
    }
}

impl<T: Into<String>> From<T> for ReadErrors {
    fn from(problem: T) -> Self {
        Self { shown: vec![problem.into()], total: 1, ..Self::default() }
    }
}

/// The reasons why a file could not be imported, and any options with which it could be.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub struct ImportError {
    file: String,
    problems: ReadErrors,
    /// The file could be read in these ways, the likeliest first. Each has been tried.
    pub readings: Vec<AlternativeReading>,
}

/// One way to read an ambiguous file.
#[derive(Debug, Clone, PartialEq)]
pub struct AlternativeReading {
    /// This says what is assumed, and which ballots result.
    pub meaning: String,
    pub options: Options,
}

impl ImportError {
    /// Describes the problems, without the file's name.
    pub fn cause(&self) -> String {
        self.problems.cause()
    }

    pub fn cure(&self) -> Option<Correction> {
        self.problems.correction
    }
}

impl fmt::Display for ImportError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.file, self.cause())
    }
}
