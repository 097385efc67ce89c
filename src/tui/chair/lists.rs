//! This screen shows the projects and the voters during a meeting, and edits one row at a time.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use super::members;
use super::rows::EditedTableKind;
use crate::text::words::sentence;
use crate::tui::shared::tables::NAME_COLUMN;
use crate::tui::shared::{AmountNotation, ListColumnMappingScreen, MeetingState, bindings};
use crate::tui::toolkit::{
    Action, Cursor, EditableTable, Keymap, Panel, Screen, TableView, Theme, Transition, UiContext,
    UpdateResult, cells, keys,
};

/// The screen with the tables of projects and of voters.
#[derive(Debug, Default)]
pub struct ProjectsAndVotersScreen {
    active: EditedTableKind,
    cursors: [Cursor; 2],
    /// The chosen row while it is edited. A row past the last is a new one.
    typing: Option<EditableTable>,
}

impl ProjectsAndVotersScreen {
    fn chosen(&self) -> usize {
        self.cursors[self.active as usize].selected
    }

    /// Handles a key while a row is edited.
    fn type_in(
        &mut self,
        action: Action,
        meeting: &MeetingState,
        context: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        let list = self.active;
        let row = self.chosen();
        let Some(editor) = &mut self.typing else { return Ok(Transition::Stay) };
        let parsed = list.read(meeting, row, &editor.row(0));
        match (action, parsed) {
            (Action::Back, _) => self.typing = None,
            (Action::Submit, Err((column, error))) => {
                editor.go_to(0, column);
                return Err(error.into());
            }
            (Action::Submit, Ok((changes, _))) => {
                return members::propose(meeting, changes, false, Transition::Act(Action::Back));
            }
            (_, parsed) => {
                let current_cell = editor.current_cell();
                editor.update(action);
                if let Err((_, error)) = parsed
                    && editor.current_cell() != current_cell
                {
                    context.warn(&error);
                }
            }
        }
        Ok(Transition::Stay)
    }

    fn table(
        &self,
        list: EditedTableKind,
        meeting: &MeetingState,
        theme: &Theme,
        area: Rect,
        buf: &mut Buffer,
    ) {
        let is_active = list == self.active;
        let cursor = &self.cursors[list as usize];
        let typing = self.typing.as_ref().filter(|_| is_active);
        let total = list.len(meeting).max(cursor.selected + 1);
        let window = cursor.window(total, area.height.saturating_sub(3));
        let row = |row: usize| match typing.filter(|_| row == cursor.selected).map(|it| it.row(0)) {
            Some(cells) => {
                let bad_column = list.read(meeting, row, &cells).err().map(|it| it.0);
                (cells.into_iter().map(str::to_owned).collect(), bad_column)
            }
            None => (list.cells(meeting, row), None),
        };
        let caption = list.caption(meeting, cursor.selected);
        Panel::new("", theme)
            .border(if is_active { theme.accent } else { theme.dim })
            .caption(caption)
            .render(area, buf);
        TableView {
            headings: list.headings(),
            total,
            rows: window.clone().map(row).collect(),
            window,
            chosen: is_active.then_some(cursor.selected),
            typing: typing.map(|it| (it.current_cell().1, it.input())),
            theme,
        }
        .render(Panel::padded(area), buf);
    }
}

impl Screen<MeetingState> for ProjectsAndVotersScreen {
    fn keymap(&self, _: &MeetingState) -> Keymap {
        if self.typing.is_some() { keys::SHORT_FORM } else { bindings::LISTS }
    }

    fn update(
        &mut self,
        action: Action,
        meeting: &mut MeetingState,
        context: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        if self.typing.is_some() {
            return self.type_in(action, meeting, context);
        }
        // Several keys may come between two frames, and so after a removal but before a refresh.
        self.refresh(meeting);
        let list = self.active;
        let row = self.chosen();
        match (action, list) {
            (Action::Back, _) => return Ok(Transition::back()),
            (Action::Next, EditedTableKind::Projects) => self.active = EditedTableKind::Voters,
            (Action::Next, EditedTableKind::Voters) => self.active = EditedTableKind::Projects,
            (Action::Accept, _) => {
                self.typing =
                    Some(EditableTable::one_row(list.headings(), list.cells(meeting, row)))
            }
            (Action::Add, _) => {
                self.cursors[list as usize].selected = list.len(meeting);
                self.typing = Some(EditableTable::one_row(list.headings(), Vec::new()));
            }
            (Action::Remove, _) => return list.remove(meeting, row),
            _ => _ = self.cursors[list as usize].navigate(action, list.len(meeting)),
        }
        Ok(Transition::Stay)
    }

    fn paste(
        &mut self,
        text: &str,
        meeting: &mut MeetingState,
        _: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        if let Some(editor) = &mut self.typing {
            return Ok(editor.paste(text).map(|()| Transition::Stay)?);
        }
        let table = self.active;
        let budget = &meeting.settings().terms.budget;
        let notation = AmountNotation { unit: budget.unit().to_owned(), style: budget.style };
        ListColumnMappingScreen::for_paste(
            table.kind(),
            text,
            notation,
            meeting,
            move |list, meeting| {
                members::propose(meeting, table.pasted(meeting, list.rows)?, true, Transition::Stay)
            },
        )
    }

    fn refresh(&mut self, meeting: &MeetingState) {
        for (cursor, list) in
            self.cursors.iter_mut().zip([EditedTableKind::Projects, EditedTableKind::Voters])
        {
            let is_typed = self.typing.is_some() && list == self.active;
            cursor.selected = cursor.selected.min(list.len(meeting) - usize::from(!is_typed));
        }
    }

    fn view(&self, meeting: &MeetingState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let area = meeting.view_header(meeting.round(), context, area, buf);
        let [above, below] = [EditedTableKind::Projects, EditedTableKind::Voters]
            .map(|it| cells(it.len(meeting)) + 4);
        let share = if self.active == EditedTableKind::Projects { 2 } else { 1 };
        let above = above.min(area.height.saturating_sub(below).max(area.height / 3 * share));
        let [top, bottom] = Layout::vertical([Length(above), Fill(1)]).areas(area);
        self.table(EditedTableKind::Projects, meeting, &context.theme, top, buf);
        self.table(EditedTableKind::Voters, meeting, &context.theme, bottom, buf);
    }

    fn hint(&self, meeting: &MeetingState) -> Option<String> {
        let Some(editor) = &self.typing else {
            return Some(
                "A block pasted from a spreadsheet adds rows, or fills those it names.".to_owned(),
            );
        };
        Some(match self.active.read(meeting, self.chosen(), &editor.row(0)) {
            Ok((_, meaning)) if !meaning.is_empty() => format!("Reads as {meaning}."),
            Err((_, error)) if !editor.is_blank(0) => sentence(error),
            _ if editor.current_cell().1 == NAME_COLUMN => "Tab goes to the next cell.".to_owned(),
            _ => editor.headings[editor.current_cell().1].hint.to_owned(),
        })
    }
}
