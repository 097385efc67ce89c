//! The projects and the voters side by side, to add to, edit and remove from.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use super::members;
use crate::session::VoterId;
use crate::tui::shared::{Room, bindings};
use crate::tui::toolkit::{
    Action, Cursor, Keymap, Label, Next, Panel, Screen, Shell, Step, position, width,
};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum List {
    #[default]
    Projects,
    Voters,
}

#[derive(Debug, Default)]
pub struct Lists {
    active: List,
    cursors: [Cursor; 2],
    /// How many voters there were when last drawn.
    voters: usize,
}

fn voter_at(room: &Room, place: usize) -> VoterId {
    room.settings().roster.ids().nth(place).unwrap_or_default()
}

impl Lists {
    pub fn new(room: &Room) -> Self {
        Self { voters: List::Voters.len(room), ..Self::default() }
    }
}

impl List {
    fn len(self, room: &Room) -> usize {
        match self {
            Self::Projects => room.settings().terms.projects.len(),
            Self::Voters => room.settings().roster.len(),
        }
    }

    /// A name, and what there is to say about it.
    fn entry(self, room: &Room, index: usize) -> (&str, String) {
        let (terms, roster, voter) =
            (&room.settings().terms, &room.settings().roster, voter_at(room, index));
        match self {
            Self::Projects => (
                &terms.projects[index].name,
                terms.limits_of(&terms.projects[index]).unwrap_or_default(),
            ),
            Self::Voters => {
                let weight = if roster.weight(voter).get() > 1 {
                    format!("weight {}, ", roster.weight(voter).get())
                } else {
                    String::new()
                };
                (roster.name(voter), weight + room.round().attendance(voter).name())
            }
        }
    }
}

impl Screen<Room> for Lists {
    fn keymap(&self, _: &Room) -> Keymap {
        bindings::LISTS
    }

    fn update(&mut self, action: Action, room: &mut Room, _: &mut Shell) -> Step<Room> {
        let cursor = &mut self.cursors[self.active as usize];
        cursor.navigate(action, self.active.len(room));
        // Several keys may come between two frames, and so after a removal but before a refresh.
        let index = cursor.selected.min(self.active.len(room) - 1);
        let project = || room.settings().terms.ids()[index];
        let edits = action == Action::Accept;
        Ok(match (action, self.active) {
            (Action::Back, _) => Next::back(),
            (Action::Next, active) => {
                self.active = if active == List::Projects { List::Voters } else { List::Projects };
                Next::Stay
            }
            (Action::Add | Action::Accept, List::Projects) => {
                Next::open(members::project_form(room, edits.then(project)))
            }
            (Action::Add | Action::Accept, List::Voters) => {
                Next::open(members::voter_form(room, edits.then(|| voter_at(room, index))))
            }
            (Action::Remove, List::Projects) => members::remove_project(room, project())?,
            (Action::Remove, List::Voters) => members::remove_voter(room, voter_at(room, index))?,
            _ => Next::Stay,
        })
    }

    fn refresh(&mut self, room: &Room) {
        // The meeting turns to a latecomer, and the list follows.
        if std::mem::replace(&mut self.voters, List::Voters.len(room)) < self.voters {
            self.cursors[List::Voters as usize].selected = self.voters - 1;
        }
        for (cursor, list) in self.cursors.iter_mut().zip([List::Projects, List::Voters]) {
            cursor.selected = cursor.selected.min(list.len(room) - 1);
        }
    }

    fn view(&self, room: &Room, shell: &Shell, area: Rect, buf: &mut Buffer) {
        let (theme, area) = (&shell.theme, room.view_header(room.round(), shell, area, buf));
        let [left, right] = Layout::horizontal([Length(area.width / 20 * 11), Fill(1)]).areas(area);
        let panels = [(List::Projects, "Projects", left), (List::Voters, "Voters", right)];
        for ((list, title, panel), cursor) in panels.into_iter().zip(&self.cursors) {
            let (inside, is_active) = (Panel::inner(panel), list == self.active);
            let window = cursor.window(list.len(room), inside.height);
            let frame = Panel::new(title, theme).caption(position(&window, list.len(room)));
            frame.border(if is_active { theme.accent } else { theme.dim }).render(panel, buf);
            for (index, line) in window.zip(inside.rows()) {
                let (name, detail) = list.entry(room, index);
                let widths = [Fill(1), Length(width(&detail).min(line.width / 3 * 2)), Length(1)];
                let [start, end, _] = Layout::horizontal(widths).areas(line);
                Label::choice(name, is_active && index == cursor.selected, theme)
                    .render(start, buf);
                Label::new(detail, theme.dim).render(end, buf);
            }
        }
    }
}
