//! Decides the role of each column of a list.

use super::cells::{content, is_header};
use super::role::{ColumnValueType, HeadingRoleGuess, ListKind, ListRole};
use crate::capacity;
use crate::import::grid::{Grid, GridRow};
use crate::import::mention::{LabelledPlace, Place, Quoted, letters};
use crate::import::problem::ListProblem;
use crate::import::{Notice, ReadErrors};
use crate::text::words::suggest;
use crate::text::{clean, fold};

/// The headings must be within this many rows of the top.
pub(super) const TITLE_ROWS: usize = 6;
const MAX_COLUMNS: usize = 200;
const SAMPLES: usize = 4;

/// A table of applications or members, with a role for each column.
#[derive(Debug)]
pub struct List {
    pub kind: ListKind,
    pub columns: Vec<ListColumn>,
    pub(super) grid: Grid,
    /// This is the index of the heading row in the grid, if there is one.
    pub(super) header: Option<usize>,
    /// This notice is set if the file's encoding had to be guessed.
    pub(super) code_page: Option<Notice>,
}

#[derive(Debug, Clone)]
pub struct ListColumn {
    pub(super) index: usize,
    /// The heading is empty if the list has none for this column.
    pub heading: String,
    pub samples: Vec<String>,
    /// The role is `None` while it is unclear.
    pub role: Option<ListRole>,
    /// This role is offered to the user first.
    pub likely: ListRole,
    pub(super) content: ColumnValueType,
}

impl List {
    pub(super) fn new(kind: ListKind, grid: Grid) -> Result<Self, ReadErrors> {
        let limit = if kind == ListKind::Members { capacity::VOTERS } else { capacity::PROJECTS };
        if grid.len() == 0 {
            return Err(ListProblem::Empty.into());
        } else if grid.len() > limit + 2 * TITLE_ROWS {
            return Err(ListProblem::TooManyRows { kind, limit }.into());
        } else if width(&grid) > MAX_COLUMNS {
            return Err(ListProblem::TooManyColumns { limit: MAX_COLUMNS }.into());
        }
        let header = (0..grid.len().min(TITLE_ROWS)).find(|&row| is_header(kind, &grid, row));
        let mut list = Self { kind, columns: Vec::new(), grid, header, code_page: None };
        list.assign_roles();
        Ok(list)
    }

    pub fn has_headings(&self) -> bool {
        self.header.is_some()
    }

    /// Takes the first row as headings if none was, and otherwise takes none. Roles start afresh.
    pub fn toggle_headings(&mut self) {
        self.header = self.header.map_or(Some(0), |_| None);
        self.assign_roles();
    }

    pub fn has(&self, role: ListRole) -> bool {
        self.columns.iter().any(|it| it.role == Some(role))
    }

    pub fn unclear(&self) -> impl Iterator<Item = &ListColumn> {
        self.columns.iter().filter(|it| it.role.is_none())
    }

    /// Gives a role to the column with this heading or letter, and takes it from any other that
    /// only had it by its heading. `chosen` are the columns that were given one before.
    pub fn choose(
        &mut self,
        name: &str,
        role: ListRole,
        chosen: &mut Vec<usize>,
    ) -> Result<(), ListProblem> {
        let by_heading = self.columns.iter().position(|it| fold(&it.heading) == fold(name));
        let by_letter =
            || self.columns.iter().position(|it| it.letter().eq_ignore_ascii_case(name));
        let place = by_heading.or_else(by_letter).ok_or_else(|| {
            let hint = suggest(name, self.columns.iter().map(|it| &*it.heading));
            ListProblem::UnknownColumn { name: Quoted::new(name), hint }
        })?;
        for (other, column) in self.columns.iter_mut().enumerate() {
            let is_rival =
                column.role.unwrap_or(column.likely) == role && role != ListRole::LeftOut;
            if is_rival
                && !chosen.contains(&other)
                && (column.role.is_some() || role != ListRole::Need)
            {
                column.role = Some(ListRole::LeftOut);
            }
        }
        self.columns[place].role = Some(role);
        chosen.push(place);
        Ok(())
    }

