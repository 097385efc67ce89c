//! Reads OpenDocument spreadsheets as a stream. `calamine` would expand every repeated cell in
//! memory first, and a file of a few hundred bytes can repeat one a billion times.

use std::collections::HashSet;
use std::io::{BufReader, Read};

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use super::ReadErrors;
use super::grid::Grid;
use super::problem::FileProblem;
use super::sheet::{Sheet, UNCALCULATED, check_size, damaged, date_text};

#[derive(Default)]
struct OdsCell {
    column: usize,
    repeats: usize,
    number: Option<f64>,
    is_percentage: bool,
    /// This holds a date or a truth value in a form that does not depend on the sheet's language.
    plain: Option<String>,
    has_formula: bool,
    text: String,
}

/// The state of one pass over a workbook's `content.xml`.
#[derive(Default)]
struct OdsReader {
    sheets: Vec<Sheet>,
    row: usize,
    row_repeats: usize,
    column: usize,
    filled: Vec<OdsCell>,
    cell: Option<OdsCell>,
    /// This counts the open elements inside a comment or a drawing, whose text is not the cell's.
    overlay_depth: usize,
    /// This names the style that is being defined.
    style: String,
    /// These styles hide the sheets that use them.
    hidden_styles: HashSet<String>,
}

pub(super) fn sheets(content: impl Read) -> Result<Vec<Sheet>, ReadErrors> {
    let mut xml = quick_xml::Reader::from_reader(BufReader::new(content));
    xml.config_mut().expand_empty_elements = true;
    let mut reader = OdsReader::default();
    let mut buffer = Vec::new();
    loop {
        match xml.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => reader.open(&tag)?,
            Event::End(tag) => reader.close(tag.local_name().as_ref())?,
            Event::Text(text) => reader.write(&text.xml10_content()),
            Event::CData(text) => reader.write(&text.xml10_content()),
            Event::GeneralRef(entity) => match entity.resolve_char_ref().map_err(damaged)? {
                Some(character) => reader.write(&character.to_string()),
                None => reader.write(
                    resolve_predefined_entity(&entity)
                        .ok_or_else(|| damaged("an unknown entity"))?,
                ),
            },
            Event::Eof => return Ok(reader.sheets),
            _ => {}
        }
        buffer.clear();
    }
}

impl OdsReader {
    fn open(&mut self, tag: &BytesStart<'_>) -> Result<(), ReadErrors> {
        let repeats = |name: &str| {
            attribute(tag, name).map_or(Ok(1), |times| times.parse::<usize>().map_err(damaged))
        };
        let is_drawing = tag.name().prefix().is_some_and(|prefix| prefix.as_ref() == "draw");
        match tag.local_name().as_ref() {
            name if self.overlay_depth > 0 || is_drawing || name == "annotation" => {
                self.overlay_depth += 1
            }
            "style" => self.style = attribute(tag, "name").unwrap_or_default(),
            "table-properties"
                if attribute(tag, "display").is_some_and(|shown| shown == "false") =>
            {
                self.hidden_styles.insert(std::mem::take(&mut self.style));
            }
            // What lies under a merged cell cannot be seen.
            "covered-table-cell" => {
                self.column = self.column.saturating_add(repeats("number-columns-repeated")?)
            }
            "table" => {
                self.sheets.push(Sheet {
                    name: attribute(tag, "name").unwrap_or_default(),
                    hidden: attribute(tag, "style-name")
                        .is_some_and(|style| self.hidden_styles.contains(&style)),
                    grid: Grid::default(),
                });
                self.row = 0;
            }
            "table-row" => {
                self.column = 0;
                self.row_repeats = repeats("number-rows-repeated")?;
            }
            "table-cell" => {
                let is_error = tag.attributes_raw().contains("value-type=\"error\"");
                let truth = attribute(tag, "boolean-value").map(|truth| truth.to_uppercase());
                self.cell = Some(OdsCell {
                    column: self.column,
                    repeats: repeats("number-columns-repeated")?,
                    number: attribute(tag, "value")
                        .filter(|_| !is_error && truth.is_none())
                        .map(|number| number.parse())
                        .transpose()
                        .map_err(damaged)?,
                    is_percentage: attribute(tag, "value-type")
                        .is_some_and(|kind| kind == "percentage"),
                    plain: attribute(tag, "date-value").map(|date| date_text(&date)).or(truth),
                    has_formula: attribute(tag, "formula").is_some(),
                    text: String::new(),
                });
            }
            "p" | "s" | "tab" | "line-break" => self.write(" "),
            _ => {}
        }
        Ok(())
    }

    fn write(&mut self, text: &str) {
        if let Some(cell) = self.cell.as_mut().filter(|_| self.overlay_depth == 0) {
            cell.text.push_str(text);
        }
    }

    fn close(&mut self, name: &str) -> Result<(), ReadErrors> {
        match name {
            _ if self.overlay_depth > 0 => self.overlay_depth -= 1,
            "table-cell" => {
                let Some(mut cell) = self.cell.take() else { return Ok(()) };
                self.column = self.column.saturating_add(cell.repeats);
                if cell.has_formula && cell.text.is_empty() {
                    UNCALCULATED.clone_into(&mut cell.text);
                }
                cell.text = cell.plain.take().unwrap_or(cell.text);
                if cell.repeats > 0 && (cell.number.is_some() || !Grid::trim(&cell.text).is_empty())
                {
                    self.filled.push(cell);
                }
            }
            "table-row" => self.finish_row()?,
            "table" => check_size(&self.sheets)?,
            _ => {}
        }
        Ok(())
    }

    fn finish_row(&mut self) -> Result<(), ReadErrors> {
        let filled = std::mem::take(&mut self.filled);
        let end = self.row.saturating_add(self.row_repeats);
        let rows = std::mem::replace(&mut self.row, end)..end;
        let Some(Sheet { grid, .. }) = self.sheets.last_mut().filter(|_| !filled.is_empty()) else {
            return Ok(());
        };
        let cells = filled.iter().fold(0, |cells: usize, cell| cells.saturating_add(cell.repeats));
        if cells.saturating_mul(rows.len())
            > (crate::capacity::FILE_BYTES.saturating_sub(grid.bytes())) / 2
        {
            return Err(FileProblem::TooLarge.into());
        }
        for (row, cell) in rows.flat_map(|row| filled.iter().map(move |cell| (row, cell))) {
            for column in cell.column..cell.column.saturating_add(cell.repeats) {
                match cell.number {
                    Some(number) => grid.push_number(row, column, number, cell.is_percentage)?,
                    None => grid.push(row, column, &cell.text, false)?,
                }
            }
        }
        Ok(())
    }
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let found =
        tag.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}
