//! Each key of the import preview changes the options in the way that a command-line flag would.

use crate::import::{ColumnRole, Options, RowRole, SheetPreview};

const WIDE_ROLES: &[ColumnRole] =
    &[ColumnRole::Project, ColumnRole::Skipped, ColumnRole::Voter, ColumnRole::Weight];
const LONG_ROLES: &[ColumnRole] =
    &[ColumnRole::Voter, ColumnRole::ProjectNames, ColumnRole::Amounts];

/// Returns options that fix the layout on screen, so that a correction changes nothing else.
fn as_shown(options: &Options, sheet: &SheetPreview) -> Options {
    let mut options = Options { transpose: Some(sheet.is_turned), ..options.clone() };
    let handle = |role: ColumnRole| {
        sheet.columns.iter().find(|it| it.role == role).map(|it| it.handle.clone())
    };
    if sheet.is_long {
        options.voter_column = handle(ColumnRole::Voter);
        options.project_column = handle(ColumnRole::ProjectNames);
        options.amount_column = handle(ColumnRole::Amounts);
    } else {
        let handles = |wanted: &[ColumnRole]| {
            sheet
                .columns
                .iter()
                .filter(|it| wanted.contains(&it.role))
                .map(|it| it.handle.clone())
                .collect()
        };
        options.keep_columns = handles(&[ColumnRole::Project]);
        options.skip_columns =
            handles(&[ColumnRole::Skipped, ColumnRole::Total, ColumnRole::OtherNumbers]);
    }
    options
}

/// Gives a column the next role in the cycle.
pub fn next_role(options: &Options, sheet: &SheetPreview, column: usize) -> Option<Options> {
    let column = sheet.columns.get(column)?;
    let mut options = as_shown(options, sheet);
    let handle = Some(column.handle.clone());
    let roles = if sheet.is_long { LONG_ROLES } else { WIDE_ROLES };
    let place = roles.iter().position(|&role| role == column.role);
    let role = roles[place.map_or(0, |place| (place + 1) % roles.len())];
    if sheet.is_long {
        // The column that had the role takes this one's, so that there are always three.
        let mut keys = [options.voter_column, options.project_column, options.amount_column];
        match place {
            Some(place) => keys.swap(place, (place + 1) % roles.len()),
            None => keys[0] = handle,
        }
        [options.voter_column, options.project_column, options.amount_column] = keys;
        return Some(options);
    }
    for list in [&mut options.keep_columns, &mut options.skip_columns] {
        list.retain(|other| *other != column.handle);
    }
    for single in [&mut options.voter_column, &mut options.weight_column] {
        single.take_if(|other| *other == column.handle);
    }
    match role {
        ColumnRole::Project => options.keep_columns.extend(handle),
        ColumnRole::Voter => {
            options.voter_column = handle;
            options.no_names = false;
        }
        ColumnRole::Weight => options.weight_column = handle,
        _ => options.skip_columns.extend(handle),
    }
    Some(options)
}

/// Counts a row that was left out, or leaves out a row that was counted.
pub fn toggle_row(options: &Options, sheet: &SheetPreview, row: usize) -> Option<Options> {
    let row = sheet.rows.get(row)?;
    let mut options = as_shown(options, sheet);
    for list in [&mut options.keep_rows, &mut options.skip_rows] {
        list.retain(|&place| place != row.place);
    }
    match row.role {
        RowRole::Header => return None,
        RowRole::Ballot => options.skip_rows.push(row.place),
        RowRole::LeftOut(_) => options.keep_rows.push(row.place),
        RowRole::Replaced(later) => options.skip_rows.push(later),
    }
    Some(options)
}

/// Makes `row` the header. That gives every column a new meaning, so it starts from the `first`
/// options.
pub fn header_at(first: &Options, sheet: &SheetPreview, row: usize) -> Option<Options> {
    let header_row = Some(sheet.rows.get(row)?.place);
    Some(Options { transpose: Some(sheet.is_turned), header_row, ..first.clone() })
}

/// Swaps rows and columns, starting again from the `first` options.
pub fn transpose(first: &Options, sheet: &SheetPreview) -> Options {
    Options { transpose: Some(!sheet.is_turned), ..first.clone() }
}

/// Switches between a wide and a long table. A long one uses three columns from the chosen one on.
pub fn toggle_long_table(first: &Options, sheet: &SheetPreview, column: usize) -> Option<Options> {
    let mut options = Options { transpose: Some(sheet.is_turned), ..first.clone() };
    let start = column.min(sheet.columns.len().checked_sub(3)?);
    let [voter, project, amount] =
        [0, 1, 2].map(|it| Some(sheet.columns[start + it].handle.clone()));
    if sheet.is_long {
        options.keep_columns.extend(
            sheet
                .columns
                .iter()
                .filter(|it| it.role == ColumnRole::Amounts)
                .map(|it| it.handle.clone()),
        );
    } else {
        (options.voter_column, options.project_column, options.amount_column) =
            (voter, project, amount);
    }
    Some(options)
}
