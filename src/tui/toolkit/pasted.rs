//! Text from the clipboard as cells of a table.

use super::heading::Heading;
use crate::text::words::{count, list, quote};
use crate::text::{clean, fold};

/// Rows of cells, each with the column that it goes to.
pub struct Pasted {
    pub rows: Vec<Vec<(usize, String)>>,
    /// What the person must be told about it.
    pub remark: Option<String>,
}

impl Pasted {
    /// A block from a spreadsheet, which starts at `column` unless it has headings of its own, or
    /// else one line of names.
    pub fn read(text: &str, headings: &[Heading], column: usize) -> Result<Self, String> {
        let mut rows = cells(text, column == 0);
        let by_heading = |cell: &String| {
            let words = fold(cell);
            let is_named = |heading: &Heading| {
                words.split([' ', '(', '?']).any(|it| heading.words.contains(&it))
            };
            headings.iter().rposition(is_named)
        };
        let header = rows.first().filter(|row| {
            rows.len() > 1
                && !row.concat().contains(|c: char| c.is_ascii_digit())
                && match &row[..] {
                    [only] => headings[column].words.contains(&&*fold(only)),
                    row => row[1..].iter().any(|cell| by_heading(cell).is_some()),
                }
        });
        let widest = rows.iter().filter_map(|row| row.iter().rposition(|it| !it.is_empty())).max();
        let (mut columns, mut remark): (Vec<Option<usize>>, _) =
            ((column..headings.len()).map(Some).collect(), None);
        if let Some(header) = header {
            columns = header.iter().map(by_heading).collect();
            if !columns.contains(&Some(0)) && columns[0].is_none() {
                columns[0] = Some(column);
            }
            for place in 1..columns.len() {
                columns[place] = columns[place].filter(|it| !columns[..place].contains(&Some(*it)));
            }
            let unknown = header.iter().zip(&columns).filter(|it| it.1.is_none());
            remark = Some(match list(unknown.map(|it| quote(it.0)), 4) {
                names if names.is_empty() => "The first row was taken as headings.".to_owned(),
                names => format!("The first row was taken as headings. Left out: {names}."),
            });
            rows.remove(0);
        }
        if let Some(last) = widest.filter(|&last| last >= columns.len()) {
            let room = list(headings[column..].iter().map(|it| it.title), headings.len());
            return Err(format!(
                "the block has {}, and there is room for {room}. Copy just those, or their headings too",
                count(last + 1, "column")
            ));
        }
        let placed = |row: Vec<String>| {
            columns.iter().zip(row).filter_map(|(it, cell)| Some(((*it)?, cell))).collect()
        };
        Ok(Self { rows: rows.into_iter().map(placed).collect(), remark })
    }
}

fn cells(text: &str, are_names: bool) -> Vec<Vec<String>> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let text = text.trim_end_matches('\n');
    let is_one_row = text.split('\t').skip(1).any(|it| it.contains(|c: char| c.is_ascii_digit()));
    if are_names && !text.contains('\n') && !is_one_row {
        let separator = ['\t', ';', ','].into_iter().find(|&mark| text.contains(mark));
        let names = text.split(separator.as_slice()).map(clean).filter(|name| !name.is_empty());
        return names.map(|name| vec![name.into_owned()]).collect();
    }
    // A spreadsheet quotes only a cell with a line break or a quote of its own. An empty line is a
    // blank cell, and must keep its place.
    let lines = text.split('\n').map(|line| if line.is_empty() { " " } else { line });
    let text = lines.collect::<Vec<_>>().join("\n");
    let mut builder = csv::ReaderBuilder::new();
    let is_quoted = text.contains('\t') && text.matches('"').count().is_multiple_of(2);
    builder.delimiter(b'\t').has_headers(false).flexible(true).quoting(is_quoted);
    let records = builder.from_reader(text.as_bytes()).into_records().flatten();
    records.map(|row| row.iter().map(|cell| clean(cell).into_owned()).collect()).collect()
}
