//! The projects and the voters side by side, to add to, edit and remove from.

use crate::session::VoterId;
use crate::tui::area::Area;
use crate::tui::canvas::Canvas;
use crate::tui::chair;
use crate::tui::chrome::header;
use crate::tui::cursor::Cursor;
use crate::tui::keymap::{Action, Keymap, bindings};
use crate::tui::meeting::Meeting;
use crate::tui::panels::project_name;
use crate::tui::screen::{Next, Screen};
use crate::tui::shell::Shell;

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

impl Lists {
    pub fn new(meeting: &Meeting) -> Self {
        Self { voters: List::Voters.len(meeting), ..Self::default() }
    }
}

impl List {
    fn len(self, meeting: &Meeting) -> usize {
        match self {
            Self::Projects => meeting.settings().terms.projects.len(),
            Self::Voters => meeting.settings().roster.len(),
        }
    }

    /// A name, and what there is to say about it.
    fn entry(self, meeting: &Meeting, index: usize) -> (&str, String) {
        let (terms, roster, voter) =
            (&meeting.settings().terms, &meeting.settings().roster, VoterId(index));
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
                (roster.name(voter), weight + meeting.round().attendance(voter).name())
            }
        }
    }
}

impl Screen<Meeting> for Lists {
    fn keymap(&self, _: &Meeting) -> Keymap {
        bindings::LISTS
    }

    fn update(
        &mut self,
        action: Action,
        meeting: &mut Meeting,
        shell: &mut Shell,
    ) -> Next<Meeting> {
        let cursor = &mut self.cursors[self.active as usize];
        cursor.navigate(action, self.active.len(meeting));
        // Several keys may come between two frames, and so after a removal but before a refresh.
        let index = cursor.selected.min(self.active.len(meeting) - 1);
        let step = match (action, self.active) {
            (Action::Back, _) => Ok(Next::back()),
            (Action::Next, active) => {
                self.active = if active == List::Projects { List::Voters } else { List::Projects };
                Ok(Next::Stay)
            }
            (Action::Add | Action::Accept, List::Projects) => Ok(Next::open(chair::project_form(
                meeting,
                (action == Action::Accept).then_some(index),
            ))),
            (Action::Add | Action::Accept, List::Voters) => Ok(Next::open(chair::voter_form(
                meeting,
                (action == Action::Accept).then_some(VoterId(index)),
            ))),
            (Action::Remove, List::Projects) => chair::remove_project(meeting, index, shell),
            (Action::Remove, List::Voters) => chair::remove_voter(meeting, VoterId(index), shell),
            _ => Ok(Next::Stay),
        };
        shell.unless_refused(step)
    }

    fn refresh(&mut self, meeting: &Meeting) {
        // The meeting turns to a latecomer, and the list follows.
        if std::mem::replace(&mut self.voters, List::Voters.len(meeting)) < self.voters {
            self.cursors[List::Voters as usize].selected = meeting.voter.0;
        }
        for (cursor, list) in self.cursors.iter_mut().zip([List::Projects, List::Voters]) {
            cursor.selected = cursor.selected.min(list.len(meeting) - 1);
        }
    }

    fn view(&self, meeting: &Meeting, _: &Shell, canvas: &mut Canvas<'_>, area: Area) {
        let mut area = header(canvas, area, meeting, meeting.round());
        let panels = [
            (List::Projects, "Projects", area.take_left(area.width * 55 / 100)),
            (List::Voters, "Voters", area),
        ];
        for ((list, title, panel), cursor) in panels.into_iter().zip(&self.cursors) {
            let mut inside = canvas.panel(
                panel,
                title,
                if list == self.active { canvas.theme.accent } else { canvas.theme.dim },
            );
            inside.take_right(1);
            let window = cursor.window(list.len(meeting), inside.height);
            canvas.scroll_caption(panel, &window, list.len(meeting));
            for (index, mut line) in window.zip(inside.lines()) {
                let (name, detail) = list.entry(meeting, index);
                canvas.right(
                    line.take_right(detail.len().min(line.width * 2 / 3)),
                    &detail,
                    canvas.theme.dim,
                );
                project_name(canvas, line, name, list == self.active && index == cursor.selected);
            }
        }
    }
}
