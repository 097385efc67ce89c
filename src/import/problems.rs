//! Everything that is wrong with a file, reported together.

use std::fmt;
use std::path::Path;

use crate::capacity;
use crate::text::words;

const SCREENFUL: usize = 15;
/// Reading on past this many would only delay the answer.
const ENOUGH: usize = 1000;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Problems {
    shown: Vec<String>,
    total: usize,
}

impl Problems {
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

    pub fn without_figures(mut self) -> Self {
        self.shown.iter_mut().for_each(|problem| *problem = without_figures(problem));
        self
    }

    pub fn in_file(self, path: &Path) -> ImportError {
        ImportError { file: path.display().to_string(), problems: self }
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
        format!("it has more than the limit of {limit}. If each column is a voter, use --transpose")
            .into()
    }

    pub fn too_large() -> Self {
        let limit = capacity::FILE_BYTES >> 20;
        format!(
            "unpacked, it is larger than the limit of {limit} MiB. Save just the ballots as CSV"
        )
        .into()
    }
}

/// Whatever a message takes from a file is in quotes, and any of it with a digit may be an amount.
pub(super) fn without_figures(message: &str) -> String {
    let parts = message.split('"').enumerate().map(|(place, part)| {
        if place % 2 == 1 && part.contains(char::is_numeric) { "…" } else { part }
    });
    parts.collect::<Vec<_>>().join("\"")
}

impl<T: Into<String>> From<T> for Problems {
    fn from(problem: T) -> Self {
        Self { shown: vec![problem.into()], total: 1 }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub struct ImportError {
    file: String,
    problems: Problems,
}

impl fmt::Display for ImportError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Problems { shown, total } = &self.problems;
        if let [only] = shown.as_slice() {
            return write!(f, "{}: {only}", self.file);
        }
        let at_least = if *total >= ENOUGH { "at least " } else { "" };
        write!(f, "{}: {at_least}{} to put right", self.file, words::count(total, "problem"))?;
        shown.iter().try_for_each(|problem| write!(f, "\n  {problem}"))?;
        if *total > shown.len() {
            write!(f, "\n  and {} more", words::number(total - shown.len()))?;
        }
        Ok(())
    }
}
