//! This screen shows how each project's amount changed from round to round.

use std::collections::BTreeMap;

use ratatui::prelude::*;

use crate::count::Steps;
use crate::session::{ProjectId, Round, RuleError};
use crate::tui::panels::{FiguresColumn, FiguresTable, VisibleRows};
use crate::tui::shared::MeetingState;
use crate::tui::toolkit::{
    Action, Cursor, Keymap, Panel, Screen, Transition, UiContext, UpdateResult, keys,
};

/// The screen that compares the results of all the rounds.
pub struct RoundsScreen {
    /// The names of all the projects that any round had.
    names: Vec<String>,
    /// The binding amounts, indexed by round and then in the order of `names`.
    amounts: Vec<Vec<Option<Steps>>>,
    summary: String,
    project: Cursor,
}

impl RoundsScreen {
    pub fn new(meeting: &MeetingState) -> Result<Self, RuleError> {
        let rounds: Vec<&Round> = meeting.session().rounds().collect();
        let [.., previous, latest] = rounds[..] else {
            return Err(RuleError::OnlyOneRound);
        };
        // A project goes by the name that it last had.
        let projects: BTreeMap<ProjectId, &str> = rounds
            .iter()
            .flat_map(|round| {
                round.settings().terms.ids().iter().copied().zip(round.settings().terms.names())
            })
            .collect();
        let mut amounts = Vec::new();
        for round in &rounds {
            let tally = meeting.session().disclose(round)?.tally();
            let amount = |id: &ProjectId| {
                Some(tally.as_ref()?.lines[round.settings().terms.place(*id).ok()?].amount)
            };
            amounts.push(projects.keys().map(amount).collect());
        }
        let ballots = |round: &Round| {
            meeting
                .session()
                .disclose(round)
                .map(|round| meeting.settings().numbers().count(round.ballots().count(), "ballot"))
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

impl Screen<MeetingState> for RoundsScreen {
    fn keymap(&self, _: &MeetingState) -> Keymap {
        keys::READING
    }

    fn update(
        &mut self,
        action: Action,
        _: &mut MeetingState,
        _: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        self.project.navigate(action, self.names.len());
        Ok(if action == Action::Back { Transition::back() } else { Transition::Stay })
    }

    fn view(&self, meeting: &MeetingState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let budget = &meeting.settings().terms.budget;
        let area = meeting.view_header(meeting.round(), context, area, buf);
        let rows = VisibleRows::fitting(area, 1, self.names.len(), &self.project);
        let mut columns = Vec::new();
        for (index, amounts) in self.amounts.iter().enumerate() {
            let cells = rows.window.clone().map(|project| {
                amounts[project].map_or("-".to_owned(), |amount| budget.figure(amount))
            });
            columns.push(FiguresColumn {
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
                columns.push(FiguresColumn {
                    heading: "moved".to_owned(),
                    cells: cells.collect(),
                    style: theme.tentative,
                });
            }
        }
        let title = "What moved between rounds, by the binding mechanism";
        Panel::new(title, theme).caption(rows.position(theme)).render(area, buf);
        let names: Vec<&str> = self.names.iter().map(String::as_str).collect();
        FiguresTable { rows: &rows, names: &names, columns: &columns, theme }
            .render(Panel::inner(area), buf);
    }

    fn hint(&self, _: &MeetingState) -> Option<String> {
        Some(self.summary.clone())
    }
}
