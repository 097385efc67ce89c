//! Stores the filled cells of a table compactly, so that a large file stays small in memory.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::ReadErrors;
use super::mention::Place;
use super::problem::{FileProblem, WorkbookProblem};
use crate::capacity;
use crate::text::narrow;

/// A grid may have this many rows or columns that are neither voters nor projects.
const SPARE_LINES: usize = 1000;
/// A smaller number is the residue of a subtraction that should give zero.
const ROUNDING_NOISE: f64 = 1e-12;

/// A grid may have a column for every voter, and some to spare.
pub(super) const WIDEST: usize = capacity::VOTERS + SPARE_LINES;

/// A sparse table of text. All its cells share one string.
#[derive(Debug, Default)]
pub(super) struct Grid {
    text: String,
    /// Each entry holds a cell's column and the offset at which its text ends.
    cells: Vec<(u32, u32)>,
    stored_as_number: Vec<bool>,
    /// Each entry holds a row's number from 0 and its first cell's index. Empty rows are not kept.
    rows: Vec<(u32, u32)>,
    /// In a text file, this holds the number of fields in each row, including empty ones.
    lengths: Vec<u32>,
    transposed: bool,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct GridCell<'a> {
    pub row: u32,
    pub column: usize,
    /// The text is trimmed, and is never empty.
    pub text: &'a str,
    /// The workbook holds a number here, so the text has a decimal point whatever the file's style.
    pub stored_as_number: bool,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct GridRow<'a> {
    grid: &'a Grid,
    index: usize,
}

impl Grid {
    /// Removes the spaces and invisible marks around a text.
    pub fn trim(text: &str) -> &str {
        text.trim_matches(|c: char| {
            c.is_whitespace()
                || matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{feff}')
        })
    }

    /// Adds a cell. Cells must come in reading order.
    pub fn push(
        &mut self,
        row: usize,
        column: usize,
        text: &str,
        stored_as_number: bool,
    ) -> Result<(), ReadErrors> {
        let text = Self::trim(text);
        if text.is_empty() {
            return Ok(());
        }
        if column >= WIDEST {
            return Err(if self.transposed {
                FileProblem::TooLarge.into()
            } else {
                ReadErrors::too_many_projects()
            });
        }
        if self.bytes() + text.len() > capacity::FILE_BYTES {
            return Err(FileProblem::TooLarge.into());
        }
        let small = |number: usize| {
            u32::try_from(number)
                .ok()
                .filter(|&number| number < u32::MAX)
                .ok_or(FileProblem::TooLarge)
        };
        let row = small(row)?;
        let column = small(column)?;
        let previous = self.rows.last().zip(self.cells.last()).map(|(row, cell)| (row.0, cell.0));
        if previous >= Some((row, column)) {
            return Err(WorkbookProblem::CellsOutOfOrder.into());
        }
        if previous.is_none_or(|(previous, _)| previous < row) {
            self.rows.push((row, small(self.cells.len())?));
        }
        // A name keeps its own characters; an amount gets plain digits.
        self.text.push_str(&if text.is_ascii() || text.contains(char::is_alphabetic) {
            text.into()
        } else {
            narrow(text)
        });
        self.cells.push((column, small(self.text.len())?));
        self.stored_as_number.push(stored_as_number);
        Ok(())
    }

    /// Adds a number, rounded to the 15 digits that a spreadsheet shows.
    pub fn push_number(
        &mut self,
        row: usize,
        column: usize,
        number: f64,
        is_percentage: bool,
    ) -> Result<(), ReadErrors> {
        let (number, sign) = if is_percentage { (100.0 * number, "%") } else { (number, "") };
        let number = if number.abs() < ROUNDING_NOISE { 0.0 } else { number };
        let is_whole = number.fract() == 0.0 && number.abs() < 1e15;
        let shown: f64 =
            if is_whole { number } else { format!("{number:.14e}").parse().unwrap_or(number) };
        let text = if !is_whole && shown.abs() < 1e-5 {
            format!("{shown:.20}{sign}")
        } else {
            format!("{shown}{sign}")
        };
        self.push(row, column, &text, true)
    }

    /// Records the number of fields in the row that was just pushed, if it had any cells.
    pub fn end_row(&mut self, fields: usize) {
        self.lengths.resize(self.rows.len(), u32::try_from(fields).unwrap_or(u32::MAX));
    }

    pub fn is_transposed(&self) -> bool {
        self.transposed
    }

