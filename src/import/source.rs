//! A file's bytes to ballots, or to the ways of reading it that really work.

use std::collections::VecDeque;
use std::path::Path;

use super::error::Alternative;
use super::list::is_list_of_applications;
use super::sheet::Sheet;
use super::{
    BallotFile, Correction, ImportError, Notice, Options, ReadErrors, SheetPreview, delimited,
    pabulib, table, workbook,
};
use crate::text::words::{count, list_with, quote};
use crate::text::{Decoded, decode};

/// Enough to choose from, and a bound on the work.
const MOST_READINGS: usize = 6;
const MOST_TRIALS: usize = 24;

#[derive(Debug)]
pub struct ReadAttempt {
    /// `None` unless the file is a table with a header.
    pub sketch: Option<SheetPreview>,
    pub outcome: Result<BallotFile, ImportError>,
}

enum Contents<'a> {
    Election(Decoded<'a>),
    Text(Sheet, Option<(&'static str, usize)>),
    Workbook(Vec<Sheet>),
}

/// Reads a ballots file. Its content decides the format; `path` only names it.
pub fn read(path: &Path, bytes: &[u8], options: &Options) -> Result<BallotFile, ImportError> {
    outcome(path, bytes, options, None)
}

/// The same, and shows how its table was taken, even if that came to nothing.
pub fn examine(path: &Path, bytes: &[u8], options: &Options) -> ReadAttempt {
    let mut sketch = None;
    let outcome = outcome(path, bytes, options, Some(&mut sketch));
    ReadAttempt { sketch, outcome }
}

fn outcome(
    path: &Path,
    bytes: &[u8],
    options: &Options,
    sketch: Option<&mut Option<SheetPreview>>,
) -> Result<BallotFile, ImportError> {
    let is_told = options.shapes_a_table() || options.sheet.is_some();
    if !is_told && is_list_of_applications(bytes) {
        let cause = "it holds no ballots: it is a list of applications and their requests";
        return Err(ReadErrors::from(cause).cured_by(Correction::Applications).in_file(path));
    }
    let contents = Contents::of(bytes, options).map_err(|problems| problems.in_file(path))?;
    let mut file = contents.read(options, sketch).map_err(|mut problems| {
        let readings = contents.try_out(std::mem::take(&mut problems.choices));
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

impl<'a> Contents<'a> {
    fn of(bytes: &'a [u8], options: &Options) -> Result<Self, ReadErrors> {
        if let Some(sheets) = workbook::sheets_in(bytes)? {
            return Ok(Self::Workbook(sheets));
        } else if options.sheet.is_some() {
            return Err(
                "only .xlsx and .ods files have sheets, and this is text. Name no sheet".into()
            );
        }
        let decoded = decode(bytes, options.encoding).map_err(|error| error.to_string())?;
        if pabulib::is_pabulib(&decoded.text) {
            return Ok(Self::Election(decoded));
        }
        let grid = delimited::grid(&decoded.text)?;
        Ok(Self::Text(Sheet { name: String::new(), hidden: false, grid }, decoded.guessed))
    }

    fn read(
        &self,
        options: &Options,
        sketch: Option<&mut Option<SheetPreview>>,
    ) -> Result<BallotFile, ReadErrors> {
        let (mut file, guessed) = match self {
            Self::Election(decoded) => (pabulib::read(&decoded.text, options)?, decoded.guessed),
            Self::Text(sheet, guessed) => (table::read(&sheet.grid, options, sketch)?, *guessed),
            Self::Workbook(sheets) => (workbook::read(sheets, options, sketch)?, None),
        };
        file.notices.extend(guessed.map(|(encoding, line)| Notice::CodePage { line, encoding }));
        Ok(file)
    }

    /// Follows each choice, and any that it leads to, so that no advice is given untried.
    fn try_out(&self, choices: Vec<(String, Options)>) -> Vec<Alternative> {
        let (mut open, mut readings) = (VecDeque::from(choices), Vec::new());
        for _ in 0..MOST_TRIALS {
            let Some((assumed, options)) =
                open.pop_front().filter(|_| readings.len() < MOST_READINGS)
            else {
                break;
            };
            match self.read(&options, None) {
                Ok(_) if options.is_sealed => {
                    readings.push(Alternative { meaning: assumed, options })
                }
                Ok(file) => {
                    let (ballots, names) = (
                        count(file.ballots().count(), "ballot"),
                        list_with(&file.projects, 6, |it| quote(it)),
                    );
                    readings.push(Alternative {
                        meaning: format!("{assumed}: {ballots} over {names}"),
                        options,
                    });
                }
                Err(further) => {
                    for (also, options) in further.choices.into_iter().rev() {
                        open.push_front((format!("{assumed}, and {also}"), options));
                    }
                }
            }
        }
        readings
    }
}
