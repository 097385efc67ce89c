//! The setup screen wraps the form for a new meeting, and fills its tables from imported lists.

use std::path::Path;

use ratatui::prelude::*;

use super::picker::{self, dropped_file};
use super::setup_form::{self, SetupFieldIds};
use super::{HomeEffect, HomeReply, HomeState};
use crate::import::{List, ListKind, is_list_of_applications};
use crate::session::{ProjectColumn, Settings, Setup};
use crate::store::Config;
use crate::tui::shared::tables::NAME_COLUMN;
use crate::tui::shared::{AmountNotation, ImportedListRows, ListColumnMappingScreen};
use crate::tui::toolkit::{
    Action, Form, InputError, Keymap, Screen, TableFieldId, Transition, UiContext, UpdateResult,
};

pub(super) struct SetupScreen {
    form: Form<HomeState>,
    keys: SetupFieldIds,
}

/// Shows a file's columns, and then a new form with its applications.
pub(super) fn from_applications(
    path: &Path,
    bytes: &[u8],
    home_state: &HomeState,
) -> UpdateResult<HomeState> {
    show_file(ListKind::Applications, (path, bytes), usual_notation(home_state), open_with)
}

/// Shows a pasted block's columns, and then a new form with its applications.
pub(super) fn from_paste(text: &str, home_state: &mut HomeState) -> UpdateResult<HomeState> {
    ListColumnMappingScreen::for_paste(
        ListKind::Applications,
        text,
        usual_notation(home_state),
        home_state,
        |list, state| Ok(open_with(list, state)),
    )
}

fn usual_notation(home_state: &HomeState) -> AmountNotation {
    AmountNotation { unit: home_state.config.unit.clone(), style: home_state.config.numbers }
}

fn open_with(list: ImportedListRows, home_state: &mut HomeState) -> Transition<HomeState> {
    let mut screen = SetupScreen::new(&home_state.config);
    screen.take(list);
    Transition::open(screen)
}

fn show_file(
    kind: ListKind,
    (path, bytes): (&Path, &[u8]),
    notation: AmountNotation,
    take: fn(ImportedListRows, &mut HomeState) -> Transition<HomeState>,
) -> UpdateResult<HomeState> {
    let name = Path::new(path.file_name().unwrap_or_default());
    let list = List::from_file(kind, name, bytes)?;
    Ok(Transition::open(ListColumnMappingScreen::new(
        name.to_string_lossy(),
        list,
        notation,
        move |list, state| Ok(take(list, state)),
    )))
}

/// Hands a confirmed list to the form, which is on top again by then.
fn hand_over(list: ImportedListRows, home_state: &mut HomeState) -> Transition<HomeState> {
    home_state.list = Some(list);
    Transition::Act(Action::TakeList)
}

/// Shows a file for the open form. It is read as the `wanted` kind unless it plainly holds
/// applications.
fn show_for_form(
    wanted: ListKind,
    (path, bytes): (&Path, &[u8]),
    notation: AmountNotation,
) -> UpdateResult<HomeState> {
    let kind = if is_list_of_applications(bytes) { ListKind::Applications } else { wanted };
    show_file(kind, (path, bytes), notation, hand_over)
}

impl SetupScreen {
    pub fn new(config: &Config) -> Self {
        let (form, keys) = setup_form::form(config, None);
        Self { form, keys }
    }

    /// Creates the screen with `setup` filled in, which is what is kept of the `earlier` meeting.
    pub fn like(config: &Config, earlier: &Settings, setup: &Setup) -> Self {
        let (form, keys) = setup_form::form(config, Some(setup));
        let form = form.introduced(setup_form::carried_over(earlier));
        Self { form, keys }
    }

