//! A table that is typed in place. Its first column holds names.

use tui_input::Input;

use super::heading::TableColumnSpec;
use super::keymap::Action;
use super::line;
use crate::text::{clean, fold};

/// Some cells of a row, each with its column. The first is the name.
pub type RowPatch = Vec<(usize, String)>;

/// The cells of a table in a form, and the editor for the current cell.
#[derive(Debug, Clone)]
pub struct EditableTable {
    pub headings: &'static [TableColumnSpec],
    rows: Vec<Vec<String>>,
    /// Whether there is always a blank row at the end.
    grows: bool,
    /// The row and the column of the cell that is being typed.
    current_cell: (usize, usize),
    input: Input,
}

impl EditableTable {
    pub fn growing(headings: &'static [TableColumnSpec], rows: Vec<Vec<String>>) -> Self {
        let mut table =
            Self { headings, rows, grows: true, current_cell: (0, 0), input: Input::default() };
        table.go_to(0, 0);
        table
    }

    pub fn one_row(headings: &'static [TableColumnSpec], mut cells: Vec<String>) -> Self {
        cells.resize(headings.len(), String::new());
        let input = Input::new(cells[0].clone());
        Self { headings, rows: vec![cells], grows: false, current_cell: (0, 0), input }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn current_cell(&self) -> (usize, usize) {
        self.current_cell
    }

    pub fn input(&self) -> &Input {
        &self.input
    }

    pub fn row(&self, row: usize) -> Vec<&str> {
        self.rows[row].iter().map(|cell| cell.trim()).collect()
    }

    pub fn is_blank(&self, row: usize) -> bool {
        self.rows[row].iter().all(|cell| cell.trim().is_empty())
    }

    /// Returns the indices of the rows that are not blank.
    pub fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&row| !self.is_blank(row))
    }

    pub fn go_to(&mut self, row: usize, column: usize) {
        if self.grows && self.len().checked_sub(1).is_none_or(|last| !self.is_blank(last)) {
            self.rows.push(vec![String::new(); self.headings.len()]);
        }
        self.current_cell = (row.min(self.len() - 1), column);
        self.input = Input::new(self.rows[self.current_cell.0][column].clone());
    }

    /// Applies the action, and returns whether it was used. A move out of the table is not.
    pub fn update(&mut self, action: Action) -> bool {
        let (row, column) = self.current_cell;
        let last = self.headings.len() - 1;
        let is_at_end = self.grows && row + 1 == self.len() && self.is_blank(row);
        match action {
            Action::Up if row > 0 => self.go_to(row - 1, column),
            Action::Down | Action::Accept if self.grows && !is_at_end => {
                let ends_column = self.rows.get(row + 1).is_none_or(|it| it[0].is_empty());
                self.go_to(row + 1, if ends_column { 0 } else { column });
            }
            Action::Next if is_at_end => return false,
            Action::Next if column < last => self.go_to(row, column + 1),
            Action::Next => self.go_to(row + 1, 0),
            Action::Previous if column > 0 => self.go_to(row, column - 1),
            Action::Previous if row > 0 || !self.grows => self.go_to(row.saturating_sub(1), last),
            Action::Remove if self.grows => self.remove(row, row),
            Action::Erase if self.grows && row > 0 && self.is_blank(row) => {
                self.remove(row, row - 1)
            }
            _ if line::edit(&mut self.input, action) => self.store_input(),
            _ => return false,
        }
        true
    }

    /// Pastes one cell into the chosen one, or a column of cells down from it.
    pub fn paste(&mut self, text: &str) -> Result<(), String> {
        let text = text.replace("\r\n", "\n");
        let cells: Vec<&str> = text.trim_end_matches(['\r', '\n']).split(['\r', '\n']).collect();
        if let [only] = cells[..]
            && !only.trim().contains('\t')
        {
            line::insert(&mut self.input, only);
            self.store_input();
            return Ok(());
        } else if !self.grows {
            return Err("finish this row first, and then paste the block".to_owned());
        }
        let (start, column) = self.current_cell;
        for (row, cell) in (start..).zip(cells) {
            let row = row.min(self.len() - 1);
            self.rows[row][column] = clean(cell).into_owned();
            self.go_to(row + 1, 0);
        }
        Ok(())
    }

    /// Copies each row into the existing row with the same name, or else into a new row.
    pub fn merge(&mut self, rows: Vec<RowPatch>) {
        let known = self.len() - 1;
        for cells in rows {
            let name = cells.first().map(|cell| fold(&cell.1));
            let place = self.rows[..known].iter().position(|row| Some(fold(&row[0])) == name);
            let place = place.unwrap_or(self.len() - 1);
            for (column, cell) in cells {
                self.rows[place][column] = cell;
            }
            self.go_to(place + 1, 0);
        }
    }

    fn remove(&mut self, row: usize, then: usize) {
        self.rows.remove(row);
        self.go_to(then, 0);
    }

    /// Copies the editor's text into its cell, and keeps the caret where it is.
    fn store_input(&mut self) {
        let input = std::mem::take(&mut self.input);
        let (row, column) = self.current_cell;
        input.value().clone_into(&mut self.rows[row][column]);
        self.go_to(row, column);
        self.input = input;
    }
}
