//! The file picker lists a folder. The typed path narrows the list, and Tab completes it.

use std::path::{Path, PathBuf, is_separator};
use std::rc::Rc;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;
use tui_input::Input;

use super::{HomeEffect, HomeReply, HomeState};
use crate::store::{Config, FolderEntry};
use crate::text::fold;
use crate::tui::shared::bindings;
use crate::tui::toolkit::{
    Action, Cursor, DialogLayout, Keymap, Label, Panel, Screen, Transition, UiContext,
    UpdateResult, line, position,
};

const EXTENSIONS: [&str; 6] = ["csv", "tsv", "txt", "xlsx", "xls", "ods"];
const PARENT: &str = "..";

type OnFileChosen = Rc<dyn Fn(&Path, &[u8], &HomeState) -> UpdateResult<HomeState>>;

struct FilePicker {
    title: &'static str,
    typed: Input,
    cursor: Cursor,
    on_chosen: OnFileChosen,
}

/// Opens the picker in the folder that it was last in. `on_chosen` gets the chosen file's bytes.
pub(super) fn open(
    title: &'static str,
    home_state: &HomeState,
    on_chosen: impl Fn(&Path, &[u8], &HomeState) -> UpdateResult<HomeState> + 'static,
) -> Transition<HomeState> {
    let folder = home_state.folder.0.clone();
    let picker = FilePicker {
        title,
        typed: Input::new(folder.clone()),
        cursor: Cursor::default(),
        on_chosen: Rc::new(on_chosen),
    };
    list_folder(folder, Transition::open(picker))
}

/// Recognises the path that a terminal pastes when a file is dropped on its window.
pub(super) fn dropped_file(text: &str) -> Option<PathBuf> {
    let path = Config::typed_path(text);
    let is_one_line = !text.trim().contains(['\n', '\r', '\t']);
    (is_one_line && path.has_root() && path.extension().is_some()).then_some(path)
}

fn list_folder(folder: String, then: Transition<HomeState>) -> Transition<HomeState> {
    Transition::ask(
        HomeEffect::ListFolder(Config::typed_path(&folder)),
        |reply, home_state: &mut HomeState, _| {
            let HomeReply::Folder(mut entries) = reply else { return Ok(then) };
            let is_list = |name: &str| {
                name.rsplit_once('.').is_some_and(|it| EXTENSIONS.contains(&&*fold(it.1)))
            };
            entries.retain(|it| !it.is_file || is_list(&it.name));
            entries.push(FolderEntry { is_file: false, name: PARENT.to_owned() });
            home_state.folder = (folder, entries);
            Ok(then)
        },
    )
}

impl FilePicker {
    /// Splits the typed path into its folder, with the last separator, and the start of a name.
    fn split(&self) -> (&str, &str) {
        let typed = self.typed.value();
        typed.split_at(typed.rfind(is_separator).map_or(0, |last| last + 1))
    }

    fn matches<'a>(&self, home_state: &'a HomeState) -> Vec<&'a FolderEntry> {
        let start = fold(self.split().1);
        let is_hidden = |name: &str| start.is_empty() && name.starts_with('.') && name != PARENT;
        let entries = home_state.folder.1.iter().filter(|it| !is_hidden(&it.name));
        entries.filter(|it| fold(&it.name).starts_with(&*start)).collect()
    }

    fn replace_name(&mut self, name: &str, is_folder: bool) {
        let separator = if is_folder { "/" } else { "" };
        self.typed = Input::new(format!("{}{name}{separator}", self.split().0));
    }

    /// Adds what all the matches have in common, or else takes the chosen one.
    fn complete(&mut self, matches: &[&FolderEntry]) {
        let Some(chosen) = matches.get(self.cursor.selected) else { return };
        let shared = |name: &str| {
            name.chars().zip(chosen.name.chars()).take_while(|it| it.0 == it.1).count()
        };
        let common = matches.iter().map(|it| shared(&it.name)).min().unwrap_or(0);
        if matches.len() > 1 && common > self.split().1.chars().count() {
            self.replace_name(&chosen.name.chars().take(common).collect::<String>(), false);
        } else {
            self.replace_name(&chosen.name, !chosen.is_file);
        }
    }

    fn read(&self, path: PathBuf) -> Transition<HomeState> {
        let on_chosen = Rc::clone(&self.on_chosen);
        Transition::ask(
            HomeEffect::ReadFile(path.clone()),
            move |reply, home_state: &mut HomeState, _| {
                let HomeReply::File(bytes) = reply else { return Ok(Transition::Stay) };
                Ok(Transition::close_and(Ok(on_chosen(&path, &bytes, home_state)?)))
            },
        )
    }

    /// Lists the typed folder, if it is not the one on show.
    fn sync_folder(&mut self, home_state: &HomeState) -> Transition<HomeState> {
        self.cursor.selected = 0;
        let folder = self.split().0;
        if folder == home_state.folder.0 {
            Transition::Stay
        } else {
            list_folder(folder.to_owned(), Transition::Stay)
        }
    }
}