    /// Merges a list into its table, and moves the cursor there or to the empty title.
    fn take(&mut self, list: ImportedListRows) {
        let keys = &self.keys;
        let is_typing =
            [keys.projects, keys.voters].iter().any(|&it| self.form.column_in(it).is_some());
        self.form.edit(|fields| {
            let focus_on_table = is_typing || !fields.line(keys.title).is_empty();
            if list.kind == ListKind::Members {
                fields.merge(keys.voters, list.rows);
                return if focus_on_table { keys.voters.field() } else { keys.title };
            }
            // Without a reserve, a member who has funded their favourites must give the rest away.
            if list
                .rows
                .iter()
                .flatten()
                .any(|(column, cell)| *column == ProjectColumn::Need.index() && !cell.is_empty())
            {
                fields.set_choice(&keys.reserve, &true);
            }
            if let Some(unit) = list.unit {
                fields.set_text(keys.budget.unit, unit);
            }
            fields.merge(keys.projects, list.rows);
            if focus_on_table { keys.projects.field() } else { keys.title }
        });
    }

    fn notation(&self) -> AmountNotation {
        let budget = self.keys.budget.typed(self.form.fields());
        AmountNotation { unit: budget.unit().unwrap_or_default(), style: budget.style() }
    }

    /// Returns the table and the column that the cursor is in.
    fn chosen_table(&self) -> Option<(ListKind, usize)> {
        let tables =
            [(ListKind::Applications, self.keys.projects), (ListKind::Members, self.keys.voters)];
        tables.into_iter().find_map(|(kind, table)| Some((kind, self.form.column_in(table)?)))
    }

    /// Guesses which kind of list is being opened, from the empty tables and the cursor.
    fn wanted_kind(&self) -> ListKind {
        let is_empty = |table: TableFieldId| self.form.fields().rows(table).is_empty();
        match self.chosen_table() {
            _ if !is_empty(self.keys.projects) && is_empty(self.keys.voters) => ListKind::Members,
            Some((kind, _)) => kind,
            None => ListKind::Applications,
        }
    }
}

impl Screen<HomeState> for SetupScreen {
    fn keymap(&self, home_state: &HomeState) -> Keymap {
        self.form.keymap(home_state)
    }

    fn offers(&self, action: Action, home_state: &HomeState) -> bool {
        self.form.offers(action, home_state)
    }

    fn update(
        &mut self,
        action: Action,
        home_state: &mut HomeState,
        context: &mut UiContext,
    ) -> UpdateResult<HomeState> {
        match action {
            Action::OpenList => {
                let kind = self.wanted_kind();
                let notation = self.notation();
                let title = if kind == ListKind::Members {
                    "Choose the list of members"
                } else {
                    "Choose the list of applications"
                };
                Ok(picker::open(title, home_state, move |path, bytes, _| {
                    show_for_form(kind, (path, bytes), notation.clone())
                }))
            }
            Action::TakeList => {
                home_state.list.take().into_iter().for_each(|list| self.take(list));
                Ok(Transition::Stay)
            }
            _ => self.form.update(action, home_state, context),
        }
    }

    fn paste(
        &mut self,
        text: &str,
        home_state: &mut HomeState,
        context: &mut UiContext,
    ) -> UpdateResult<HomeState> {
        let kind = self.wanted_kind();
        let notation = self.notation();
        if let Some(path) = dropped_file(text) {
            return Ok(Transition::ask(HomeEffect::ReadFile(path.clone()), move |reply, _, _| {
                let HomeReply::File(bytes) = reply else { return Ok(Transition::Stay) };
                show_for_form(kind, (&path, &bytes), notation)
            }));
        }
        let is_list = |column: usize| {
            text.trim().contains('\t')
                || (column == NAME_COLUMN && text.trim().contains(['\n', '\r', ';', ',']))
        };
        let kind = match self.chosen_table() {
            Some((kind, column)) if is_list(column) => kind,
            None if text.trim().contains(['\n', '\r']) => kind,
            _ => return self.form.paste(text, home_state, context),
        };
        ListColumnMappingScreen::for_paste(kind, text, notation, home_state, |list, state| {
            Ok(hand_over(list, state))
        })
    }

    fn on_error(&mut self, error: InputError, context: &mut UiContext) -> Transition<HomeState> {
        self.form.on_error(error, context)
    }

    fn view(&self, home_state: &HomeState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        self.form.view(home_state, context, area, buf);
    }

    fn is_dialog(&self) -> bool {
        true
    }

    fn unfinished(&self, home_state: &HomeState) -> Option<String> {
        self.form.unfinished(home_state)
    }
}
