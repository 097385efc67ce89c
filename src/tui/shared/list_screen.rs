//! This screen shows the columns of an imported list, so that their roles can be corrected.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;
use ratatui::widgets::{Row, Table};

use super::bindings;
use crate::import::{List, ListColumn, ListKind, ListRole, ReadErrors};
use crate::session::{Application, Need, application_cells};
use crate::text::words::{list, sentence};
use crate::text::{Decimal, NumberStyle};
use crate::tui::toolkit::{
    Action, Cursor, Keymap, Label, Panel, RowPatch, Screen, ScreenStackState, Transition,
    UiContext, UpdateResult, WrappedText, bold, cells, neighbour, position, widest,
};

/// Each entry lists the roles that can fill one column of the table of projects.
const PROJECT_COLUMNS: &[&[ListRole]] = &[
    &[ListRole::Name],
    &[ListRole::Requested],
    &[ListRole::Need, ListRole::PartFunding, ListRole::AllOrNothing],
    &[ListRole::Guaranteed],
    &[ListRole::Reference],
    &[ListRole::Applicant],
    &[ListRole::Description],
];
/// Each entry lists the roles that can fill one column of the table of voters.
const VOTER_COLUMNS: &[&[ListRole]] =
    &[&[ListRole::Name], &[ListRole::Weight], &[ListRole::Interests]];

const ROLE_WIDTH: u16 = 19;

/// An imported list, converted to rows for the table of projects or of voters.
#[derive(Debug)]
pub struct ImportedListRows {
    pub kind: ListKind,
    pub rows: Vec<RowPatch>,
    /// The unit that the list names, if the meeting had none.
    pub unit: Option<String>,
    summary: String,
}

/// The meeting's unit and number style, in which a list's amounts are read.
#[derive(Debug, Clone)]
pub struct AmountNotation {
    pub unit: String,
    pub style: NumberStyle,
}

type OnConfirm<S> = Box<dyn Fn(ImportedListRows, &mut S) -> UpdateResult<S>>;

/// The screen on which the user confirms what each column of a list means.
pub struct ListColumnMappingScreen<S: ScreenStackState> {
    title: String,
    list: List,
    notation: AmountNotation,
    /// A summary and notes for the list with its current roles, or the reason it cannot be read.
    reading: Result<(String, Vec<String>), String>,
    cursor: Cursor,
    take: OnConfirm<S>,
}

impl<S: ScreenStackState> ListColumnMappingScreen<S> {
    /// `take` is called with the rows once they are confirmed.
    pub fn new(
        title: impl Into<String>,
        list: List,
        notation: AmountNotation,
        take: impl Fn(ImportedListRows, &mut S) -> UpdateResult<S> + 'static,
    ) -> Self {
        let cursor = Cursor::at(list.columns.iter().position(|it| it.role.is_none()).unwrap_or(0));
        let reading = reading(&list, &notation);
        Self { title: title.into(), list, notation, reading, cursor, take: Box::new(take) }
    }

    /// Opens the screen for pasted text. Names alone have no roles to confirm, and are taken at
    /// once.
    pub fn for_paste(
        kind: ListKind,
        text: &str,
        notation: AmountNotation,
        state: &mut S,
        take: impl Fn(ImportedListRows, &mut S) -> UpdateResult<S> + 'static,
    ) -> UpdateResult<S> {
        let list = List::from_paste(kind, text)?;
        match ImportedListRows::of(&list, &notation) {
            Ok(rows)
                if list.columns.len() == 1 && !list.has_headings() && list.notes().is_empty() =>
            {
                take(rows, state)
            }
            _ => Ok(Transition::open(Self::new("What was pasted", list, notation, take))),
        }
    }

    fn change_role(&mut self, forwards: bool) {
        let roles = self.list.kind.roles();
        let Some(column) = self.list.columns.get_mut(self.cursor.selected) else { return };
        let place = roles.iter().position(|&role| Some(role) == column.role);
        column.role =
            Some(place.map_or(column.likely, |it| roles[neighbour(it, roles.len(), forwards)]));
    }
}

impl ImportedListRows {
    /// Converts a list. Only the columns that it has are filled, so it can add to existing rows.
    fn of(list: &List, notation: &AmountNotation) -> Result<Self, ReadErrors> {
        let (columns, rows, unit, totals): (_, Vec<Vec<String>>, _, _) = match list.kind {
            ListKind::Applications => {
                let read = list.applications(&notation.unit, notation.style)?;
                let rows =
                    read.all.iter().map(|it| application_cells(it, notation.style)).collect();
                let unit = read.unit.as_deref().unwrap_or(&notation.unit);
                let totals = totals(
                    &read.all,
                    unit,
                    Some(notation.style)
                        .filter(|&it| it != NumberStyle::default())
                        .or(read.style)
                        .unwrap_or_default(),
                );
                (PROJECT_COLUMNS, rows, read.unit, totals)
            }
            ListKind::Members => {
                let rows = list.members()?.into_iter().map(|it| {
                    vec![it.voter.name.to_string(), it.voter.weight.get().to_string(), it.interests]
                });
                (VOTER_COLUMNS, rows.collect(), None, String::new())
            }
        };
        let names = self::list(rows.iter().map(|row| &row[0]), 3);
        let summary =
            format!("{}: {names}.{totals}", notation.style.count(rows.len(), list.kind.noun()));
        let is_given =
            |&(column, _): &(usize, String)| columns[column].iter().any(|&role| list.has(role));
        let rows =
            rows.into_iter().map(|row| row.into_iter().enumerate().filter(is_given).collect());
        Ok(Self { kind: list.kind, rows: rows.collect(), unit, summary })
    }
}

