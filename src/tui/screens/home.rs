//! The home screen: start a meeting, or open a saved one or an example.

use super::{import, setup};
use crate::store::{EXAMPLES, Example, Listed};
use crate::tui::area::Area;
use crate::tui::canvas::Canvas;
use crate::tui::cursor::Cursor;
use crate::tui::dialogs::Confirm;
use crate::tui::effects::{Effect, Reply};
use crate::tui::keymap::{Action, Keymap, bindings};
use crate::tui::panels::project_name;
use crate::tui::screen::{Next, Screen};
use crate::tui::shell::Shell;
use crate::tui::theme::bold;

pub type Saved = Vec<Listed>;

#[derive(Debug, Default)]
pub struct Home {
    cursor: Cursor,
}

#[derive(Debug, Clone, Copy)]
enum Entry<'a> {
    New,
    Import,
    Session(&'a Listed),
    Example(Example),
}

fn entries(saved: &Saved) -> Vec<Entry<'_>> {
    [Entry::New, Entry::Import]
        .into_iter()
        .chain(saved.iter().map(Entry::Session))
        .chain(EXAMPLES.map(Entry::Example))
        .collect()
}

impl Entry<'_> {
    /// Its group, its name and a few words on it.
    fn describe(self, shell: &Shell) -> (&'static str, String, String) {
        match self {
            Self::New => {
                ("Start", "New meeting".to_owned(), "a budget, projects and voters".to_owned())
            }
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

impl Screen<Saved> for Home {
    fn keymap(&self, _: &Saved) -> Keymap {
        bindings::HOME
    }

    fn offers(&self, action: Action, _: &Saved) -> bool {
        action != Action::Replay || self.cursor.selected >= 2
    }

    fn update(&mut self, action: Action, saved: &mut Saved, shell: &mut Shell) -> Next<Saved> {
        let entries = entries(saved);
        self.cursor.navigate(action, entries.len());
        match (action, entries[self.cursor.selected]) {
            (Action::Add, _) | (Action::Accept, Entry::New) => {
                return Next::open(setup::form(shell));
            }
            (Action::Import, _) | (Action::Accept, Entry::Import) => {
                return Next::open(import::form());
            }
            (Action::Accept, Entry::Session(listed)) => {
                shell.effects.push(Effect::Open(listed.path.clone()))
            }
            (Action::Replay, Entry::Session(listed)) => {
                shell.effects.push(Effect::Watch(listed.path.clone()))
            }
            (Action::Accept | Action::Replay, Entry::Example(example)) => {
                match example.session().map(Box::new) {
                    Ok(session) => shell.effects.push(if action == Action::Accept {
                        Effect::Create(session)
                    } else {
                        Effect::Preview(session)
                    }),
                    Err(error) => shell.warn(error),
                }
            }
            (Action::Replay, _) => shell.warn("choose a saved meeting or an example to replay"),
            _ => {}
        }
        Next::Stay
    }

    fn reply(&mut self, reply: Reply, _: &mut Saved, _: &mut Shell) -> Next<Saved> {
        if let Reply::Failed(reason) = reply {
            Next::open(Confirm::notice("That cannot be opened", vec![reason]))
        } else {
            Next::Stay
        }
    }

    fn view(&self, saved: &Saved, shell: &Shell, canvas: &mut Canvas<'_>, area: Area) {
        let (theme, entries) = (canvas.theme, entries(saved));
        let mut area = area.inset(1, 0).centered(100, entries.len() + 11);
        let mut masthead = area.take_top(5).inset(2, 0);
        masthead.take_top(1);
        masthead.take_bottom(1);
        for line in masthead.take_left(8).lines() {
            canvas.text(line, "├───┤", bold(theme.accent));
        }
        canvas.text(masthead.take_top(1), "L A D D E R", theme.strong);
        canvas.paragraph(
            masthead,
            "Split a budget together, by a rule under which\nhonesty is every voter's best move.",
            theme.text,
        );

        let mut inside = canvas.panel(area, "Meetings", theme.dim).inset(1, 1);
        let window = self.cursor.window(entries.len(), inside.height.saturating_sub(2));
        canvas.scroll_caption(area, &window, entries.len());
        let mut last_group = None;
        for index in window {
            let (group, name, detail) = entries[index].describe(shell);
            let previous = last_group.replace(group);
            inside.take_top(usize::from(previous.is_some_and(|previous| previous != group)));
            let mut line = inside.take_top(1);
            canvas.text(
                line.take_left(9),
                if previous == Some(group) { "" } else { group },
                theme.dim,
            );
            project_name(
                canvas,
                line.take_left(line.width * 42 / 100),
                &name,
                index == self.cursor.selected,
            );
            canvas.text(line, &detail, theme.dim);
        }
    }

    fn hint(&self, saved: &Saved) -> Option<String> {
        match entries(saved)[self.cursor.selected] {
            Entry::Session(listed) => Some(listed.path.display().to_string()),
            Entry::Example(_) => Some("Opening an example makes a copy of your own.".to_owned()),
            Entry::New | Entry::Import => None,
        }
    }
}
