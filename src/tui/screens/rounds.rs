//! What moved between rounds.

use std::collections::BTreeMap;

use crate::count::Steps;
use crate::session::{Refusal, Round};
use crate::text::words::count;
use crate::tui::area::Area;
use crate::tui::canvas::Canvas;
use crate::tui::chrome::header;
use crate::tui::cursor::Cursor;
use crate::tui::keymap::{Action, Keymap, bindings};
use crate::tui::meeting::Meeting;
use crate::tui::panels::{Column, Rows, figures};
use crate::tui::screen::{Next, Screen};
use crate::tui::shell::Shell;

pub struct Rounds {
    /// Every project that any round had.
    names: Vec<String>,
    /// For each round, each of those projects' binding amount.
    amounts: Vec<Vec<Option<Steps>>>,
    summary: String,
    project: Cursor,
}

impl Rounds {
    pub fn new(meeting: &Meeting) -> Result<Self, Refusal> {
        let rounds: Vec<&Round> = meeting.session.rounds().collect();
        let [.., previous, latest] = rounds[..] else {
            return Err(Refusal(
                "there is only one round so far. Close it, then press N for the next".to_owned(),
            ));
        };
        // A project goes by the name that it last had.
        let projects: BTreeMap<usize, &str> = rounds
            .iter()
            .flat_map(|round| {
                round.project_ids().iter().copied().zip(round.settings().terms.names())
            })
            .collect();
        let mut amounts = Vec::new();
        for round in &rounds {
            let tally = meeting.session.disclose(round)?.tally();
            let amount = |id: &usize| {
                Some(tally.as_ref()?.lines[round.project_ids().binary_search(id).ok()?].amount)
            };
            amounts.push(projects.keys().map(amount).collect());
        }
        let ballots = |round: &Round| {
            meeting.session.disclose(round).map(|round| count(round.ballots().count(), "ballot"))
        };
        let summary = format!(
            "Round {} had {} and round {} has {}.",
            previous.number(),
            ballots(previous)?,
            latest.number(),
            ballots(latest)?
        );
        Ok(Self {
            names: projects.into_values().map(str::to_owned).collect(),
            amounts,
            summary,
            project: Cursor::default(),
        })
    }
}

impl Screen<Meeting> for Rounds {
    fn keymap(&self, _: &Meeting) -> Keymap {
        bindings::READING
    }

    fn update(&mut self, action: Action, _: &mut Meeting, _: &mut Shell) -> Next<Meeting> {
        self.project.navigate(action, self.names.len());
        if action == Action::Back { Next::back() } else { Next::Stay }
    }

    fn view(&self, meeting: &Meeting, _: &Shell, canvas: &mut Canvas<'_>, area: Area) {
        let (theme, budget) = (canvas.theme, &meeting.settings().terms.budget);
        let area = header(canvas, area, meeting, meeting.round());
        let rows = Rows::fitting(area, 1, self.names.len(), &self.project);
        let mut columns = Vec::new();
        for (index, amounts) in self.amounts.iter().enumerate() {
            let cells = rows.window.clone().map(|project| {
                amounts[project].map_or("-".to_owned(), |amount| budget.figure(amount))
            });
            columns.push(Column {
                heading: format!("Round {}", index + 1),
                cells: cells.collect(),
                style: theme.strong,
            });
            if let Some(before) = index
                .checked_sub(1)
                .map(|index| &self.amounts[index])
                .filter(|_| amounts.iter().any(Option::is_some))
            {
                let cells = rows.window.clone().map(|project| {
                    budget.change(
                        before[project].unwrap_or_default(),
                        amounts[project].unwrap_or_default(),
                    )
                });
                columns.push(Column {
                    heading: "moved".to_owned(),
                    cells: cells.collect(),
                    style: theme.tentative,
                });
            }
        }
        let inside =
            canvas.panel(area, "What moved between rounds, by the binding mechanism", theme.dim);
        rows.position().into_iter().for_each(|position| canvas.caption(area, &position));
        figures(
            canvas,
            inside,
            &rows,
            &self.names.iter().map(String::as_str).collect::<Vec<_>>(),
            &columns,
        );
    }

    fn hint(&self, _: &Meeting) -> Option<String> {
        Some(self.summary.clone())
    }
}
