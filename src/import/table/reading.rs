//! Carries out one reading of a grid, and reports what became of every row and column.

use std::collections::BTreeMap;

use super::headed_table::HeadedTable;
use super::keys::LongTableColumns;
use super::layout::WideTableLayout;
use super::long;
use super::totals::TotalsEvidenceStrength;
use crate::import::assumption::{Assumption, AssumptionWithOptions};
use crate::import::grid::{GridCell, GridRow};
use crate::import::mention::{LabelledPlace, ShortList};
use crate::import::notice::{MAX_LEFT_OUT, Notice, RowRange};
use crate::import::preview::{
    ColumnRole, PreviewColumn, PreviewRow, RowRole, SheetPreview, SkipReason,
};
use crate::import::{BallotFile, ReadErrors};
use crate::text::words::shorten;

/// A preview shows this many rows from each end of the table.
const PREVIEW_ROWS: usize = 150;
const PREVIEW_COLUMNS: usize = 300;
const PREVIEW_CELL_WIDTH: usize = 60;

/// Whether a table has a row for each voter (wide) or for each voter and project (long).
pub enum WideOrLong<'a> {
    Wide(Box<WideTableLayout<'a>>),
    Long(LongTableColumns),
}

/// One way to interpret a table, with the strength of the evidence for it.
pub struct TableInterpretation<'a> {
    pub table: HeadedTable<'a>,
    pub shape: WideOrLong<'a>,
    pub proof: TotalsEvidenceStrength,
}

impl<'a> TableInterpretation<'a> {
    /// Describes how this reading differs from its `rivals`, and returns the options that select
    /// it.
    pub fn as_choice(&self, rivals: &[Self]) -> AssumptionWithOptions {
        let table = self.table;
        let is_turned = self.table.grid.is_transposed();
        let (mut meaning, mut options) = match &self.shape {
            WideOrLong::Long(keys) => {
                let [voters, projects] = [keys.voter, keys.project].map(|it| table.describe(it));
                (Assumption::LongTable { voters, projects }, keys.selected_by(table))
            }
            WideOrLong::Wide(layout) => {
                let has_long_rival =
                    rivals.iter().any(|it| matches!(it.shape, WideOrLong::Long(_)));
                let project = layout.column(ColumnRole::Project).filter(|_| has_long_rival);
                let options = table
                    .options
                    .with(|it| it.keep_columns.extend(project.map(|it| table.handle(it))));
                (
                    if is_turned {
                        Assumption::ColumnsAreVoters
                    } else {
                        Assumption::RowsAreVoters
                    },
                    options,
                )
            }
        };
        let (alike, others): (Vec<_>, Vec<_>) =
            rivals.iter().partition(|it| it.table.grid.is_transposed() == is_turned);
        if is_turned || !others.is_empty() {
            options.transpose = Some(is_turned);
        }
        if alike.iter().any(|it| it.table.header.index() != table.header.index()) {
            options.header_row = Some(table.header.place());
            meaning = Assumption::TableHeadedIn(table.grid.row_place(table.header.place()));
        }
        (meaning, options)
    }

    pub fn read(
        &self,
        preview: Option<&mut Option<SheetPreview>>,
    ) -> Result<BallotFile, ReadErrors> {
        let table = self.table;
        let mut skipped_rows = self.skipped_rows();
        let (roles, result) = match &self.shape {
            WideOrLong::Wide(layout) => (layout.roles.clone(), layout.read()),
            WideOrLong::Long(keys) => (
                keys.roles(table),
                long::read(table, *keys, &skipped_rows).map(|it| (it, Vec::new())),
            ),
        };
        if let (WideOrLong::Wide(layout), Ok((file, replaced))) = (&self.shape, &result) {
            let mut used: Vec<u32> = file
                .rows
                .iter()
                .map(|row| row.place)
                .chain(replaced.iter().map(|it| it.0))
                .collect();
            used.sort_unstable();
            let blank =
                layout.body.ballots.iter().filter(|row| used.binary_search(&row.place()).is_err());
            skipped_rows.extend(blank.map(|&row| (row, SkipReason::Blank)));
        }
        if let Some(preview) = preview {
            *preview =
                Some(self.preview(&roles, &skipped_rows, result.as_ref().map_or(&[], |it| &it.1)));
        }
        let (mut file, _) = result?;
        file.notices.splice(0..0, table.grid.is_transposed().then_some(Notice::Turned));
        file.notices.extend(self.omission_notices(&roles, &skipped_rows));
        file.summarise();
        file.note_odd_totals(table.options.style.unwrap_or_default(), |place| {
            table.grid.row_place(place)
        });
        Ok(file)
    }

