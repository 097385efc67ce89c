//! The queue for needs: each project's backing, its need, what was left at its turn, and the
//! answer.

use ratatui::prelude::*;

use super::VisibleRows;
use crate::count::Backing;
use crate::report::outcome_note;
use crate::session::Tally;
use crate::tui::toolkit::{Cursor, Label, Panel, StyledCharLine, Theme, bold, widest};

const ANSWER_WIDTH: u16 = 14;
const SHORTEST_BAR: u16 = 8;
/// The bars are dropped before names get fewer cells than this.
const SHORTEST_NAMES: u16 = 34;

pub struct NeedsQueuePanel<'a> {
    pub tally: &'a Tally,
    /// The projects with a need: first those that had a turn, in order, and then the others.
    pub projects: &'a [usize],
    pub cursor: &'a Cursor,
    pub theme: &'a Theme,
}

impl NeedsQueuePanel<'_> {
    fn backing(&self, row: usize) -> Backing {
        let project = self.projects[row];
        self.tally.giving_at_least(project, self.tally.terms().projects[project].need)
    }

    fn answer(&self, row: usize) -> Label<'static> {
        let project = self.projects[row];
        match self.tally.lines[project].unmet {
            Some(_) => {
                Label::new(format!("  {}", outcome_note(self.tally, project)), bold(self.theme.bad))
            }
            None => Label::new("  admitted", self.theme.good),
        }
    }
}

impl Widget for NeedsQueuePanel<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let Self { tally, projects, cursor, theme } = self;
        let terms = tally.terms();
        let budget = &tally.terms().budget;
        let rows = VisibleRows::fitting(area, 1, projects.len(), cursor);
        let backing = |row: usize| {
            let Backing { backers, voters } = self.backing(row);
            format!("{} of {}", theme.numbers.number(backers), theme.numbers.number(voters))
        };
        let need = |row: usize| budget.figure(terms.projects[projects[row]].need);
        let left = |row: usize| {
            tally.count.queue.get(row).map_or("-".to_owned(), |turn| budget.figure(turn.left))
        };
        let figures = |heading: &'static str, text: &dyn Fn(usize) -> String| {
            let width = widest(rows.window.clone().map(text)).max(widest([heading])) + 2;
            let column = rows.labels(width, |row| Label::new(text(row), theme.text).right());
            (width, column.headed(Label::new(heading, theme.dim).right()))
        };
        let figures =
            [figures("Backing", &backing), figures("Needs", &need), figures("Was left", &left)];

        let taken = figures.iter().map(|(width, _)| width).sum::<u16>() + ANSWER_WIDTH;
        let room = Panel::inner(area).width.saturating_sub(taken);
        let all_names = projects.iter().map(|&project| &*terms.projects[project].name);
        let names = (widest(all_names.clone()) + 3).min(SHORTEST_NAMES.max(room * 3 / 5));
        let bars = Some(room.saturating_sub(names)).filter(|&it| it >= SHORTEST_BAR).unwrap_or(0);
        let bar = |row: usize| {
            let mut cell_row = StyledCharLine::new(bars);
            cell_row.fill(0..bars, '·', theme.dim).bar(
                0..bars,
                self.backing(row).part(),
                theme.accent,
            );
            cell_row.line()
        };
        let columns = [
            rows.names(room - bars, all_names, theme),
            rows.chart(bars, |row, line| line.is_middle().then(|| bar(row))),
        ];
        let columns = columns
            .into_iter()
            .chain(figures.map(|(_, column)| column))
            .chain([rows.labels(ANSWER_WIDTH, |row| self.answer(row))]);

        let more = rows.position(theme).map(|it| format!(" · {it}")).unwrap_or_default();
        Panel::new("First, the needs take turns, the best backed first", theme)
            .caption(format!("backing: those who gave it all that it needs{more}"))
            .render(area, buf);
        rows.table(columns).render(Panel::inner(area), buf);
    }
}