    /// Returns a copy with `columns` removed from every row that has `length` fields.
    pub fn without_columns(
        &self,
        columns: &[usize],
        length: Option<usize>,
    ) -> Result<Self, ReadErrors> {
        let mut rest = Self { transposed: self.transposed, ..Self::default() };
        for row in self.rows() {
            let gone = if length.is_some() && row.length() == length { columns } else { &[] };
            for cell in row.cells().filter(|cell| !gone.contains(&cell.column)) {
                let column =
                    cell.column - gone.iter().filter(|&&other| other < cell.column).count();
                rest.push(cell.row as usize, column, cell.text, cell.stored_as_number)?;
            }
        }
        Ok(rest)
    }

    /// Returns the grid's size as text, counting a separator for each cell.
    pub fn bytes(&self) -> usize {
        self.text.len() + self.cells.len()
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> GridRow<'_> {
        GridRow { grid: self, index }
    }

    pub fn rows(&self) -> impl Iterator<Item = GridRow<'_>> + Clone {
        (0..self.len()).map(|index| self.row(index))
    }

    /// Swaps rows and columns. It drops the rows before `first`, since a title would become a
    /// column.
    pub fn transposed(&self, first: usize) -> Result<Self, ReadErrors> {
        if self.len() > capacity::PROJECTS + SPARE_LINES {
            return Err(FileProblem::TooManyRowsToTranspose.into());
        }
        let mut rows: Vec<_> = self.rows().skip(first).map(|row| row.cells().peekable()).collect();
        let mut turned = Self { transposed: true, ..Self::default() };
        let mut next = BinaryHeap::new();
        next.extend(
            rows.iter_mut()
                .enumerate()
                .filter_map(|(index, row)| Some(Reverse((row.peek()?.column, index)))),
        );
        while let Some(Reverse((_, index))) = next.pop() {
            if let Some(cell) = rows[index].next() {
                turned.push(cell.column, cell.row as usize, cell.text, cell.stored_as_number)?;
            }
            next.extend(rows[index].peek().map(|cell| Reverse((cell.column, index))));
        }
        Ok(turned)
    }

    /// Returns where a cell is in the file, even if the grid is transposed.
    pub fn cell_place(&self, row: u32, column: usize) -> Place {
        let (row, column) =
            if self.transposed { (column, row as usize) } else { (row as usize, column) };
        Place::Cell { row: row + 1, column }
    }

    /// Returns where the row with this number, which counts from 1, is in the file.
    pub fn row_place(&self, number: u32) -> Place {
        if self.transposed {
            Place::Column(number as usize - 1)
        } else {
            Place::Row(number as usize)
        }
    }

    pub fn column_place(&self, column: usize) -> Place {
        if self.transposed { Place::Row(column + 1) } else { Place::Column(column) }
    }

    fn cell(&self, row: u32, index: usize) -> GridCell<'_> {
        let start = index.checked_sub(1).map_or(0, |previous| self.cells[previous].1);
        let (column, end) = self.cells[index];
        let text = &self.text[start as usize..end as usize];
        GridCell {
            row,
            column: column as usize,
            text,
            stored_as_number: self.stored_as_number[index],
        }
    }
}

impl<'a> GridRow<'a> {
    pub fn index(self) -> usize {
        self.index
    }

    /// Returns the row's number in the file, from 1.
    pub fn place(self) -> u32 {
        self.grid.rows[self.index].0 + 1
    }

    /// Returns the row's number of fields, if the file is text.
    pub fn length(self) -> Option<usize> {
        self.grid.lengths.get(self.index).map(|&length| length as usize)
    }

    /// Returns the number of columns up to the row's last filled cell.
    pub fn width(self) -> usize {
        self.cells().last().map_or(0, |cell| cell.column + 1)
    }

    pub fn cells(self) -> impl ExactSizeIterator<Item = GridCell<'a>> + Clone {
        self.range().map(move |index| self.grid.cell(self.place() - 1, index))
    }

    pub fn get(self, column: usize) -> Option<GridCell<'a>> {
        let found = self.grid.cells[self.range()]
            .binary_search_by_key(&column, |cell| cell.0 as usize)
            .ok()?;
        Some(self.grid.cell(self.place() - 1, self.range().start + found))
    }

    fn range(self) -> Range<usize> {
        let end = self
            .grid
            .rows
            .get(self.index + 1)
            .map_or(self.grid.cells.len(), |next| next.1 as usize);
        self.grid.rows[self.index].1 as usize..end
    }
}
