//! The home screen: start a meeting, or open a saved one or an example.

use std::path::Path;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;
use ratatui::widgets::{Paragraph, Row, Table};

use super::picker::{self, dropped_file};
use super::setup::SetupScreen;
use super::{Errand, Fetched, Lobby, import, saved, setup};
use crate::import::{List, ListKind};
use crate::store::{EXAMPLES, Example, Listed};
use crate::text::fold;
use crate::tui::shared::bindings;
use crate::tui::toolkit::{
    Action, Confirm, Cursor, Keymap, Label, Next, Panel, Problem, Screen, Shell, Step, Theme, bold,
    cells, centered, position,
};

#[derive(Debug, Default)]
pub struct Home {
    cursor: Cursor,
}

#[derive(Debug, Clone, Copy)]
enum Offer<'a> {
    New,
    FromList,
    Import,
    Session(&'a Listed),
    Example(Example),
}

fn entries(lobby: &Lobby) -> Vec<Offer<'_>> {
    let search = fold(&lobby.search);
    let is_found = |listed: &&Listed| {
        let file = listed.path.file_name().unwrap_or_default().to_string_lossy();
        search
            .split(' ')
            .all(|word| fold(&listed.title).contains(word) || fold(&file).contains(word))
    };
    let found: Vec<Offer<'_>> = lobby.saved.iter().filter(is_found).map(Offer::Session).collect();
    if !search.is_empty() && !found.is_empty() {
        return found;
    }
    [Offer::New, Offer::FromList, Offer::Import]
        .into_iter()
        .chain(found)
        .chain(EXAMPLES.map(Offer::Example))
        .collect()
}

impl Offer<'_> {
    /// Its group, its name and a few words on it.
    fn describe(self, shell: &Shell) -> (&'static str, String, String) {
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
            Self::Session(listed) => {
                let when = listed
                    .modified
                    .map(|time| shell.local_time(time, "%-d %b %Y %H:%M · "))
                    .unwrap_or_default();
                ("Saved", listed.title.clone(), when + &listed.state)
            }
            Self::Example(example) => {
                ("Examples", example.title.to_owned(), example.summary.to_owned())
            }
        }
    }
}

impl Screen<Lobby> for Home {
    fn keymap(&self, _: &Lobby) -> Keymap {
        bindings::HOME
    }

    fn offers(&self, action: Action, lobby: &Lobby) -> bool {
        match (action, entries(lobby).get(self.cursor.selected)) {
            (Action::Replay | Action::Follow, offer) => {
                matches!(offer, Some(Offer::Session(_) | Offer::Example(_)))
            }
            (Action::Rename | Action::Remove, offer) => matches!(offer, Some(Offer::Session(_))),
            (Action::Search, _) => !lobby.saved.is_empty(),
            (Action::Back, _) => !lobby.search.is_empty(),
            _ => true,
        }
    }

    fn refresh(&mut self, lobby: &Lobby) {
        self.cursor.selected = self.cursor.selected.min(entries(lobby).len() - 1);
    }

    fn update(&mut self, action: Action, lobby: &mut Lobby, _: &mut Shell) -> Step<Lobby> {
        if action == Action::Back {
            lobby.search.clear();
        }
        self.refresh(lobby);
        let entries = entries(lobby);
        self.cursor.navigate(action, entries.len());
        Ok(match (action, entries[self.cursor.selected]) {
            (Action::Add, _) | (Action::Accept, Offer::New) => {
                Next::open(SetupScreen::new(&lobby.config, None))
            }
            (Action::Import, _) | (Action::Accept, Offer::Import) => {
                Next::open(import::form(&lobby.config, ""))
            }
            (Action::OpenList, _) | (Action::Accept, Offer::FromList) => {
                picker::open("Choose the list of applications", lobby, setup::from_applications)
            }
            (Action::Accept, Offer::Session(listed)) => Errand::Open(listed.path.clone()).enter(),
            (Action::Replay, Offer::Session(listed)) => Errand::Watch(listed.path.clone()).enter(),
            (Action::Accept, Offer::Example(it)) => Errand::Create(Box::new(it.session()?)).enter(),
            (Action::Replay, Offer::Example(it)) => {
                Errand::Preview(Box::new(it.session()?)).enter()
            }
            (Action::Follow, Offer::Session(listed)) => saved::follow(listed),
            (Action::Follow, Offer::Example(it)) => {
                Next::open(SetupScreen::new(&lobby.config, Some(it.session()?.settings())))
            }
            (Action::Rename, Offer::Session(listed)) => saved::rename(listed),
            (Action::Remove, Offer::Session(listed)) => saved::delete(listed),
            (Action::Search, _) => saved::search(lobby),
            (Action::Replay | Action::Follow | Action::Rename | Action::Remove, _) => {
                return Err("Choose a saved meeting first.".into());
            }
            _ => Next::Stay,
        })
    }

