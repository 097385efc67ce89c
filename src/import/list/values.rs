//! Reads the rows of a list as applications or members, once every column has a role.

use foldhash::HashMap;

use super::cells::is_amount;
use super::multiplier::has_other_multiplier;
use super::role::yes_or_no;
use super::{List, ListColumn, ListRole};
use crate::count::Weight;
use crate::import::grid::{GridCell, GridRow};
use crate::import::label::LabelMeaning;
use crate::import::mention::{LabelledPlace, Quoted, ShortList};
use crate::import::problem::{ListCellProblem, ListProblem};
use crate::import::{Notice, ReadErrors};
use crate::session::{Application, DetailKind, Need, Voter, parse_weight};
use crate::text::{
    Decimal, DecimalMark, Name, NumberStyle, TypedAmount, clean, fold, unit_named_in,
};

/// The applications that were read from a list.
#[derive(Debug)]
pub struct ListedApplications {
    pub all: Vec<Application>,
    /// The amounts name this currency or other unit. It is set only if the meeting had none.
    pub unit: Option<String>,
    /// The amounts show this style, if they show just one.
    pub style: Option<NumberStyle>,
}

/// A member who was read from a list.
#[derive(Debug)]
pub struct ListedMember {
    pub voter: Voter,
    /// The interests stay as they were written, since the projects may not be known yet.
    pub interests: String,
}

/// How to read the amounts of one list.
struct AmountReader<'a> {
    unit: &'a str,
    /// The list uses this style, if it shows just one.
    shown: Option<NumberStyle>,
    usual: NumberStyle,
}

impl List {
    /// Reads the applications, given the meeting's `unit` and `style`. The error lists every cell
    /// to put right.
    pub fn applications(
        &self,
        unit: &str,
        style: NumberStyle,
    ) -> Result<ListedApplications, ReadErrors> {
        let columns = || self.columns.iter().filter(|it| it.role.is_some_and(ListRole::is_amount));
        let cells =
            || self.rows().flat_map(|row| columns().filter_map(move |it| row.get(it.index)));
        if let Some(column) = columns().find(|it| has_other_multiplier(&it.heading, unit)) {
            return Err(ListProblem::ScaledAmounts(column.describe()).into());
        }
        let in_heading = |it: &ListColumn| {
            unit_named_in(&format!("{}1", it.heading.rsplit_once('(')?.1.trim_end_matches(')')))
        };
        let in_cells =
            cells().filter(|it| is_amount(it.text)).find_map(|it| unit_named_in(it.text));
        let named = in_cells.or_else(|| columns().find_map(in_heading)).filter(|_| unit.is_empty());
        let mut styles = cells()
            .filter(|it| !it.stored_as_number)
            .filter_map(|it| NumberStyle::shown_by(it.text));
        let shown = styles.next().filter(|first| styles.all(|it| it.mark() == first.mark()));
        let amounts = AmountReader { unit: named.as_deref().unwrap_or(unit), shown, usual: style };
        let all = self.read_rows(|row, name| self.application(row, name, &amounts))?;
        Ok(ListedApplications { all, unit: named, style: shown })
    }

    pub fn members(&self) -> Result<Vec<ListedMember>, ReadErrors> {
        self.read_rows(|row, name| {
            let weight = self.read(row, ListRole::Weight, |it| {
                parse_weight(it.text).map_err(|it| ListCellProblem::Rule(Box::new(it)))
            })?;
            let interests = self.cell(row, ListRole::Interests).map_or("", |it| it.text);
            let is_none = matches!(&*fold(interests), "none" | "no" | "nil" | "n/a");
            let interests = if is_none { String::new() } else { clean(interests).into_owned() };
            Ok(ListedMember {
                voter: Voter { name, weight: weight.unwrap_or(Weight::ONE) },
                interests,
            })
        })
    }