impl Screen<HomeState> for FilePicker {
    fn keymap(&self, _: &HomeState) -> Keymap {
        bindings::FILE_PICKER
    }

    fn update(
        &mut self,
        action: Action,
        home_state: &mut HomeState,
        _: &mut UiContext,
    ) -> UpdateResult<HomeState> {
        let matches = self.matches(home_state);
        match (action, matches.get(self.cursor.selected)) {
            (Action::Back, _) => return Ok(Transition::back()),
            (Action::Next, _) => self.complete(&matches),
            (Action::Accept, Some(entry)) if entry.is_file => {
                return Ok(self.read(Config::typed_path(self.split().0).join(&entry.name)));
            }
            (Action::Accept, Some(folder)) => self.replace_name(&folder.name, true),
            (Action::Accept, None) => return Ok(self.read(Config::typed_path(self.typed.value()))),
            _ if self.cursor.navigate(action, matches.len()) => return Ok(Transition::Stay),
            _ => _ = line::edit(&mut self.typed, action),
        }
        // An absolute path that is typed after the starting folder replaces that folder.
        if let Some((_, rooted)) = self.typed.value().split_once("//") {
            self.typed = Input::new(format!("/{rooted}"));
        }
        Ok(self.sync_folder(home_state))
    }

    fn paste(
        &mut self,
        text: &str,
        home_state: &mut HomeState,
        _: &mut UiContext,
    ) -> UpdateResult<HomeState> {
        if let Some(path) = dropped_file(text) {
            return Ok(self.read(path));
        }
        if text.trim().contains(['\n', '\r']) {
            return Err("this takes a file. To paste a list, press Esc and then paste it".into());
        }
        line::insert(&mut self.typed, text);
        Ok(self.sync_folder(home_state))
    }

    fn view(&self, home_state: &HomeState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let matches = self.matches(home_state);
        let dialog = DialogLayout::filling(area);
        let [top, _, below] =
            Layout::vertical([Length(1), Length(1), Fill(1)]).areas(dialog.inside);
        let window = self.cursor.window(matches.len(), below.height);
        dialog.render(
            Panel::new(self.title, theme).caption(position(&window, matches.len(), theme)),
            buf,
        );
        let [label, input] = Layout::horizontal([Length(6), Fill(1)]).areas(top);
        Label::new("File", theme.dim).render(label, buf);
        line::editing(&self.typed, input.width, theme).render(input, buf);
        let lines = window.map(|place| {
            let FolderEntry { is_file, name } = matches[place];
            let name = if *is_file { name.clone() } else { format!("{name}/") };
            Label::choice(name, place == self.cursor.selected, theme).fit(below.width)
        });
        lines.collect::<Text<'_>>().render(below, buf);
        if matches.is_empty() {
            Label::new("  No folder or spreadsheet here has such a name.", theme.dim)
                .render(below, buf);
        }
    }

    fn hint(&self, _: &HomeState) -> Option<String> {
        Some("Type a path, or drop the file on this window. CSV, TSV, XLSX or ODS.".to_owned())
    }

    fn is_dialog(&self) -> bool {
        true
    }
}
