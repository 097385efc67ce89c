//! The home screen starts a meeting, or opens a saved one or an example.

use std::path::Path;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;
use ratatui::widgets::{Paragraph, Row, Table};

use super::picker::{self, dropped_file};
use super::setup::SetupScreen;
use super::{HomeEffect, HomeReply, HomeState, import, next_meeting, saved, setup};
use crate::import::{List, ListKind};
use crate::store::{EXAMPLES, Example, SessionSummary};
use crate::text::fold;
use crate::tui::shared::bindings;
use crate::tui::toolkit::{
    Action, ConfirmDialog, Cursor, InputError, Keymap, Label, Panel, Screen, Theme, Transition,
    UiContext, UpdateResult, bold, cells, centered, position,
};

/// The first column, which names each group of entries, has this width.
const GROUP_WIDTH: u16 = 9;

/// The first screen of the app.
#[derive(Debug, Default)]
pub struct HomeScreen {
    cursor: Cursor,
}

#[derive(Debug, Clone, Copy)]
enum MenuEntry<'a> {
    New,
    FromList,
    Import,
    Session(&'a SessionSummary),
    Example(Example),
}

fn entries(home_state: &HomeState) -> Vec<MenuEntry<'_>> {
    let search = fold(&home_state.search);
    let is_found = |summary: &&SessionSummary| {
        let file = summary.path.file_name().unwrap_or_default().to_string_lossy();
        search
            .split(' ')
            .all(|word| fold(&summary.title).contains(word) || fold(&file).contains(word))
    };
    let found: Vec<MenuEntry<'_>> =
        home_state.saved.iter().filter(is_found).map(MenuEntry::Session).collect();
    if !search.is_empty() && !found.is_empty() {
        return found;
    }
    [MenuEntry::New, MenuEntry::FromList, MenuEntry::Import]
        .into_iter()
        .chain(found)
        .chain(EXAMPLES.map(MenuEntry::Example))
        .collect()
}

impl MenuEntry<'_> {
    /// Returns the entry's group, its name and a short description.
    fn describe(self, context: &UiContext) -> (&'static str, String, String) {
        match self {
            Self::New => {
                ("Start", "New meeting".to_owned(), "a budget, projects and voters".to_owned())
            }
            Self::FromList => (
                "Start",
                "New meeting from a list".to_owned(),
                "applications in a spreadsheet".to_owned(),
            ),
            Self::Import => (
                "Start",
                "Import or open a file".to_owned(),
                "a spreadsheet, a form or a session".to_owned(),
            ),
            Self::Session(summary) => {
                let when = summary
                    .modified
                    .map(|time| context.local_time(time, "%-d %b %Y %H:%M · "))
                    .unwrap_or_default();
                ("Saved", summary.title.clone(), when + &summary.state)
            }
            Self::Example(example) => {
                ("Examples", example.title.to_owned(), example.summary.to_owned())
            }
        }
    }
}

impl Screen<HomeState> for HomeScreen {
    fn keymap(&self, _: &HomeState) -> Keymap {
        bindings::HOME
    }

    fn offers(&self, action: Action, home_state: &HomeState) -> bool {
        match (action, entries(home_state).get(self.cursor.selected)) {
            (Action::Replay | Action::NewFromEarlier, entry) => {
                matches!(entry, Some(MenuEntry::Session(_) | MenuEntry::Example(_)))
            }
            (Action::Rename | Action::Remove, entry) => {
                matches!(entry, Some(MenuEntry::Session(_)))
            }
            (Action::Search, _) => !home_state.saved.is_empty(),
            (Action::Back, _) => !home_state.search.is_empty(),
            _ => true,
        }
    }

    fn refresh(&mut self, home_state: &HomeState) {
        self.cursor.selected = self.cursor.selected.min(entries(home_state).len() - 1);
    }

    fn update(
        &mut self,
        action: Action,
        home_state: &mut HomeState,
        _: &mut UiContext,
    ) -> UpdateResult<HomeState> {
        if action == Action::Back {
            home_state.search.clear();
        }
        self.refresh(home_state);
        let entries = entries(home_state);
        self.cursor.navigate(action, entries.len());
        Ok(match (action, entries[self.cursor.selected]) {
            (Action::Add, _) | (Action::Accept, MenuEntry::New) => {
                Transition::open(SetupScreen::new(&home_state.config))
            }
            (Action::Import, _) | (Action::Accept, MenuEntry::Import) => {
                Transition::open(import::form(&home_state.config, ""))
            }
            (Action::OpenList, _) | (Action::Accept, MenuEntry::FromList) => picker::open(
                "Choose the list of applications",
                home_state,
                setup::from_applications,
            ),
            (Action::Accept, MenuEntry::Session(summary)) => {
                HomeEffect::Open(summary.path.clone()).enter()
            }
            (Action::Replay, MenuEntry::Session(summary)) => {
                HomeEffect::Watch(summary.path.clone()).enter()
            }
            (Action::Accept, MenuEntry::Example(it)) => {
                HomeEffect::Create(Box::new(it.session()?)).enter()
            }
            (Action::Replay, MenuEntry::Example(it)) => {
                HomeEffect::Preview(Box::new(it.session()?)).enter()
            }
            (Action::NewFromEarlier, MenuEntry::Session(summary)) => saved::new_from(summary),
            (Action::NewFromEarlier, MenuEntry::Example(it)) => {
                next_meeting::open(&it.session()?, home_state)
            }
            (Action::Rename, MenuEntry::Session(summary)) => saved::rename(summary),
            (Action::Remove, MenuEntry::Session(summary)) => saved::delete(summary),
            (Action::Search, _) => saved::search(home_state),
            (Action::Replay | Action::NewFromEarlier | Action::Rename | Action::Remove, _) => {
                return Err("Choose a saved meeting first.".into());
            }
            _ => Transition::Stay,
        })
    }