    /// Says what was left out, and what looks like a total but was kept.
    pub fn notes(&self) -> Vec<Notice> {
        let columns = self.columns.iter().filter(|it| it.role == Some(ListRole::LeftOut));
        let row = |row: GridRow<'_>| LabelledPlace {
            label: row.cells().next().map(|it| Quoted::new(it.text)),
            place: self.grid.row_place(row.place()),
        };
        let above = self.grid.rows().take(self.header.unwrap_or(0));
        let rows = above.chain(self.rows().filter(|&it| self.is_total_or_heading(it))).map(row);
        let left_out = ShortList::new(columns.map(ListColumn::describe).chain(rows), 12, |it| it);
        let last = self.rows().filter(|&it| !self.is_total_or_heading(it)).enumerate().last();
        let sum = last.filter(|&(above, it)| above > 1 && self.is_sum(it));
        let sum = sum.map(|it| Notice::MayBeTotal(row(it.1)));
        let left_out = left_out.non_empty().map(Notice::LeftOutOfList);
        [left_out, sum, self.code_page.clone()].into_iter().flatten().collect()
    }

    fn read_rows<T>(
        &self,
        read: impl Fn(GridRow<'_>, Name) -> Result<T, ListProblem>,
    ) -> Result<Vec<T>, ReadErrors> {
        if self.rows().all(|row| self.is_total_or_heading(row)) {
            return Err(ListProblem::OnlyHeadings(self.kind).into());
        }
        self.check_roles()?;
        let is_total = |row: &GridRow<'_>| {
            row.cells().any(|it| {
                LabelMeaning::of(it.text) == Some(LabelMeaning::Total)
                    && !fold(it.text).starts_with("sub")
            })
        };
        let mut below_total = self
            .rows()
            .skip(1)
            .skip_while(|row| !(is_total(row) && self.is_total_or_heading(*row)));
        if let Some(row) = below_total.find(|&row| !self.is_total_or_heading(row)) {
            return Err(ListProblem::BelowTotal { row: row.place() }.into());
        }
        let mut all = Vec::new();
        let mut seen = HashMap::default();
        let mut problems = ReadErrors::default();
        for row in self.rows().filter(|&row| !self.is_total_or_heading(row)) {
            let entry = self.name(row).and_then(|name| {
                match seen.insert(name.key().into_owned(), row.place()) {
                    Some(first) => Err(ListProblem::SameName {
                        first,
                        second: row.place(),
                        name: Quoted::new(&name),
                    }),
                    None => read(row, name),
                }
            });
            match entry {
                Ok(entry) => all.push(entry),
                Err(problem) => problems.add(problem)?,
            }
        }
        problems.finish().map(|()| all)
    }

    fn check_roles(&self) -> Result<(), ListProblem> {
        if let Some(columns) = ShortList::new(self.unclear(), 6, ListColumn::describe).non_empty() {
            return Err(ListProblem::UnclearColumns(columns));
        } else if !self.has(ListRole::Name) {
            return Err(ListProblem::NoNameColumn(self.kind));
        }
        for &role in
            self.kind.roles().iter().filter(|it| !matches!(it, ListRole::Name | ListRole::LeftOut))
        {
            let columns = ShortList::new(self.with_role(role), 4, ListColumn::describe);
            if columns.total() > 1 {
                return Err(ListProblem::SameRole { columns, role });
            }
        }
        Ok(())
    }

    fn name(&self, row: GridRow<'_>) -> Result<Name, ListProblem> {
        let width = self.header.and_then(|it| self.grid.row(it).length());
        if let Some(width) = width.filter(|&width| row.cells().any(|it| it.column >= width)) {
            return Err(ListProblem::ExtraCells { row: row.place(), width });
        }
        let columns = self.with_role(ListRole::Name).chain(self.with_role(ListRole::Surname));
        let parts: Vec<&str> =
            columns.filter_map(|it| row.get(it.index)).map(|it| it.text).collect();
        if !parts.concat().contains(char::is_alphanumeric) {
            return Err(ListProblem::NoName { row: row.place() });
        }
        Name::new(&parts.join(" "))
            .map_err(|error| ListProblem::BadName { row: row.place(), error })
    }

    fn application(
        &self,
        row: GridRow<'_>,
        name: Name,
        amounts: &AmountReader<'_>,
    ) -> Result<Application, ListProblem> {
        let amount = |role: ListRole| self.read(row, role, |cell| amounts.read(cell));
        let answer = |role: ListRole| {
            self.read(row, role, |it| {
                yes_or_no(it.text).ok_or_else(|| ListCellProblem::NotYesOrNo(Quoted::new(it.text)))
            })
        };
        let requested = amount(ListRole::Requested)?;
        let need = self.read(row, ListRole::Need, |cell| {
            Need::from_word(cell.text).map_or_else(|| amounts.read(cell).map(Need::AtLeast), Ok)
        })?;
        let wants_all = answer(ListRole::PartFunding)? == Some(false)
            || answer(ListRole::AllOrNothing)? == Some(true);
        let need = match (need.unwrap_or(Need::Anything), requested) {
            (need, _) if !wants_all => need,
            (Need::AtLeast(least), Some(all))
                if least.trimmed() != all.trimmed() && !least.is_zero() =>
            {
                return Err(ListProblem::NeedIsNotRequest { row: row.place() });
            }
            _ => Need::WholeRequest,
        };
        let mut application = Application {
            requested,
            need,
            guaranteed: amount(ListRole::Guaranteed)?,
            ..Application::named(name)
        };
        for (role, detail) in [ListRole::Reference, ListRole::Applicant, ListRole::Description]
            .into_iter()
            .zip(DetailKind::ALL)
        {
            self.read(row, role, |cell| {
                application
                    .details
                    .set(detail, cell.text)
                    .map_err(|it| ListCellProblem::Rule(Box::new(it)))
            })?;
        }
        Ok(application)
    }

    /// Reads a row's cell with this role, if it has one, and names the cell in any error.
    fn read<T>(
        &self,
        row: GridRow<'_>,
        role: ListRole,
        read: impl FnOnce(GridCell<'_>) -> Result<T, ListCellProblem>,
    ) -> Result<Option<T>, ListProblem> {
        let Some(cell) = self.cell(row, role) else { return Ok(None) };
        read(cell).map(Some).map_err(|problem| {
            ListProblem::Cell(self.grid.cell_place(cell.row, cell.column), problem)
        })
    }

    fn cell<'a>(&self, row: GridRow<'a>, role: ListRole) -> Option<GridCell<'a>> {
        row.get(self.with_role(role).next()?.index).filter(|it| it.text != "-")
    }

    fn with_role(&self, role: ListRole) -> impl Iterator<Item = &ListColumn> {
        self.columns.iter().filter(move |it| it.role == Some(role))
    }

    /// Returns whether the row is a total, or repeats the headings.
    fn is_total_or_heading(&self, row: GridRow<'_>) -> bool {
        let is_total = |text: &str| LabelMeaning::of(text) == Some(LabelMeaning::Total);
        let name = self.cell(row, ListRole::Name).map(|it| it.text);
        let is_heading = |cell: GridCell<'_>| {
            self.columns.iter().any(|it| it.index == cell.column && it.heading == cell.text)
        };
        let may_be_sum = name.is_none_or(|name| fold(name).split(' ').any(is_total));
        row.cells().all(is_heading)
            || name.map_or_else(|| row.cells().any(|it| it.text.split(' ').any(is_total)), is_total)
            || (may_be_sum && self.is_sum(row))
    }

    /// Returns whether the row requests exactly the sum of the rows above it.
    fn is_sum(&self, row: GridRow<'_>) -> bool {
        let request = |row: GridRow<'_>| {
            let cell = self.cell(row, ListRole::Requested)?;
            let unit = unit_named_in(cell.text).unwrap_or_default();
            let read = |usual: NumberStyle| {
                AmountReader { unit: &unit, shown: None, usual }.read(cell).ok()
            };
            read(NumberStyle::Point).or_else(|| read(NumberStyle::Comma))
        };
        let above = || self.rows().take_while(|it| it.index() < row.index()).filter_map(request);
        request(row).is_some_and(|own| {
            above().reduce(Decimal::plus).is_some_and(|sum| sum.trimmed() == own.trimmed())
        })
    }
}

impl AmountReader<'_> {
    fn read(&self, cell: GridCell<'_>) -> Result<Decimal, ListCellProblem> {
        let text = || Quoted::new(cell.text);
        if cell.stored_as_number {
            return Decimal::parse(cell.text, DecimalMark::Point)
                .map_err(|error| ListCellProblem::BadNumber { text: text(), error });
        }
        let style = NumberStyle::shown_by(cell.text).or(self.shown);
        let amount = TypedAmount::amount(cell.text, self.unit, style.unwrap_or(self.usual));
        let amount = amount.map_err(|error| ListCellProblem::BadAmount { text: text(), error })?;
        // Nothing shows whether the mark in `4.500` groups thousands.
        if style.is_none() && amount.scale() == 3 {
            return Err(ListCellProblem::MayBeThousands(text()));
        }
        Ok(amount)
    }
}
