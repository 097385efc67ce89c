//! A grid whose header has been found.

use crate::count::Weight;
use crate::import::grid::{Grid, GridCell, GridRow, letters};
use crate::import::{Options, Problems};
use crate::session::parse_weight;
use crate::text::words::{quote, suggest};
use crate::text::{Name, fold};

#[derive(Clone, Copy)]
pub struct Headed<'a> {
    pub grid: &'a Grid,
    pub header: GridRow<'a>,
    pub options: &'a Options,
}

impl<'a> Headed<'a> {
    /// The rows below the header, without copies of the header itself.
    pub fn body(self) -> impl Iterator<Item = GridRow<'a>> + Clone {
        let texts = |row: GridRow<'a>| row.cells().map(|cell| cell.text);
        (self.header.index() + 1..self.grid.len())
            .map(move |index| self.grid.row(index))
            .filter(move |&row| !texts(row).eq(texts(self.header)))
    }

    pub fn heading(self, column: usize) -> &'a str {
        self.header.get(column).map_or("", |cell| cell.text)
    }

    /// `"Comments" (column F)`.
    pub fn describe(self, column: usize) -> String {
        match self.heading(column) {
            "" => self.grid.column_name(column),
            heading => format!("{} ({})", quote(heading), self.grid.column_name(column)),
        }
    }

    pub fn headed(self, name: &str) -> Option<usize> {
        let name = fold(name);
        self.header.cells().find(|cell| fold(cell.text) == name).map(|cell| cell.column)
    }

    /// The column that a flag names, by its header or its letter.
    pub fn named(self, flag: &str, name: &str) -> Result<usize, Problems> {
        let by_letter = || (0..26 * 27).find(|&column| letters(column) == name);
        self.headed(name).or_else(by_letter).ok_or_else(|| {
            let cure = suggest(name, self.header.cells().map(|cell| cell.text));
            format!("{flag} names {}, which is not in the header; {cure}", quote(name)).into()
        })
    }

    pub fn at(self, cell: GridCell<'_>, problem: impl std::fmt::Display) -> String {
        format!("{}: {problem}", self.grid.cell_name(cell.row, cell.column))
    }

    pub fn name(self, cell: GridCell<'_>) -> Result<Name, String> {
        Name::new(cell.text).map_err(|error| self.at(cell, error))
    }

    pub fn weight(self, cell: Option<GridCell<'_>>) -> Result<Weight, String> {
        cell.map_or(Ok(Weight::ONE), |cell| {
            parse_weight(cell.text).map_err(|refusal| self.at(cell, refusal))
        })
    }
}
