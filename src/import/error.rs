//! Everything that is wrong with a file, reported together.

use std::fmt;
use std::path::Path;

use super::Options;
use crate::capacity;
use crate::text::words;

const SCREENFUL: usize = 15;
/// Reading on past this many would only delay the answer.
const ENOUGH: usize = 1000;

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

#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct ReadErrors {
    cure: Option<Correction>,
    shown: Vec<String>,
    total: usize,
    /// For a file that can be read in several ways: each way in words, and its options.
    pub choices: Vec<(String, Options)>,
}

impl ReadErrors {
    pub fn doubt(
        cause: impl Into<String>,
        choices: impl IntoIterator<Item = (String, Options)>,
    ) -> Self {
        Self { choices: choices.into_iter().collect(), ..cause.into().into() }
    }

    pub fn cured_by(mut self, cure: Correction) -> Self {
        self.suggest(cure);
        self
    }

    pub fn suggest(&mut self, cure: Correction) {
        self.cure = Some(cure);
    }

    /// All the problems, without the file's name.
    pub fn cause(&self) -> String {
        let Self { shown, total, .. } = self;
        if let [only] = shown.as_slice() {
            return only.clone();
        }
        let at_least = if *total >= ENOUGH { "at least " } else { "" };
        let lead = format!("{at_least}{} to put right", words::count(total, "problem"));
        let more = (*total > shown.len())
            .then(|| format!("and {} more", words::number(total - shown.len())));
        [lead].into_iter().chain(shown.iter().cloned()).chain(more).collect::<Vec<_>>().join("\n  ")
    }

    /// Notes a problem and lets the reader go on, until there are enough.
    pub fn add(&mut self, problem: String) -> Result<(), Self> {
        self.total += 1;
        if self.shown.len() < SCREENFUL {
            self.shown.push(problem);
        }
        if self.total < ENOUGH { Ok(()) } else { Err(self.clone()) }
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
        Self::from(format!("it has more than the limit of {limit}")).cured_by(Correction::Transpose)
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

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub struct ImportError {
    file: String,
    problems: ReadErrors,
    /// The ways in which the file could be read, the likeliest first. Each has been tried.
    pub readings: Vec<Alternative>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Alternative {
    /// What is assumed, and what then comes of it.
    pub meaning: String,
    pub options: Options,
}

impl ImportError {
    /// Without the file's name.
    pub fn cause(&self) -> String {
        self.problems.cause()
    }

    pub fn cure(&self) -> Option<Correction> {
        self.problems.cure
    }
}

impl fmt::Display for ImportError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.file, self.cause())
    }
}