    fn paste(&mut self, text: &str, lobby: &mut Lobby, _: &mut Shell) -> Step<Lobby> {
        let Some(path) = dropped_file(text) else {
            let is_block = text.trim().contains(['\n', '\r']);
            return if is_block { setup::from_paste(text, lobby) } else { Ok(Next::Stay) };
        };
        let holds_applications = |bytes: &[u8]| {
            List::from_file(ListKind::Applications, Path::new(""), bytes)
                .is_ok_and(|it| it.holds_applications())
        };
        Ok(Next::ask(Errand::LookInto(path.clone()), move |fetched, lobby: &mut Lobby, _| {
            match fetched {
                Fetched::File(bytes) if holds_applications(&bytes) => {
                    setup::from_applications(&path, &bytes, lobby)
                }
                _ => Ok(Next::open(import::form(&lobby.config, &path.to_string_lossy()))),
            }
        }))
    }

    fn refused(&mut self, problem: Problem, _: &mut Shell) -> Next<Lobby> {
        Next::open(Confirm::notice("That cannot be done", vec![problem.reason]))
    }

    fn view(&self, lobby: &Lobby, shell: &Shell, area: Rect, buf: &mut Buffer) {
        let (theme, entries) = (&shell.theme, entries(lobby));
        let area =
            centered(area.inner(Margin::new(1, 0)), Size::new(100, cells(entries.len() + 11)));
        let [top, list] = Layout::vertical([Length(5), Fill(1)]).areas(area);
        masthead(theme).render(top.inner(Margin::new(2, 1)), buf);

        let title = match (lobby.search.as_str(), entries[0]) {
            ("", _) => "Meetings".to_owned(),
            (search, Offer::New) => format!("No saved meeting matches \"{search}\""),
            (search, _) => format!("Meetings that match \"{search}\""),
        };
        let inside = list.inner(Margin::new(2, 2));
        let window = self.cursor.window(entries.len(), inside.height.saturating_sub(2));
        Panel::new(&title, theme).caption(position(&window, entries.len())).render(list, buf);
        let names = inside.width.saturating_sub(9) * 42 / 100;
        let mut last_group = None;
        let rows = window.map(|index| {
            let (group, name, detail) = entries[index].describe(shell);
            let previous = last_group.replace(group);
            let row = Row::new([
                Label::new(if previous == Some(group) { "" } else { group }, theme.dim).fit(9),
                Label::choice(name, index == self.cursor.selected, theme).fit(names),
                Label::new(detail, theme.dim).fit(inside.width.saturating_sub(9 + names)),
            ]);
            row.top_margin(previous.is_some_and(|previous| previous != group).into())
        });
        let table = Table::new(rows, [Length(9), Length(names), Fill(1)]).column_spacing(0);
        Widget::render(table, inside, buf);
    }

    fn hint(&self, lobby: &Lobby) -> Option<String> {
        match entries(lobby)[self.cursor.selected] {
            Offer::Session(listed) => Some(listed.path.display().to_string()),
            Offer::Example(_) => Some("Opening an example makes a copy of your own.".to_owned()),
            Offer::New | Offer::FromList | Offer::Import => None,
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
