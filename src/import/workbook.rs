//! What XLSX and ODS share: the size check on the archive, and the choice of sheet.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::sheet::{Sheet, damaged};
use super::{BallotFile, Options, Problems, ods, table, xlsx};
use crate::capacity::FILE_BYTES;
use crate::text::fold;
use crate::text::words::{list, quote, suggest};

pub(super) fn read(bytes: &[u8], options: &Options) -> Result<BallotFile, Problems> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    // The sizes that an archive states may be false, so this unpacks and counts.
    let mut room = FILE_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(damaged)?;
        room = room.checked_sub(size).ok_or_else(Problems::too_large)?;
    }
    let sheets = match archive.by_name("content.xml") {
        Ok(content) => ods::sheets(content)?,
        Err(_) => xlsx::sheets(bytes)?,
    };
    let several = sheets.len() > 1;
    let Sheet { name, grid, .. } = choose(sheets, options)?;
    let mut file = table::read(grid, options)
        .map_err(|problems| if several { problems.on_sheet(&name) } else { problems })?;
    if several {
        file.notices.push(format!("Read the sheet {} and no other.", quote(&name)));
    }
    Ok(file)
}

fn choose(mut sheets: Vec<Sheet>, options: &Options) -> Result<Sheet, Problems> {
    if let Some(wanted) = &options.sheet {
        let by_number =
            || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < sheets.len());
        let Some(index) =
            sheets.iter().position(|sheet| fold(&sheet.name) == fold(wanted)).or_else(by_number)
        else {
            let cure = suggest(wanted, sheets.iter().map(|sheet| sheet.name.as_str()));
            return Err(format!("it has no sheet {}; {cure}", quote(wanted)).into());
        };
        return Ok(sheets.swap_remove(index));
    }
    sheets.retain(|sheet| !sheet.hidden && sheet.grid.len() > 0);
    if sheets.iter().any(|sheet| table::has_amounts(&sheet.grid)) {
        sheets.retain(|sheet| table::has_amounts(&sheet.grid));
    }
    if sheets.len() > 1 {
        let names = list(sheets.iter().map(|sheet| quote(&sheet.name)), 10);
        return Err(format!(
            "the sheets {names} could each hold the ballots. Choose one with --sheet"
        )
        .into());
    }
    sheets.pop().ok_or_else(|| {
        "it has no sheet with anything on it. Check that it is the right file".into()
    })
}
