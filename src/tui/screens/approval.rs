//! The amounts that the app changed or would change, before and after, for the voter to approve.

use super::casting;
use crate::session::{Alteration, Draft};
use crate::tui::area::Area;
use crate::tui::canvas::{Canvas, widest, wrap};
use crate::tui::cursor::{Cursor, position};
use crate::tui::dialogs::{frame, text_width};
use crate::tui::keymap::{Action, Keymap, bindings};
use crate::tui::meeting::Meeting;
use crate::tui::screen::{Next, Screen};
use crate::tui::shell::Shell;

/// What a yes does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Then {
    Cast,
    GoOn,
}

pub struct Approval {
    title: String,
    question: &'static str,
    draft: Draft,
    then: Then,
    scroll: Cursor,
}

impl Approval {
    pub fn new(title: String, question: &'static str, draft: Draft, then: Then) -> Self {
        Self { title, question, draft, then, scroll: Cursor::default() }
    }
}

impl Screen<Meeting> for Approval {
    fn keymap(&self, _: &Meeting) -> Keymap {
        // A `v` that was pressed twice must not answer the question that it raised.
        if self.then == Then::Cast { bindings::CONFIRM } else { bindings::APPROVE }
    }

    fn update(
        &mut self,
        action: Action,
        meeting: &mut Meeting,
        shell: &mut Shell,
    ) -> Next<Meeting> {
        match action {
            Action::Back => Next::back(),
            Action::Accept | Action::Cast => {
                self.draft.approve();
                meeting.set_draft(Some(self.draft.clone()));
                let casts = action == Action::Cast || self.then == Then::Cast;
                let step = if casts { casting::cast(meeting, shell) } else { Ok(Next::Stay) };
                shell.unless_refused(step).after_closing()
            }
            _ => {
                self.scroll.scroll(action);
                Next::Stay
            }
        }
    }

    fn view(&self, _: &Meeting, _: &Shell, canvas: &mut Canvas<'_>, area: Area) {
        let (theme, terms, altered) = (canvas.theme, self.draft.terms(), self.draft.alterations());
        let lead = wrap(self.question, text_width(area)).len() + 1;
        let (panel, mut inside) = frame(canvas, area, &self.title, lead + 1 + altered.len());
        canvas.paragraph(inside.take_top(lead), self.question, theme.text);
        let page = self.scroll.page(altered.len(), inside.height.saturating_sub(1));
        let more = position(&page, altered.len()).map(|it| format!(" · {it}")).unwrap_or_default();
        canvas.caption(panel, &format!("Enter: yes · Esc: no{more}"));

        let row = |&Alteration { project, before, after }: &Alteration| {
            let name = terms.projects[project].name.to_string();
            [name, terms.budget.money(before), terms.budget.money(after)]
        };
        let heading = ["Project", "Before", "After"].map(str::to_owned);
        let rows: Vec<_> = [heading].into_iter().chain(altered[page].iter().map(row)).collect();
        let width = widest(rows.iter().flat_map(|row| &row[1..])) + 2;
        for (index, ([name, before, after], mut line)) in
            rows.iter().zip(inside.lines()).enumerate()
        {
            let (plain, strong) =
                if index == 0 { (theme.dim, theme.dim) } else { (theme.text, theme.strong) };
            canvas.right(line.take_right(width), after, strong);
            canvas.right(line.take_right(width), before, plain);
            canvas.name(line, name, plain);
        }
    }

    fn is_dialog(&self) -> bool {
        true
    }
}
