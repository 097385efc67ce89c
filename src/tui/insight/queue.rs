//! In a round with needs, the explanation begins with whose needs were met, and why.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use crate::report::{tie_notes, turn_arithmetic};
use crate::session::{Tally, UnmetNeedReason};
use crate::tui::panels::NAME_IN_TIE;
use crate::tui::panels::{NeedsQueuePanel, why};
use crate::tui::toolkit::{Action, Cursor, Theme, WrappedText};

/// The page of the explanation that shows the queue for needs.
pub(super) struct NeedsQueuePage {
    /// The projects with a need: those who had a turn, in order, and then those who had none.
    projects: Vec<usize>,
    cursor: Cursor,
}

impl NeedsQueuePage {
    /// Returns `None` unless the count had a queue. The page starts on `chosen`, if that has a
    /// need.
    pub fn of(tally: &Tally, chosen: usize) -> Option<Self> {
        let turns = tally.count.queue.iter().map(|turn| turn.project);
        let projects: Vec<usize> = turns.chain(tally.unmet(UnmetNeedReason::Unbacked)).collect();
        let cursor = Cursor::at(projects.iter().position(|&it| it == chosen).unwrap_or(0));
        (!projects.is_empty()).then_some(Self { projects, cursor })
    }

    pub fn navigate(&mut self, action: Action) {
        self.cursor.navigate(action, self.projects.len());
    }

    pub fn view(&self, tally: &Tally, theme: &Theme, area: Rect, buf: &mut Buffer) {
        let projects = &self.projects[..];
        let cursor = &self.cursor;
        let reason = why(tally, projects[cursor.selected], "gets");
        let details = turn_arithmetic(tally, cursor.selected)
            .into_iter()
            .chain(tie_notes(tally, NAME_IN_TIE));
        let details = details.collect::<Vec<_>>().join(" ");
        let reason = WrappedText(&reason, theme.text);
        let details = WrappedText(&details, theme.dim);

        // The heights do not follow the text, so that the table stays still as the choice moves.
        let lines = if area.width < 120 { 3 } else { 2 };
        let ties = if tally.count.ties.is_empty() { 0 } else { lines - 1 };
        let [table, notes] = Layout::vertical([Fill(1), Length(2 * lines + ties)]).areas(area);
        NeedsQueuePanel { tally, projects, cursor, theme }.render(table, buf);
        let notes = notes.inner(Margin::new(1, 0));
        let [above, below] =
            Layout::vertical([Length(reason.height(notes.width)), Fill(1)]).areas(notes);
        reason.render(above, buf);
        details.render(below, buf);
    }
}
