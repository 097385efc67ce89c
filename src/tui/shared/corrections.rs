//! A key in the import preview as a change of options: the same that a flag would make.

use crate::import::{Options, Role, RowRole, SheetPreview};

const WIDE_ROLES: &[Role] = &[Role::Project, Role::Skipped, Role::Voter, Role::Weight];
const LONG_ROLES: &[Role] = &[Role::Voter, Role::ProjectNames, Role::Amounts];

/// Holds on to what is on screen, so that one correction does not turn the whole table.
fn as_shown(options: &Options, sketch: &SheetPreview) -> Options {
    let mut options = Options { transpose: Some(sketch.is_turned), ..options.clone() };
    let handle =
        |role: Role| sketch.columns.iter().find(|it| it.role == role).map(|it| it.handle.clone());
    if sketch.is_long {
        options.voter_column = handle(Role::Voter);
        options.project_column = handle(Role::ProjectNames);
        options.amount_column = handle(Role::Amounts);
    } else {
        let handles = |wanted: &[Role]| {
            sketch
                .columns
                .iter()
                .filter(|it| wanted.contains(&it.role))
                .map(|it| it.handle.clone())
                .collect()
        };
        options.keep_columns = handles(&[Role::Project]);
        options.skip_columns = handles(&[Role::Skipped, Role::Total, Role::OtherNumbers]);
    }
    options
}

pub fn next_role(options: &Options, sketch: &SheetPreview, column: usize) -> Option<Options> {
    let (column, mut options) = (sketch.columns.get(column)?, as_shown(options, sketch));
    let (handle, roles) =
        (Some(column.handle.clone()), if sketch.is_long { LONG_ROLES } else { WIDE_ROLES });
    let place = roles.iter().position(|&role| role == column.role);
    let role = roles[place.map_or(0, |place| (place + 1) % roles.len())];
    if sketch.is_long {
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
        Role::Project => options.keep_columns.extend(handle),
        Role::Voter => (options.voter_column, options.no_names) = (handle, false),
        Role::Weight => options.weight_column = handle,
        _ => options.skip_columns.extend(handle),
    }
    Some(options)
}

pub fn toggle_row(options: &Options, sketch: &SheetPreview, row: usize) -> Option<Options> {
    let (row, mut options) = (sketch.rows.get(row)?, as_shown(options, sketch));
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

/// Another header, or a turn, gives every column a new meaning, so it starts from `first`.
pub fn header_at(first: &Options, sketch: &SheetPreview, row: usize) -> Option<Options> {
    let header_row = Some(sketch.rows.get(row)?.place);
    Some(Options { transpose: Some(sketch.is_turned), header_row, ..first.clone() })
}

pub fn turn(first: &Options, sketch: &SheetPreview) -> Options {
    Options { transpose: Some(!sketch.is_turned), ..first.clone() }
}

/// A long table starts with the three columns from the chosen one on.
pub fn other_shape(first: &Options, sketch: &SheetPreview, column: usize) -> Option<Options> {
    let mut options = Options { transpose: Some(sketch.is_turned), ..first.clone() };
    let start = column.min(sketch.columns.len().checked_sub(3)?);
    let [voter, project, amount] =
        [0, 1, 2].map(|it| Some(sketch.columns[start + it].handle.clone()));
    if sketch.is_long {
        options.keep_columns.extend(
            sketch.columns.iter().filter(|it| it.role == Role::Amounts).map(|it| it.handle.clone()),
        );
    } else {
        (options.voter_column, options.project_column, options.amount_column) =
            (voter, project, amount);
    }
    Some(options)
}
