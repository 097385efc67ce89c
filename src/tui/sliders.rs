//! Keys, typed amounts and the mouse on a draft. The voting and what-if screens share it.

use super::area::scaled;
use super::cursor::Cursor;
use super::keymap::{Action, Stride};
use super::panels::BallotLayout;
use super::screen::Pointer;
use super::shell::Shell;
use crate::count::Steps;
use crate::session::{Draft, Gesture, Moved};
use crate::text::words::shorten;

const LONGEST_ENTRY: usize = 24;

#[derive(Debug, Default)]
pub struct Sliders {
    /// An amount that is being typed for the chosen project.
    pub entry: String,
    /// Whether the mouse went down on the chosen project's slider.
    grabbed: bool,
}

/// What the sliders made of an action.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Handled {
    Yes,
    /// Any typed amount has been taken, and the action is the screen's.
    No,
}

impl Sliders {
    pub fn update(
        &mut self,
        action: Action,
        draft: &mut Draft,
        cursor: &mut Cursor,
        shell: &mut Shell,
    ) -> Handled {
        let (project, projects) = (cursor.selected, draft.terms().projects.len());
        match action {
            Action::Type(typed) => {
                self.entry.extend((self.entry.len() < LONGEST_ENTRY).then_some(typed))
            }
            Action::Erase => _ = self.entry.pop(),
            Action::Back | Action::Undo | Action::Discard if !self.entry.is_empty() => {
                self.entry.clear()
            }
            _ if self.stops_at_entry(action, draft, project, shell) => {}
            Action::Accept => _ = cursor.navigate(Action::Down, projects),
            Action::Left(stride) | Action::Right(stride) => {
                let total = draft.terms().budget.total.0;
                let by = match stride {
                    Stride::Fine => 1,
                    Stride::Normal => (total + 50) / 100,
                    Stride::Coarse => (total + 5) / 10,
                };
                let moved =
                    draft.nudge(project, Steps(by.max(1)), matches!(action, Action::Right(_)));
                explain(moved, draft, project, shell);
            }
            Action::Lock => draft.toggle_lock(project),
            Action::Clear => draft.clear(),
            Action::SplitEvenly => draft.split_evenly(),
            Action::SpreadRest => draft.spread_rest(),
            Action::Undo if draft.can_undo() => draft.undo(),
            _ if cursor.navigate(action, projects) => {}
            _ => return Handled::No,
        }
        Handled::Yes
    }

    pub fn pointer(
        &mut self,
        pointer: Pointer,
        layout: &BallotLayout,
        draft: &mut Draft,
        cursor: &mut Cursor,
        shell: &mut Shell,
    ) {
        if !pointer.dragging {
            self.grabbed = false;
            let Some(project) = layout.project_at(pointer) else { return };
            if self.take_entry(draft, cursor.selected, shell).is_none() {
                return;
            }
            cursor.selected = project;
            self.grabbed = layout.is_on_track(pointer);
        }
        if self.grabbed {
            // In hundredths of the budget, so that the mouse gives round amounts.
            let amount =
                draft.terms().budget.percentage(scaled(layout.part_at(pointer), 100) as u128, 100);
            let moved = draft.set(
                cursor.selected,
                amount,
                if pointer.dragging { Gesture::Drag } else { Gesture::Slide },
            );
            explain(moved, draft, cursor.selected, shell);
        }
    }

    /// Types a pasted list of amounts down the projects.
    pub fn paste(&mut self, text: &str, draft: &mut Draft, cursor: &mut Cursor, shell: &mut Shell) {
        let projects = draft.terms().projects.len();
        let amounts: Vec<&str> = text
            .split(|c: char| c.is_ascii_whitespace() || c == ';')
            .filter(|amount| !amount.is_empty())
            .collect();
        // An empty cell would shift every later amount onto the wrong project.
        let cells = text.replace("\r\n", "\n");
        let has_gap =
            cells.trim_end().split(['\t', '\n', '\r', ';']).any(|cell| cell.trim().is_empty());
        if has_gap || amounts.len() > projects - cursor.selected {
            return shell.warn(
                "paste one amount for each project from the chosen one down, with 0 for nothing",
            );
        }
        if let Some(refusal) =
            amounts.iter().find_map(|amount| draft.terms().budget.parse_entry(amount).err())
        {
            return shell.warn(refusal);
        }
        for amount in amounts {
            amount.clone_into(&mut self.entry);
            self.update(Action::Accept, draft, cursor, shell);
        }
    }

    /// Gives the chosen project what was typed. `None` if that is no amount.
    fn take_entry(
        &mut self,
        draft: &mut Draft,
        project: usize,
        shell: &mut Shell,
    ) -> Option<Moved> {
        if self.entry.is_empty() {
            return Some(Moved::Freely);
        }
        let amount = draft.terms().budget.parse_entry(&std::mem::take(&mut self.entry));
        let moved =
            draft.set(project, amount.map_err(|refusal| shell.warn(refusal)).ok()?, Gesture::Type);
        explain(moved, draft, project, shell);
        Some(moved)
    }

    /// A ballot is never cast by the same key that cut a typed amount short.
    fn stops_at_entry(
        &mut self,
        action: Action,
        draft: &mut Draft,
        project: usize,
        shell: &mut Shell,
    ) -> bool {
        match self.take_entry(draft, project, shell) {
            None => true,
            Some(Moved::Freely | Moved::Taking(_)) => false,
            Some(_) => action == Action::Cast,
        }
    }
}

fn explain(moved: Moved, draft: &Draft, project: usize, shell: &mut Shell) {
    let terms = draft.terms();
    let (name, amount) =
        (shorten(&terms.projects[project].name, 20), terms.budget.money(draft.amounts()[project]));
    match moved {
        Moved::Freely => {}
        Moved::AtMinimum if terms.projects[project].min == Steps::ZERO => {}
        Moved::Taking(taken) => shell.say(format!(
            "Took {} from the projects that are not locked or just set.",
            terms.budget.money(taken)
        )),
        Moved::AtMinimum => shell.warn(format!("{name} stops at its minimum of {amount}")),
        Moved::AtMaximum => shell.warn(format!("{name} stops at its maximum of {amount}")),
        Moved::NothingLeft => {
            shell.warn(format!("{name} stops at {amount}: nothing is left. Lower another first"))
        }
        Moved::Locked => shell.warn(format!("{name} is locked. Space unlocks it")),
    }
}
