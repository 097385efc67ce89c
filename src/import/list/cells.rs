//! Works out from a list's cells which columns hold amounts, and which row holds the headings.

use super::role::{ColumnValueType, ListKind, yes_or_no};
use crate::import::grid::{Grid, GridRow};
use crate::import::numeral::is_numeric;
use crate::session::Need;
use crate::text::{NumberStyle, TypedAmount, fold, unit_named_in};

/// This many rows below a possible header show what its columns hold.
const SAMPLE_ROWS: usize = 50;

/// Returns whether the text is an amount in some style and some unit.
pub(super) fn is_amount(text: &str) -> bool {
    let unit = || unit_named_in(text).unwrap_or_default();
    text.contains(char::is_numeric)
        && (is_numeric(text, "")
            || TypedAmount::amount(text, &unit(), NumberStyle::default()).is_ok())
}

/// Classifies a column by what most of its cells hold.
pub(super) fn content<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> ColumnValueType {
    // An amount with a slip or an unknown sign still counts, so that its cell gets an error.
    fn is_like_amount(text: &str) -> bool {
        let others = text.chars().filter(|&c| !c.is_numeric() && !"., ".contains(c));
        is_amount(text)
            || (others.count() == 1 && text.chars().filter(char::is_ascii_digit).count() > 2)
    }
    let cells = cells.filter(|it| *it != "-");
    let share = |is: fn(&str) -> bool| 2 * cells.clone().filter(|it| is(it)).count();
    match cells.clone().count() {
        0 => ColumnValueType::Blank,
        all if share(|it| yes_or_no(it).is_some()) > all => ColumnValueType::YesOrNo,
        _ if share(|it| is_like_amount(it) || Need::from_word(it) == Some(Need::WholeRequest))
            == 0 =>
        {
            ColumnValueType::Text
        }
        all if share(|it| is_like_amount(it) || Need::from_word(it).is_some()) >= all => {
            ColumnValueType::Numbers
        }
        _ => ColumnValueType::Text,
    }
}

/// A heading row has no amounts. It holds a known heading, or else words above a column of amounts.
pub(super) fn is_header(kind: ListKind, grid: &Grid, index: usize) -> bool {
    let row = grid.row(index);
    let below = || grid.rows().skip(index + 1).take(SAMPLE_ROWS);
    let is_title =
        |row: GridRow<'_>| !row.cells().any(|it| is_amount(it.text)) && row.cells().len() < 2;
    let names_the_rows = row.cells().any(|it| kind.is_heading(it.text) && it.text.contains(' '));
    let is_after_titles = grid.rows().take(index).all(|above| {
        above.cells().len() < row.cells().len() || (is_title(above) && names_the_rows)
    });
    let is_narrow = row.cells().len() == 1
        && below().any(|it| {
            it.cells().len() > 1
                && it.cells().any(|it| kind.is_heading(it.text))
                && !it.cells().any(|it| is_amount(it.text))
        });
    let is_known = row.cells().any(|it| kind.is_heading(it.text));
    let heads_amounts = row.cells().any(|cell| {
        let is_word = !cell.text.contains(char::is_numeric) && Need::from_word(cell.text).is_none();
        let under = content(below().filter_map(|row| row.get(cell.column)).map(|it| it.text));
        under == ColumnValueType::Numbers
            && (is_word || kind.suggestion(cell.text, under).is_some())
    });
    let has_amounts = row.cells().any(|it| is_amount(it.text));
    let awaits_amount =
        row.cells().any(|it| matches!(&*fold(it.text), "tbc" | "tbd" | "n/a" | "?"));
    is_after_titles
        && !is_narrow
        && !has_amounts
        && (is_known || (heads_amounts && !awaits_amount && row.cells().len() > 1))
}
