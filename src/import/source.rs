//! Detects a file's format and reads its ballots. For an ambiguous file, it finds the options that
//! work.

use std::collections::VecDeque;
use std::path::Path;

use super::assumption::{AlternativeReading, AssumptionWithOptions, ReadingSummary};
use super::grid::Grid;
use super::list::is_list_of_applications;
use super::mention::{Quoted, ShortList};
use super::problem::{FileProblem, WorkbookProblem};
use super::sheet::Sheet;
use super::{
    BallotFile, Correction, ImportError, Notice, Options, ReadErrors, SheetPreview, delimited,
    pabulib, table, workbook,
};
use crate::text::{DecodedText, decode};

/// An error offers at most this many ways to read a file.
const MAX_READINGS: usize = 6;
/// The search for those ways reads the file at most this many times.
const MAX_TRIALS: usize = 24;

/// The result of reading a file, with a preview of how its table was understood.
#[derive(Debug)]
pub struct ResultWithPreview {
    /// This is `None` unless the file is a table with a header.
    pub preview: Option<SheetPreview>,
    pub outcome: Result<BallotFile, ImportError>,
}

/// A file that has been decoded but not yet interpreted.
enum DecodedFile<'a> {
    Election(DecodedText<'a>),
    /// The notice is set if the encoding was guessed.
    Text(Grid, Option<Notice>),
    Workbook(Vec<Sheet>),
}

/// Reads a ballots file. Its content decides the format; `path` only names it.
pub fn read(path: &Path, bytes: &[u8], options: &Options) -> Result<BallotFile, ImportError> {
    outcome(path, bytes, options, None)
}

/// Reads a file as [`read`] does, and also previews its table, even if the reading fails.
pub fn examine(path: &Path, bytes: &[u8], options: &Options) -> ResultWithPreview {
    let mut preview = None;
    let outcome = outcome(path, bytes, options, Some(&mut preview));
    ResultWithPreview { preview, outcome }
}

fn outcome(
    path: &Path,
    bytes: &[u8],
    options: &Options,
    preview: Option<&mut Option<SheetPreview>>,
) -> Result<BallotFile, ImportError> {
    let has_table_options = options.shapes_a_table() || options.sheet.is_some();
    if !has_table_options && is_list_of_applications(bytes) {
        return Err(ReadErrors::from(FileProblem::ListOfApplications)
            .with_correction(Correction::Applications)
            .in_file(path));
    }
    let contents = DecodedFile::of(bytes, options).map_err(|problems| problems.in_file(path))?;
    let mut file = contents.read(options, preview).map_err(|mut problems| {
        let readings = contents.working_alternatives(std::mem::take(&mut problems.choices));
        let mut error = problems.in_file(path);
        error.readings = readings;
        error
    })?;
    if file.title.is_empty() {
        file.title = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    }
    if options.is_sealed {
        file.notices = file.notices.into_iter().filter_map(Notice::sealed).collect();
    }
    Ok(file)
}

impl<'a> DecodedFile<'a> {
    fn of(bytes: &'a [u8], options: &Options) -> Result<Self, ReadErrors> {
        if let Some(sheets) = workbook::sheets_in(bytes)? {
            return Ok(Self::Workbook(sheets));
        } else if options.sheet.is_some() {
            return Err(WorkbookProblem::NotAWorkbook.into());
        }
        let decoded = decode(bytes, options.encoding).map_err(FileProblem::Decode)?;
        if pabulib::is_pabulib(&decoded.text) {
            return Ok(Self::Election(decoded));
        }
        Ok(Self::Text(delimited::grid(&decoded.text)?, Notice::code_page(&decoded)))
    }

    fn read(
        &self,
        options: &Options,
        preview: Option<&mut Option<SheetPreview>>,
    ) -> Result<BallotFile, ReadErrors> {
        let (mut file, code_page) = match self {
            Self::Election(decoded) => {
                (pabulib::read(&decoded.text, options)?, Notice::code_page(decoded))
            }
            Self::Text(grid, code_page) => {
                (table::read(grid, options, preview)?, code_page.clone())
            }
            Self::Workbook(sheets) => (workbook::read(sheets, options, preview)?, None),
        };
        file.notices.extend(code_page);
        Ok(file)
    }

    /// Tries each choice, and any that it leads to, and returns those that work.
    fn working_alternatives(&self, choices: Vec<AssumptionWithOptions>) -> Vec<AlternativeReading> {
        let mut open: VecDeque<_> =
            choices.into_iter().map(|(assumption, options)| (vec![assumption], options)).collect();
        let mut readings = Vec::new();
        for _ in 0..MAX_TRIALS {
            let Some((assumptions, options)) =
                open.pop_front().filter(|_| readings.len() < MAX_READINGS)
            else {
                break;
            };
            match self.read(&options, None) {
                Ok(file) => {
                    let projects = ShortList::new(&file.projects, 6, |it| Quoted::new(it));
                    let result = (!options.is_sealed).then(|| (file.ballots().count(), projects));
                    let meaning = ReadingSummary { assumptions, result };
                    readings.push(AlternativeReading { meaning, options });
                }
                Err(further) => {
                    for (also, options) in further.choices.into_iter().rev() {
                        open.push_front(([&assumptions[..], &[also]].concat(), options));
                    }
                }
            }
        }
        readings
    }
}