    pub fn wide(&self) -> Option<&WideTableLayout<'a>> {
        if let WideOrLong::Wide(layout) = &self.shape { Some(layout) } else { None }
    }

    fn naming_row(&self) -> GridRow<'a> {
        self.wide().map_or(self.table.header, WideTableLayout::naming_row)
    }

    /// Returns every row of the grid that is neither the header nor part of a ballot, in order.
    fn skipped_rows(&self) -> Vec<(GridRow<'a>, SkipReason)> {
        let table = self.table;
        let header = self.table.header.index();
        let mut skipped_rows: Vec<_> = match &self.shape {
            WideOrLong::Wide(layout) => layout.body.skipped_rows.clone(),
            WideOrLong::Long(keys) => {
                table.below().filter_map(|row| Some((row, keys.skip_reason(table, row)?))).collect()
            }
        };
        let has_table_above = table
            .grid
            .rows()
            .take(header)
            .any(|row| row.cells().filter(|&it| table.is_numeric(it)).count() > 1);
        let above = if has_table_above { SkipReason::OtherTable } else { SkipReason::Title };
        skipped_rows.extend(table.grid.rows().take(header).map(|row| (row, above)));
        skipped_rows
            .extend(table.grid.rows().skip(table.end).map(|row| (row, SkipReason::OtherTable)));
        skipped_rows.sort_by_key(|(row, _)| row.index());
        skipped_rows
    }

    fn omission_notices(
        &self,
        roles: &[ColumnRole],
        skipped_rows: &[(GridRow<'a>, SkipReason)],
    ) -> Vec<Notice> {
        let table = self.table;
        let naming = self.naming_row();
        let is_left_out = |&(column, role): &(usize, &ColumnRole)| {
            !role.is_read() && (*role != ColumnRole::Empty || !table.heading(column).is_empty())
        };
        let columns: Vec<_> = roles
            .iter()
            .enumerate()
            .filter(is_left_out)
            .map(|(it, &role)| (table.describe(it), role))
            .collect();
        let mut by_reason: BTreeMap<SkipReason, Vec<GridRow<'a>>> = BTreeMap::new();
        for &(row, reason) in skipped_rows.iter().filter(|it| it.0.index() != naming.index()) {
            by_reason.entry(reason).or_default().push(row);
        }
        let rows = by_reason.into_iter().map(|(reason, rows)| {
            let runs = rows.chunk_by(|one, next| {
                reason == SkipReason::OtherTable && one.index() + 1 == next.index()
            });
            let named = ShortList::new(runs, MAX_LEFT_OUT, |run| match run {
                [first, .., last] => RowRange::Several(
                    table.grid.row_place(first.place()),
                    table.grid.row_place(last.place()),
                ),
                run => RowRange::One(table.describe_row(run[0])),
            });
            Notice::RowsLeftOut { reason, rows: rows.len(), named }
        });
        let names = (naming.index() != table.header.index()).then(|| {
            let place = table.grid.row_place(naming.place());
            Notice::Took(ColumnRole::ProjectNames, LabelledPlace { label: None, place })
        });
        names
            .into_iter()
            .chain((!columns.is_empty()).then_some(Notice::ColumnsLeftOut(columns)))
            .chain(rows)
            .collect()
    }

    fn preview(
        &self,
        roles: &[ColumnRole],
        skipped_rows: &[(GridRow<'a>, SkipReason)],
        replaced: &[(u32, u32)],
    ) -> SheetPreview {
        let table = self.table;
        let naming = self.naming_row();
        let mut others: BTreeMap<u32, RowRole> =
            skipped_rows.iter().map(|(row, it)| (row.place(), RowRole::LeftOut(*it))).collect();
        others.extend(replaced.iter().map(|&(old, new)| (old, RowRole::Replaced(new))));
        others.extend([table.header, naming].map(|row| (row.place(), RowRole::Header)));
        let roles = &roles[..roles.len().min(PREVIEW_COLUMNS)];
        let is_shown = |row: &GridRow<'a>| {
            row.index() < PREVIEW_ROWS
                || row.index() + PREVIEW_ROWS >= table.grid.len()
                || others.contains_key(&row.place())
        };
        let rows = table.grid.rows().filter(is_shown).take(10 * PREVIEW_ROWS).map(|row| {
            let role = others.get(&row.place()).copied().unwrap_or(RowRole::Ballot);
            // While ballots are sealed, even a blank cell would reveal part of a vote.
            let text = |cell: Option<GridCell<'a>>| match cell.map_or("", |cell| cell.text) {
                text if !table.options.is_sealed || table.is_known_voter(text) => {
                    shorten(text, PREVIEW_CELL_WIDTH)
                }
                text if role == RowRole::Header && !text.is_empty() && table.may_show(text) => {
                    shorten(text, PREVIEW_CELL_WIDTH)
                }
                _ => "·".to_owned(),
            };
            PreviewRow {
                place: row.place(),
                role,
                cells: (0..roles.len()).map(|it| text(row.get(it))).collect(),
            }
        });
        SheetPreview {
            is_turned: table.grid.is_transposed(),
            is_long: matches!(self.shape, WideOrLong::Long(_)),
            columns: roles
                .iter()
                .enumerate()
                .map(|(it, &role)| PreviewColumn { role, handle: table.handle(it) })
                .collect(),
            rows: rows.collect(),
        }
    }
}