    fn paste(
        &mut self,
        text: &str,
        home_state: &mut HomeState,
        _: &mut UiContext,
    ) -> UpdateResult<HomeState> {
        let Some(path) = dropped_file(text) else {
            let is_block = text.trim().contains(['\n', '\r']);
            return if is_block {
                setup::from_paste(text, home_state)
            } else {
                Ok(Transition::Stay)
            };
        };
        let holds_applications = |bytes: &[u8]| {
            List::from_file(ListKind::Applications, Path::new(""), bytes)
                .is_ok_and(|it| it.holds_applications())
        };
        Ok(Transition::ask(
            HomeEffect::OpenOrRead(path.clone()),
            move |reply, home_state: &mut HomeState, _| match reply {
                HomeReply::File(bytes) if holds_applications(&bytes) => {
                    setup::from_applications(&path, &bytes, home_state)
                }
                _ => {
                    Ok(Transition::open(import::form(&home_state.config, &path.to_string_lossy())))
                }
            },
        ))
    }

    fn on_error(&mut self, error: InputError, _: &mut UiContext) -> Transition<HomeState> {
        Transition::open(ConfirmDialog::notice("That cannot be done", vec![error.reason]))
    }

    fn view(&self, home_state: &HomeState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let entries = entries(home_state);
        let area =
            centered(area.inner(Margin::new(1, 0)), Size::new(100, cells(entries.len() + 11)));
        let [top, list] = Layout::vertical([Length(5), Fill(1)]).areas(area);
        masthead(theme).render(top.inner(Margin::new(2, 1)), buf);

        let title = match (home_state.search.as_str(), entries[0]) {
            ("", _) => "Meetings".to_owned(),
            (search, MenuEntry::New) => format!("No saved meeting matches \"{search}\""),
            (search, _) => format!("Meetings that match \"{search}\""),
        };
        let inside = list.inner(Margin::new(2, 2));
        let window = self.cursor.window(entries.len(), inside.height.saturating_sub(2));
        Panel::new(&title, theme)
            .caption(position(&window, entries.len(), theme))
            .render(list, buf);
        let names = inside.width.saturating_sub(GROUP_WIDTH) * 42 / 100;
        let mut last_group = None;
        let rows = window.map(|index| {
            let (group, name, detail) = entries[index].describe(context);
            let previous = last_group.replace(group);
            let row = Row::new([
                Label::new(if previous == Some(group) { "" } else { group }, theme.dim)
                    .fit(GROUP_WIDTH),
                Label::choice(name, index == self.cursor.selected, theme).fit(names),
                Label::new(detail, theme.dim).fit(inside.width.saturating_sub(GROUP_WIDTH + names)),
            ]);
            row.top_margin(previous.is_some_and(|previous| previous != group).into())
        });
        let table =
            Table::new(rows, [Length(GROUP_WIDTH), Length(names), Fill(1)]).column_spacing(0);
        Widget::render(table, inside, buf);
    }

    fn hint(&self, home_state: &HomeState) -> Option<String> {
        match entries(home_state)[self.cursor.selected] {
            MenuEntry::Session(summary) => Some(summary.path.display().to_string()),
            MenuEntry::Example(_) => {
                Some("Opening an example makes a copy of your own.".to_owned())
            }
            MenuEntry::New | MenuEntry::FromList | MenuEntry::Import => None,
        }
    }
}

fn masthead(theme: &Theme) -> Paragraph<'static> {
    let lines = [
        ("L A D D E R", theme.strong),
        ("Split a budget together, and see why", theme.text),
        ("each project gets what it does.", theme.text),
    ];
    let rung = Span::styled("├───┤   ", bold(theme.accent));
    let lines =
        lines.map(|(text, style)| Line::from(vec![rung.clone(), Span::styled(text, style)]));
    Paragraph::new(lines.to_vec())
}
