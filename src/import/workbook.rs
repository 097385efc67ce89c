//! Checks the size of an XLSX or ODS archive, and chooses which of its sheets to read.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::assumption::Assumption;
use super::mention::{Quoted, ShortList};
use super::problem::{FileProblem, WorkbookProblem};
use super::sheet::{Sheet, damaged};
use super::{BallotFile, Notice, Options, ReadErrors, SheetPreview, ods, table, xlsx};
use crate::capacity::FILE_BYTES;
use crate::text::fold;
use crate::text::words::suggest;

/// An `.xls` file or an encrypted workbook starts with these bytes.
const OLE_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";

/// Returns a workbook's sheets, or `None` if the file is not a workbook.
pub(super) fn sheets_in(bytes: &[u8]) -> Result<Option<Vec<Sheet>>, ReadErrors> {
    if bytes.starts_with(OLE_SIGNATURE) {
        return Err(WorkbookProblem::OldOrEncrypted.into());
    }
    bytes.starts_with(ZIP_SIGNATURE).then(|| sheets(bytes)).transpose()
}

fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, ReadErrors> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    // The sizes that an archive states may be false, so this unpacks and counts.
    let mut bytes_left = FILE_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = io::copy(&mut part.take(bytes_left + 1), &mut io::sink()).map_err(damaged)?;
        bytes_left = bytes_left.checked_sub(size).ok_or(FileProblem::TooLarge)?;
    }
    match archive.by_name("content.xml") {
        Ok(content) => ods::sheets(content),
        Err(_) => xlsx::sheets(bytes),
    }
}

pub(super) fn read(
    sheets: &[Sheet],
    options: &Options,
    preview: Option<&mut Option<SheetPreview>>,
) -> Result<BallotFile, ReadErrors> {
    let Sheet { name, grid, .. } = choose(sheets, options)?;
    let several = sheets.len() > 1;
    let mut file = table::read(grid, options, preview)
        .map_err(|problems| if several { problems.on_sheet(name) } else { problems })?;
    file.notices.extend(several.then(|| Notice::Sheet(Quoted::new(name))));
    Ok(file)
}

fn choose<'a>(sheets: &'a [Sheet], options: &Options) -> Result<&'a Sheet, ReadErrors> {
    if let Some(wanted) = &options.sheet {
        let by_number = || sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
        return sheets
            .iter()
            .find(|sheet| fold(&sheet.name) == fold(wanted))
            .or_else(by_number)
            .ok_or_else(|| {
                let hint = suggest(wanted, sheets.iter().map(|sheet| sheet.name.as_str()));
                WorkbookProblem::UnknownSheet { name: Quoted::new(wanted), hint }.into()
            });
    }
    let mut sheets: Vec<&Sheet> =
        sheets.iter().filter(|sheet| !sheet.hidden && sheet.grid.len() > 0).collect();
    if sheets.iter().any(|sheet| table::has_amounts(&sheet.grid)) {
        sheets.retain(|sheet| table::has_amounts(&sheet.grid));
    }
    match sheets[..] {
        [] => Err(WorkbookProblem::Empty.into()),
        [only] => Ok(only),
        _ => {
            let names = ShortList::new(&sheets, 10, |sheet| Quoted::new(&sheet.name));
            let choice = |sheet: &&Sheet| {
                (
                    Assumption::Sheet(Quoted::new(&sheet.name)),
                    options.with(|it| it.sheet = Some(sheet.name.clone())),
                )
            };
            let cause = WorkbookProblem::SeveralSheets(names);
            Err(ReadErrors::ambiguous(cause, sheets.iter().map(choice)))
        }
    }
}