    /// Returns the rows below the headings.
    pub(super) fn rows(&self) -> impl Iterator<Item = GridRow<'_>> + Clone {
        self.grid.rows().skip(self.header.map_or(0, |header| header + 1))
    }

    fn assign_roles(&mut self) {
        let column = |index: usize| {
            let cells = self.rows().filter_map(|row| row.get(index)).map(|it| it.text);
            let heading = self.header.and_then(|row| self.grid.row(row).get(index));
            let column = ListColumn {
                index,
                heading: heading.map(|it| clean(it.text).into_owned()).unwrap_or_default(),
                samples: cells.clone().take(SAMPLES).map(|it| clean(it).into_owned()).collect(),
                role: Some(ListRole::LeftOut),
                likely: ListRole::LeftOut,
                content: content(cells),
            };
            (heading.is_some() || column.content != ColumnValueType::Blank).then_some(column)
        };
        self.columns = (0..width(&self.grid)).filter_map(column).collect();
        self.assign_by_heading();
        self.assign_by_content();
    }

    /// Each role goes to the column with the best heading for it. A tie is left unclear.
    fn assign_by_heading(&mut self) {
        let suggest = |it: &ListColumn| {
            self.kind
                .suggestion(&it.heading, it.content)
                .filter(|_| it.content != ColumnValueType::Blank)
        };
        let suggestions: Vec<Option<HeadingRoleGuess>> = self.columns.iter().map(suggest).collect();
        for (column, own) in self.columns.iter_mut().zip(&suggestions) {
            let Some(own) = own.filter(|it| it.role != ListRole::LeftOut) else { continue };
            let rivals = || suggestions.iter().flatten().filter(|it| it.role == own.role);
            let order = |it: &HeadingRoleGuess| (!it.is_whole, it.rank);
            let is_beaten = rivals().any(|it| order(it) < order(&own) && !it.is_doubtful);
            // "Amount" is the whole heading, but "Hours requested" has the better word.
            let is_disputed = |it: &HeadingRoleGuess| {
                own.role.is_amount()
                    && !it.is_doubtful
                    && !own.is_doubtful
                    && it.is_whole != own.is_whole
                    && (it.rank < own.rank) != it.is_whole
            };
            let is_tied = rivals().filter(|it| order(it) == order(&own)).count() > 1;
            column.likely = own.role;
            column.role = match own.role {
                // It may be money to set aside, which must be neither given nor dropped unasked.
                ListRole::Need if own.is_doubtful => None,
                _ if rivals().any(is_disputed) => None,
                _ if is_beaten => Some(ListRole::LeftOut),
                role if is_tied
                    && matches!(
                        role,
                        ListRole::Name | ListRole::Requested | ListRole::Need | ListRole::Weight
                    ) =>
                {
                    None
                }
                role => (!own.is_doubtful).then_some(role),
            };
        }
        // Where two headings are as good for a text that decides nothing, the first will do.
        for place in 1..self.columns.len() {
            let role = self.columns[place].role;
            if role.is_some() && self.columns[..place].iter().any(|it| it.role == role) {
                self.columns[place].role = Some(ListRole::LeftOut);
            }
        }
        let is_full_name =
            |it: &ListColumn| it.role == Some(ListRole::Name) && fold(&it.heading).contains("full");
        if self.columns.iter().any(is_full_name) {
            let surnames = self.columns.iter_mut().filter(|it| it.role == Some(ListRole::Surname));
            surnames.for_each(|it| it.role = Some(ListRole::LeftOut));
        }
    }

    /// Finds the names and the amounts among the columns whose headings say nothing.
    fn assign_by_content(&mut self) {
        let kind = self.kind;
        let has_headings = self.has_headings();
        let unknown = |list: &Self, content: ColumnValueType| -> Vec<usize> {
            let is_unknown = |it: &ListColumn| {
                it.content == content && kind.suggestion(&it.heading, content).is_none()
            };
            (0..list.columns.len()).filter(|&it| is_unknown(&list.columns[it])).collect()
        };
        let lacks = |list: &Self, role: ListRole| list.columns.iter().all(|it| it.likely != role);
        let texts = unknown(self, ColumnValueType::Text);
        let numbers = unknown(self, ColumnValueType::Numbers);
        if lacks(self, ListRole::Name) {
            let can_be_name =
                |it: &ListColumn| matches!(it.role, Some(ListRole::Applicant | ListRole::Surname));
            let stand_in = self.columns.iter().position(can_be_name);
            let candidates: Vec<usize> = stand_in.into_iter().chain(texts).collect();
            let others =
                if kind == ListKind::Members { ListRole::Surname } else { ListRole::Description };
            self.propose(&candidates, [ListRole::Name, others], candidates.len() == 1);
        }
        if kind == ListKind::Members && !has_headings {
            self.propose(&numbers, [ListRole::Weight, ListRole::LeftOut], false);
        } else if kind == ListKind::Applications && lacks(self, ListRole::Requested) {
            // A number ahead of the names is more likely to count the rows.
            let is_last = numbers.len() == 1 && numbers[0] + 1 == self.columns.len();
            self.propose(&numbers, [ListRole::Requested, ListRole::Need], is_last && !has_headings);
        }
    }

    /// Offers the first role for the first of these columns, and the second for the others.
    fn propose(&mut self, places: &[usize], [first, others]: [ListRole; 2], is_certain: bool) {
        for (nth, &place) in places.iter().enumerate() {
            let likely = if nth == 0 { first } else { others };
            self.columns[place].likely = likely;
            self.columns[place].role = is_certain.then_some(likely);
        }
    }
}

impl ListColumn {
    pub fn letter(&self) -> String {
        letters(self.index)
    }

    /// Names the column for a message, such as `"Minimum" (column C)`.
    pub fn describe(&self) -> LabelledPlace {
        let label = (!self.heading.is_empty()).then(|| Quoted::new(&self.heading));
        LabelledPlace { label, place: Place::Column(self.index) }
    }

    /// Returns the roles that the column could well have, the likeliest first.
    pub fn candidates(&self) -> Vec<ListRole> {
        let others: &[ListRole] = match self.likely {
            ListRole::Need => &[ListRole::Guaranteed, ListRole::LeftOut],
            ListRole::Description | ListRole::Surname => &[ListRole::Name, ListRole::LeftOut],
            ListRole::LeftOut => &[],
            _ => &[ListRole::LeftOut],
        };
        [&[self.likely], others].concat()
    }
}

fn width(grid: &Grid) -> usize {
    grid.rows().map(GridRow::width).max().unwrap_or(0)
}
