//! This file turns the meeting's projects and voters into rows of text, and edited rows into
//! changes.

use super::members;
use crate::import::ListKind;
use crate::session::{
    Application, Change, Project, RuleError, Settings, VoterId, application_cells, parse_project,
    voter_cells,
};
use crate::text::words::quote;
use crate::tui::shared::MeetingState;
use crate::tui::shared::tables::{
    NAME_COLUMN, PROJECTS, VOTERS, describe_project, interests_reading, parse_voter,
};
use crate::tui::toolkit::{InputError, RowPatch, TableColumnSpec, UpdateResult};

/// One of the two tables that the chair can edit.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum EditedTableKind {
    #[default]
    Projects,
    Voters,
}

/// The changes that a row asks for and a description of it, or else the column to correct and why.
type RowParseResult = Result<(Vec<Change>, String), (usize, RuleError)>;

impl EditedTableKind {
    pub fn headings(self) -> &'static [TableColumnSpec] {
        if self == Self::Projects { &*PROJECTS } else { VOTERS }
    }

    pub fn kind(self) -> ListKind {
        if self == Self::Projects { ListKind::Applications } else { ListKind::Members }
    }

    pub fn len(self, meeting: &MeetingState) -> usize {
        match self {
            Self::Projects => meeting.settings().terms.projects.len(),
            Self::Voters => meeting.settings().roster.len(),
        }
    }

    /// Returns a row's cells, which are blank past the last row.
    pub fn cells(self, meeting: &MeetingState, row: usize) -> Vec<String> {
        let settings = meeting.settings();
        let terms = &meeting.settings().terms;
        let cells = match self {
            Self::Projects => terms.projects.get(row).map(|it| {
                application_cells(&Application::of(it, &terms.budget), terms.budget.style)
            }),
            Self::Voters => {
                settings.roster.ids().nth(row).map(|id| voter_cells(settings, id).to_vec())
            }
        };
        cells.unwrap_or_else(|| vec![String::new(); self.headings().len()])
    }

    pub fn caption(self, meeting: &MeetingState, row: usize) -> Option<String> {
        let terms = &meeting.settings().terms;
        let roster = &meeting.settings().roster;
        match self {
            Self::Projects => {
                Some(format!("{} requested in all", terms.budget.money(terms.requested()?)))
            }
            Self::Voters => roster.ids().nth(row).map(|id| {
                format!("{}: {}", roster.name(id), meeting.round().attendance(id).name())
            }),
        }
    }

    pub fn remove(self, meeting: &MeetingState, row: usize) -> UpdateResult<MeetingState> {
        let settings = meeting.settings();
        match self {
            Self::Projects => members::remove_project(meeting, settings.terms.ids()[row]),
            Self::Voters => {
                members::remove_voter(meeting, settings.roster.ids().nth(row).unwrap_or_default())
            }
        }
    }

    /// Parses an edited row. A row past the last is an addition, and for voters its index must
    /// count the earlier additions of the same paste.
    pub fn read(self, meeting: &MeetingState, row: usize, cells: &[&str]) -> RowParseResult {
        match self {
            Self::Projects => read_project(meeting.settings(), row, cells),
            Self::Voters => read_voter(meeting.settings(), row, cells),
        }
    }

    /// Turns pasted rows into changes. Each updates the row with the same name, or adds a new one.
    pub fn pasted(
        self,
        meeting: &MeetingState,
        rows: Vec<RowPatch>,
    ) -> Result<Vec<Change>, InputError> {
        let settings = meeting.settings();
        let mut changes = Vec::new();
        let mut added = self.len(meeting)..;
        for pasted in rows {
            let name = pasted.iter().find(|cell| cell.0 == NAME_COLUMN).map_or("", |cell| &cell.1);
            let known = match self {
                Self::Projects => settings.terms.find(name).ok(),
                Self::Voters => {
                    settings.roster.find(name).ok().map(|id| settings.roster.before(id).count())
                }
            };
            let row = known.or_else(|| added.next()).unwrap_or_default();
            let mut cells = self.cells(meeting, row);
            // An existing row keeps the spelling of its name.
            for (column, text) in
                pasted.iter().filter(|cell| cell.0 != NAME_COLUMN || known.is_none())
            {
                cells[*column].clone_from(text);
            }
            let cells: Vec<&str> = cells.iter().map(String::as_str).collect();
            let (row_changes, _) = self.read(meeting, row, &cells).map_err(|(_, error)| {
                format!("nothing was pasted. In the row {}: {error}", quote(name))
            })?;
            changes.extend(row_changes);
        }
        Ok(changes)
    }
}

fn read_project(settings: &Settings, row: usize, cells: &[&str]) -> RowParseResult {
    let terms = &settings.terms;
    let new = parse_project(cells, &settings.terms.budget)?;
    let meaning = describe_project(&new, &terms.budget);
    let Some(old) = terms.projects.get(row) else {
        return Ok((vec![Change::AddProject(new)], meaning));
    };
    let new = Project { is_reserve: old.is_reserve, ..new };
    let change = (new != *old).then(|| Change::EditProject(terms.ids()[row], Box::new(new)));
    Ok((change.into_iter().collect(), meaning))
}

fn read_voter(settings: &Settings, row: usize, cells: &[&str]) -> RowParseResult {
    let roster = &settings.roster;
    let names = settings.terms.names().collect::<Vec<_>>();
    let (voter, places) = parse_voter(cells, &names)?;
    let (id, change) = match roster.iter().nth(row) {
        Some((id, old)) => (id, (*old != voter).then_some(Change::EditVoter(id, voter))),
        None => (VoterId(roster.next_id().0 + row - roster.len()), Some(Change::AddVoter(voter))),
    };
    let changes = change.into_iter().chain(members::declaration(settings, id, &places));
    Ok((changes.collect(), interests_reading(&places, &names)))
}