fn reading(list: &List, notation: &AmountNotation) -> Result<(String, Vec<String>), String> {
    let rows = ImportedListRows::of(list, notation).map_err(|error| error.to_string())?;
    Ok((rows.summary, list.notes().iter().map(ToString::to_string).collect()))
}

fn totals(all: &[Application], unit: &str, style: NumberStyle) -> String {
    let sum = |amount: fn(&Application) -> Option<Decimal>| {
        let sum = all.iter().filter_map(amount).reduce(Decimal::plus).filter(|it| !it.is_zero())?;
        Some(format!("{} {unit}", style.figure(sum)).trim_end().to_owned())
    };
    let with_needs = all.iter().filter(|it| it.need != Need::Anything).count();
    let parts = [
        sum(|it| it.requested).map(|sum| format!("\nRequested in all: {sum}.")),
        (with_needs > 0)
            .then(|| format!(" With a need, or all or nothing: {}.", style.number(with_needs))),
        Some(match sum(|it| it.guaranteed) {
            Some(sum) => format!("\n! Guaranteed before the vote: {sum}."),
            None => " Nothing is guaranteed.".to_owned(),
        }),
    ];
    parts.into_iter().flatten().collect()
}

impl<S: ScreenStackState> Screen<S> for ListColumnMappingScreen<S> {
    fn keymap(&self, _: &S) -> Keymap {
        bindings::LIST_COLUMNS
    }

    fn offers(&self, action: Action, _: &S) -> bool {
        action != Action::Accept || self.reading.is_ok()
    }

    fn update(&mut self, action: Action, state: &mut S, _: &mut UiContext) -> UpdateResult<S> {
        match action {
            Action::Back => return Ok(Transition::back()),
            Action::Accept => {
                if let Some(unclear) = self.list.columns.iter().position(|it| it.role.is_none()) {
                    self.cursor.selected = unclear;
                    return Err("choose this column's role first, with ← or →".into());
                }
                let rows = ImportedListRows::of(&self.list, &self.notation).map_err(
                    |_| "the list cannot be taken as it is. Change a role, or correct the list",
                )?;
                return Ok(Transition::close_and((self.take)(rows, state)));
            }
            Action::Left(_) => self.change_role(false),
            Action::Right(_) => self.change_role(true),
            Action::HeaderRow => {
                self.list.toggle_headings();
                self.cursor.selected = 0;
            }
            _ => {
                self.cursor.navigate(action, self.list.columns.len());
                return Ok(Transition::Stay);
            }
        }
        self.reading = reading(&self.list, &self.notation);
        Ok(Transition::Stay)
    }

    fn view(&self, _: &S, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let columns = &self.list.columns;
        let above =
            (cells(columns.len()) + 3).min(area.height.saturating_sub(7).max(area.height / 2));
        let [top, bottom] = Layout::vertical([Length(above), Fill(1)]).areas(area);
        let inside = Panel::padded(top);
        let window = self.cursor.window(columns.len(), above.saturating_sub(3));
        Panel::new(&self.title, theme)
            .caption(position(&window, columns.len(), theme))
            .render(top, buf);
        let headings =
            (widest(columns.iter().map(|it| &it.heading)).max(8) + 3).min(inside.width / 3);
        let samples = inside.width.saturating_sub(headings + ROLE_WIDTH + 2);
        let rows = window.map(|place| {
            let column = &columns[place];
            let is_chosen = place == self.cursor.selected;
            let heading = if column.heading.is_empty() {
                column.describe().to_string()
            } else {
                column.heading.clone()
            };
            let (role, style) = match column.role {
                None => ("? choose", bold(theme.bad)),
                Some(ListRole::LeftOut) => (ListRole::LeftOut.title(), theme.dim),
                Some(ListRole::Guaranteed) => (ListRole::Guaranteed.title(), bold(theme.tentative)),
                Some(role) => (role.title(), bold(theme.accent)),
            };
            let role = if is_chosen { format!("‹ {role} ›") } else { format!("  {role}") };
            Row::new([
                Label::choice(heading, is_chosen, theme).fit(headings),
                Label::new(role, style).fit(ROLE_WIDTH),
                Label::new(column.samples.join(" · "), theme.text).fit(samples),
            ])
        });
        let header = Row::new(["  Column", "  Role", "Sample"]).style(theme.dim);
        Widget::render(
            Table::new(rows, [Length(headings), Length(ROLE_WIDTH), Fill(1)]).header(header),
            inside,
            buf,
        );

        let (title, border, text) = match &self.reading {
            Ok((summary, notes)) => {
                ("Take this list?", theme.accent, format!("{summary}\n{}", notes.join("\n")))
            }
            Err(error) => {
                let roles = self.list.unclear().take(1).flat_map(ListColumn::candidates);
                let roles = roles.map(|it| format!("\n· {}: {}.", it.title(), it.meaning()));
                (
                    "This needs your decision",
                    theme.bad,
                    sentence(error) + &roles.collect::<String>(),
                )
            }
        };
        Panel::new(title, theme).border(border).render(bottom, buf);
        WrappedText(&text, theme.text).render(Panel::padded(bottom), buf);
    }

    fn hint(&self, _: &S) -> Option<String> {
        let role = self.list.columns.get(self.cursor.selected)?.role;
        Some(role.map_or("Press → until the role is right.".to_owned(), |it| {
            sentence(format!("{}: {}", it.title(), it.meaning()))
        }))
    }
}
