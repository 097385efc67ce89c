//! Ballots from files, as people really save them. `docs/importing.md` gives the rules.
//!
//! `delimited`, `xlsx` and `ods` only fill a `grid` of cells, and `table` works out what a grid
//! means. `pabulib` has a structure of its own. All of them end in a [`BallotFile`].

mod ballot_file;
mod delimited;
mod grid;
mod merge;
mod numeral;
mod ods;
mod options;
mod pabulib;
mod problems;
mod sheet;
mod table;
#[cfg(test)]
mod tests;
mod workbook;
mod xlsx;

use std::path::Path;

pub use ballot_file::{BallotFile, BudgetChoice, Row};
pub use merge::{Merge, Verdict};
pub use options::{DateOrder, Options};
pub use problems::ImportError;
use problems::Problems;

use crate::text::{Decoded, decode};

/// Reads a ballots file. Its content decides the format; `path` only names it.
pub fn read(path: &Path, bytes: &[u8], options: &Options) -> Result<BallotFile, ImportError> {
    let mut file = read_any(bytes, options).map_err(|problems| {
        if options.is_sealed { problems.without_figures() } else { problems }.in_file(path)
    })?;
    if file.title.is_empty() {
        file.title = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    }
    Ok(file)
}

fn read_any(bytes: &[u8], options: &Options) -> Result<BallotFile, Problems> {
    if bytes.starts_with(b"PK\x03\x04") {
        return workbook::read(bytes, options);
    }
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err("this is an old or password-protected Excel file. Save it as .xlsx without a \
                    password"
            .into());
    }
    if options.sheet.is_some() {
        return Err("--sheet is for .xlsx and .ods files, and this is text. Leave it out".into());
    }
    let Decoded { text, guessed } =
        decode(bytes, options.encoding).map_err(|error| error.to_string())?;
    let mut file = if pabulib::is_pabulib(&text) {
        pabulib::read(&text, options)?
    } else {
        table::read(delimited::grid(&text)?, options)?
    };
    if let Some((encoding, line)) = guessed {
        file.notices.push(format!(
            "Line {line} is not UTF-8, so the file was read as {encoding}. If names look wrong, \
             name the right one with --encoding."
        ));
    }
    Ok(file)
}
